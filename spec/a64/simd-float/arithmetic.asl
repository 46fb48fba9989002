// Floating-point arithmetic, lane by lane.

instruction FloatLanesTwoOperands "Combine the matching lanes of two vectors"
    encoding A64 FADD_vector "0 Q 0 scalar=0 1110 0 double 1 Rm:5 11010 1 Rn:5 Rd:5"
        syntax "fadd {Fprs(double, Q, Rd)}, {Fprs(double, Q, Rn)}, {Fprs(double, Q, Rm)}"
        decode FloatBinary operation = Float_Add;
    encoding A64 FSUB_vector "0 Q 0 scalar=0 1110 1 double 1 Rm:5 11010 1 Rn:5 Rd:5"
        syntax "fsub {Fprs(double, Q, Rd)}, {Fprs(double, Q, Rn)}, {Fprs(double, Q, Rm)}"
        decode FloatBinary operation = Float_Subtract;
    encoding A64 FABD_vector "0 Q 1 scalar=0 1110 1 double 1 Rm:5 11010 1 Rn:5 Rd:5"
        syntax "fabd {Fprs(double, Q, Rd)}, {Fprs(double, Q, Rn)}, {Fprs(double, Q, Rm)}"
        decode FloatBinary operation = Float_AbsoluteDifference;
    encoding A64 FABD_scalar "0 Q=1 1 scalar=1 1110 1 double 1 Rm:5 11010 1 Rn:5 Rd:5"
        syntax "fabd {Fpr(double, Rd)}, {Fpr(double, Rn)}, {Fpr(double, Rm)}"
        decode FloatBinary operation = Float_AbsoluteDifference;
    encoding A64 FMUL_vector "0 Q 1 scalar=0 1110 0 double 1 Rm:5 11011 1 Rn:5 Rd:5"
        syntax "fmul {Fprs(double, Q, Rd)}, {Fprs(double, Q, Rn)}, {Fprs(double, Q, Rm)}"
        decode FloatBinary operation = Float_Multiply;
    encoding A64 FMULX_vector "0 Q 0 scalar=0 1110 0 double 1 Rm:5 11011 1 Rn:5 Rd:5"
        syntax "fmulx {Fprs(double, Q, Rd)}, {Fprs(double, Q, Rn)}, {Fprs(double, Q, Rm)}"
        decode FloatBinary operation = Float_MultiplyExtended;
    encoding A64 FMULX_scalar "0 Q=1 0 scalar=1 1110 0 double 1 Rm:5 11011 1 Rn:5 Rd:5"
        syntax "fmulx {Fpr(double, Rd)}, {Fpr(double, Rn)}, {Fpr(double, Rm)}"
        decode FloatBinary operation = Float_MultiplyExtended;
    encoding A64 FDIV_vector "0 Q 1 scalar=0 1110 0 double 1 Rm:5 11111 1 Rn:5 Rd:5"
        syntax "fdiv {Fprs(double, Q, Rd)}, {Fprs(double, Q, Rn)}, {Fprs(double, Q, Rm)}"
        decode FloatBinary operation = Float_Divide;
    encoding A64 FMAX_vector "0 Q 0 scalar=0 1110 0 double 1 Rm:5 11110 1 Rn:5 Rd:5"
        syntax "fmax {Fprs(double, Q, Rd)}, {Fprs(double, Q, Rn)}, {Fprs(double, Q, Rm)}"
        decode FloatBinary operation = Float_Max;
    encoding A64 FMIN_vector "0 Q 0 scalar=0 1110 1 double 1 Rm:5 11110 1 Rn:5 Rd:5"
        syntax "fmin {Fprs(double, Q, Rd)}, {Fprs(double, Q, Rn)}, {Fprs(double, Q, Rm)}"
        decode FloatBinary operation = Float_Min;
    encoding A64 FMAXNM_vector "0 Q 0 scalar=0 1110 0 double 1 Rm:5 11000 1 Rn:5 Rd:5"
        syntax "fmaxnm {Fprs(double, Q, Rd)}, {Fprs(double, Q, Rn)}, {Fprs(double, Q, Rm)}"
        decode FloatBinary operation = Float_MaxNumber;
    encoding A64 FMINNM_vector "0 Q 0 scalar=0 1110 1 double 1 Rm:5 11000 1 Rn:5 Rd:5"
        syntax "fminnm {Fprs(double, Q, Rd)}, {Fprs(double, Q, Rn)}, {Fprs(double, Q, Rm)}"
        decode FloatBinary operation = Float_MinNumber;
    encoding A64 FRECPS_vector "0 Q 0 scalar=0 1110 0 double 1 Rm:5 11111 1 Rn:5 Rd:5"
        syntax "frecps {Fprs(double, Q, Rd)}, {Fprs(double, Q, Rn)}, {Fprs(double, Q, Rm)}"
        decode FloatBinary operation = Float_ReciprocalStep;
    encoding A64 FRECPS_scalar "0 Q=1 0 scalar=1 1110 0 double 1 Rm:5 11111 1 Rn:5 Rd:5"
        syntax "frecps {Fpr(double, Rd)}, {Fpr(double, Rn)}, {Fpr(double, Rm)}"
        decode FloatBinary operation = Float_ReciprocalStep;
    encoding A64 FRSQRTS_vector "0 Q 0 scalar=0 1110 1 double 1 Rm:5 11111 1 Rn:5 Rd:5"
        syntax "frsqrts {Fprs(double, Q, Rd)}, {Fprs(double, Q, Rn)}, {Fprs(double, Q, Rm)}"
        decode FloatBinary operation = Float_ReciprocalRootStep;
    encoding A64 FRSQRTS_scalar "0 Q=1 0 scalar=1 1110 1 double 1 Rm:5 11111 1 Rn:5 Rd:5"
        syntax "frsqrts {Fpr(double, Rd)}, {Fpr(double, Rn)}, {Fpr(double, Rm)}"
        decode FloatBinary operation = Float_ReciprocalRootStep;
    decode
        constant integer lane_width = 32 << UInt(double);
        constant integer lanes = FloatLanes(double, Q, scalar);
    execute
        RequireFloatingPoint();
        bits(lanes * lane_width) result;
        for lane = 0 to lanes - 1
            x = Elem[V[Rn, 128], lane, lane_width];
            y = Elem[V[Rm, 128], lane, lane_width];
            Elem[result, lane, lane_width] = FloatApply(operation, x, y, FPCR);
        V[Rd] = result;

