<alloy builddate="2025-01-09T08:17:18.350Z">

<instance bitwidth="4" maxseq="2" mintrace="3" maxtrace="3" command="Run light for 2 but 3..3 steps" filename="" tracelength="3" looplength="2">

<sig label="seq/Int" ID="0" parentID="1" builtin="yes">
</sig>

<sig label="Int" ID="1" parentID="2" builtin="yes">
</sig>

<sig label="String" ID="3" parentID="2" builtin="yes">
</sig>

<sig label="this/Red" ID="4" parentID="5" one="yes">
   <atom label="Red$0"/>
</sig>

<sig label="this/Green" ID="6" parentID="5" one="yes">
   <atom label="Green$0"/>
</sig>

<sig label="this/Amber" ID="7" parentID="5" one="yes">
   <atom label="Amber$0"/>
</sig>

<sig label="this/Colour" ID="5" parentID="2" abstract="yes" enum="yes">
</sig>

<sig label="this/Light" ID="8" parentID="2" one="yes">
   <atom label="Light$0"/>
</sig>

<field label="colour" ID="9" parentID="8" var="yes">
   <tuple> <atom label="Light$0"/> <atom label="Amber$0"/> </tuple>
   <types> <type ID="8"/> <type ID="5"/> </types>
</field>

<field label="changes" ID="10" parentID="8" var="yes">
   <tuple> <atom label="Light$0"/> <atom label="-1"/> </tuple>
   <types> <type ID="8"/> <type ID="1"/> </types>
</field>

<sig label="this/Car" ID="11" parentID="2">
   <atom label="Car$0"/>
   <atom label="Car$1"/>
</sig>

<field label="behind" ID="12" parentID="11" var="yes">
   <tuple> <atom label="Car$1"/> <atom label="Car$0"/> </tuple>
   <types> <type ID="11"/> <type ID="11"/> </types>
</field>

<sig label="ordering/Ord" ID="13" parentID="2" one="yes" private="yes">
   <atom label="ordering/Ord$0"/>
</sig>

<field label="First" ID="14" parentID="13" private="yes">
   <tuple> <atom label="ordering/Ord$0"/> <atom label="Red$0"/> </tuple>
   <types> <type ID="13"/> <type ID="5"/> </types>
</field>

<field label="Next" ID="15" parentID="13" private="yes">
   <tuple> <atom label="ordering/Ord$0"/> <atom label="Red$0"/> <atom label="Green$0"/> </tuple>
   <tuple> <atom label="ordering/Ord$0"/> <atom label="Green$0"/> <atom label="Amber$0"/> </tuple>
   <types> <type ID="13"/> <type ID="5"/> <type ID="5"/> </types>
</field>

<sig label="univ" ID="2" builtin="yes">
</sig>

<sig label="this/Waiting" ID="16" var="yes">
   <atom label="Car$0"/>
   <atom label="Car$1"/>
   <type ID="11"/>
</sig>

</instance>
<instance bitwidth="4" maxseq="2" mintrace="3" maxtrace="3" command="Run light for 2 but 3..3 steps" filename="" tracelength="3" looplength="2">

<sig label="seq/Int" ID="0" parentID="1" builtin="yes">
</sig>

<sig label="Int" ID="1" parentID="2" builtin="yes">
</sig>

<sig label="String" ID="3" parentID="2" builtin="yes">
</sig>

<sig label="this/Red" ID="4" parentID="5" one="yes">
   <atom label="Red$0"/>
</sig>

<sig label="this/Green" ID="6" parentID="5" one="yes">
   <atom label="Green$0"/>
</sig>

<sig label="this/Amber" ID="7" parentID="5" one="yes">
   <atom label="Amber$0"/>
</sig>

<sig label="this/Colour" ID="5" parentID="2" abstract="yes" enum="yes">
</sig>

<sig label="this/Light" ID="8" parentID="2" one="yes">
   <atom label="Light$0"/>
</sig>

<field label="colour" ID="9" parentID="8" var="yes">
   <tuple> <atom label="Light$0"/> <atom label="Red$0"/> </tuple>
   <types> <type ID="8"/> <type ID="5"/> </types>
</field>

