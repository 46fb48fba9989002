// Scalar arithmetic, in single or double precision.

instruction FloatTwoOperands "Add, subtract, multiply or divide two numbers, or take the larger or smaller"
    encoding A64 FMUL_float "00011110 0 double 1 Rm:5 0000 10 Rn:5 Rd:5"
        syntax "fmul {Fpr(double, Rd)}, {Fpr(double, Rn)}, {Fpr(double, Rm)}"
        decode FloatBinary operation = Float_Multiply;
    encoding A64 FDIV_float "00011110 0 double 1 Rm:5 0001 10 Rn:5 Rd:5"
        syntax "fdiv {Fpr(double, Rd)}, {Fpr(double, Rn)}, {Fpr(double, Rm)}"
        decode FloatBinary operation = Float_Divide;
    encoding A64 FADD_float "00011110 0 double 1 Rm:5 0010 10 Rn:5 Rd:5"
        syntax "fadd {Fpr(double, Rd)}, {Fpr(double, Rn)}, {Fpr(double, Rm)}"
        decode FloatBinary operation = Float_Add;
    encoding A64 FSUB_float "00011110 0 double 1 Rm:5 0011 10 Rn:5 Rd:5"
        syntax "fsub {Fpr(double, Rd)}, {Fpr(double, Rn)}, {Fpr(double, Rm)}"
        decode FloatBinary operation = Float_Subtract;
    encoding A64 FMAX_float "00011110 0 double 1 Rm:5 0100 10 Rn:5 Rd:5"
        syntax "fmax {Fpr(double, Rd)}, {Fpr(double, Rn)}, {Fpr(double, Rm)}"
        decode FloatBinary operation = Float_Max;
    encoding A64 FMIN_float "00011110 0 double 1 Rm:5 0101 10 Rn:5 Rd:5"
        syntax "fmin {Fpr(double, Rd)}, {Fpr(double, Rn)}, {Fpr(double, Rm)}"
        decode FloatBinary operation = Float_Min;
    encoding A64 FMAXNM_float "00011110 0 double 1 Rm:5 0110 10 Rn:5 Rd:5"
        syntax "fmaxnm {Fpr(double, Rd)}, {Fpr(double, Rn)}, {Fpr(double, Rm)}"
        decode FloatBinary operation = Float_MaxNumber;
    encoding A64 FMINNM_float "00011110 0 double 1 Rm:5 0111 10 Rn:5 Rd:5"
        syntax "fminnm {Fpr(double, Rd)}, {Fpr(double, Rn)}, {Fpr(double, Rm)}"
        decode FloatBinary operation = Float_MinNumber;
    encoding A64 FNMUL_float "00011110 0 double 1 Rm:5 1000 10 Rn:5 Rd:5"
        syntax "fnmul {Fpr(double, Rd)}, {Fpr(double, Rn)}, {Fpr(double, Rm)}"
        decode FloatBinary operation = Float_MultiplyNegate;
    decode
        constant integer width = 32 << UInt(double);
    execute
        RequireFloatingPoint();
        V[Rd] = FloatApply(operation, V[Rn, width], V[Rm, width], FPCR);

instruction FloatOneOperand "Copy a number, clear or invert its sign, or take its square root"
    encoding A64 FMOV_float "00011110 0 double 1 000000 10000 Rn:5 Rd:5"
        syntax "fmov {Fpr(double, Rd)}, {Fpr(double, Rn)}"
        decode FloatUnary operation = Float_Move;
    encoding A64 FABS_float "00011110 0 double 1 000001 10000 Rn:5 Rd:5"
        syntax "fabs {Fpr(double, Rd)}, {Fpr(double, Rn)}"
        decode FloatUnary operation = Float_Abs;
    encoding A64 FNEG_float "00011110 0 double 1 000010 10000 Rn:5 Rd:5"
        syntax "fneg {Fpr(double, Rd)}, {Fpr(double, Rn)}"
        decode FloatUnary operation = Float_Negate;
    encoding A64 FSQRT_float "00011110 0 double 1 000011 10000 Rn:5 Rd:5"
        syntax "fsqrt {Fpr(double, Rd)}, {Fpr(double, Rn)}"
        decode FloatUnary operation = Float_SquareRoot;
    decode
        constant integer width = 32 << UInt(double);
    execute
        RequireFloatingPoint();
        V[Rd] = FloatApply(operation, V[Rn, width], FPCR);

instruction FloatFusedMultiplyAdd "Multiply two numbers and add or subtract a third, rounding once"
    encoding A64 FMADD_float "00011111 0 double negate=0 Rm:5 subtract=0 Ra:5 Rn:5 Rd:5"
        syntax "fmadd {Fpr(double, Rd)}, {Fpr(double, Rn)}, {Fpr(double, Rm)}, {Fpr(double, Ra)}"
    encoding A64 FMSUB_float "00011111 0 double negate=0 Rm:5 subtract=1 Ra:5 Rn:5 Rd:5"
        syntax "fmsub {Fpr(double, Rd)}, {Fpr(double, Rn)}, {Fpr(double, Rm)}, {Fpr(double, Ra)}"
    encoding A64 FNMADD_float "00011111 0 double negate=1 Rm:5 subtract=0 Ra:5 Rn:5 Rd:5"
        syntax "fnmadd {Fpr(double, Rd)}, {Fpr(double, Rn)}, {Fpr(double, Rm)}, {Fpr(double, Ra)}"
    encoding A64 FNMSUB_float "00011111 0 double negate=1 Rm:5 subtract=1 Ra:5 Rn:5 Rd:5"
        syntax "fnmsub {Fpr(double, Rd)}, {Fpr(double, Rn)}, {Fpr(double, Rm)}, {Fpr(double, Ra)}"
    decode
        constant integer width = 32 << UInt(double);
    execute
        RequireFloatingPoint();
        // The operands are negated, not the result, which matters to zeros, NaNs and directed rounding.
        addend = FloatNegateIf(negate, V[Ra, width]);
        factor = FloatNegateIf(negate EOR subtract, V[Rn, width]);
        V[Rd] = FloatMultiplyAdd(addend, factor, V[Rm, width], FPCR);
