<alloy builddate="2025-01-09T08:17:18.350Z">

<instance bitwidth="4" maxseq="3" mintrace="-1" maxtrace="-1" command="Run published_rectify_changes_nothing for 5 but 3 seq, 4 Time, 4 NetState, 6 Succs expect 1" filename="" tracelength="1" looplength="1">

<sig label="seq/Int" ID="0" parentID="1" builtin="yes">
</sig>

<sig label="Int" ID="1" parentID="2" builtin="yes">
</sig>

<sig label="String" ID="3" parentID="2" builtin="yes">
</sig>

<sig label="chordFixed/chord/Time" ID="4" parentID="2">
   <atom label="chordFixed/chord/Time$0"/>
   <atom label="chordFixed/chord/Time$1"/>
   <atom label="chordFixed/chord/Time$2"/>
   <atom label="chordFixed/chord/Time$3"/>
</sig>

<sig label="chordFixed/chord/Base" ID="5" parentID="2" one="yes">
   <atom label="chordFixed/chord/Base$0"/>
</sig>

<field label="size" ID="6" parentID="5">
   <tuple> <atom label="chordFixed/chord/Base$0"/> <atom label="4"/> </tuple>
   <types> <type ID="5"/> <type ID="1"/> </types>
</field>

<sig label="chordFixed/chord/Node" ID="7" parentID="2">
   <atom label="chordFixed/chord/Node$0"/>
   <atom label="chordFixed/chord/Node$1"/>
   <atom label="chordFixed/chord/Node$2"/>
   <atom label="chordFixed/chord/Node$3"/>
   <atom label="chordFixed/chord/Node$4"/>
</sig>

<sig label="chordFixed/chord/Succs" ID="8" parentID="2">
   <atom label="chordFixed/chord/Succs$0"/>
   <atom label="chordFixed/chord/Succs$1"/>
   <atom label="chordFixed/chord/Succs$2"/>
   <atom label="chordFixed/chord/Succs$3"/>
   <atom label="chordFixed/chord/Succs$4"/>
   <atom label="chordFixed/chord/Succs$5"/>
</sig>

<field label="list" ID="9" parentID="8">
   <tuple> <atom label="chordFixed/chord/Succs$0"/> <atom label="0"/> <atom label="chordFixed/chord/Node$0"/> </tuple>
   <tuple> <atom label="chordFixed/chord/Succs$0"/> <atom label="1"/> <atom label="chordFixed/chord/Node$1"/> </tuple>
   <tuple> <atom label="chordFixed/chord/Succs$0"/> <atom label="2"/> <atom label="chordFixed/chord/Node$2"/> </tuple>
   <tuple> <atom label="chordFixed/chord/Succs$1"/> <atom label="0"/> <atom label="chordFixed/chord/Node$1"/> </tuple>
   <tuple> <atom label="chordFixed/chord/Succs$1"/> <atom label="1"/> <atom label="chordFixed/chord/Node$2"/> </tuple>
   <tuple> <atom label="chordFixed/chord/Succs$1"/> <atom label="2"/> <atom label="chordFixed/chord/Node$4"/> </tuple>
   <tuple> <atom label="chordFixed/chord/Succs$2"/> <atom label="0"/> <atom label="chordFixed/chord/Node$4"/> </tuple>
   <tuple> <atom label="chordFixed/chord/Succs$2"/> <atom label="1"/> <atom label="chordFixed/chord/Node$0"/> </tuple>
   <tuple> <atom label="chordFixed/chord/Succs$2"/> <atom label="2"/> <atom label="chordFixed/chord/Node$1"/> </tuple>
   <tuple> <atom label="chordFixed/chord/Succs$3"/> <atom label="0"/> <atom label="chordFixed/chord/Node$2"/> </tuple>
   <tuple> <atom label="chordFixed/chord/Succs$3"/> <atom label="1"/> <atom label="chordFixed/chord/Node$3"/> </tuple>
   <tuple> <atom label="chordFixed/chord/Succs$3"/> <atom label="2"/> <atom label="chordFixed/chord/Node$4"/> </tuple>
   <tuple> <atom label="chordFixed/chord/Succs$4"/> <atom label="0"/> <atom label="chordFixed/chord/Node$4"/> </tuple>
   <tuple> <atom label="chordFixed/chord/Succs$4"/> <atom label="1"/> <atom label="chordFixed/chord/Node$0"/> </tuple>
   <tuple> <atom label="chordFixed/chord/Succs$4"/> <atom label="2"/> <atom label="chordFixed/chord/Node$1"/> </tuple>
   <tuple> <atom label="chordFixed/chord/Succs$5"/> <atom label="0"/> <atom label="chordFixed/chord/Node$4"/> </tuple>
   <tuple> <atom label="chordFixed/chord/Succs$5"/> <atom label="1"/> <atom label="chordFixed/chord/Node$0"/> </tuple>
   <tuple> <atom label="chordFixed/chord/Succs$5"/> <atom label="2"/> <atom label="chordFixed/chord/Node$1"/> </tuple>
   <types> <type ID="8"/> <type ID="0"/> <type ID="7"/> </types>
