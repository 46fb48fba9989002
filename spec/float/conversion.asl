// Conversions: between precisions, to whole numbers, and to and from fixed point.

// From M bits to N.
bits(N) FloatConvert(bits(M) operand, Rounding rounding, FloatControl control, integer N)
    x = FloatOperand(operand, control);
    sign = FloatSign(x);
    if FloatIsZero(x) then return FloatZero(sign, N);
    if FloatMagnitude(x) < FloatInfiniteMagnitude(M) || FloatIsAlternativeHalf(control, M) then
        return FloatRound(FloatValue(x), rounding, control, N);

    // That leaves infinities and NaNs, which the alternative half format cannot hold.
    if FloatIsAlternativeHalf(control, N) then
        if FloatIsInfinite(x) then return FloatSaturate(sign, N);
        FPSR.IOC = '1';
        return FloatZero(sign, N);
    return if FloatIsInfinite(x) then FloatInfinity(sign, N) else FloatPassOn(x, control, N);

// To a whole number in the same format. A result of zero keeps the operand's sign.
bits(N) FloatRoundToWhole(bits(N) operand, Rounding rounding, boolean flag_inexact, FloatControl control)
    x = FloatOperand(operand, control);
    if FloatIsNaN(x) then return FloatPassOn(x, control, N);
    if FloatIsInfinite(x) then return x;
    real exact = FloatValue(x);
    real whole = Real(FloatRoundToInteger(exact, rounding));
    if flag_inexact && whole != exact then FPSR.IXC = '1';
    return if whole == 0.0 then FloatZero(FloatSign(x), N) else FloatRound(whole, control, N);

// ---- A fixed-point number has `places` bits after its binary point. An integer has none.

// A NaN gives zero, and a value out of range gives the nearest in range. Both are invalid, and neither is inexact.
bits(N) FloatToFixed(bits(M) operand, integer places, bit unsigned, Rounding rounding, FloatControl control, integer N)
    x = FloatOperand(operand, control);
    if FloatIsNaN(x) then
        FPSR.IOC = '1';
        return Zeros(N);

    real exact = FloatValue(x) * 2.0^places;
    integer rounded = FloatRoundToInteger(exact, rounding);
    integer lowest = if unsigned == '1' then 0 else -(1 << (N - 1));
    integer highest = lowest + (1 << N) - 1;
    integer result = Max(lowest, Min(rounded, highest));
    if result != rounded then
        FPSR.IOC = '1';
    elsif Real(result) != exact then
        FPSR.IXC = '1';
    return result<0 +: N>;

bits(N) FloatFromFixed(bits(M) fixed, integer places, bit unsigned, FloatControl control, integer N)
    if IsZero(fixed) then return FloatZero('0', N);
    return FloatRound(Real(Int(fixed, unsigned == '1')) / 2.0^places, control, N);
