// AND, OR and exclusive OR.

// The fourth operation is AND again, but sets the flags.
bits(N) Logical(bits(2) operation, bits(N) x, bits(N) y)
    case operation of
        when '00' return x AND y;
        when '01' return x OR y;
        when '10' return x EOR y;
        otherwise
            NZCV = SignAndZero(x AND y) : '00';
            return x AND y;

// ---- A logical immediate is a run of ones, rotated within an element, and repeated to fill the register.

// N:NOT(imms) starts with the one that gives the size of an element. The bits of imms after that count the run.
integer BitmaskPeriod(bit N, bits(6) imms)
    return 1 << HighestSetBit((N : NOT imms) OR '0000001');

integer BitmaskRun(bit N, bits(6) imms)
    return UInt(imms) MOD BitmaskPeriod(N, imms) + 1;

bits(64) Bitmask(bit N, bits(6) immr, bits(6) imms)
    pattern = LSR(Ones(64), 64 - BitmaskRun(N, imms));
    filled = BitmaskPeriod(N, imms);
    while filled < 64 do
        pattern = pattern OR LSL(pattern, filled);
        filled = 2 * filled;
    return ROR(pattern, UInt(immr));

string MaskText(bit sf, bits(64) mask)
    return if sf == '1' then Hex(mask) else HexOrSigned(mask<31:0>);

// Whether MOVZ or MOVN could make the same value, and so has the better claim to be called MOV.
boolean FitsMoveWide(bit sf, bits(64) mask)
    used = if sf == '1' then Ones(64) else ZeroExtend(Ones(32), 64);
    for halfword = 0 to 3
        others = used AND NOT LSL(ZeroExtend(Ones(16), 64), 16 * halfword);
        if IsZero(mask AND others) || IsZero(NOT mask AND others) then return TRUE;
    return FALSE;

instruction LogicalImmediate "AND, OR or exclusive OR with a repeating pattern"
    encoding A64 AND_immediate "sf operation=00 100100 N immr:6 imms:6 Rn:5 Rd:5"
        syntax "and {GprOrSP(sf, Rd)}, {Gpr(sf, Rn)}, #{MaskText(sf, Bitmask(N, immr, imms))}"
        syntax "bic {GprOrSP(sf, Rd)}, {Gpr(sf, Rn)}, #{MaskText(sf, NOT Bitmask(N, immr, imms))}"
    encoding A64 ORR_immediate "sf operation=01 100100 N immr:6 imms:6 Rn:5 Rd:5"
        syntax "mov {GprOrSP(sf, Rd)}, #{MaskText(sf, Bitmask(N, immr, imms))}"
            when Rn == ZeroRegister && (Rd == StackPointer || !FitsMoveWide(sf, Bitmask(N, immr, imms)))
        syntax "orr {GprOrSP(sf, Rd)}, {Gpr(sf, Rn)}, #{MaskText(sf, Bitmask(N, immr, imms))}"
    encoding A64 EOR_immediate "sf operation=10 100100 N immr:6 imms:6 Rn:5 Rd:5"
        syntax "eor {GprOrSP(sf, Rd)}, {Gpr(sf, Rn)}, #{MaskText(sf, Bitmask(N, immr, imms))}"
    encoding A64 ANDS_immediate "sf operation=11 100100 N immr:6 imms:6 Rn:5 Rd:5"
        syntax "tst {Gpr(sf, Rn)}, #{MaskText(sf, Bitmask(N, immr, imms))}" when Rd == ZeroRegister
        syntax "ands {Gpr(sf, Rd)}, {Gpr(sf, Rn)}, #{MaskText(sf, Bitmask(N, immr, imms))}"
    decode
        constant integer width = 32 << UInt(sf);
        if BitmaskPeriod(N, imms) > width || BitmaskRun(N, imms) == BitmaskPeriod(N, imms) then UNDEFINED;
        constant bits(width) mask = Bitmask(N, immr, imms)<0 +: width>;
    execute
        result = Logical(operation, X[Rn, width], mask);
        if operation == '11' then X[Rd] = result; else XorSP[Rd] = result;

instruction LogicalShifted "AND, OR or exclusive OR with a shifted register, or with its complement"
    encoding A64 AND_shifted "sf operation=00 01010 shift:2 invert=0 Rm:5 imm6:6 Rn:5 Rd:5"
        syntax "and {Gpr(sf, Rd)}, {Gpr(sf, Rn)}, {ShiftedGpr(sf, Rm, shift, imm6)}"
    encoding A64 BIC_shifted "sf operation=00 01010 shift:2 invert=1 Rm:5 imm6:6 Rn:5 Rd:5"
        syntax "bic {Gpr(sf, Rd)}, {Gpr(sf, Rn)}, {ShiftedGpr(sf, Rm, shift, imm6)}"
    encoding A64 ORR_shifted "sf operation=01 01010 shift:2 invert=0 Rm:5 imm6:6 Rn:5 Rd:5"
        syntax "mov {Gpr(sf, Rd)}, {Gpr(sf, Rm)}" when Rn == ZeroRegister && IsZero(shift : imm6)
        syntax "orr {Gpr(sf, Rd)}, {Gpr(sf, Rn)}, {ShiftedGpr(sf, Rm, shift, imm6)}"
        syntax "uxtw {Gpr('1', Rd)}, {Gpr('0', Rm)}" when Rn == ZeroRegister && IsZero(sf : shift : imm6)
    encoding A64 ORN_shifted "sf operation=01 01010 shift:2 invert=1 Rm:5 imm6:6 Rn:5 Rd:5"
        syntax "mvn {Gpr(sf, Rd)}, {ShiftedGpr(sf, Rm, shift, imm6)}" when Rn == ZeroRegister
        syntax "orn {Gpr(sf, Rd)}, {Gpr(sf, Rn)}, {ShiftedGpr(sf, Rm, shift, imm6)}"
    encoding A64 EOR_shifted "sf operation=10 01010 shift:2 invert=0 Rm:5 imm6:6 Rn:5 Rd:5"
        syntax "eor {Gpr(sf, Rd)}, {Gpr(sf, Rn)}, {ShiftedGpr(sf, Rm, shift, imm6)}"
    encoding A64 EON_shifted "sf operation=10 01010 shift:2 invert=1 Rm:5 imm6:6 Rn:5 Rd:5"
        syntax "eon {Gpr(sf, Rd)}, {Gpr(sf, Rn)}, {ShiftedGpr(sf, Rm, shift, imm6)}"
    encoding A64 ANDS_shifted "sf operation=11 01010 shift:2 invert=0 Rm:5 imm6:6 Rn:5 Rd:5"
        syntax "tst {Gpr(sf, Rn)}, {ShiftedGpr(sf, Rm, shift, imm6)}" when Rd == ZeroRegister
        syntax "ands {Gpr(sf, Rd)}, {Gpr(sf, Rn)}, {ShiftedGpr(sf, Rm, shift, imm6)}"
    encoding A64 BICS_shifted "sf operation=11 01010 shift:2 invert=1 Rm:5 imm6:6 Rn:5 Rd:5"
        syntax "bics {Gpr(sf, Rd)}, {Gpr(sf, Rn)}, {ShiftedGpr(sf, Rm, shift, imm6)}"
    decode
        constant integer width = 32 << UInt(sf);
        if UInt(imm6) >= width then UNDEFINED;
    execute
        X[Rd] = Logical(operation, X[Rn, width], InvertedIf(invert, Shifted(X[Rm, width], shift, UInt(imm6))));
