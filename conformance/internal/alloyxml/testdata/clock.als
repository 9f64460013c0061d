-- States ordered by an integer time field.
sig Snapshot { time: Int, level: Int }

run clock {
   Snapshot.time = -2 + 1 + 5
   all s: Snapshot | s.level = minus[5, s.time]
} for exactly 3 Snapshot
