// Scalar conversions and rounding.
//
// A letter in the mnemonic names the rounding: N to nearest with ties to even, A to nearest with ties away from zero,
// P towards plus infinity, M towards minus infinity, and Z towards zero. Without one of these, FPCR decides.

// A register of 8 << size bits holds the precision. The code '10' is reserved.
integer FloatPrecisionSize(bits(2) precision)
    return if precision == '11' then 1 else 2 + UInt(precision);

instruction FloatChangePrecision "Convert between half, single and double precision"
    encoding A64 FCVT_float "00011110 source:2 1 0001 target:2 10000 Rn:5 Rd:5"
        syntax "fcvt {Scalar(FloatPrecisionSize(target), Rd)}, {Scalar(FloatPrecisionSize(source), Rn)}"
    decode
        if source == target || '10' IN {source, target} then UNDEFINED;
        constant integer source_width = 8 << FloatPrecisionSize(source);
        constant integer target_width = 8 << FloatPrecisionSize(target);
    execute
        RequireFloatingPoint();
        V[Rd] = FloatConvert(V[Rn, source_width], FloatRounding(FPCR.RMode), FPCR, target_width);

instruction FloatWhole "Round to a whole number, in a given direction"
    encoding A64 FRINTN_float "00011110 0 double 1 001000 10000 Rn:5 Rd:5"
        syntax "frintn {Fpr(double, Rd)}, {Fpr(double, Rn)}"
        decode Rounding rounding = Rounding_NearestEven;
    encoding A64 FRINTP_float "00011110 0 double 1 001001 10000 Rn:5 Rd:5"
        syntax "frintp {Fpr(double, Rd)}, {Fpr(double, Rn)}"
        decode Rounding rounding = Rounding_Up;
    encoding A64 FRINTM_float "00011110 0 double 1 001010 10000 Rn:5 Rd:5"
        syntax "frintm {Fpr(double, Rd)}, {Fpr(double, Rn)}"
        decode Rounding rounding = Rounding_Down;
    encoding A64 FRINTZ_float "00011110 0 double 1 001011 10000 Rn:5 Rd:5"
        syntax "frintz {Fpr(double, Rd)}, {Fpr(double, Rn)}"
        decode Rounding rounding = Rounding_TowardsZero;
    encoding A64 FRINTA_float "00011110 0 double 1 001100 10000 Rn:5 Rd:5"
        syntax "frinta {Fpr(double, Rd)}, {Fpr(double, Rn)}"
        decode Rounding rounding = Rounding_NearestAway;
    decode
        constant integer width = 32 << UInt(double);
    execute
        RequireFloatingPoint();
        V[Rd] = FloatRoundToWhole(V[Rn, width], rounding, FALSE, FPCR);

instruction FloatWholeByMode "Round to a whole number as FPCR directs, with or without the inexact flag"
    encoding A64 FRINTX_float "00011110 0 double 1 00111 quiet=0 10000 Rn:5 Rd:5"
        syntax "frintx {Fpr(double, Rd)}, {Fpr(double, Rn)}"
    encoding A64 FRINTI_float "00011110 0 double 1 00111 quiet=1 10000 Rn:5 Rd:5"
        syntax "frinti {Fpr(double, Rd)}, {Fpr(double, Rn)}"
    decode
        constant integer width = 32 << UInt(double);
    execute
        RequireFloatingPoint();
        V[Rd] = FloatRoundToWhole(V[Rn, width], FloatRounding(FPCR.RMode), quiet == '0', FPCR);