instruction FloatLanesMultiplyAdd "Add or subtract the products of matching lanes, rounding once"
    encoding A64 FMLA_vector "0 Q 0 01110 subtract=0 double 1 Rm:5 11001 1 Rn:5 Rd:5"
        syntax "fmla {Fprs(double, Q, Rd)}, {Fprs(double, Q, Rn)}, {Fprs(double, Q, Rm)}"
    encoding A64 FMLS_vector "0 Q 0 01110 subtract=1 double 1 Rm:5 11001 1 Rn:5 Rd:5"
        syntax "fmls {Fprs(double, Q, Rd)}, {Fprs(double, Q, Rn)}, {Fprs(double, Q, Rm)}"
    decode
        constant integer lane_width = 32 << UInt(double);
        constant integer lanes = FloatLanes(double, Q);
    execute
        RequireFloatingPoint();
        bits(lanes * lane_width) result;
        for lane = 0 to lanes - 1
            total = Elem[V[Rd, 128], lane, lane_width];
            x = FloatNegateIf(subtract, Elem[V[Rn, 128], lane, lane_width]);
            y = Elem[V[Rm, 128], lane, lane_width];
            Elem[result, lane, lane_width] = FloatMultiplyAdd(total, x, y, FPCR);
        V[Rd] = result;