</field>

<sig label="chordFixed/chord/Stabilizing" ID="10" parentID="11" one="yes">
   <atom label="chordFixed/chord/Stabilizing$0"/>
</sig>

<sig label="chordFixed/chord/Rectifying" ID="12" parentID="11" one="yes">
   <atom label="chordFixed/chord/Rectifying$0"/>
</sig>

<sig label="chordFixed/chord/Status" ID="11" parentID="2" abstract="yes">
</sig>

<sig label="chordFixed/chord/NetState" ID="13" parentID="2">
   <atom label="chordFixed/chord/NetState$0"/>
   <atom label="chordFixed/chord/NetState$1"/>
   <atom label="chordFixed/chord/NetState$2"/>
   <atom label="chordFixed/chord/NetState$3"/>
</sig>

<field label="time" ID="14" parentID="13">
   <tuple> <atom label="chordFixed/chord/NetState$0"/> <atom label="chordFixed/chord/Time$0"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$1"/> <atom label="chordFixed/chord/Time$2"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$2"/> <atom label="chordFixed/chord/Time$1"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$3"/> <atom label="chordFixed/chord/Time$3"/> </tuple>
   <types> <type ID="13"/> <type ID="4"/> </types>
</field>

<field label="members" ID="15" parentID="13">
   <tuple> <atom label="chordFixed/chord/NetState$0"/> <atom label="chordFixed/chord/Node$0"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$0"/> <atom label="chordFixed/chord/Node$1"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$0"/> <atom label="chordFixed/chord/Node$2"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$0"/> <atom label="chordFixed/chord/Node$4"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$1"/> <atom label="chordFixed/chord/Node$0"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$1"/> <atom label="chordFixed/chord/Node$1"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$1"/> <atom label="chordFixed/chord/Node$2"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$1"/> <atom label="chordFixed/chord/Node$4"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$2"/> <atom label="chordFixed/chord/Node$0"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$2"/> <atom label="chordFixed/chord/Node$1"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$2"/> <atom label="chordFixed/chord/Node$2"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$2"/> <atom label="chordFixed/chord/Node$4"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$3"/> <atom label="chordFixed/chord/Node$0"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$3"/> <atom label="chordFixed/chord/Node$1"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$3"/> <atom label="chordFixed/chord/Node$2"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$3"/> <atom label="chordFixed/chord/Node$4"/> </tuple>
   <types> <type ID="13"/> <type ID="7"/> </types>
</field>

