// Floating-point multiplication of every lane by one chosen element.

// A single is chosen by H:L and a double by H alone, with L reserved.
integer FloatElementIndex(bit double, bit H, bit L)
    return if double == '1' then UInt(H) else UInt(H : L);

string FloatElement(bit double, bits(5) number, bit H, bit L)
    return Lane(2 + UInt(double), number, FloatElementIndex(double, H, L));

instruction FloatMultiplyByElement "Multiply each lane by one element of another vector"
    encoding A64 FMUL_vector_element "0 Q 0 scalar=0 1111 1 double L Rm:5 1001 H 0 Rn:5 Rd:5"
        syntax "fmul {Fprs(double, Q, Rd)}, {Fprs(double, Q, Rn)}, {FloatElement(double, Rm, H, L)}"
        decode FloatBinary operation = Float_Multiply;
    encoding A64 FMUL_scalar_element "0 Q=1 0 scalar=1 1111 1 double L Rm:5 1001 H 0 Rn:5 Rd:5"
        syntax "fmul {Fpr(double, Rd)}, {Fpr(double, Rn)}, {FloatElement(double, Rm, H, L)}"
        decode FloatBinary operation = Float_Multiply;
    encoding A64 FMULX_vector_element "0 Q 1 scalar=0 1111 1 double L Rm:5 1001 H 0 Rn:5 Rd:5"
        syntax "fmulx {Fprs(double, Q, Rd)}, {Fprs(double, Q, Rn)}, {FloatElement(double, Rm, H, L)}"
        decode FloatBinary operation = Float_MultiplyExtended;
    encoding A64 FMULX_scalar_element "0 Q=1 1 scalar=1 1111 1 double L Rm:5 1001 H 0 Rn:5 Rd:5"
        syntax "fmulx {Fpr(double, Rd)}, {Fpr(double, Rn)}, {FloatElement(double, Rm, H, L)}"
        decode FloatBinary operation = Float_MultiplyExtended;
    decode
        if double == '1' && L == '1' then UNDEFINED;
        constant integer lane_width = 32 << UInt(double);
        constant integer lanes = FloatLanes(double, Q, scalar);
        constant integer index = FloatElementIndex(double, H, L);
    execute
        RequireFloatingPoint();
        element = Elem[V[Rm, 128], index, lane_width];
        bits(lanes * lane_width) result;
        for lane = 0 to lanes - 1
            Elem[result, lane, lane_width] = FloatApply(operation, Elem[V[Rn, 128], lane, lane_width], element, FPCR);
        V[Rd] = result;

instruction FloatMultiplyAddByElement "Add or subtract the product of each lane and one element, rounding once"
    encoding A64 FMLA_vector_element "0 Q 0 scalar=0 1111 1 double L Rm:5 0 subtract=0 01 H 0 Rn:5 Rd:5"
        syntax "fmla {Fprs(double, Q, Rd)}, {Fprs(double, Q, Rn)}, {FloatElement(double, Rm, H, L)}"
    encoding A64 FMLA_scalar_element "0 Q=1 0 scalar=1 1111 1 double L Rm:5 0 subtract=0 01 H 0 Rn:5 Rd:5"
        syntax "fmla {Fpr(double, Rd)}, {Fpr(double, Rn)}, {FloatElement(double, Rm, H, L)}"
    encoding A64 FMLS_vector_element "0 Q 0 scalar=0 1111 1 double L Rm:5 0 subtract=1 01 H 0 Rn:5 Rd:5"
        syntax "fmls {Fprs(double, Q, Rd)}, {Fprs(double, Q, Rn)}, {FloatElement(double, Rm, H, L)}"
    encoding A64 FMLS_scalar_element "0 Q=1 0 scalar=1 1111 1 double L Rm:5 0 subtract=1 01 H 0 Rn:5 Rd:5"
        syntax "fmls {Fpr(double, Rd)}, {Fpr(double, Rn)}, {FloatElement(double, Rm, H, L)}"
    decode
        if double == '1' && L == '1' then UNDEFINED;
        constant integer lane_width = 32 << UInt(double);
        constant integer lanes = FloatLanes(double, Q, scalar);
        constant integer index = FloatElementIndex(double, H, L);
    execute
        RequireFloatingPoint();
        element = Elem[V[Rm, 128], index, lane_width];
        bits(lanes * lane_width) result;
        for lane = 0 to lanes - 1
            total = Elem[V[Rd, 128], lane, lane_width];
            x = FloatNegateIf(subtract, Elem[V[Rn, 128], lane, lane_width]);
            Elem[result, lane, lane_width] = FloatMultiplyAdd(total, x, element, FPCR);
        V[Rd] = result;
