// What the compiler supplies, because ASL cannot say it or cannot say it quickly.

integer   Builtin.Unsigned(bits(N) x);
integer   Builtin.Signed(bits(N) x);
bits(N*n) Builtin.Replicate(bits(N) x, integer n);
integer   Builtin.BitLength(bits(N) x);    // the position above the highest one

real      Builtin.Real(integer x);
integer   Builtin.Floor(real x);
integer   Builtin.Log2(real x);            // rounded down; x must be positive
real      Builtin.SquareRoot(real x);      // x must not be negative

string    Builtin.Decimal(integer x);
string    Builtin.Hex(integer x);

// Whether the profile has a feature. The name must be a literal: the answer is compiled in.
boolean   Builtin.Feature(string name);

// Leaves the current instruction, as after taking an exception.
Builtin.EndInstruction();

// Raises an error that names what the model lacks. The text must be a literal.
Builtin.NotModelled(string what);
