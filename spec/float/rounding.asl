// Rounding: from an exact value to an integer, and to a floating-point number.

enumeration Rounding {
    Rounding_NearestEven,    // a tie goes to the even neighbour
    Rounding_Up,             // towards plus infinity
    Rounding_Down,           // towards minus infinity
    Rounding_TowardsZero,
    Rounding_NearestAway,    // a tie goes away from zero
    Rounding_Odd             // to the odd neighbour, so that rounding again to a narrower format adds no error
};

// The control register and instructions number the first four alike.
Rounding FloatRounding(bits(2) mode)
    case mode of
        when '00' return Rounding_NearestEven;
        when '01' return Rounding_Up;
        when '10' return Rounding_Down;
        otherwise return Rounding_TowardsZero;

integer FloatRoundToInteger(real exact, Rounding rounding)
    integer below = RoundDown(exact);
    real excess = exact - Real(below);
    if excess == 0.0 then return below;

    boolean go_up;
    case rounding of
        when Rounding_NearestEven go_up = excess > 0.5 || (excess == 0.5 && below MOD 2 == 1);
        when Rounding_NearestAway go_up = excess > 0.5 || (excess == 0.5 && below >= 0);
        when Rounding_Up          go_up = TRUE;
        when Rounding_Down        go_up = FALSE;
        when Rounding_TowardsZero go_up = below < 0;
        otherwise                 go_up = below MOD 2 == 0;
    return if go_up then below + 1 else below;

// What a result too large for its format becomes: infinity, unless the rounding leans towards zero.
bits(N) FloatOverflow(bit sign, Rounding rounding, integer N)
    FPSR.OFC = '1';
    FPSR.IXC = '1';
    Rounding outwards = if sign == '1' then Rounding_Down else Rounding_Up;
    if rounding IN {Rounding_NearestEven, outwards} then return FloatInfinity(sign, N);
    return FloatPack(sign, FloatInfiniteMagnitude(N) - 1, N);

// The alternative half format has no infinity to overflow to.
bits(N) FloatSaturate(bit sign, integer N)
    FPSR.IOC = '1';
    return sign : Ones(N - 1);

// `exact` is not zero: the sign of a zero depends on the operation that made it.
bits(N) FloatRound(real exact, Rounding rounding, FloatControl control, integer N)
    bit sign = if exact < 0.0 then '1' else '0';
    integer leading_power = FloorLog2(Abs(exact));

    // This is judged before rounding, so a result may underflow and yet round to a normal number.
    boolean tiny = leading_power < FloatMinExponent(N);
    if tiny && FloatFlushes(control, N) then
        FPSR.UFC = '1';
        return FloatZero(sign, N);

    // Count in units of the last place, and round the count.
    integer exponent = if tiny then FloatMinExponent(N) else leading_power;
    real units = exact * 2.0^(FloatFractionBits(N) - exponent);
    integer significand = FloatRoundToInteger(units, rounding);

    // The significand's leading one adds itself to the exponent field, and so does any carry from rounding.
    integer magnitude = (exponent - FloatMinExponent(N)) * FloatFirstNormal(N) + Abs(significand);
    if FloatIsAlternativeHalf(control, N) then
        if magnitude >= 1 << (N - 1) then return FloatSaturate(sign, N);
    elsif magnitude >= FloatInfiniteMagnitude(N) then
        return FloatOverflow(sign, rounding, N);

    if Real(significand) != units then
        FPSR.IXC = '1';
        if tiny then FPSR.UFC = '1';
    return FloatPack(sign, magnitude, N);

// In the mode that the control register selects.
bits(N) FloatRound(real exact, FloatControl control, integer N)
    return FloatRound(exact, FloatRounding(control.RMode), control, N);
