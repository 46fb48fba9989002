// Loads and stores of two registers. The first goes with the lower address, which must be a multiple of four.
// If it is a multiple of eight, they are one access.

// The two words of a doubleword in the order of their addresses, the lower one last; or the other way round.
bits(64) InWordOrder(bits(64) value)
    return if PSTATE.E == '1' then value<31:0> : value<63:32> else value;

// Within a direct page, nothing can tell two accesses from one, and one is quicker.
boolean MovesAsOne(bits(32) address, bits(2) use)
    if PSTATE.E == '0' && Runtime.IsDirect(OpenPages(PSTATE.EL, use), ZeroExtend(address), 8<12:0>) then
        return address<1:0> == '00';
    return address<2:0> == '000';

(bits(32), bits(32)) LoadWords(bits(32) address)
    if !MovesAsOne(address, Direct_Read) then
        return (Load32(address, 4, Access_Aligned), Load32(PartAt(address, address + 4), 4, Access_Aligned));
    both = InWordOrder(Load32(address, 8, Access_Plain));
    return (both<31:0>, both<63:32>);

StoreWords(bits(32) address, bits(32) first, bits(32) second)
    if MovesAsOne(address, Direct_Write) then
        Store32(address, InWordOrder(second : first), Access_Plain);
    else
        Store32(address, first, Access_Aligned);
        Store32(PartAt(address, address + 4), second, Access_Aligned);

// A32 names only the first register, which should be even.
(bits(4), bits(4)) PairFrom(bits(4) Rt)
    if Rt<0> == '0' then return (Rt, Rt<3:1> : '1');
    return OddPair(Rt);

(bits(4), bits(4)) OddPair(bits(4) Rt)
    outcome = Constrain(
        Outcome UNPREDICTABLE "ODDPAIR" IN {Outcome_UNDEF, Outcome_NOP, Outcome_NONE, Outcome_EVEN, Outcome_SAME});
    if outcome == Outcome_EVEN then return (Rt - 1, Rt);
    if outcome == Outcome_SAME then return (Rt, Rt);
    if Rt == RegisterPC then UNDEFINED;
    return (Rt, Rt + 1);

// `P`, and whether the base is written back. These instructions have no unprivileged form.
(bit, boolean) IndexingA32(bit P, bit W)
    if P : W != '01' then return (P, P == W);
    outcome = Constrain(Outcome UNPREDICTABLE "DUALINDEXING" IN
        {Outcome_UNDEF, Outcome_NOP, Outcome_POST, Outcome_PRE, Outcome_OFFSET});
    return (Flag(outcome != Outcome_POST), outcome != Outcome_OFFSET);

// r2, r3
string RegPair(bits(4) Rt)
    return Reg(Rt) ++ Syntax.Either("", ", " ++ Reg(Rt + 1));

string DualAddress(bits(4) Rn, bit P, bit U, bit W, bits(N) magnitude)
    return if P : W == '10' then AtOffset(Rn, U, magnitude) else Indexed(Rn, P, U, magnitude);

string DualAddress(bits(4) Rn, bit P, bit W, string index)
    return if P : W == '10' then "[" ++ Reg(Rn) ++ ", " ++ index ++ "]" else Indexed(Rn, P, index);

// `same` is what PairOverlap said.
WritePair(bits(4) Rt, bits(4) Rt2, bits(32) first, bits(32) second, Outcome same)
    Result[Rt] = UnlessPC(Rt2, first);
    Result[Rt2] = UnlessPC(Rt, UnlessUnknown(same, second));

