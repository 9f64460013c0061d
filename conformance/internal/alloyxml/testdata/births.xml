<alloy builddate="2025-01-09T08:17:18.350Z">

<instance bitwidth="4" maxseq="2" mintrace="3" maxtrace="3" command="Run births for 2 but 3..3 steps" filename="" tracelength="3" looplength="1">

<sig label="seq/Int" ID="0" parentID="1" builtin="yes">
</sig>

<sig label="Int" ID="1" parentID="2" builtin="yes">
</sig>

<sig label="String" ID="3" parentID="2" builtin="yes">
</sig>

<sig label="this/File" ID="4" parentID="2" var="yes">
</sig>

<field label="links" ID="5" parentID="4" var="yes">
   <types> <type ID="4"/> <type ID="4"/> </types>
</field>

<sig label="univ" ID="2" builtin="yes">
</sig>

</instance>
<instance bitwidth="4" maxseq="2" mintrace="3" maxtrace="3" command="Run births for 2 but 3..3 steps" filename="" tracelength="3" looplength="1">

<sig label="seq/Int" ID="0" parentID="1" builtin="yes">
</sig>

<sig label="Int" ID="1" parentID="2" builtin="yes">
</sig>

<sig label="String" ID="3" parentID="2" builtin="yes">
</sig>

<sig label="this/File" ID="4" parentID="2" var="yes">
   <atom label="File$0"/>
</sig>

<field label="links" ID="5" parentID="4" var="yes">
   <tuple> <atom label="File$0"/> <atom label="File$0"/> </tuple>
   <types> <type ID="4"/> <type ID="4"/> </types>
</field>

<sig label="univ" ID="2" builtin="yes">
</sig>

</instance>
<instance bitwidth="4" maxseq="2" mintrace="3" maxtrace="3" command="Run births for 2 but 3..3 steps" filename="" tracelength="3" looplength="1">

<sig label="seq/Int" ID="0" parentID="1" builtin="yes">
</sig>

<sig label="Int" ID="1" parentID="2" builtin="yes">
</sig>

<sig label="String" ID="3" parentID="2" builtin="yes">
</sig>

<sig label="this/File" ID="4" parentID="2" var="yes">
   <atom label="File$1"/>
   <atom label="File$0"/>
</sig>

<field label="links" ID="5" parentID="4" var="yes">
   <types> <type ID="4"/> <type ID="4"/> </types>
</field>

<sig label="univ" ID="2" builtin="yes">
</sig>

</instance>

</alloy>
