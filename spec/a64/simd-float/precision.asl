// Changing the precision of each lane: between half and single, or between single and double. The narrow lanes fill
// half a register, which is the upper half if the mnemonic ends in 2.

instruction FloatLanesLengthen "Convert each lane to the next higher precision"
    encoding A64 FCVTL_vector "0 upper 0 01110 0 double 10000 10111 10 Rn:5 Rd:5"
        syntax "fcvtl {Fprs(double, '1', Rd)}, {Vector(1 + UInt(double), upper, Rn)}" when upper == '0'
        syntax "fcvtl2 {Fprs(double, '1', Rd)}, {Vector(1 + UInt(double), upper, Rn)}" when upper == '1'
    decode
        constant integer narrow = 16 << UInt(double);
        constant integer wide = 32 << UInt(double);
    execute
        RequireFloatingPoint();
        bits(128) result;
        for lane = 0 to 128 DIV wide - 1
            x = Elem[VHalf[Rn, upper], lane, narrow];
            Elem[result, lane, wide] = FloatConvert(x, FloatRounding(FPCR.RMode), FPCR, wide);
        V[Rd] = result;

instruction FloatLanesNarrow "Convert each lane to the next lower precision, rounding as FPCR directs or to odd"
    encoding A64 FCVTN_vector "0 upper to_odd=0 01110 0 double 10000 10110 10 Rn:5 Rd:5"
        syntax "fcvtn {Vector(1 + UInt(double), upper, Rd)}, {Fprs(double, '1', Rn)}" when upper == '0'
        syntax "fcvtn2 {Vector(1 + UInt(double), upper, Rd)}, {Fprs(double, '1', Rn)}" when upper == '1'
    encoding A64 FCVTXN_vector "0 upper to_odd=1 01110 0 double=1 10000 10110 10 Rn:5 Rd:5"
        syntax "fcvtxn {Vector(2, upper, Rd)}, {Vector(3, '1', Rn)}" when upper == '0'
        syntax "fcvtxn2 {Vector(2, upper, Rd)}, {Vector(3, '1', Rn)}" when upper == '1'
    decode
        constant integer narrow = 16 << UInt(double);
        constant integer wide = 32 << UInt(double);
    execute
        RequireFloatingPoint();
        Rounding rounding = if to_odd == '1' then Rounding_Odd else FloatRounding(FPCR.RMode);
        bits(64) result;
        for lane = 0 to 128 DIV wide - 1
            Elem[result, lane, narrow] = FloatConvert(Elem[V[Rn, 128], lane, wide], rounding, FPCR, narrow);
        VHalf[Rd, upper] = result;

instruction FloatNarrowToOdd "Convert one double to a single, rounding to odd"
    encoding A64 FCVTXN_scalar "01 1 11110 0 1 10000 10110 10 Rn:5 Rd:5"
        syntax "fcvtxn {Scalar(2, Rd)}, {Scalar(3, Rn)}"
    execute
        RequireFloatingPoint();
        V[Rd] = FloatConvert(V[Rn, 64], Rounding_Odd, FPCR, 32);
