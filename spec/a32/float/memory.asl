// Loads and stores of whole singles and doubles. They move aligned words: a double is two, in the order of its bytes.

bits(64) LoadTwoWords(bits(32) address, Access access)
    first = Load32(address, 4, access);
    return InWordOrder(Load32(PartAt(address, address + 4), 4, access) : first);

StoreTwoWords(bits(32) address, bits(64) value, Access access)
    words = InWordOrder(value);
    Store32(address, words<31:0>, access);
    Store32(PartAt(address, address + 4), words<63:32>, access);

TransferVfp(bit load, bit double, bits(5) number, bits(32) address)
    case load : double of
        when '00' Store32(address, Single[number], Access_Aligned);
        when '01' StoreTwoWords(address, Doubleword[number], Access_Aligned);
        when '10' Single[number] = Load32(address, 4, Access_Aligned);
        otherwise Doubleword[number] = LoadTwoWords(address, Access_Aligned);

// What a list that runs past the last register may do to the `count` items that it would have transferred.
TransferUnknown(bit load, bits(32) address, integer count, integer bytes, Access access)
    if load == '1' then
        ForgetDoublewords();
    else
        for item = 0 to count - 1
            Store32(PartAt(address, address + item * bytes), bits(8 * bytes) UNKNOWN, access);

// ---- Apart from VLDR, these can have R15 as their base only in A32, and then not if they write it back.

AvoidPCAsVfpBase(bits(4) Rn, bit write_back)
    if Rn == RegisterPC && (write_back == '1' || InT32()) then CheckUsesOfPC(write_back == '1', TRUE);

bits(32) VfpBase(bits(4) Rn, bit write_back)
    return if Rn == RegisterPC && (write_back == '1' || InT32()) then MisusedPC() else R[Rn];

// ---- One register

// The size that a mnemonic may repeat.
string WholeSize(bit double)
    return Syntax.Either("", Sized(2 + UInt(double)));

string VfpLabel(bits(64) address, bits(2) set, bit U, bits(8) words)
    return Literal(address + (if set == InstructionSet_A32 then 8 else 4), U, words : '00');

instruction VfpTransfer "Load or store a single or a double"
    encoding A32, T32 VLDR_A32 "cond:4 1101 U D 0 load=1 Rn:4 Vd:4 101 double imm8:8"
        syntax "vldr{Cond(cond)}{WholeSize(double)} {VfpReg(double, Vd, D)}, {AtOffset(Rn, U, imm8:'00')}"
        syntax "vldr{Cond(cond)}{WholeSize(double)} {VfpReg(double, Vd, D)}, {VfpLabel(ThisAddress, ThisSet, U, imm8)}"
            when Rn == RegisterPC && (U == '1' || !IsZero(imm8))
    encoding A32, T32 VSTR_A32 "cond:4 1101 U D 0 load=0 Rn:4 Vd:4 101 double imm8:8"
        syntax "vstr{Cond(cond)}{WholeSize(double)} {VfpReg(double, Vd, D)}, {AtOffset(Rn, U, imm8:'00')}"
    decode
        constant integer number = VfpNumber(double, Vd, D);
        constant bits(32) offset = Signed32(U, imm8:'00');
        if load == '0' then AvoidPCAsVfpBase(Rn, '0');
    execute
        RequireFloatingPoint32(FALSE);
        base = if load == '1' then BaseOrLiteral(Rn) else VfpBase(Rn, '0');
        TransferVfp(load, double, number<4:0>, base + offset);

// ---- Several. An odd number of words for doubles is the old FLDMX or FSTMX, which skips the last word.

// {d8}, {s0-s3}
string VfpList(bit double, bits(4) Vd, bit D, bits(8) words)
    first = VfpNumber(double, Vd, D);
    count = UInt(words) >> UInt(double);
    return "{" ++ VfpReg(double, first) ++ (if count == 1 then "" else "-" ++ VfpReg(double, first + count - 1)) ++ "}";

// The mnemonic.
string VfpBlock(bit load, bit down, bit double, bits(8) words, bits(4) cond)
    operation = if load == '1' then "ldm" else "stm";
    if double : words<0> == '11' then return "f" ++ operation ++ (if down == '1' then "dbx" else "iax") ++ Cond(cond);
    direction = if down == '1' then "db" else Syntax.Either("ia", "");
    return "v" ++ operation ++ direction ++ Cond(cond) ++ WholeSize(double);

instruction VfpTransferMultiple "Load or store consecutive singles or doubles, above the base or just below it"
    encoding A32, T32 VLDM_VSTM_up_A32 "cond:4 110 down=0 1 D W load Rn:4 Vd:4 101 double words:8"
        syntax "vpop{Cond(cond)}{WholeSize(double)} {VfpList(double, Vd, D, words)}"
            when W : load == '11' && Rn == RegisterSP && double : words<0> != '11'
    encoding A32, T32 VLDM_VSTM_down_A32 "cond:4 110 down=1 0 D W=1 load Rn:4 Vd:4 101 double words:8"
        syntax "vpush{Cond(cond)}{WholeSize(double)} {VfpList(double, Vd, D, words)}"
            when load == '0' && Rn == RegisterSP && double : words<0> != '11'
    syntax "{VfpBlock(load, down, double, words, cond)} {Reg(Rn)}{LetterIf(W, "!")}, {VfpList(double, Vd, D, words)}"
    decode
        constant integer first = VfpNumber(double, Vd, D);
        constant integer count = UInt(words) >> UInt(double);
        overruns = first + count > (if double : words<0> == '11' then 16 else 32) || (double == '1' && count > 16);
        AvoidPCAsVfpBase(Rn, W);
        if count == 0 then
            - = Constrain(Outcome UNPREDICTABLE "VLDMEMPTY" IN {Outcome_UNDEF, Outcome_NOP, Outcome_NONE});
        if overruns then
            - = Constrain(Outcome UNPREDICTABLE "VLDMRANGE" IN {Outcome_UNDEF, Outcome_NOP, Outcome_UNKNOWN});
    execute
        RequireFloatingPoint32(FALSE);
        base = VfpBase(Rn, W);
        moved = base + PlusOrMinus(0, 4 * UInt(words), down);
        start = if down == '1' then moved else base;
        if overruns then
            TransferUnknown(load, start, count << UInt(double), 4, Access_Aligned);
            moved = bits(32) UNKNOWN;
        else
            for i = 0 to count - 1
                TransferVfp(load, double, (first + i)<4:0>, PartAt(start, start + (i << (2 + UInt(double)))));
        if W == '1' then Result[Rn] = moved;
