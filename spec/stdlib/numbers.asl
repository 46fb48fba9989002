// Integers, which are unbounded, and reals, which are exact.

integer Abs(integer n)
    return if n < 0 then -n else n;

integer Min(integer m, integer n)
    return if n < m then n else m;

integer Max(integer m, integer n)
    return if n > m then n else m;

real Abs(real r)
    return if r < 0.0 then -r else r;

real Min(real q, real r)
    return if r < q then r else q;

real Max(real q, real r)
    return if r > q then r else q;

// Down to a multiple of `step`.
integer Align(integer n, integer step)
    return (n DIV step) * step;

bits(N) Align(bits(N) address, integer step)
    return Align(UInt(address), step)<0 +: N>;

real Real(integer n)
    return Builtin.Real(n);

integer RoundDown(real r)
    return Builtin.Floor(r);

integer RoundUp(real r)
    return -Builtin.Floor(-r);

integer RoundTowardsZero(real r)
    return if r < 0.0 then RoundUp(r) else RoundDown(r);

// The n for which 2^n <= r < 2^(n+1).
integer FloorLog2(real r)
    assert r > 0.0;
    return Builtin.Log2(r);

// An irrational root is approximated so closely that rounding it to 128 bits or fewer rounds the true root.
real Sqrt(real r)
    assert r >= 0.0;
    return Builtin.SquareRoot(r);

string DecStr(integer n)
    return Builtin.Decimal(n);

string HexStr(integer n)
    return Builtin.Hex(n);

Unreachable()
    assert FALSE;