instruction FloatLanesOneOperand "Change the sign of each lane, take its square root, or estimate a reciprocal"
    encoding A64 FABS_vector "0 Q 0 scalar=0 1110 1 double 10000 01111 10 Rn:5 Rd:5"
        syntax "fabs {Fprs(double, Q, Rd)}, {Fprs(double, Q, Rn)}"
        decode FloatUnary operation = Float_Abs;
    encoding A64 FNEG_vector "0 Q 1 scalar=0 1110 1 double 10000 01111 10 Rn:5 Rd:5"
        syntax "fneg {Fprs(double, Q, Rd)}, {Fprs(double, Q, Rn)}"
        decode FloatUnary operation = Float_Negate;
    encoding A64 FSQRT_vector "0 Q 1 scalar=0 1110 1 double 10000 11111 10 Rn:5 Rd:5"
        syntax "fsqrt {Fprs(double, Q, Rd)}, {Fprs(double, Q, Rn)}"
        decode FloatUnary operation = Float_SquareRoot;
    encoding A64 FRECPE_vector "0 Q 0 scalar=0 1110 1 double 10000 11101 10 Rn:5 Rd:5"
        syntax "frecpe {Fprs(double, Q, Rd)}, {Fprs(double, Q, Rn)}"
        decode FloatUnary operation = Float_ReciprocalEstimate;
    encoding A64 FRECPE_scalar "0 Q=1 0 scalar=1 1110 1 double 10000 11101 10 Rn:5 Rd:5"
        syntax "frecpe {Fpr(double, Rd)}, {Fpr(double, Rn)}"
        decode FloatUnary operation = Float_ReciprocalEstimate;
    encoding A64 FRSQRTE_vector "0 Q 1 scalar=0 1110 1 double 10000 11101 10 Rn:5 Rd:5"
        syntax "frsqrte {Fprs(double, Q, Rd)}, {Fprs(double, Q, Rn)}"
        decode FloatUnary operation = Float_ReciprocalRootEstimate;
    encoding A64 FRSQRTE_scalar "0 Q=1 1 scalar=1 1110 1 double 10000 11101 10 Rn:5 Rd:5"
        syntax "frsqrte {Fpr(double, Rd)}, {Fpr(double, Rn)}"
        decode FloatUnary operation = Float_ReciprocalRootEstimate;
    encoding A64 FRECPX_scalar "0 Q=1 0 scalar=1 1110 1 double 10000 11111 10 Rn:5 Rd:5"
        syntax "frecpx {Fpr(double, Rd)}, {Fpr(double, Rn)}"
        decode FloatUnary operation = Float_ReciprocalExponent;
    decode
        constant integer lane_width = 32 << UInt(double);
        constant integer lanes = FloatLanes(double, Q, scalar);
    execute
        RequireFloatingPoint();
        bits(lanes * lane_width) result;
        for lane = 0 to lanes - 1
            Elem[result, lane, lane_width] = FloatApply(operation, Elem[V[Rn, 128], lane, lane_width], FPCR);
        V[Rd] = result;

instruction FixedLanesEstimate "Estimate the reciprocal, or its square root, of each unsigned 32-bit fraction"
    encoding A64 URECPE_vector "0 Q root=0 01110 10 10000 11100 10 Rn:5 Rd:5"
        syntax "urecpe {Vector(2, Q, Rd)}, {Vector(2, Q, Rn)}"
    encoding A64 URSQRTE_vector "0 Q root=1 01110 10 10000 11100 10 Rn:5 Rd:5"
        syntax "ursqrte {Vector(2, Q, Rd)}, {Vector(2, Q, Rn)}"
    decode
        constant integer lanes = 2 << UInt(Q);
    execute
        RequireFloatingPoint();
        bits(lanes * 32) result;
        for lane = 0 to lanes - 1
            x = Elem[V[Rn, 128], lane, 32];
            Elem[result, lane, 32] = if root == '1' then FixedReciprocalRootEstimate(x) else FixedReciprocalEstimate(x);
        V[Rd] = result;

instruction FloatLanesImmediate "Set every lane to a floating-point constant"
    encoding A64 FMOV_vector_immediate "0 Q double 0111100000 imm8:3 1111 01 imm8:5 Rd:5"
        syntax "fmov {Fprs(double, Q, Rd)}, #{Syntax.Float(imm8)}"
    decode
        constant integer lane_width = 32 << UInt(double);
        constant integer lanes = FloatLanes(double, Q);
        constant bits(lane_width) immediate = FloatImmediate(imm8, lane_width);
    execute
        RequireFloatingPoint();
        V[Rd] = Replicate(immediate, lanes);
