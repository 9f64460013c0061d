-- No time at all.
sig Person { parent: lone Person }

run static { #Person = 2 and one parent and no iden & parent } for 2
