// Rounding each lane to a whole number, and converting it to and from an integer or fixed point of the same width.
// The letters that name the rounding are those of ../float/convert.asl.

instruction FloatLanesWhole "Round each lane to a whole number, in a given direction"
    encoding A64 FRINTN_vector "0 Q 0 01110 0 double 10000 11000 10 Rn:5 Rd:5"
        syntax "frintn {Fprs(double, Q, Rd)}, {Fprs(double, Q, Rn)}"
        decode Rounding rounding = Rounding_NearestEven;
    encoding A64 FRINTP_vector "0 Q 0 01110 1 double 10000 11000 10 Rn:5 Rd:5"
        syntax "frintp {Fprs(double, Q, Rd)}, {Fprs(double, Q, Rn)}"
        decode Rounding rounding = Rounding_Up;
    encoding A64 FRINTM_vector "0 Q 0 01110 0 double 10000 11001 10 Rn:5 Rd:5"
        syntax "frintm {Fprs(double, Q, Rd)}, {Fprs(double, Q, Rn)}"
        decode Rounding rounding = Rounding_Down;
    encoding A64 FRINTZ_vector "0 Q 0 01110 1 double 10000 11001 10 Rn:5 Rd:5"
        syntax "frintz {Fprs(double, Q, Rd)}, {Fprs(double, Q, Rn)}"
        decode Rounding rounding = Rounding_TowardsZero;
    encoding A64 FRINTA_vector "0 Q 1 01110 0 double 10000 11000 10 Rn:5 Rd:5"
        syntax "frinta {Fprs(double, Q, Rd)}, {Fprs(double, Q, Rn)}"
        decode Rounding rounding = Rounding_NearestAway;
    decode
        constant integer lane_width = 32 << UInt(double);
        constant integer lanes = FloatLanes(double, Q);
    execute
        RequireFloatingPoint();
        bits(lanes * lane_width) result;
        for lane = 0 to lanes - 1
            x = Elem[V[Rn, 128], lane, lane_width];
            Elem[result, lane, lane_width] = FloatRoundToWhole(x, rounding, FALSE, FPCR);
        V[Rd] = result;

instruction FloatLanesWholeByMode "Round each lane to a whole number as FPCR directs, with or without the inexact flag"
    encoding A64 FRINTX_vector "0 Q 1 01110 quiet=0 double 10000 11001 10 Rn:5 Rd:5"
        syntax "frintx {Fprs(double, Q, Rd)}, {Fprs(double, Q, Rn)}"
    encoding A64 FRINTI_vector "0 Q 1 01110 quiet=1 double 10000 11001 10 Rn:5 Rd:5"
        syntax "frinti {Fprs(double, Q, Rd)}, {Fprs(double, Q, Rn)}"
    decode
        constant integer lane_width = 32 << UInt(double);
        constant integer lanes = FloatLanes(double, Q);
    execute
        RequireFloatingPoint();
        bits(lanes * lane_width) result;
        for lane = 0 to lanes - 1
            x = Elem[V[Rn, 128], lane, lane_width];
            Elem[result, lane, lane_width] = FloatRoundToWhole(x, FloatRounding(FPCR.RMode), quiet == '0', FPCR);
        V[Rd] = result;

