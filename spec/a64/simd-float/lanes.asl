// How many lanes a floating-point SIMD instruction works on.
//
// A vector is two singles, four singles or two doubles. Many instructions also have a scalar form, which is the vector
// form's pattern with `Q` and `scalar` set, and works on lane 0 alone. Bits beyond the last lane are cleared.

integer FloatLanes(bit double, bit Q)
    if double == '1' && Q == '0' then UNDEFINED;
    return if double == '0' && Q == '1' then 4 else 2;

integer FloatLanes(bit double, bit Q, bit scalar)
    return if scalar == '1' then 1 else FloatLanes(double, Q);
