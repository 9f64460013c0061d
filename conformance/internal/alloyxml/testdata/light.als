-- An Alloy 6 trace: a mutable signature, mutable fields, and a loop that is not at the end.
enum Colour { Red, Green, Amber }
one sig Light { var colour: Colour, var changes: Int }
sig Car { var behind: lone Car }
var sig Waiting in Car { }

run light {
   #Car = 2
   Light.colour = Amber and Light.changes = -1 and Waiting = Car and one behind and no iden & behind
   after (Light.colour = Red and Light.changes = 0 and no Waiting and no behind)
   after always {
      Light.colour' = (Light.colour = Red => Green else Red)
      Light.changes' = minus[1, Light.changes]
      no Waiting' and no behind'
   }
} for 2 but exactly 3 steps
