// Putting numbers in order.

enumeration FloatOrder {FloatOrder_Less, FloatOrder_Equal, FloatOrder_Greater, FloatOrder_Unordered};

// A number's place in the line from minus infinity to plus infinity, where -0 stands just below +0.
integer FloatRank(bits(N) x)
    return if FloatSign(x) == '1' then -1 - FloatMagnitude(x) else FloatMagnitude(x);

// A NaN has no place in the order. It is an invalid operand if either it or the comparison is signalling.
FloatOrder FloatCompare(bits(N) first, bits(N) second, boolean signalling, FloatControl control)
    x = FloatOperand(first, control);
    y = FloatOperand(second, control);
    if FloatEitherIsNaN(x, y) then
        if signalling || FloatIsSignallingNaN(x) || FloatIsSignallingNaN(y) then FPSR.IOC = '1';
        return FloatOrder_Unordered;
    if x == y || (FloatIsZero(x) && FloatIsZero(y)) then return FloatOrder_Equal;
    return if FloatRank(x) < FloatRank(y) then FloatOrder_Less else FloatOrder_Greater;

// As N, Z, C and V.
bits(4) FloatOrderFlags(FloatOrder order)
    case order of
        when FloatOrder_Less    return '1000';
        when FloatOrder_Equal   return '0110';
        when FloatOrder_Greater return '0010';
        otherwise               return '0011';

// ---- Tests. Only the one for equality lets a quiet NaN by without a flag.

boolean FloatEqual(bits(N) x, bits(N) y, FloatControl control)
    return FloatCompare(x, y, FALSE, control) == FloatOrder_Equal;

boolean FloatGreater(bits(N) x, bits(N) y, FloatControl control)
    return FloatCompare(x, y, TRUE, control) == FloatOrder_Greater;

boolean FloatAtLeast(bits(N) x, bits(N) y, FloatControl control)
    return FloatCompare(x, y, TRUE, control) IN {FloatOrder_Greater, FloatOrder_Equal};

// ---- The larger or smaller of two

bits(N) FloatExtreme(bits(N) first, bits(N) second, boolean larger, FloatControl control)
    x = FloatOperand(first, control);
    y = FloatOperand(second, control);
    if FloatEitherIsNaN(x, y) then return FloatPassOnEither(x, y, control);
    return if (FloatRank(x) > FloatRank(y)) == larger then x else y;

// The same, except that a quiet NaN counts as missing data, and gives way to a number.
bits(N) FloatExtremeNumber(bits(N) x, bits(N) y, boolean larger, FloatControl control)
    if FloatIsQuietNaN(x) && !FloatIsNaN(y) then return FloatOperand(y, control);
    if FloatIsQuietNaN(y) && !FloatIsNaN(x) then return FloatOperand(x, control);
    return FloatExtreme(x, y, larger, control);
