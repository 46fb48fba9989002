// Loads and stores of a list of registers, the lowest at the lowest address, which must be a multiple of four.
// The words lie above the base if `U` is set, and otherwise below. With `P` they start one word away from it.

// The lowest address, and the one that the base moves to.
(bits(32), bits(32)) BlockAddresses(bits(32) base, bit P, bit U, integer bytes)
    moved = if U == '1' then base + bytes else base - bytes;
    return ((if U == '1' then base else moved) + (if P == U then 4 else 0), moved);

// The base changes last, so that an instruction that faults can be run again. Loading R15 is a branch.
LoadBlock(bits(4) Rn, bits(16) list, integer count, bit P, bit U, bit W)
    (lowest, moved) = BlockAddresses(Source[Rn], P, U, 4 * count);
    address = lowest;
    for number = 0 to 15
        if list<number> == '1' then
            value = Load32(PartAt(lowest, address), 4, if number == 15 then Access_NextPC else Access_Aligned);
            address = address + 4;
            if number == 15 then
                BranchExchanging(value);
            elsif number == UInt(Rn) then
                moved = value;
            else
                R[number<3:0>] = value;
    if W == '1' || (Rn != RegisterPC && list<UInt(Rn)> == '1') then Result[Rn] = moved;

// What is stored for the registers in `spoiled` is UNKNOWN.
StoreBlock(bits(4) Rn, bits(16) list, integer count, bit P, bit U, bit W, bits(16) spoiled)
    (lowest, moved) = BlockAddresses(Source[Rn], P, U, 4 * count);
    address = lowest;
    for number = 0 to 15
        if list<number> == '1' then
            value = Operand[number<3:0>];
            if spoiled<number> == '1' then value = UnknownButLikely(value);
            Store32(PartAt(lowest, address), value, Access_Aligned);
            address = address + 4;
    if W == '1' then Result[Rn] = moved;

bits(16) Only(bits(4) number)
    return LSL(ZeroExtend('1', 16), UInt(number));

// ---- Lists that are not allowed

// T32's 32-bit forms want two registers at least, and not the stack pointer. A load may not have both R14 and R15.
boolean IsPlainListT32(bits(16) list, bit load)
    return BitCount(list) > 1 && list<13> == '0' && !(load == '1' && list<15:14> == '11');

bits(16) InPlaceOfEmptyList()
    - = Constrain(Outcome UNPREDICTABLE "EMPTYLIST" IN {Outcome_UNDEF, Outcome_NOP, Outcome_UNKNOWN});
    return bits(16) UNKNOWN;

// The registers that are transferred instead, and whether R13 is then UNKNOWN.
(bits(16), boolean) MendedList(bits(16) list, bit load)
    if IsZero(list) then return (InPlaceOfEmptyList(), FALSE);
    mended = list;
    if BitCount(list) == 1 && Constrain(Outcome UNPREDICTABLE "LISTOFONE" IN
        {Outcome_UNDEF, Outcome_NOP, Outcome_NONE, Outcome_UNKNOWN}) == Outcome_UNKNOWN then
        mended = bits(16) UNKNOWN;
    if load == '1' && list<15:14> == '11' && Constrain(Outcome UNPREDICTABLE "LISTLRPC" IN
        {Outcome_UNDEF, Outcome_NOP, Outcome_NONE, Outcome_UNKNOWN}) == Outcome_UNKNOWN then
        mended<15:14> = bits(2) UNKNOWN;
    spoils_sp = list<13> == '1' && Constrain(Outcome UNPREDICTABLE "LISTSP" IN
        {Outcome_UNDEF, Outcome_NOP, Outcome_NONE, Outcome_UNKNOWN}) == Outcome_UNKNOWN;
    return (mended, spoils_sp);

// ---- Syntax

// The stack has names of its own for the four orders: full or empty, and descending or ascending.
string BlockOrder(bit P, bit U, bit load)
    order = (if U == '1' then "i" else "d") ++ (if P == '1' then "b" else "a");
    return Syntax.Either(order, (if P != load then "f" else "e") ++ (if U == load then "d" else "a"));

string BlockOperands(bits(4) Rn, bit W, bits(16) list)
    return Reg(Rn) ++ LetterIf(W, "!") ++ ", " ++ RegisterList(list);