<field label="succ" ID="16" parentID="13">
   <tuple> <atom label="chordFixed/chord/NetState$0"/> <atom label="chordFixed/chord/Node$0"/> <atom label="chordFixed/chord/Succs$1"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$0"/> <atom label="chordFixed/chord/Node$1"/> <atom label="chordFixed/chord/Succs$3"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$0"/> <atom label="chordFixed/chord/Node$2"/> <atom label="chordFixed/chord/Succs$4"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$0"/> <atom label="chordFixed/chord/Node$4"/> <atom label="chordFixed/chord/Succs$0"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$1"/> <atom label="chordFixed/chord/Node$0"/> <atom label="chordFixed/chord/Succs$1"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$1"/> <atom label="chordFixed/chord/Node$1"/> <atom label="chordFixed/chord/Succs$3"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$1"/> <atom label="chordFixed/chord/Node$2"/> <atom label="chordFixed/chord/Succs$2"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$1"/> <atom label="chordFixed/chord/Node$4"/> <atom label="chordFixed/chord/Succs$0"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$2"/> <atom label="chordFixed/chord/Node$0"/> <atom label="chordFixed/chord/Succs$1"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$2"/> <atom label="chordFixed/chord/Node$1"/> <atom label="chordFixed/chord/Succs$3"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$2"/> <atom label="chordFixed/chord/Node$2"/> <atom label="chordFixed/chord/Succs$2"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$2"/> <atom label="chordFixed/chord/Node$4"/> <atom label="chordFixed/chord/Succs$0"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$3"/> <atom label="chordFixed/chord/Node$0"/> <atom label="chordFixed/chord/Succs$1"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$3"/> <atom label="chordFixed/chord/Node$1"/> <atom label="chordFixed/chord/Succs$3"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$3"/> <atom label="chordFixed/chord/Node$2"/> <atom label="chordFixed/chord/Succs$2"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$3"/> <atom label="chordFixed/chord/Node$4"/> <atom label="chordFixed/chord/Succs$0"/> </tuple>
   <types> <type ID="13"/> <type ID="7"/> <type ID="8"/> </types>
</field>

<field label="prdc" ID="17" parentID="13">
   <tuple> <atom label="chordFixed/chord/NetState$0"/> <atom label="chordFixed/chord/Node$0"/> <atom label="chordFixed/chord/Node$3"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$0"/> <atom label="chordFixed/chord/Node$1"/> <atom label="chordFixed/chord/Node$1"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$0"/> <atom label="chordFixed/chord/Node$2"/> <atom label="chordFixed/chord/Node$1"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$0"/> <atom label="chordFixed/chord/Node$4"/> <atom label="chordFixed/chord/Node$3"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$1"/> <atom label="chordFixed/chord/Node$0"/> <atom label="chordFixed/chord/Node$3"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$1"/> <atom label="chordFixed/chord/Node$1"/> <atom label="chordFixed/chord/Node$1"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$1"/> <atom label="chordFixed/chord/Node$2"/> <atom label="chordFixed/chord/Node$1"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$1"/> <atom label="chordFixed/chord/Node$4"/> <atom label="chordFixed/chord/Node$3"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$2"/> <atom label="chordFixed/chord/Node$0"/> <atom label="chordFixed/chord/Node$3"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$2"/> <atom label="chordFixed/chord/Node$1"/> <atom label="chordFixed/chord/Node$1"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$2"/> <atom label="chordFixed/chord/Node$2"/> <atom label="chordFixed/chord/Node$1"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$2"/> <atom label="chordFixed/chord/Node$4"/> <atom label="chordFixed/chord/Node$3"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$3"/> <atom label="chordFixed/chord/Node$0"/> <atom label="chordFixed/chord/Node$3"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$3"/> <atom label="chordFixed/chord/Node$1"/> <atom label="chordFixed/chord/Node$1"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$3"/> <atom label="chordFixed/chord/Node$2"/> <atom label="chordFixed/chord/Node$1"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$3"/> <atom label="chordFixed/chord/Node$4"/> <atom label="chordFixed/chord/Node$3"/> </tuple>
   <types> <type ID="13"/> <type ID="7"/> <type ID="7"/> </types>
</field>

<field label="status" ID="18" parentID="13">
   <tuple> <atom label="chordFixed/chord/NetState$0"/> <atom label="chordFixed/chord/Node$0"/> <atom label="chordFixed/chord/Rectifying$0"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$0"/> <atom label="chordFixed/chord/Node$1"/> <atom label="chordFixed/chord/Stabilizing$0"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$0"/> <atom label="chordFixed/chord/Node$4"/> <atom label="chordFixed/chord/Stabilizing$0"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$1"/> <atom label="chordFixed/chord/Node$0"/> <atom label="chordFixed/chord/Rectifying$0"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$1"/> <atom label="chordFixed/chord/Node$1"/> <atom label="chordFixed/chord/Stabilizing$0"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$1"/> <atom label="chordFixed/chord/Node$4"/> <atom label="chordFixed/chord/Stabilizing$0"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$2"/> <atom label="chordFixed/chord/Node$0"/> <atom label="chordFixed/chord/Rectifying$0"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$2"/> <atom label="chordFixed/chord/Node$1"/> <atom label="chordFixed/chord/Stabilizing$0"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$2"/> <atom label="chordFixed/chord/Node$2"/> <atom label="chordFixed/chord/Stabilizing$0"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$2"/> <atom label="chordFixed/chord/Node$4"/> <atom label="chordFixed/chord/Stabilizing$0"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$3"/> <atom label="chordFixed/chord/Node$1"/> <atom label="chordFixed/chord/Stabilizing$0"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$3"/> <atom label="chordFixed/chord/Node$4"/> <atom label="chordFixed/chord/Stabilizing$0"/> </tuple>
   <types> <type ID="13"/> <type ID="7"/> <type ID="11"/> </types>
