// Sums, products, quotients and square roots.

// Terms that cancel exactly give +0, or -0 when rounding down. Two zeros of the same sign keep it.
bits(N) FloatRoundSum(real sum, bit first_sign, bit second_sign, FloatControl control, integer N)
    if sum != 0.0 then return FloatRound(sum, control, N);
    if first_sign == second_sign then return FloatZero(first_sign, N);
    return FloatZero(if FloatRounding(control.RMode) == Rounding_Down then '1' else '0', N);

bits(N) FloatAdd(bits(N) first, bits(N) second, FloatControl control)
    x = FloatOperand(first, control);
    y = FloatOperand(second, control);
    if FloatEitherIsNaN(x, y) then return FloatPassOnEither(x, y, control);
    if FloatIsInfinite(x) then return if y == FloatNegate(x) then FloatInvalid(N) else x;
    if FloatIsInfinite(y) then return y;
    return FloatRoundSum(FloatValue(x) + FloatValue(y), FloatSign(x), FloatSign(y), control, N);

// A NaN keeps its sign when it is subtracted.
bits(N) FloatSubtract(bits(N) first, bits(N) second, FloatControl control)
    return FloatAdd(first, if FloatIsNaN(second) then second else FloatNegate(second), control);

boolean FloatIsZeroTimesInfinity(bits(N) x, bits(N) y)
    return (FloatIsZero(x) && FloatIsInfinite(y)) || (FloatIsInfinite(x) && FloatIsZero(y));

bits(N) FloatMultiply(bits(N) first, bits(N) second, FloatControl control)
    x = FloatOperand(first, control);
    y = FloatOperand(second, control);
    sign = FloatSign(x) EOR FloatSign(y);
    if FloatEitherIsNaN(x, y) then return FloatPassOnEither(x, y, control);
    if FloatIsZeroTimesInfinity(x, y) then return FloatInvalid(N);
    if FloatIsInfinite(x) || FloatIsInfinite(y) then return FloatInfinity(sign, N);
    if FloatIsZero(x) || FloatIsZero(y) then return FloatZero(sign, N);
    return FloatRound(FloatValue(x) * FloatValue(y), control, N);

// The same, except that zero times infinity is two, with the product's sign.
bits(N) FloatMultiplyExtended(bits(N) first, bits(N) second, FloatControl control)
    x = FloatOperand(first, control);
    y = FloatOperand(second, control);
    if FloatIsZeroTimesInfinity(x, y) then
        return FloatNegateIf(FloatSign(x) EOR FloatSign(y), FloatRound(2.0, control, N));
    return FloatMultiply(x, y, control);

// addend + first * second, fused: the product is not rounded.
bits(N) FloatMultiplyAdd(bits(N) addend, bits(N) first, bits(N) second, FloatControl control)
    a = FloatOperand(addend, control);
    x = FloatOperand(first, control);
    y = FloatOperand(second, control);
    product_sign = FloatSign(x) EOR FloatSign(y);

    // An invalid product comes before a quiet NaN in the addend.
    if FloatIsZeroTimesInfinity(x, y) && !FloatIsSignallingNaN(a) then return FloatInvalid(N);
    if FloatIsNaN(a) || FloatEitherIsNaN(x, y) then return FloatPassOnEither(a, FloatForemostNaN(x, y), control);
    if FloatIsInfinite(x) || FloatIsInfinite(y) then return FloatAdd(a, FloatInfinity(product_sign, N), control);
    if FloatIsInfinite(a) then return a;
    return FloatRoundSum(FloatValue(a) + FloatValue(x) * FloatValue(y), FloatSign(a), product_sign, control, N);

bits(N) FloatDivideByZero(bit sign, integer N)
    FPSR.DZC = '1';
    return FloatInfinity(sign, N);

bits(N) FloatDivide(bits(N) dividend, bits(N) divisor, FloatControl control)
    x = FloatOperand(dividend, control);
    y = FloatOperand(divisor, control);
    sign = FloatSign(x) EOR FloatSign(y);
    if FloatEitherIsNaN(x, y) then return FloatPassOnEither(x, y, control);
    if FloatIsInfinite(x) then return if FloatIsInfinite(y) then FloatInvalid(N) else FloatInfinity(sign, N);
    if FloatIsZero(y) then return if FloatIsZero(x) then FloatInvalid(N) else FloatDivideByZero(sign, N);
    if FloatIsZero(x) || FloatIsInfinite(y) then return FloatZero(sign, N);
    return FloatRound(FloatValue(x) / FloatValue(y), control, N);

bits(N) FloatSquareRoot(bits(N) operand, FloatControl control)
    x = FloatOperand(operand, control);
    if FloatIsNaN(x) then return FloatPassOn(x, control, N);
    if FloatIsZero(x) then return x;
    if FloatSign(x) == '1' then return FloatInvalid(N);
    if FloatIsInfinite(x) then return x;
    return FloatRound(Sqrt(FloatValue(x)), control, N);