instruction FloatLanesToInteger "Convert each lane to an integer, saturating"
    encoding A64 FCVTNS_vector_integer "0 Q unsigned=0 scalar=0 1110 0 double 10000 11010 10 Rn:5 Rd:5"
        syntax "fcvtns {Fprs(double, Q, Rd)}, {Fprs(double, Q, Rn)}"
        decode Rounding rounding = Rounding_NearestEven;
    encoding A64 FCVTNS_scalar_integer "0 Q=1 unsigned=0 scalar=1 1110 0 double 10000 11010 10 Rn:5 Rd:5"
        syntax "fcvtns {Fpr(double, Rd)}, {Fpr(double, Rn)}"
        decode Rounding rounding = Rounding_NearestEven;
    encoding A64 FCVTNU_vector_integer "0 Q unsigned=1 scalar=0 1110 0 double 10000 11010 10 Rn:5 Rd:5"
        syntax "fcvtnu {Fprs(double, Q, Rd)}, {Fprs(double, Q, Rn)}"
        decode Rounding rounding = Rounding_NearestEven;
    encoding A64 FCVTNU_scalar_integer "0 Q=1 unsigned=1 scalar=1 1110 0 double 10000 11010 10 Rn:5 Rd:5"
        syntax "fcvtnu {Fpr(double, Rd)}, {Fpr(double, Rn)}"
        decode Rounding rounding = Rounding_NearestEven;
    encoding A64 FCVTPS_vector_integer "0 Q unsigned=0 scalar=0 1110 1 double 10000 11010 10 Rn:5 Rd:5"
        syntax "fcvtps {Fprs(double, Q, Rd)}, {Fprs(double, Q, Rn)}"
        decode Rounding rounding = Rounding_Up;
    encoding A64 FCVTPS_scalar_integer "0 Q=1 unsigned=0 scalar=1 1110 1 double 10000 11010 10 Rn:5 Rd:5"
        syntax "fcvtps {Fpr(double, Rd)}, {Fpr(double, Rn)}"
        decode Rounding rounding = Rounding_Up;
    encoding A64 FCVTPU_vector_integer "0 Q unsigned=1 scalar=0 1110 1 double 10000 11010 10 Rn:5 Rd:5"
        syntax "fcvtpu {Fprs(double, Q, Rd)}, {Fprs(double, Q, Rn)}"
        decode Rounding rounding = Rounding_Up;
    encoding A64 FCVTPU_scalar_integer "0 Q=1 unsigned=1 scalar=1 1110 1 double 10000 11010 10 Rn:5 Rd:5"
        syntax "fcvtpu {Fpr(double, Rd)}, {Fpr(double, Rn)}"
        decode Rounding rounding = Rounding_Up;
    encoding A64 FCVTMS_vector_integer "0 Q unsigned=0 scalar=0 1110 0 double 10000 11011 10 Rn:5 Rd:5"
        syntax "fcvtms {Fprs(double, Q, Rd)}, {Fprs(double, Q, Rn)}"
        decode Rounding rounding = Rounding_Down;
    encoding A64 FCVTMS_scalar_integer "0 Q=1 unsigned=0 scalar=1 1110 0 double 10000 11011 10 Rn:5 Rd:5"
        syntax "fcvtms {Fpr(double, Rd)}, {Fpr(double, Rn)}"
        decode Rounding rounding = Rounding_Down;
    encoding A64 FCVTMU_vector_integer "0 Q unsigned=1 scalar=0 1110 0 double 10000 11011 10 Rn:5 Rd:5"
        syntax "fcvtmu {Fprs(double, Q, Rd)}, {Fprs(double, Q, Rn)}"
        decode Rounding rounding = Rounding_Down;
    encoding A64 FCVTMU_scalar_integer "0 Q=1 unsigned=1 scalar=1 1110 0 double 10000 11011 10 Rn:5 Rd:5"
        syntax "fcvtmu {Fpr(double, Rd)}, {Fpr(double, Rn)}"
        decode Rounding rounding = Rounding_Down;
    encoding A64 FCVTZS_vector_integer "0 Q unsigned=0 scalar=0 1110 1 double 10000 11011 10 Rn:5 Rd:5"
        syntax "fcvtzs {Fprs(double, Q, Rd)}, {Fprs(double, Q, Rn)}"
        decode Rounding rounding = Rounding_TowardsZero;
    encoding A64 FCVTZS_scalar_integer "0 Q=1 unsigned=0 scalar=1 1110 1 double 10000 11011 10 Rn:5 Rd:5"
        syntax "fcvtzs {Fpr(double, Rd)}, {Fpr(double, Rn)}"
        decode Rounding rounding = Rounding_TowardsZero;
    encoding A64 FCVTZU_vector_integer "0 Q unsigned=1 scalar=0 1110 1 double 10000 11011 10 Rn:5 Rd:5"
        syntax "fcvtzu {Fprs(double, Q, Rd)}, {Fprs(double, Q, Rn)}"
        decode Rounding rounding = Rounding_TowardsZero;
    encoding A64 FCVTZU_scalar_integer "0 Q=1 unsigned=1 scalar=1 1110 1 double 10000 11011 10 Rn:5 Rd:5"
        syntax "fcvtzu {Fpr(double, Rd)}, {Fpr(double, Rn)}"
        decode Rounding rounding = Rounding_TowardsZero;
    encoding A64 FCVTAS_vector_integer "0 Q unsigned=0 scalar=0 1110 0 double 10000 11100 10 Rn:5 Rd:5"
        syntax "fcvtas {Fprs(double, Q, Rd)}, {Fprs(double, Q, Rn)}"
        decode Rounding rounding = Rounding_NearestAway;
    encoding A64 FCVTAS_scalar_integer "0 Q=1 unsigned=0 scalar=1 1110 0 double 10000 11100 10 Rn:5 Rd:5"
        syntax "fcvtas {Fpr(double, Rd)}, {Fpr(double, Rn)}"
        decode Rounding rounding = Rounding_NearestAway;
    encoding A64 FCVTAU_vector_integer "0 Q unsigned=1 scalar=0 1110 0 double 10000 11100 10 Rn:5 Rd:5"
        syntax "fcvtau {Fprs(double, Q, Rd)}, {Fprs(double, Q, Rn)}"
        decode Rounding rounding = Rounding_NearestAway;
    encoding A64 FCVTAU_scalar_integer "0 Q=1 unsigned=1 scalar=1 1110 0 double 10000 11100 10 Rn:5 Rd:5"
        syntax "fcvtau {Fpr(double, Rd)}, {Fpr(double, Rn)}"
        decode Rounding rounding = Rounding_NearestAway;
    decode
        constant integer lane_width = 32 << UInt(double);
        constant integer lanes = FloatLanes(double, Q, scalar);
    execute
        RequireFloatingPoint();
        bits(lanes * lane_width) result;
        for lane = 0 to lanes - 1
            x = Elem[V[Rn, 128], lane, lane_width];
            Elem[result, lane, lane_width] = FloatToFixed(x, 0, unsigned, rounding, FPCR, lane_width);
        V[Rd] = result;

