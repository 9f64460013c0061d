<alloy builddate="2025-01-09T08:17:18.350Z">

<instance bitwidth="4" maxseq="2" mintrace="-1" maxtrace="-1" command="Run queue for 3 but 2 seq" filename="" tracelength="1" looplength="1">

<sig label="seq/Int" ID="0" parentID="1" builtin="yes">
</sig>

<sig label="Int" ID="1" parentID="2" builtin="yes">
</sig>

<sig label="String" ID="3" parentID="2" builtin="yes">
   <atom label="&quot;make &lt;test&gt;&quot;"/>
   <atom label="&quot;make all&quot;"/>
</sig>

<sig label="this/Build" ID="4" parentID="5" one="yes">
   <atom label="Build$0"/>
</sig>

<sig label="this/Test" ID="6" parentID="5" one="yes">
   <atom label="Test$0"/>
</sig>

<sig label="this/Job" ID="5" parentID="2" abstract="yes">
</sig>

<field label="name" ID="7" parentID="5">
   <tuple> <atom label="Build$0"/> <atom label="&quot;make all&quot;"/> </tuple>
   <tuple> <atom label="Test$0"/> <atom label="&quot;make &lt;test&gt;&quot;"/> </tuple>
   <types> <type ID="5"/> <type ID="3"/> </types>
</field>

<sig label="this/State" ID="8" parentID="2">
   <atom label="State$0"/>
   <atom label="State$1"/>
   <atom label="State$2"/>
</sig>

<field label="queue" ID="9" parentID="8">
   <tuple> <atom label="State$0"/> <atom label="0"/> <atom label="Test$0"/> </tuple>
   <tuple> <atom label="State$0"/> <atom label="1"/> <atom label="Build$0"/> </tuple>
   <tuple> <atom label="State$1"/> <atom label="0"/> <atom label="Build$0"/> </tuple>
   <types> <type ID="8"/> <type ID="0"/> <type ID="5"/> </types>
</field>

<field label="done" ID="10" parentID="8">
   <tuple> <atom label="State$1"/> <atom label="Test$0"/> </tuple>
   <tuple> <atom label="State$2"/> <atom label="Build$0"/> </tuple>
   <tuple> <atom label="State$2"/> <atom label="Test$0"/> </tuple>
   <types> <type ID="8"/> <type ID="5"/> </types>
</field>

<sig label="ordering/Ord" ID="11" parentID="2" one="yes" private="yes">
   <atom label="ordering/Ord$0"/>
</sig>

<field label="First" ID="12" parentID="11" private="yes">
   <tuple> <atom label="ordering/Ord$0"/> <atom label="State$0"/> </tuple>
   <types> <type ID="11"/> <type ID="8"/> </types>
</field>

<field label="Next" ID="13" parentID="11" private="yes">
   <tuple> <atom label="ordering/Ord$0"/> <atom label="State$0"/> <atom label="State$1"/> </tuple>
   <tuple> <atom label="ordering/Ord$0"/> <atom label="State$1"/> <atom label="State$2"/> </tuple>
   <types> <type ID="11"/> <type ID="8"/> <type ID="8"/> </types>
</field>

<sig label="univ" ID="2" builtin="yes">
</sig>

</instance>

</alloy>
