<alloy builddate="2025-01-09T08:17:18.350Z">

<instance bitwidth="4" maxseq="3" mintrace="-1" maxtrace="-1" command="Run token for 3" filename="" tracelength="1" looplength="1">

<sig label="seq/Int" ID="0" parentID="1" builtin="yes">
</sig>

<sig label="Int" ID="1" parentID="2" builtin="yes">
</sig>

<sig label="String" ID="3" parentID="2" builtin="yes">
</sig>

<sig label="this/Time" ID="4" parentID="2">
   <atom label="Time$0"/>
   <atom label="Time$1"/>
   <atom label="Time$2"/>
</sig>

<sig label="this/Station" ID="5" parentID="2">
   <atom label="Station$0"/>
   <atom label="Station$1"/>
   <atom label="Station$2"/>
</sig>

<field label="holds" ID="6" parentID="5">
   <tuple> <atom label="Station$0"/> <atom label="Time$2"/> </tuple>
   <tuple> <atom label="Station$1"/> <atom label="Time$1"/> </tuple>
   <tuple> <atom label="Station$2"/> <atom label="Time$0"/> </tuple>
   <types> <type ID="5"/> <type ID="4"/> </types>
</field>

<sig label="ordering/Ord" ID="7" parentID="2" one="yes" private="yes">
   <atom label="ordering/Ord$0"/>
</sig>

<field label="First" ID="8" parentID="7" private="yes">
   <tuple> <atom label="ordering/Ord$0"/> <atom label="Time$0"/> </tuple>
   <types> <type ID="7"/> <type ID="4"/> </types>
</field>

<field label="Next" ID="9" parentID="7" private="yes">
   <tuple> <atom label="ordering/Ord$0"/> <atom label="Time$0"/> <atom label="Time$1"/> </tuple>
   <tuple> <atom label="ordering/Ord$0"/> <atom label="Time$1"/> <atom label="Time$2"/> </tuple>
   <types> <type ID="7"/> <type ID="4"/> <type ID="4"/> </types>
</field>

<sig label="line/Ord" ID="10" parentID="2" one="yes" private="yes">
   <atom label="line/Ord$0"/>
</sig>

<field label="First" ID="11" parentID="10" private="yes">
   <tuple> <atom label="line/Ord$0"/> <atom label="Station$0"/> </tuple>
   <types> <type ID="10"/> <type ID="5"/> </types>
</field>

<field label="Next" ID="12" parentID="10" private="yes">
   <tuple> <atom label="line/Ord$0"/> <atom label="Station$0"/> <atom label="Station$1"/> </tuple>
   <tuple> <atom label="line/Ord$0"/> <atom label="Station$1"/> <atom label="Station$2"/> </tuple>
   <types> <type ID="10"/> <type ID="5"/> <type ID="5"/> </types>
</field>

<sig label="univ" ID="2" builtin="yes">
</sig>

</instance>

</alloy>
