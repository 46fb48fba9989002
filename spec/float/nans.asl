// NaNs: how they arise, and how they pass from operands to results.

bits(N) FloatDefaultNaN(integer N)
    return FloatPack('0', FloatFirstQuietNaN(N), N);

// The result of an operation that has no answer, such as 0 / 0.
bits(N) FloatInvalid(integer N)
    FPSR.IOC = '1';
    return FloatDefaultNaN(N);

// Of two operands, the one whose NaN is passed on: signalling comes before quiet, and then `x` before `y`.
bits(N) FloatForemostNaN(bits(N) x, bits(N) y)
    if FloatIsSignallingNaN(x) then return x;
    if FloatIsSignallingNaN(y) then return y;
    return if FloatIsNaN(x) then x else y;

// A NaN operand as a result of N bits. It turns quiet, and keeps its sign and as many leading bits of its fraction
// as fit, unless the control register asks for the default NaN.
bits(N) FloatPassOn(bits(M) nan, FloatControl control, integer N)
    if FloatIsSignallingNaN(nan) then FPSR.IOC = '1';
    if control.DN == '1' then return FloatDefaultNaN(N);
    integer fraction = (FloatFraction(nan) << FloatFractionBits(N)) >> FloatFractionBits(M);
    return FloatDefaultNaN(N) OR FloatPack(FloatSign(nan), fraction, N);

boolean FloatEitherIsNaN(bits(N) x, bits(N) y)
    return FloatIsNaN(x) || FloatIsNaN(y);

bits(N) FloatPassOnEither(bits(N) x, bits(N) y, FloatControl control)
    return FloatPassOn(FloatForemostNaN(x, y), control, N);