instruction FloatLanesFromInteger "Convert each lane from an integer"
    encoding A64 SCVTF_vector_integer "0 Q unsigned=0 scalar=0 1110 0 double 10000 11101 10 Rn:5 Rd:5"
        syntax "scvtf {Fprs(double, Q, Rd)}, {Fprs(double, Q, Rn)}"
    encoding A64 SCVTF_scalar_integer "0 Q=1 unsigned=0 scalar=1 1110 0 double 10000 11101 10 Rn:5 Rd:5"
        syntax "scvtf {Fpr(double, Rd)}, {Fpr(double, Rn)}"
    encoding A64 UCVTF_vector_integer "0 Q unsigned=1 scalar=0 1110 0 double 10000 11101 10 Rn:5 Rd:5"
        syntax "ucvtf {Fprs(double, Q, Rd)}, {Fprs(double, Q, Rn)}"
    encoding A64 UCVTF_scalar_integer "0 Q=1 unsigned=1 scalar=1 1110 0 double 10000 11101 10 Rn:5 Rd:5"
        syntax "ucvtf {Fpr(double, Rd)}, {Fpr(double, Rn)}"
    decode
        constant integer lane_width = 32 << UInt(double);
        constant integer lanes = FloatLanes(double, Q, scalar);
    execute
        RequireFloatingPoint();
        bits(lanes * lane_width) result;
        for lane = 0 to lanes - 1
            x = Elem[V[Rn, 128], lane, lane_width];
            Elem[result, lane, lane_width] = FloatFromFixed(x, 0, unsigned, FPCR, lane_width);
        V[Rd] = result;

// ---- Fixed point has 64 - scale places, and at most 32 in a single. That limit is a `when`, not an UNDEFINED, because
// MOVI and MVNI use some of the words beyond it.