instruction LoadDual32 "Load two registers from consecutive words at a base plus a constant"
    encoding A32 LDRD_immediate_A32 "cond:4 000 P U 1 W 0 Rn:4 first:4 imm:4 1101 imm:4"
        when Rn != RegisterPC
        syntax "ldrd{Cond(cond)} {RegPair(first)}, {DualAddress(Rn, P, U, W, imm)}" when P : W != '01'
        decode
            constant bits(32) offset = Signed32(U, imm);
            (Rt, Rt2) = PairFrom(first);
            (pre, writes_back) = IndexingA32(P, W);
    encoding A32 LDRD_literal_A32 "cond:4 000 (1) U 1 (0) 0 Rn=1111 first:4 imm:4 1101 imm:4"
        syntax "ldrd{Cond(cond)} {RegPair(first)}, {AtOffset(Rn, U, imm)}"
        syntax "ldrd{Cond(cond)} {RegPair(first)}, {Literal(ThisAddress + 8, U, imm)}" when UInt(NOT U : imm) != 256
        decode
            constant bits(32) offset = Signed32(U, imm);
            (Rt, Rt2) = PairFrom(first);
            (pre, writes_back) = ('1', FALSE);
    encoding T32 LDRD_T32 "1110100 pre U 1 W 1 Rn:4 Rt:4 Rt2:4 imm8:8"
        when pre : W != '00'
        syntax "ldrd{Cond(cond)} {Reg(Rt)}, {Reg(Rt2)}, {DualAddress(Rn, pre, U, W, imm8 : '00')}"
        syntax "ldrd{Cond(cond)} {Reg(Rt)}, {DualAddress(Rn, pre, U, W, imm8 : '00')}" when Rt2 == Rt + 1
        syntax "ldrd{Cond(cond)} {Reg(Rt)}, {Reg(Rt2)}, {Literal(ThisAddress + 4, U, imm8 : '00')}"
            when pre : W : Rn == '10 1111' && UInt(NOT U : imm8) != 256
        syntax "ldrd{Cond(cond)} {Reg(Rt)}, {Literal(ThisAddress + 4, U, imm8 : '00')}"
            when pre : W : Rn == '10 1111' && UInt(NOT U : imm8) != 256 && Rt2 == Rt + 1
        decode
            constant bits(32) offset = Signed32(U, imm8 : '00');
            constant boolean writes_back = W == '1';
    decode
        AvoidWritingPC(Rt : Rt2);
        on_pc = if Rn != RegisterPC then Outcome_NONE elsif writes_back then LoadMovingPC() else Outcome_OFFSET;
        same = PairOverlap('0' : Rt, '0' : Rt2);
        overlap = if writes_back && Rn IN {Rt, Rt2} then LoadOverBase() else Outcome_NONE;
    execute
        (address, moved) = IndexedAddresses32(Rn, offset, pre, on_pc);
        (low, high) = LoadWords(address);
        if writes_back then WriteBack32(Rn, moved, on_pc);
        WritePair(Rt, Rt2, low, high, same);
        if overlap == Outcome_UNKNOWN then Result[Rn] = UnlessUnknown(overlap, R[Rn]);

instruction LoadDualRegister32 "Load two registers from consecutive words at a base plus or minus a register"
    encoding A32 LDRD_register_A32 "cond:4 000 P U 0 W 0 Rn:4 first:4 (0000) 1101 Rm:4"
    syntax "ldrd{Cond(cond)} {RegPair(first)}, {DualAddress(Rn, P, W, Index(U, Rm))}" when P : W != '01'
    decode
        (Rt, Rt2) = PairFrom(first);
        (pre, writes_back) = IndexingA32(P, W);
        AvoidPC(Rt : Rt2, Rm);
        if writes_back then AvoidPC(Rn, Rn);
        same = PairOverlap('0' : Rt, '0' : Rt2);
        overlap = if writes_back && Rn IN {Rt, Rt2} then LoadOverBase() else Outcome_NONE;
        index_overlap = if Rm IN {Rt, Rt2} then LoadOverIndex() else Outcome_NONE;
    execute
        on_pc = if Rn == RegisterPC && !writes_back then Outcome_OFFSET else Outcome_NONE;
        (address, moved) = IndexedAddresses32(Rn, Signed32(U, Source[Rm]), pre, on_pc);
        (low, high) = LoadWords(address);
        if writes_back then WriteBack32(Rn, moved, on_pc);
        WritePair(Rt, Rt2, low, high, same);
        if overlap == Outcome_UNKNOWN then Result[Rn] = UnlessUnknown(overlap, R[Rn]);
        if index_overlap == Outcome_UNKNOWN then Result[Rm] = bits(32) UNKNOWN;

