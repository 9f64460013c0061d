<alloy builddate="2025-01-09T08:17:18.350Z">

<instance bitwidth="4" maxseq="4" mintrace="-1" maxtrace="-1" command="Run clock for exactly 3 Snapshot" filename="" tracelength="1" looplength="1">

<sig label="seq/Int" ID="0" parentID="1" builtin="yes">
</sig>

<sig label="Int" ID="1" parentID="2" builtin="yes">
</sig>

<sig label="String" ID="3" parentID="2" builtin="yes">
</sig>

<sig label="this/Snapshot" ID="4" parentID="2">
   <atom label="Snapshot$0"/>
   <atom label="Snapshot$1"/>
   <atom label="Snapshot$2"/>
</sig>

<field label="time" ID="5" parentID="4">
   <tuple> <atom label="Snapshot$0"/> <atom label="-2"/> </tuple>
   <tuple> <atom label="Snapshot$1"/> <atom label="1"/> </tuple>
   <tuple> <atom label="Snapshot$2"/> <atom label="5"/> </tuple>
   <types> <type ID="4"/> <type ID="1"/> </types>
</field>

<field label="level" ID="6" parentID="4">
   <tuple> <atom label="Snapshot$0"/> <atom label="7"/> </tuple>
   <tuple> <atom label="Snapshot$1"/> <atom label="4"/> </tuple>
   <tuple> <atom label="Snapshot$2"/> <atom label="0"/> </tuple>
   <types> <type ID="4"/> <type ID="1"/> </types>
</field>

<sig label="univ" ID="2" builtin="yes">
</sig>

</instance>

</alloy>