</field>

<field label="saved" ID="19" parentID="13">
   <tuple> <atom label="chordFixed/chord/NetState$0"/> <atom label="chordFixed/chord/Node$0"/> <atom label="chordFixed/chord/Node$3"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$0"/> <atom label="chordFixed/chord/Node$1"/> <atom label="chordFixed/chord/Node$4"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$0"/> <atom label="chordFixed/chord/Node$4"/> <atom label="chordFixed/chord/Node$2"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$1"/> <atom label="chordFixed/chord/Node$0"/> <atom label="chordFixed/chord/Node$3"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$1"/> <atom label="chordFixed/chord/Node$1"/> <atom label="chordFixed/chord/Node$4"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$1"/> <atom label="chordFixed/chord/Node$4"/> <atom label="chordFixed/chord/Node$2"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$2"/> <atom label="chordFixed/chord/Node$0"/> <atom label="chordFixed/chord/Node$3"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$2"/> <atom label="chordFixed/chord/Node$1"/> <atom label="chordFixed/chord/Node$4"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$2"/> <atom label="chordFixed/chord/Node$2"/> <atom label="chordFixed/chord/Node$3"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$2"/> <atom label="chordFixed/chord/Node$4"/> <atom label="chordFixed/chord/Node$2"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$3"/> <atom label="chordFixed/chord/Node$1"/> <atom label="chordFixed/chord/Node$4"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$3"/> <atom label="chordFixed/chord/Node$4"/> <atom label="chordFixed/chord/Node$2"/> </tuple>
   <types> <type ID="13"/> <type ID="7"/> <type ID="7"/> </types>
</field>

<field label="bestSucc" ID="20" parentID="13">
   <tuple> <atom label="chordFixed/chord/NetState$0"/> <atom label="chordFixed/chord/Node$0"/> <atom label="chordFixed/chord/Node$1"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$0"/> <atom label="chordFixed/chord/Node$1"/> <atom label="chordFixed/chord/Node$2"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$0"/> <atom label="chordFixed/chord/Node$2"/> <atom label="chordFixed/chord/Node$4"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$0"/> <atom label="chordFixed/chord/Node$4"/> <atom label="chordFixed/chord/Node$0"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$1"/> <atom label="chordFixed/chord/Node$0"/> <atom label="chordFixed/chord/Node$1"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$1"/> <atom label="chordFixed/chord/Node$1"/> <atom label="chordFixed/chord/Node$2"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$1"/> <atom label="chordFixed/chord/Node$2"/> <atom label="chordFixed/chord/Node$4"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$1"/> <atom label="chordFixed/chord/Node$4"/> <atom label="chordFixed/chord/Node$0"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$2"/> <atom label="chordFixed/chord/Node$0"/> <atom label="chordFixed/chord/Node$1"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$2"/> <atom label="chordFixed/chord/Node$1"/> <atom label="chordFixed/chord/Node$2"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$2"/> <atom label="chordFixed/chord/Node$2"/> <atom label="chordFixed/chord/Node$4"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$2"/> <atom label="chordFixed/chord/Node$4"/> <atom label="chordFixed/chord/Node$0"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$3"/> <atom label="chordFixed/chord/Node$0"/> <atom label="chordFixed/chord/Node$1"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$3"/> <atom label="chordFixed/chord/Node$1"/> <atom label="chordFixed/chord/Node$2"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$3"/> <atom label="chordFixed/chord/Node$2"/> <atom label="chordFixed/chord/Node$4"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$3"/> <atom label="chordFixed/chord/Node$4"/> <atom label="chordFixed/chord/Node$0"/> </tuple>
   <types> <type ID="13"/> <type ID="7"/> <type ID="7"/> </types>