Outcome LoadOverIndex()
    return Constrain(
        Outcome UNPREDICTABLE "INDEXOVERLAP" IN {Outcome_NONE, Outcome_UNKNOWN, Outcome_UNDEF, Outcome_NOP});

StoreDual(
    bits(4) Rt, bits(4) Rt2, bits(4) Rn, bits(32) offset, bit pre, Outcome on_pc, Outcome overlap, boolean writes_back)
    (address, moved) = IndexedAddresses32(Rn, offset, pre, on_pc);
    first = if Rt == Rn then UnlessUnknown(overlap, Source[Rt]) else Source[Rt];
    second = if Rt2 == Rn then UnlessUnknown(overlap, Source[Rt2]) else Source[Rt2];
    StoreWords(address, first, second);
    if writes_back then WriteBack32(Rn, moved, on_pc);

instruction StoreDual32 "Store two registers in consecutive words at a base plus a constant"
    encoding A32 STRD_immediate_A32 "cond:4 000 P U 1 W 0 Rn:4 first:4 imm:4 1111 imm:4"
        syntax "strd{Cond(cond)} {RegPair(first)}, {DualAddress(Rn, P, U, W, imm)}" when P : W != '01'
        decode
            constant bits(32) offset = Signed32(U, imm);
            (Rt, Rt2) = PairFrom(first);
            (pre, writes_back) = IndexingA32(P, W);
            on_pc = if Rn != RegisterPC then Outcome_NONE elsif writes_back then StoreMovingPC() else Outcome_OFFSET;
    encoding T32 STRD_T32 "1110100 pre U 1 W 0 Rn:4 Rt:4 Rt2:4 imm8:8"
        when pre : W != '00'
        syntax "strd{Cond(cond)} {Reg(Rt)}, {Reg(Rt2)}, {DualAddress(Rn, pre, U, W, imm8 : '00')}"
        syntax "strd{Cond(cond)} {Reg(Rt)}, {DualAddress(Rn, pre, U, W, imm8 : '00')}" when Rt2 == Rt + 1
        decode
            constant bits(32) offset = Signed32(U, imm8 : '00');
            constant boolean writes_back = W == '1';
            AvoidReadingPC(Rn);
            on_pc = if Rn == RegisterPC && writes_back then StoreMovingPC() else Outcome_NONE;
    decode
        AvoidReadingPC(Rt : Rt2);
        overlap = if writes_back && Rn IN {Rt, Rt2} then StoreOfBase() else Outcome_NONE;
    execute
        StoreDual(Rt, Rt2, Rn, offset, pre, on_pc, overlap, writes_back);

instruction StoreDualRegister32 "Store two registers in consecutive words at a base plus or minus a register"
    encoding A32 STRD_register_A32 "cond:4 000 P U 0 W 0 Rn:4 first:4 (0000) 1111 Rm:4"
    syntax "strd{Cond(cond)} {RegPair(first)}, {DualAddress(Rn, P, W, Index(U, Rm))}" when P : W != '01'
    decode
        (Rt, Rt2) = PairFrom(first);
        (pre, writes_back) = IndexingA32(P, W);
        AvoidReadingPC(Rt : Rt2 : Rm);
        on_pc = if Rn != RegisterPC then Outcome_NONE elsif writes_back then StoreMovingPC() else Outcome_OFFSET;
        overlap = if writes_back && Rn IN {Rt, Rt2} then StoreOfBase() else Outcome_NONE;
    execute
        StoreDual(Rt, Rt2, Rn, Signed32(U, Source[Rm]), pre, on_pc, overlap, writes_back);