instruction FloatToInteger "Convert to an integer in a general-purpose register, saturating"
    encoding A64 FCVTNS_float_integer "sf 0011110 0 double 1 00 00 unsigned=0 000000 Rn:5 Rd:5"
        syntax "fcvtns {Gpr(sf, Rd)}, {Fpr(double, Rn)}"
        decode Rounding rounding = Rounding_NearestEven;
    encoding A64 FCVTNU_float_integer "sf 0011110 0 double 1 00 00 unsigned=1 000000 Rn:5 Rd:5"
        syntax "fcvtnu {Gpr(sf, Rd)}, {Fpr(double, Rn)}"
        decode Rounding rounding = Rounding_NearestEven;
    encoding A64 FCVTPS_float_integer "sf 0011110 0 double 1 01 00 unsigned=0 000000 Rn:5 Rd:5"
        syntax "fcvtps {Gpr(sf, Rd)}, {Fpr(double, Rn)}"
        decode Rounding rounding = Rounding_Up;
    encoding A64 FCVTPU_float_integer "sf 0011110 0 double 1 01 00 unsigned=1 000000 Rn:5 Rd:5"
        syntax "fcvtpu {Gpr(sf, Rd)}, {Fpr(double, Rn)}"
        decode Rounding rounding = Rounding_Up;
    encoding A64 FCVTMS_float_integer "sf 0011110 0 double 1 10 00 unsigned=0 000000 Rn:5 Rd:5"
        syntax "fcvtms {Gpr(sf, Rd)}, {Fpr(double, Rn)}"
        decode Rounding rounding = Rounding_Down;
    encoding A64 FCVTMU_float_integer "sf 0011110 0 double 1 10 00 unsigned=1 000000 Rn:5 Rd:5"
        syntax "fcvtmu {Gpr(sf, Rd)}, {Fpr(double, Rn)}"
        decode Rounding rounding = Rounding_Down;
    encoding A64 FCVTZS_float_integer "sf 0011110 0 double 1 11 00 unsigned=0 000000 Rn:5 Rd:5"
        syntax "fcvtzs {Gpr(sf, Rd)}, {Fpr(double, Rn)}"
        decode Rounding rounding = Rounding_TowardsZero;
    encoding A64 FCVTZU_float_integer "sf 0011110 0 double 1 11 00 unsigned=1 000000 Rn:5 Rd:5"
        syntax "fcvtzu {Gpr(sf, Rd)}, {Fpr(double, Rn)}"
        decode Rounding rounding = Rounding_TowardsZero;
    encoding A64 FCVTAS_float_integer "sf 0011110 0 double 1 00 10 unsigned=0 000000 Rn:5 Rd:5"
        syntax "fcvtas {Gpr(sf, Rd)}, {Fpr(double, Rn)}"
        decode Rounding rounding = Rounding_NearestAway;
    encoding A64 FCVTAU_float_integer "sf 0011110 0 double 1 00 10 unsigned=1 000000 Rn:5 Rd:5"
        syntax "fcvtau {Gpr(sf, Rd)}, {Fpr(double, Rn)}"
        decode Rounding rounding = Rounding_NearestAway;
    decode
        constant integer float_width = 32 << UInt(double);
        constant integer integer_width = 32 << UInt(sf);
    execute
        RequireFloatingPoint();
        X[Rd] = FloatToFixed(V[Rn, float_width], 0, unsigned, rounding, FPCR, integer_width);

instruction FloatFromInteger "Convert from an integer in a general-purpose register"
    encoding A64 SCVTF_float_integer "sf 0011110 0 double 1 00 01 unsigned=0 000000 Rn:5 Rd:5"
        syntax "scvtf {Fpr(double, Rd)}, {Gpr(sf, Rn)}"
    encoding A64 UCVTF_float_integer "sf 0011110 0 double 1 00 01 unsigned=1 000000 Rn:5 Rd:5"
        syntax "ucvtf {Fpr(double, Rd)}, {Gpr(sf, Rn)}"
    decode
        constant integer float_width = 32 << UInt(double);
        constant integer integer_width = 32 << UInt(sf);
    execute
        RequireFloatingPoint();
        V[Rd] = FloatFromFixed(X[Rn, integer_width], 0, unsigned, FPCR, float_width);

instruction FloatToFixedPoint "Convert to fixed point in a general-purpose register, saturating"
    encoding A64 FCVTZS_float_fixed "sf 0011110 0 double 0 11 00 unsigned=0 scale:6 Rn:5 Rd:5"
        syntax "fcvtzs {Gpr(sf, Rd)}, {Fpr(double, Rn)}, #{DecStr(64 - UInt(scale))}"
    encoding A64 FCVTZU_float_fixed "sf 0011110 0 double 0 11 00 unsigned=1 scale:6 Rn:5 Rd:5"
        syntax "fcvtzu {Gpr(sf, Rd)}, {Fpr(double, Rn)}, #{DecStr(64 - UInt(scale))}"
    decode
        constant integer float_width = 32 << UInt(double);
        constant integer fixed_width = 32 << UInt(sf);
        constant integer places = 64 - UInt(scale);
        if places > fixed_width then UNDEFINED;
    execute
        RequireFloatingPoint();
        X[Rd] = FloatToFixed(V[Rn, float_width], places, unsigned, Rounding_TowardsZero, FPCR, fixed_width);

instruction FloatFromFixedPoint "Convert from fixed point in a general-purpose register"
    encoding A64 SCVTF_float_fixed "sf 0011110 0 double 0 00 01 unsigned=0 scale:6 Rn:5 Rd:5"
        syntax "scvtf {Fpr(double, Rd)}, {Gpr(sf, Rn)}, #{DecStr(64 - UInt(scale))}"
    encoding A64 UCVTF_float_fixed "sf 0011110 0 double 0 00 01 unsigned=1 scale:6 Rn:5 Rd:5"
        syntax "ucvtf {Fpr(double, Rd)}, {Gpr(sf, Rn)}, #{DecStr(64 - UInt(scale))}"
    decode
        constant integer float_width = 32 << UInt(double);
        constant integer fixed_width = 32 << UInt(sf);
        constant integer places = 64 - UInt(scale);
        if places > fixed_width then UNDEFINED;
    execute
        RequireFloatingPoint();
        V[Rd] = FloatFromFixed(X[Rn, fixed_width], places, unsigned, FPCR, float_width);
