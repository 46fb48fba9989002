// Floating-point operations on neighbouring lanes.

// Combines lanes 0 and 1, lanes 2 and 3, and so on, into a vector of half the length.
bits(N DIV 2) FloatCombinePairs(FloatBinary operation, bits(N) vector, integer lane_width)
    bits(N DIV 2) result;
    for pair = 0 to N DIV (2 * lane_width) - 1
        even = Elem[vector, 2 * pair, lane_width];
        odd = Elem[vector, 2 * pair + 1, lane_width];
        Elem[result, pair, lane_width] = FloatApply(operation, even, odd, FPCR);
    return result;

instruction FloatPairwise "Combine neighbouring lanes, of one vector and then of another"
    encoding A64 FADDP_vector "0 Q 1 01110 0 double 1 Rm:5 11010 1 Rn:5 Rd:5"
        syntax "faddp {Fprs(double, Q, Rd)}, {Fprs(double, Q, Rn)}, {Fprs(double, Q, Rm)}"
        decode FloatBinary operation = Float_Add;
    encoding A64 FMAXP_vector "0 Q 1 01110 0 double 1 Rm:5 11110 1 Rn:5 Rd:5"
        syntax "fmaxp {Fprs(double, Q, Rd)}, {Fprs(double, Q, Rn)}, {Fprs(double, Q, Rm)}"
        decode FloatBinary operation = Float_Max;
    encoding A64 FMINP_vector "0 Q 1 01110 1 double 1 Rm:5 11110 1 Rn:5 Rd:5"
        syntax "fminp {Fprs(double, Q, Rd)}, {Fprs(double, Q, Rn)}, {Fprs(double, Q, Rm)}"
        decode FloatBinary operation = Float_Min;
    encoding A64 FMAXNMP_vector "0 Q 1 01110 0 double 1 Rm:5 11000 1 Rn:5 Rd:5"
        syntax "fmaxnmp {Fprs(double, Q, Rd)}, {Fprs(double, Q, Rn)}, {Fprs(double, Q, Rm)}"
        decode FloatBinary operation = Float_MaxNumber;
    encoding A64 FMINNMP_vector "0 Q 1 01110 1 double 1 Rm:5 11000 1 Rn:5 Rd:5"
        syntax "fminnmp {Fprs(double, Q, Rd)}, {Fprs(double, Q, Rn)}, {Fprs(double, Q, Rm)}"
        decode FloatBinary operation = Float_MinNumber;
    decode
        constant integer lane_width = 32 << UInt(double);
        constant integer width = FloatLanes(double, Q) * lane_width;
    execute
        RequireFloatingPoint();
        lower = FloatCombinePairs(operation, V[Rn, width], lane_width);
        upper = FloatCombinePairs(operation, V[Rm, width], lane_width);
        V[Rd] = upper : lower;

instruction FloatPair "Combine the two lanes of a vector into a scalar"
    encoding A64 FADDP_scalar "01 1 11110 0 double 11000 01101 10 Rn:5 Rd:5"
        syntax "faddp {Fpr(double, Rd)}, {Fprs(double, double, Rn)}"
        decode FloatBinary operation = Float_Add;
    encoding A64 FMAXP_scalar "01 1 11110 0 double 11000 01111 10 Rn:5 Rd:5"
        syntax "fmaxp {Fpr(double, Rd)}, {Fprs(double, double, Rn)}"
        decode FloatBinary operation = Float_Max;
    encoding A64 FMINP_scalar "01 1 11110 1 double 11000 01111 10 Rn:5 Rd:5"
        syntax "fminp {Fpr(double, Rd)}, {Fprs(double, double, Rn)}"
        decode FloatBinary operation = Float_Min;
    encoding A64 FMAXNMP_scalar "01 1 11110 0 double 11000 01100 10 Rn:5 Rd:5"
        syntax "fmaxnmp {Fpr(double, Rd)}, {Fprs(double, double, Rn)}"
        decode FloatBinary operation = Float_MaxNumber;
    encoding A64 FMINNMP_scalar "01 1 11110 1 double 11000 01100 10 Rn:5 Rd:5"
        syntax "fminnmp {Fpr(double, Rd)}, {Fprs(double, double, Rn)}"
        decode FloatBinary operation = Float_MinNumber;
    decode
        constant integer lane_width = 32 << UInt(double);
    execute
        RequireFloatingPoint();
        V[Rd] = FloatCombinePairs(operation, V[Rn, 2 * lane_width], lane_width);

instruction FloatAcrossLanes "Find the largest or smallest of four singles"
    encoding A64 FMAXV_vector "01 1 01110 0 0 11000 01111 10 Rn:5 Rd:5"
        syntax "fmaxv {Scalar(2, Rd)}, {Vector(2, '1', Rn)}"
        decode FloatBinary operation = Float_Max;
    encoding A64 FMINV_vector "01 1 01110 1 0 11000 01111 10 Rn:5 Rd:5"
        syntax "fminv {Scalar(2, Rd)}, {Vector(2, '1', Rn)}"
        decode FloatBinary operation = Float_Min;
    encoding A64 FMAXNMV_vector "01 1 01110 0 0 11000 01100 10 Rn:5 Rd:5"
        syntax "fmaxnmv {Scalar(2, Rd)}, {Vector(2, '1', Rn)}"
        decode FloatBinary operation = Float_MaxNumber;
    encoding A64 FMINNMV_vector "01 1 01110 1 0 11000 01100 10 Rn:5 Rd:5"
        syntax "fminnmv {Scalar(2, Rd)}, {Vector(2, '1', Rn)}"
        decode FloatBinary operation = Float_MinNumber;
    execute
        RequireFloatingPoint();
        // In two rounds of pairs: the order decides which NaN comes out.
        finalists = FloatCombinePairs(operation, V[Rn, 128], 32);
        V[Rd] = FloatCombinePairs(operation, finalists, 32);
