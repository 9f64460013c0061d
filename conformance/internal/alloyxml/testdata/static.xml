<alloy builddate="2025-01-09T08:17:18.350Z">

<instance bitwidth="4" maxseq="2" mintrace="-1" maxtrace="-1" command="Run static for 2" filename="" tracelength="1" looplength="1">

<sig label="seq/Int" ID="0" parentID="1" builtin="yes">
</sig>

<sig label="Int" ID="1" parentID="2" builtin="yes">
</sig>

<sig label="String" ID="3" parentID="2" builtin="yes">
</sig>

<sig label="this/Person" ID="4" parentID="2">
   <atom label="Person$0"/>
   <atom label="Person$1"/>
</sig>

<field label="parent" ID="5" parentID="4">
   <tuple> <atom label="Person$1"/> <atom label="Person$0"/> </tuple>
   <types> <type ID="4"/> <type ID="4"/> </types>
</field>

<sig label="univ" ID="2" builtin="yes">
</sig>

</instance>

</alloy>
