// Estimates of 1 / x and 1 / sqrt(x), and the Newton-Raphson steps that refine them.
//
// An estimate is what a small table would give, and every implementation has the same table: the operand's leading
// bits pick an interval, and the entry is the function's value at the middle of it, to nine significant bits.

// The weight of the last of the leading `digits` bits of a positive number.
real EstimateUnit(real x, integer digits)
    return 2.0^(FloorLog2(x) + 1 - digits);

real EstimateMidpoint(real x, integer digits)
    real unit = EstimateUnit(x, digits);
    return (Real(RoundDown(x / unit)) + 0.5) * unit;

real EstimateEntry(real exact)
    real unit = EstimateUnit(exact, 9);
    return Real(RoundDown(exact / unit + 0.5)) * unit;

real EstimateReciprocal(real x)
    return EstimateEntry(1.0 / EstimateMidpoint(x, 9));

real EstimateReciprocalRoot(real x)
    return EstimateEntry(1.0 / Sqrt(EstimateMidpoint(x, 8)));

// ---- In floating point. Nine bits always fit, so rounding an estimate matters only if it overflows or is flushed.

bits(N) FloatReciprocalEstimate(bits(N) operand, FloatControl control)
    x = FloatOperand(operand, control);
    if FloatIsNaN(x) then return FloatPassOn(x, control, N);
    if FloatIsZero(x) then return FloatDivideByZero(FloatSign(x), N);
    if FloatIsInfinite(x) then return FloatZero(FloatSign(x), N);
    real estimate = EstimateReciprocal(FloatValue(FloatAbs(x)));
    return FloatRound(if FloatSign(x) == '1' then -estimate else estimate, control, N);

bits(N) FloatReciprocalRootEstimate(bits(N) operand, FloatControl control)
    x = FloatOperand(operand, control);
    if FloatIsNaN(x) then return FloatPassOn(x, control, N);
    if FloatIsZero(x) then return FloatDivideByZero(FloatSign(x), N);
    if FloatSign(x) == '1' then return FloatInvalid(N);
    if FloatIsInfinite(x) then return FloatZero('0', N);
    return FloatRound(EstimateReciprocalRoot(FloatValue(x)), control, N);

// A power of two near 1 / x, for scaling: the exponent field inverted, but kept short of infinity's.
bits(N) FloatReciprocalExponent(bits(N) operand, FloatControl control)
    x = FloatOperand(operand, control);
    if FloatIsNaN(x) then return FloatPassOn(x, control, N);
    integer exponent_field = Max(FloatExponentField(x), 1);
    return FloatPack(FloatSign(x), FloatInfiniteMagnitude(N) - exponent_field * FloatFirstNormal(N), N);

// ---- In unsigned fixed point. The operand has 32 places and the result 31, so a result of two or more saturates.

bits(32) FixedReciprocalEstimate(bits(32) operand)
    real x = Real(UInt(operand)) / 2.0^32;
    return if x < 0.5 then Ones(32) else RoundDown(EstimateReciprocal(x) * 2.0^31)<31:0>;

bits(32) FixedReciprocalRootEstimate(bits(32) operand)
    real x = Real(UInt(operand)) / 2.0^32;
    return if x < 0.25 then Ones(32) else RoundDown(EstimateReciprocalRoot(x) * 2.0^31)<31:0>;

// ---- Steps

// (base - first * second) * scale, rounded once. Zero times infinity counts as zero, so that the estimate for a zero or
// an infinity survives being refined. The subtraction negates `first` at the outset, even if it is a NaN.
bits(N) FloatNewtonStep(real base, bits(N) first, bits(N) second, real scale, FloatControl control)
    x = FloatOperand(FloatNegate(first), control);
    y = FloatOperand(second, control);
    product_sign = FloatSign(x) EOR FloatSign(y);
    if FloatEitherIsNaN(x, y) then return FloatPassOnEither(x, y, control);
    if FloatIsZeroTimesInfinity(x, y) then return FloatRound(base * scale, control, N);
    if FloatIsInfinite(x) || FloatIsInfinite(y) then return FloatInfinity(product_sign, N);
    return FloatRoundSum((base + FloatValue(x) * FloatValue(y)) * scale, '0', product_sign, control, N);

// 2 - x * y
bits(N) FloatReciprocalStep(bits(N) x, bits(N) y, FloatControl control)
    return FloatNewtonStep(2.0, x, y, 1.0, control);

// (3 - x * y) / 2
bits(N) FloatReciprocalRootStep(bits(N) x, bits(N) y, FloatControl control)
    return FloatNewtonStep(3.0, x, y, 0.5, control);
