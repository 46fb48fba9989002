// Lanes as numbers.
//
// A vector is a row of equal lanes, numbered from the least significant. Nearly every integer operation reads its
// lanes as unbounded integers, finds the exact answer, and only then makes it fit: by wrapping or by saturating.

integer LaneValue(bits(N) vector, integer index, integer lane_width, bit unsigned)
    return Int(Elem[vector, index, lane_width], unsigned == '1');

integer SignedLane(bits(N) vector, integer index, integer lane_width)
    return SInt(Elem[vector, index, lane_width]);

// ---- Exact arithmetic

integer PlusOrMinus(integer x, integer y, bit subtract)
    return if subtract == '1' then x - y else x + y;

integer MaxOrMin(integer x, integer y, bit minimum)
    return if minimum == '1' then Min(x, y) else Max(x, y);

// Goes towards minus infinity or, with `round`, to the nearest integer, a tie going up.
integer ShiftedDown(integer x, integer amount, bit round)
    half = (1 << amount) DIV 2;
    return (if round == '1' then x + half else x) >> amount;

// A negative amount shifts down.
integer ShiftedEitherWay(integer x, integer amount, bit round)
    return if amount < 0 then ShiftedDown(x, -amount, round) else x << amount;

// ---- Back into a lane

bits(width) Wrapped(integer exact, integer width)
    return exact<0 +: width>;

// The nearest value that the lane can hold. FPSR.QC records any loss, and stays set until software clears it.
bits(width) Saturated(integer exact, integer width, bit unsigned)
    lowest = if unsigned == '1' then 0 else -(1 << (width - 1));
    highest = lowest + (1 << width) - 1;
    nearest = Min(Max(exact, lowest), highest);
    if nearest != exact then FPSR.QC = '1';
    return Wrapped(nearest, width);

bits(width) SaturatedSigned(integer exact, integer width)
    return Saturated(exact, width, '0');

// The answer to a comparison fills its lane, ready to select bits with.
bits(width) LaneMask(boolean holds, integer width)
    return if holds then Ones(width) else Zeros(width);

// ---- An operation that narrows a lane, or shifts it up by a constant, has up to four ways to make it fit.

constant bits(2) Fit_Wrap             = '00';
constant bits(2) Fit_Signed           = '01';
constant bits(2) Fit_SignedToUnsigned = '10';
constant bits(2) Fit_Unsigned         = '11';

integer ValueToFit(bits(N) lane, bits(2) fit)
    return Int(lane, fit == Fit_Unsigned);

bits(width) Fitted(integer exact, integer width, bits(2) fit)
    case fit of
        when Fit_Wrap   return Wrapped(exact, width);
        when Fit_Signed return SaturatedSigned(exact, width);
        otherwise       return Saturated(exact, width, '1');

// Each lane shifted down, then fitted into half its width.
bits(N DIV 2) NarrowLanes(bits(N) xs, integer narrow_width, integer amount, bit round, bits(2) fit)
    result = Zeros(N DIV 2);
    for i = 0 to N DIV (2 * narrow_width) - 1
        x = ValueToFit(Elem[xs, i, 2 * narrow_width], fit);
        Elem[result, i, narrow_width] = Fitted(ShiftedDown(x, amount, round), narrow_width, fit);
    return result;

// Each lane extended to twice its width, then shifted up.
bits(2*N) WidenLanes(bits(N) xs, integer narrow_width, integer amount, bit unsigned)
    result = Zeros(2 * N);
    for i = 0 to N DIV narrow_width - 1
        x = LaneValue(xs, i, narrow_width, unsigned);
        Elem[result, i, 2 * narrow_width] = Wrapped(x << amount, 2 * narrow_width);
    return result;