instruction FloatLanesToFixedPoint "Convert each lane to fixed point, saturating"
    encoding A64 FCVTZS_vector_fixed "0 Q unsigned=0 scalar=0 11110 double scale:6 11111 1 Rn:5 Rd:5"
        when double == '1' || UInt(scale) >= 32
        syntax "fcvtzs {Fprs(double, Q, Rd)}, {Fprs(double, Q, Rn)}, #{DecStr(64 - UInt(scale))}"
    encoding A64 FCVTZS_scalar_fixed "0 Q=1 unsigned=0 scalar=1 11110 double scale:6 11111 1 Rn:5 Rd:5"
        when double == '1' || UInt(scale) >= 32
        syntax "fcvtzs {Fpr(double, Rd)}, {Fpr(double, Rn)}, #{DecStr(64 - UInt(scale))}"
    encoding A64 FCVTZU_vector_fixed "0 Q unsigned=1 scalar=0 11110 double scale:6 11111 1 Rn:5 Rd:5"
        when double == '1' || UInt(scale) >= 32
        syntax "fcvtzu {Fprs(double, Q, Rd)}, {Fprs(double, Q, Rn)}, #{DecStr(64 - UInt(scale))}"
    encoding A64 FCVTZU_scalar_fixed "0 Q=1 unsigned=1 scalar=1 11110 double scale:6 11111 1 Rn:5 Rd:5"
        when double == '1' || UInt(scale) >= 32
        syntax "fcvtzu {Fpr(double, Rd)}, {Fpr(double, Rn)}, #{DecStr(64 - UInt(scale))}"
    decode
        constant integer lane_width = 32 << UInt(double);
        constant integer lanes = FloatLanes(double, Q, scalar);
        constant integer places = 64 - UInt(scale);
    execute
        RequireFloatingPoint();
        bits(lanes * lane_width) result;
        for lane = 0 to lanes - 1
            x = Elem[V[Rn, 128], lane, lane_width];
            Elem[result, lane, lane_width] = FloatToFixed(x, places, unsigned, Rounding_TowardsZero, FPCR, lane_width);
        V[Rd] = result;

instruction FloatLanesFromFixedPoint "Convert each lane from fixed point"
    encoding A64 SCVTF_vector_fixed "0 Q unsigned=0 scalar=0 11110 double scale:6 11100 1 Rn:5 Rd:5"
        when double == '1' || UInt(scale) >= 32
        syntax "scvtf {Fprs(double, Q, Rd)}, {Fprs(double, Q, Rn)}, #{DecStr(64 - UInt(scale))}"
    encoding A64 SCVTF_scalar_fixed "0 Q=1 unsigned=0 scalar=1 11110 double scale:6 11100 1 Rn:5 Rd:5"
        when double == '1' || UInt(scale) >= 32
        syntax "scvtf {Fpr(double, Rd)}, {Fpr(double, Rn)}, #{DecStr(64 - UInt(scale))}"
    encoding A64 UCVTF_vector_fixed "0 Q unsigned=1 scalar=0 11110 double scale:6 11100 1 Rn:5 Rd:5"
        when double == '1' || UInt(scale) >= 32
        syntax "ucvtf {Fprs(double, Q, Rd)}, {Fprs(double, Q, Rn)}, #{DecStr(64 - UInt(scale))}"
    encoding A64 UCVTF_scalar_fixed "0 Q=1 unsigned=1 scalar=1 11110 double scale:6 11100 1 Rn:5 Rd:5"
        when double == '1' || UInt(scale) >= 32
        syntax "ucvtf {Fpr(double, Rd)}, {Fpr(double, Rn)}, #{DecStr(64 - UInt(scale))}"
    decode
        constant integer lane_width = 32 << UInt(double);
        constant integer lanes = FloatLanes(double, Q, scalar);
        constant integer places = 64 - UInt(scale);
    execute
        RequireFloatingPoint();
        bits(lanes * lane_width) result;
        for lane = 0 to lanes - 1
            x = Elem[V[Rn, 128], lane, lane_width];
            Elem[result, lane, lane_width] = FloatFromFixed(x, places, unsigned, FPCR, lane_width);
        V[Rd] = result;