</field>

<field label="principals" ID="21" parentID="13">
   <tuple> <atom label="chordFixed/chord/NetState$0"/> <atom label="chordFixed/chord/Node$0"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$0"/> <atom label="chordFixed/chord/Node$1"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$0"/> <atom label="chordFixed/chord/Node$2"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$0"/> <atom label="chordFixed/chord/Node$4"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$1"/> <atom label="chordFixed/chord/Node$0"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$1"/> <atom label="chordFixed/chord/Node$1"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$1"/> <atom label="chordFixed/chord/Node$2"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$1"/> <atom label="chordFixed/chord/Node$4"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$2"/> <atom label="chordFixed/chord/Node$0"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$2"/> <atom label="chordFixed/chord/Node$1"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$2"/> <atom label="chordFixed/chord/Node$2"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$2"/> <atom label="chordFixed/chord/Node$4"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$3"/> <atom label="chordFixed/chord/Node$0"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$3"/> <atom label="chordFixed/chord/Node$1"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$3"/> <atom label="chordFixed/chord/Node$2"/> </tuple>
   <tuple> <atom label="chordFixed/chord/NetState$3"/> <atom label="chordFixed/chord/Node$4"/> </tuple>
   <types> <type ID="13"/> <type ID="7"/> </types>
</field>

<sig label="chordFixed/chord/trace/Ord" ID="22" parentID="2" one="yes" private="yes">
   <atom label="chordFixed/chord/trace/Ord$0"/>
</sig>

<field label="First" ID="23" parentID="22" private="yes">
   <tuple> <atom label="chordFixed/chord/trace/Ord$0"/> <atom label="chordFixed/chord/Time$0"/> </tuple>
   <types> <type ID="22"/> <type ID="4"/> </types>
</field>

<field label="Next" ID="24" parentID="22" private="yes">
   <tuple> <atom label="chordFixed/chord/trace/Ord$0"/> <atom label="chordFixed/chord/Time$0"/> <atom label="chordFixed/chord/Time$1"/> </tuple>
   <tuple> <atom label="chordFixed/chord/trace/Ord$0"/> <atom label="chordFixed/chord/Time$1"/> <atom label="chordFixed/chord/Time$2"/> </tuple>
   <tuple> <atom label="chordFixed/chord/trace/Ord$0"/> <atom label="chordFixed/chord/Time$2"/> <atom label="chordFixed/chord/Time$3"/> </tuple>
   <types> <type ID="22"/> <type ID="4"/> <type ID="4"/> </types>
</field>

<sig label="ids/Ord" ID="25" parentID="2" one="yes" private="yes">
   <atom label="ids/Ord$0"/>
</sig>

<field label="First" ID="26" parentID="25" private="yes">
   <tuple> <atom label="ids/Ord$0"/> <atom label="chordFixed/chord/Node$0"/> </tuple>
   <types> <type ID="25"/> <type ID="7"/> </types>
</field>

<field label="Next" ID="27" parentID="25" private="yes">
   <tuple> <atom label="ids/Ord$0"/> <atom label="chordFixed/chord/Node$0"/> <atom label="chordFixed/chord/Node$1"/> </tuple>
   <tuple> <atom label="ids/Ord$0"/> <atom label="chordFixed/chord/Node$1"/> <atom label="chordFixed/chord/Node$2"/> </tuple>
   <tuple> <atom label="ids/Ord$0"/> <atom label="chordFixed/chord/Node$2"/> <atom label="chordFixed/chord/Node$3"/> </tuple>
   <tuple> <atom label="ids/Ord$0"/> <atom label="chordFixed/chord/Node$3"/> <atom label="chordFixed/chord/Node$4"/> </tuple>
   <types> <type ID="25"/> <type ID="7"/> <type ID="7"/> </types>
</field>

<sig label="univ" ID="2" builtin="yes">
</sig>

<skolem label="$EffectiveRectify_m" ID="28">
   <tuple> <atom label="chordFixed/chord/Node$2"/> </tuple>
   <types> <type ID="7"/> </types>
</skolem>

<skolem label="$EffectiveRectify_r" ID="29">
   <tuple> <atom label="chordFixed/chord/Node$0"/> </tuple>
   <types> <type ID="7"/> </types>
</skolem>

</instance>

</alloy>
