// The three floating-point formats. Start here, then read rounding.asl.
//
//     width   sign   exponent   fraction
//       16      1        5         10       only ever converted to and from
//       32      1        8         23
//       64      1       11         52
//
// Every operation goes the same way: it takes in its operands, settles NaNs and infinities, works out the exact result
// as a `real`, and rounds once. Exceptions never trap. They set cumulative flags in FPSR:
//
//     IOC invalid operation    DZC division by zero    OFC overflow
//     UFC underflow            IXC inexact             IDC a subnormal operand was flushed

integer FloatFractionBits(integer width)
    return if width == 16 then 10 elsif width == 32 then 23 else 52;

// The power of two of the largest normal numbers, which is also the exponent field's bias.
integer FloatMaxExponent(integer width)
    return if width == 16 then 15 elsif width == 32 then 127 else 1023;

// The power of two of the smallest normal number. Subnormal numbers share it.
integer FloatMinExponent(integer width)
    return 1 - FloatMaxExponent(width);

// ---- The sign. Changing it is not arithmetic: it works on NaNs too, flushes nothing and sets no flag.

bit FloatSign(bits(N) x)
    return x<N-1>;

bits(N) FloatAbs(bits(N) x)
    return '0' : x<N-2:0>;

bits(N) FloatNegate(bits(N) x)
    return (NOT FloatSign(x)) : x<N-2:0>;

bits(N) FloatNegateIf(bit negate, bits(N) x)
    return (FloatSign(x) EOR negate) : x<N-2:0>;

// ---- The magnitude is the rest of the bits, read as an integer. As it counts up it passes through zero, the subnormal
// numbers, the normal numbers, infinity, the signalling NaNs and the quiet NaNs, in that order.

integer FloatMagnitude(bits(N) x)
    return UInt(x<N-2:0>);

integer FloatFirstNormal(integer width)
    return 1 << FloatFractionBits(width);

integer FloatInfiniteMagnitude(integer width)
    return (1 << (width - 1)) - FloatFirstNormal(width);

integer FloatFirstQuietNaN(integer width)
    return FloatInfiniteMagnitude(width) + FloatFirstNormal(width) DIV 2;

boolean FloatIsZero(bits(N) x)
    return FloatMagnitude(x) == 0;

boolean FloatIsSubnormal(bits(N) x)
    return !FloatIsZero(x) && FloatMagnitude(x) < FloatFirstNormal(N);

boolean FloatIsInfinite(bits(N) x)
    return FloatMagnitude(x) == FloatInfiniteMagnitude(N);

boolean FloatIsNaN(bits(N) x)
    return FloatMagnitude(x) > FloatInfiniteMagnitude(N);

boolean FloatIsQuietNaN(bits(N) x)
    return FloatMagnitude(x) >= FloatFirstQuietNaN(N);

boolean FloatIsSignallingNaN(bits(N) x)
    return FloatIsNaN(x) && !FloatIsQuietNaN(x);

// ---- Making numbers

bits(N) FloatPack(bit sign, integer magnitude, integer N)
    return sign : magnitude<N-2:0>;

bits(N) FloatZero(bit sign, integer N)
    return FloatPack(sign, 0, N);

bits(N) FloatInfinity(bit sign, integer N)
    return FloatPack(sign, FloatInfiniteMagnitude(N), N);

// An instruction's 8-bit constant: a sign, a power of two from -3 to 4, and four bits of fraction.
bits(N) FloatImmediate(bits(8) imm8, integer N)
    integer exponent_field = FloatMaxExponent(N) + SInt(imm8<6:4>) + 1;
    integer fraction = UInt(imm8<3:0>) << (FloatFractionBits(N) - 4);
    return FloatPack(imm8<7>, exponent_field * FloatFirstNormal(N) + fraction, N);

// ---- Reading numbers

integer FloatExponentField(bits(N) x)
    return FloatMagnitude(x) >> FloatFractionBits(N);

integer FloatFraction(bits(N) x)
    return FloatMagnitude(x) MOD FloatFirstNormal(N);

// The top exponent gets no special treatment, so infinity reads as the power of two just beyond the finite numbers.
real FloatValue(bits(N) x)
    integer significand = FloatFraction(x);
    integer exponent = FloatMinExponent(N);
    if FloatExponentField(x) != 0 then
        significand = significand + FloatFirstNormal(N);
        exponent = FloatExponentField(x) - FloatMaxExponent(N);
    return Real(if FloatSign(x) == '1' then -significand else significand) * 2.0^(exponent - FloatFractionBits(N));

// ---- What the control register changes about a format

// Flush-to-zero does away with subnormal numbers, except in half precision.
boolean FloatFlushes(FloatControl control, integer width)
    return width != 16 && control.FZ == '1';

// The alternative half format has no infinities or NaNs: its top exponent holds ordinary numbers.
boolean FloatIsAlternativeHalf(FloatControl control, integer width)
    return width == 16 && control.AHP == '1';

// An operand as arithmetic sees it. All are taken in first, so one is flagged even when another decides the result.
bits(N) FloatOperand(bits(N) x, FloatControl control)
    if FloatFlushes(control, N) && FloatIsSubnormal(x) then
        FPSR.IDC = '1';
        return FloatZero(FloatSign(x), N);
    return x;
