// Moves that copy bits unchanged. The one between two floating-point registers is in arithmetic.asl.

instruction FloatMoveImmediate "Set a register to a floating-point constant"
    encoding A64 FMOV_float_immediate "00011110 0 double 1 imm8:8 100 00000 Rd:5"
        syntax "fmov {Fpr(double, Rd)}, #{Syntax.Float(imm8)}"
    decode
        constant integer width = 32 << UInt(double);
        constant bits(width) immediate = FloatImmediate(imm8, width);
    execute
        RequireFloatingPoint();
        V[Rd] = immediate;

instruction FloatMoveGeneral "Copy between a floating-point register and a general-purpose register of its width"
    encoding A64 FMOV_to_general "sf 0011110 0 double 1 00 11 to_float=0 000000 Rn:5 Rd:5"
        syntax "fmov {Gpr(sf, Rd)}, {Fpr(double, Rn)}"
    encoding A64 FMOV_from_general "sf 0011110 0 double 1 00 11 to_float=1 000000 Rn:5 Rd:5"
        syntax "fmov {Fpr(double, Rd)}, {Gpr(sf, Rn)}"
    decode
        if sf != double then UNDEFINED;
        constant integer width = 32 << UInt(sf);
    execute
        RequireFloatingPoint();
        if to_float == '1' then V[Rd] = X[Rn, width]; else X[Rd] = V[Rn, width];

instruction FloatMoveUpperHalf "Copy between the upper half of a vector register and a general-purpose register"
    encoding A64 FMOV_upper_to_general "1 0011110 10 1 01 11 to_float=0 000000 Rn:5 Rd:5"
        syntax "fmov {Gpr('1', Rd)}, {Lane(3, Rn, 1)}"
    encoding A64 FMOV_upper_from_general "1 0011110 10 1 01 11 to_float=1 000000 Rn:5 Rd:5"
        syntax "fmov {Lane(3, Rd, 1)}, {Gpr('1', Rn)}"
    execute
        RequireFloatingPoint();
        if to_float == '1' then VHalf[Rd, '1'] = X[Rn, 64]; else X[Rd] = VHalf[Rn, '1'];
