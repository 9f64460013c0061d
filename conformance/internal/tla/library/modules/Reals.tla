---- MODULE Reals ----
\* These are declared so that a module may mention them. Evaluating one is an error.
EXTENDS Integers
Real == NATIVE
Infinity == NATIVE
a / b == NATIVE
====
