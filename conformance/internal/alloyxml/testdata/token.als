-- Time as the last column of a field, beside a second ordering that is not time.
open util/ordering[Time]
open util/ordering[Station] as line

sig Time { }
sig Station { holds: set Time }

run token {
   holds.first = line/last
   all t: Time - last | holds.(t.next) = line/prev[holds.t]
} for 3
