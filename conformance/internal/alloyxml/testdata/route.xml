<alloy builddate="2025-01-09T08:17:18.350Z">

<instance bitwidth="4" maxseq="2" mintrace="-1" maxtrace="-1" command="Run route for 2" filename="" tracelength="1" looplength="1">

<sig label="seq/Int" ID="0" parentID="1" builtin="yes">
</sig>

<sig label="Int" ID="1" parentID="2" builtin="yes">
</sig>

<sig label="String" ID="3" parentID="2" builtin="yes">
</sig>

<sig label="this/Time" ID="4" parentID="2">
   <atom label="Time$0"/>
   <atom label="Time$1"/>
</sig>

<sig label="this/Path" ID="5" parentID="2">
   <atom label="Path$0"/>
   <atom label="Path$1"/>
</sig>

<field label="hops" ID="6" parentID="5">
   <tuple> <atom label="Path$0"/> <atom label="0"/> <atom label="Work$0"/> </tuple>
   <tuple> <atom label="Path$1"/> <atom label="0"/> <atom label="Home$0"/> </tuple>
   <tuple> <atom label="Path$1"/> <atom label="1"/> <atom label="Work$0"/> </tuple>
   <types> <type ID="5"/> <type ID="0"/> <type ID="7"/> </types>
</field>

<sig label="this/Home" ID="8" parentID="7" one="yes">
   <atom label="Home$0"/>
</sig>

<sig label="this/Work" ID="9" parentID="7" one="yes">
   <atom label="Work$0"/>
</sig>

<sig label="this/Stop" ID="7" parentID="2" abstract="yes">
</sig>

<field label="lit" ID="10" parentID="7">
   <tuple> <atom label="Home$0"/> <atom label="boolean/True$0"/> </tuple>
   <tuple> <atom label="Work$0"/> <atom label="boolean/False$0"/> </tuple>
   <types> <type ID="7"/> <type ID="11"/> </types>
</field>

<sig label="this/Bus" ID="12" parentID="2" one="yes">
   <atom label="Bus$0"/>
</sig>

<field label="lit" ID="13" parentID="12">
   <tuple> <atom label="Bus$0"/> <atom label="Time$0"/> </tuple>
   <types> <type ID="12"/> <type ID="4"/> </types>
</field>

<field label="plan" ID="14" parentID="12">
   <tuple> <atom label="Bus$0"/> <atom label="Path$0"/> <atom label="Time$1"/> </tuple>
   <tuple> <atom label="Bus$0"/> <atom label="Path$1"/> <atom label="Time$0"/> </tuple>
   <types> <type ID="12"/> <type ID="5"/> <type ID="4"/> </types>
</field>

<sig label="ordering/Ord" ID="15" parentID="2" one="yes" private="yes">
   <atom label="ordering/Ord$0"/>
</sig>

<field label="First" ID="16" parentID="15" private="yes">
   <tuple> <atom label="ordering/Ord$0"/> <atom label="Time$0"/> </tuple>
   <types> <type ID="15"/> <type ID="4"/> </types>
</field>

<field label="Next" ID="17" parentID="15" private="yes">
   <tuple> <atom label="ordering/Ord$0"/> <atom label="Time$0"/> <atom label="Time$1"/> </tuple>
   <types> <type ID="15"/> <type ID="4"/> <type ID="4"/> </types>
</field>

<sig label="boolean/True" ID="18" parentID="11" one="yes">
   <atom label="boolean/True$0"/>
</sig>

<sig label="boolean/False" ID="19" parentID="11" one="yes">
   <atom label="boolean/False$0"/>
</sig>

<sig label="boolean/Bool" ID="11" parentID="2" abstract="yes">
</sig>

<sig label="univ" ID="2" builtin="yes">
</sig>

</instance>

</alloy>
