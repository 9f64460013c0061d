---- MODULE Naturals ----
Nat == NATIVE
a + b == NATIVE
a - b == NATIVE
a * b == NATIVE
a ^ b == NATIVE
a % b == NATIVE
a \div b == NATIVE
a < b == NATIVE
a > b == NATIVE
a <= b == NATIVE
a >= b == NATIVE
a .. b == NATIVE
====