instruction LoadMultiple32 "Load several registers from consecutive words"
    encoding T32 POP_T16 "1011110 pc low:8"
        syntax "pop{Cond(cond)} {RegisterList(pc : Zeros(7) : low)}"
        syntax "ldm{Syntax.Either("", BlockOrder('0', '1', '1'))}{Cond(cond)} sp!, {RegisterList(pc : Zeros(7) : low)}"
        decode
            constant bits(16) list = pc : Zeros(7) : low;
            (Rn, P, U, W, is_plain) = (RegisterSP, '0', '1', '1', !IsZero(list));
    encoding T32 LDM_T16 "11001 base:3 low:8"
        syntax "ldm{Syntax.Either(BlockOrder('0', '1', '1'), "")}{Cond(cond)} {BlockOperands('0' : base, NOT low<UInt(base)>, Zeros(8) : low)}"
        decode
            constant bits(16) list = Zeros(8) : low;
            (Rn, P, U, W, is_plain) = ('0' : base, '0', '1', NOT low<UInt(base)>, !IsZero(list));
    encoding A32 LDM_A32 "cond:4 100 P U 0 W 1 Rn:4 list:16"
        syntax "pop{Cond(cond)} {RegisterList(list)}" when P : U : W : Rn == '011 1101' && BitCount(list) != 1
        syntax "ldmfd{Cond(cond)} sp!, {RegisterList(list)}" when P : U : W : Rn == '011 1101'
        syntax "ldm{Cond(cond)} {BlockOperands(Rn, W, list)}" when P : U == '01'
        syntax "ldm{BlockOrder(P, U, '1')}{Cond(cond)} {BlockOperands(Rn, W, list)}"
        decode
            constant boolean is_plain = !IsZero(list);
    encoding T32 LDM_T32 "1110100 P U 0 W 1 Rn:4 list:16"
        when P != U
        syntax "ldm{BlockOrder(P, U, '1')}{Cond(cond)}{WideUnless(P == '1')} {BlockOperands(Rn, W, list)}"
        syntax "ldm{Cond(cond)} {BlockOperands(Rn, W, list)}" when U == '1'
        syntax "pop{Cond(cond)} {RegisterList(list)}" when U : W : Rn == '11 1101' && BitCount(list) != 1
        decode
            constant boolean is_plain = IsPlainListT32(list, '1');
    decode
        constant integer count = BitCount(list);
        constant boolean loads_base = W == '1' && list<UInt(Rn)> == '1';
        if W == '1' then AvoidPC(Rn, Rn); else AvoidReadingPC(Rn);
        if !is_plain then - = MendedList(list, '1');
        overlap = if loads_base then LoadOverBase() else Outcome_NONE;
        if list<15> == '1' then AvoidMiddleOfITBlock();
    execute
        if is_plain then LoadBlock(Rn, list, count, P, U, W); else LoadMended(Rn, list, P, U, W);
        if overlap == Outcome_UNKNOWN then Result[Rn] = UnlessUnknown(overlap, R[Rn]);

LoadMended(bits(4) Rn, bits(16) list, bit P, bit U, bit W)
    (mended, spoils_sp) = MendedList(list, '1');
    LoadBlock(Rn, mended, BitCount(mended), P, U, W);
    if spoils_sp then R[RegisterSP] = bits(32) UNKNOWN;

// A base that is written back is stored as it was only if it comes first. T32's 32-bit forms do not promise even that.
bits(16) MovedBeforeStored(bits(4) Rn, bit W, bits(16) list)
    return if W == '1' && LowestSetBit(list) < UInt(Rn) then Only(Rn) else Zeros(16);

instruction StoreMultiple32 "Store several registers in consecutive words"
    encoding T32 PUSH_T16 "1011010 lr low:8"
        syntax "push{Cond(cond)} {RegisterList('0' : lr : Zeros(6) : low)}"
        decode
            constant bits(16) list = '0' : lr : Zeros(6) : low;
            (Rn, P, U, W, is_plain, spoiled) = (RegisterSP, '1', '0', '1', !IsZero(list), Zeros(16));
    encoding T32 STM_T16 "11000 base:3 low:8"
        syntax "stm{Syntax.Either(BlockOrder('0', '1', '0'), "")}{Cond(cond)} {LowReg(base)}!, {RegisterList(Zeros(8) : low)}"
        decode
            constant bits(16) list = Zeros(8) : low;
            (Rn, P, U, W, is_plain) = ('0' : base, '0', '1', '1', !IsZero(list));
            spoiled = MovedBeforeStored(Rn, W, list);
    encoding A32 STM_A32 "cond:4 100 P U 0 W 0 Rn:4 list:16"
        syntax "push{Cond(cond)} {RegisterList(list)}" when P : U : W : Rn == '101 1101' && BitCount(list) != 1
        syntax "stmfd{Cond(cond)} sp!, {RegisterList(list)}" when P : U : W : Rn == '101 1101'
        syntax "stm{Cond(cond)} {BlockOperands(Rn, W, list)}" when P : U : W == '010'
        syntax "stm{BlockOrder(P, U, '0')}{Cond(cond)} {BlockOperands(Rn, W, list)}"
        syntax "stm{Cond(cond)} {BlockOperands(Rn, W, list)}" when P : U == '01'
        decode
            constant boolean is_plain = !IsZero(list);
            spoiled = MovedBeforeStored(Rn, W, list);
    encoding T32 STM_T32 "1110100 P U 0 W 0 Rn:4 list:16"
        when P != U
        syntax "stm{BlockOrder(P, U, '0')}{Cond(cond)}{WideUnless(P == '1')} {BlockOperands(Rn, W, list)}"
        syntax "stm{Cond(cond)} {BlockOperands(Rn, W, list)}" when U == '1'
        syntax "push{Cond(cond)} {RegisterList(list)}" when P : W : Rn == '11 1101' && BitCount(list) != 1
        decode
            constant boolean is_plain = IsPlainListT32(list, '0');
            constant boolean stores_base = W == '1' && list<UInt(Rn)> == '1';
            if list<15> == '1' then - = ReadingPC();
            spoiled = if stores_base && StoreOfBase() == Outcome_UNKNOWN then Only(Rn) else Zeros(16);
    decode
        constant integer count = BitCount(list);
        if W == '1' then AvoidPC(Rn, Rn); else AvoidReadingPC(Rn);
        if !is_plain then - = MendedList(list, '0');
    execute
        if is_plain then StoreBlock(Rn, list, count, P, U, W, spoiled); else StoreMended(Rn, list, P, U, W, spoiled);

StoreMended(bits(4) Rn, bits(16) list, bit P, bit U, bit W, bits(16) spoiled)
    (mended, spoils_sp) = MendedList(list, '0');
    StoreBlock(Rn, mended, BitCount(mended), P, U, W, if spoils_sp then spoiled OR Only(RegisterSP) else spoiled);