<field label="changes" ID="10" parentID="8" var="yes">
   <tuple> <atom label="Light$0"/> <atom label="0"/> </tuple>
   <types> <type ID="8"/> <type ID="1"/> </types>
</field>

<sig label="this/Car" ID="11" parentID="2">
   <atom label="Car$0"/>
   <atom label="Car$1"/>
</sig>

<field label="behind" ID="12" parentID="11" var="yes">
   <types> <type ID="11"/> <type ID="11"/> </types>
</field>

<sig label="ordering/Ord" ID="13" parentID="2" one="yes" private="yes">
   <atom label="ordering/Ord$0"/>
</sig>

<field label="First" ID="14" parentID="13" private="yes">
   <tuple> <atom label="ordering/Ord$0"/> <atom label="Red$0"/> </tuple>
   <types> <type ID="13"/> <type ID="5"/> </types>
</field>

<field label="Next" ID="15" parentID="13" private="yes">
   <tuple> <atom label="ordering/Ord$0"/> <atom label="Red$0"/> <atom label="Green$0"/> </tuple>
   <tuple> <atom label="ordering/Ord$0"/> <atom label="Green$0"/> <atom label="Amber$0"/> </tuple>
   <types> <type ID="13"/> <type ID="5"/> <type ID="5"/> </types>
</field>

<sig label="univ" ID="2" builtin="yes">
</sig>

<sig label="this/Waiting" ID="16" var="yes">
   <type ID="11"/>
</sig>

</instance>
<instance bitwidth="4" maxseq="2" mintrace="3" maxtrace="3" command="Run light for 2 but 3..3 steps" filename="" tracelength="3" looplength="2">

<sig label="seq/Int" ID="0" parentID="1" builtin="yes">
</sig>

<sig label="Int" ID="1" parentID="2" builtin="yes">
</sig>

<sig label="String" ID="3" parentID="2" builtin="yes">
</sig>

<sig label="this/Red" ID="4" parentID="5" one="yes">
   <atom label="Red$0"/>
</sig>

<sig label="this/Green" ID="6" parentID="5" one="yes">
   <atom label="Green$0"/>
</sig>

<sig label="this/Amber" ID="7" parentID="5" one="yes">
   <atom label="Amber$0"/>
</sig>

<sig label="this/Colour" ID="5" parentID="2" abstract="yes" enum="yes">
</sig>

<sig label="this/Light" ID="8" parentID="2" one="yes">
   <atom label="Light$0"/>
</sig>

<field label="colour" ID="9" parentID="8" var="yes">
   <tuple> <atom label="Light$0"/> <atom label="Green$0"/> </tuple>
   <types> <type ID="8"/> <type ID="5"/> </types>
</field>

<field label="changes" ID="10" parentID="8" var="yes">
   <tuple> <atom label="Light$0"/> <atom label="1"/> </tuple>
   <types> <type ID="8"/> <type ID="1"/> </types>
</field>

<sig label="this/Car" ID="11" parentID="2">
   <atom label="Car$0"/>
   <atom label="Car$1"/>
</sig>

<field label="behind" ID="12" parentID="11" var="yes">
   <types> <type ID="11"/> <type ID="11"/> </types>
</field>

<sig label="ordering/Ord" ID="13" parentID="2" one="yes" private="yes">
   <atom label="ordering/Ord$0"/>
</sig>

<field label="First" ID="14" parentID="13" private="yes">
   <tuple> <atom label="ordering/Ord$0"/> <atom label="Red$0"/> </tuple>
   <types> <type ID="13"/> <type ID="5"/> </types>
</field>

<field label="Next" ID="15" parentID="13" private="yes">
   <tuple> <atom label="ordering/Ord$0"/> <atom label="Red$0"/> <atom label="Green$0"/> </tuple>
   <tuple> <atom label="ordering/Ord$0"/> <atom label="Green$0"/> <atom label="Amber$0"/> </tuple>
   <types> <type ID="13"/> <type ID="5"/> <type ID="5"/> </types>
</field>

<sig label="univ" ID="2" builtin="yes">
</sig>

<sig label="this/Waiting" ID="16" var="yes">
   <type ID="11"/>
</sig>

</instance>

</alloy>
