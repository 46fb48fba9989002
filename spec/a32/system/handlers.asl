// What an exception handler uses to save the interrupted state, and to go back to it.

instruction ExceptionReturn32 "Go back to the address in LR or ELR, with the saved status"
    encoding A32 ERET_A32 "cond:4 00010110 (000000000000) 0110 (1110)"
    encoding T32 ERET_T32 "11110011 1101 1110 10 (0) 0 (1111) 00000000"
        syntax "subs{Cond(cond)} pc, lr, #0"
        syntax "movs{Cond(cond)} pc, lr"
        decode
            AvoidMiddleOfITBlock();
    syntax "eret{Cond(cond)}"
    execute
        RequireSavedStatus();
        if Halted() then
            LowerLevelInDebugState();
        else
            Resume(if PSTATE.M == Mode_Hyp then ELR_EL2 else ZeroExtend(R[RegisterLR], 64), SavedStatusOf[PSTATE.M]);

instruction SubtractAndReturn32 "Go back to an address below LR, with the saved status"
    encoding T32 SUBS_PC_LR_T32 "11110011 1101 Rn=1110 10 (0) 0 (1111) imm8:8"
    encoding T32 SUBS_PC_other_T32 "11110011 1101 Rn:4 10 (0) 0 (1111) imm8:8"
        when Rn != RegisterLR
    syntax "subs{Cond(cond)} pc, {Reg(Rn)}, #{UInt(imm8)}"
    decode
        bits(4) base = if Rn == RegisterLR || ReturnsThrough() then Rn else RegisterLR;
        AvoidMiddleOfITBlock();
    execute
        ReturnToSavedStatus(R[base] - UInt(imm8));

// Whether the register that stands where LR should is used in its place.
boolean ReturnsThrough()
    ShouldBeBitsWrong();
    return boolean UNPREDICTABLE "RETURNBASE" IN {FALSE, TRUE};

// ---- An address and a status, as a pair of words. `P` and `U` place them as they do a list of registers.

instruction ReturnFromStack32 "Go back to an address, with a status, both loaded from memory"
    encoding A32 RFE_A32 "1111 100 P U 0 W 1 Rn:4 (0000) (1010) (00000000)"
        syntax "rfe{BlockOrder(P, U, '1')} {Reg(Rn)}{LetterIf(W, "!")}"
        syntax "rfe {Reg(Rn)}{LetterIf(W, "!")}" when P : U == '01'
    encoding T32 RFEDB_T32 "1110100 0 U=0 0 W 1 Rn:4 (1100) (000000000000)"
        syntax "rfe{BlockOrder('1', U, '1')}{Cond(cond)} {Reg(Rn)}{LetterIf(W, "!")}"
        decode
            bit P = '1';
    encoding T32 RFEIA_T32 "1110100 1 U=1 0 W 1 Rn:4 (1100) (000000000000)"
        syntax "rfe{Syntax.Either(BlockOrder('0', U, '1'), "")}{Cond(cond)} {Reg(Rn)}{LetterIf(W, "!")}"
        decode
            bit P = '0';
    decode
        if W == '1' then AvoidPC(Rn, Rn); else AvoidReadingPC(Rn);
        AvoidMiddleOfITBlock();
    execute
        if PSTATE.M == Mode_Hyp then UNDEFINED;
        if PSTATE.M == Mode_User then RefuseMode();
        (address, moved) = BlockAddresses(Source[Rn], P, U, 8);
        target = Load32(address, 4, Access_NextPC);
        status = Load32(PartAt(address, address + 4), 4, Access_Aligned);
        if W == '1' then Result[Rn] = moved;
        Resume(ZeroExtend(target), status);

// The mode whose stack pointer moves, and the value that is taken for it.
(bits(5), bits(32)) StackToSaveOn(bits(5) mode)
    if mode == Mode_Hyp || (mode == Mode_Monitor && !MayUseMonitorBank()) then RefuseMode();
    if IsMode(mode) then return (mode, Banked[RegisterSP, mode]);
    outcome = Outcome UNPREDICTABLE "SRSBADMODE" IN {Outcome_UNDEF, Outcome_NOP, Outcome_NONE, Outcome_UNKNOWN};
    return (PSTATE.M, if Constrain(outcome) == Outcome_NONE then R[RegisterSP] else bits(30) UNKNOWN : '00');

instruction SaveReturnState32 "Store LR and the saved status on the stack of any mode"
    encoding A32 SRS_A32 "1111 100 P U 1 W 0 (1101) (0000) (0101) (000) mode:5"
        syntax "srs{BlockOrder(P, U, '0')} sp{LetterIf(W, "!")}, #{UInt(mode)}"
        syntax "srs sp{LetterIf(W, "!")}, #{UInt(mode)}" when P : U == '01'
    encoding T32 SRSDB_T32 "1110100 0 U=0 0 W 0 (1101) (1100) (0000000) mode:5"
        syntax "srs{BlockOrder('1', U, '0')}{Cond(cond)} sp{LetterIf(W, "!")}, #{UInt(mode)}"
        decode
            bit P = '1';
    encoding T32 SRSIA_T32 "1110100 1 U=1 0 W 0 (1101) (1100) (0000000) mode:5"
        syntax "srs{Syntax.Either(BlockOrder('0', U, '0'), "")}{Cond(cond)} sp{LetterIf(W, "!")}, #{UInt(mode)}"
        decode
            bit P = '0';
    execute
        RequireKernelHandler();
        (owner, stack) = StackToSaveOn(mode);
        (address, moved) = BlockAddresses(stack, P, U, 8);
        Store32(address, R[RegisterLR], Access_Aligned);
        Store32(PartAt(address, address + 4), SavedStatusOf[PSTATE.M], Access_Aligned);
        if W == '1' then Banked[RegisterSP, owner] = moved;

// ---- LDM and STM with a caret

string LoadWithCaret(bit P, bit U)
    order = BlockOrder(P, U, '1');
    return "ldm" ++ (if P : U == '01' then Syntax.Either("", order) else order);

// Gives what the list has for R15. The base is written last, so that an abort leaves it as it was.
bits(32) LoadBank(bits(32) lowest, bits(16) list, bits(5) mode, bits(4) Rn)
    address = lowest;
    bits(32) new_base, target;
    for number = 0 to 14
        if list<number> == '1' then
            value = Load32(PartAt(lowest, address), 4, Access_Aligned);
            if number == UInt(Rn) then new_base = value; else Banked[number<3:0>, mode] = value;
            address = address + 4;
    if list<15> == '1' then target = Load32(PartAt(lowest, address), 4, Access_NextPC);
    if Rn != RegisterPC && list<UInt(Rn)> == '1' then Banked[Rn, mode] = new_base;
    return target;

instruction LoadAndReturn32 "Load registers, and go back to a loaded address with the saved status"
    encoding A32 LDM_return_A32 "cond:4 100 P U 1 W 1 Rn:4 1 low:15"
        syntax "{LoadWithCaret(P, U)}{Cond(cond)} {BlockOperands(Rn, W, '1' : low)}^"
    decode
        constant bits(16) list = '1' : low;
        constant integer count = BitCount(list);
        constant boolean overlaps = W == '1' && Rn != RegisterPC && list<UInt(Rn)> == '1';
        if W == '1' then AvoidPC(Rn, Rn); else AvoidReadingPC(Rn);
        if overlaps then
            - = Constrain(Outcome UNPREDICTABLE "RETURNOVERLAP" IN {Outcome_UNDEF, Outcome_NOP, Outcome_UNKNOWN});
    execute
        RequireKernelHandler();
        (address, moved) = BlockAddresses(Source[Rn], P, U, 4 * count);
        target = LoadBank(address, list, PSTATE.M, Rn);
        if W == '1' then Result[Rn] = if overlaps then bits(32) UNKNOWN else moved;
        Resume(ZeroExtend(target), SavedStatusOf[PSTATE.M]);

// Where the list is empty, or the mode has User mode's registers already, any registers may be transferred.
boolean UserListIsSound(bits(16) list)
    if PSTATE.M == Mode_Hyp then UNDEFINED;
    return HasSavedStatus() && !IsZero(list);

bits(16) InPlaceOfUserList(bits(16) list)
    if IsZero(list) then return InPlaceOfEmptyList();
    - = Constrain(Outcome UNPREDICTABLE "USERLISTMODE" IN {Outcome_UNDEF, Outcome_NOP, Outcome_UNKNOWN});
    return UnknownButLikely(list);

LoadUserBank(bits(4) Rn, bits(16) list, integer count, bit P, bit U)
    (address, -) = BlockAddresses(Source[Rn], P, U, 4 * count);
    target = LoadBank(address, list, Mode_User, Rn);
    if list<15> == '1' then BranchExchanging(target);

instruction LoadUserRegisters32 "Load registers of User mode"
    encoding A32 LDM_user_A32 "cond:4 100 P U 1 (0) 1 Rn:4 0 low:15"
        syntax "{LoadWithCaret(P, U)}{Cond(cond)} {BlockOperands(Rn, '0', '0' : low)}^"
    decode
        constant bits(16) list = '0' : low;
        constant integer count = BitCount(list);
        AvoidReadingPC(Rn);
    execute
        if UserListIsSound(list) then
            LoadUserBank(Rn, list, count, P, U);
        else
            other = InPlaceOfUserList(list);
            LoadUserBank(Rn, other, BitCount(other), P, U);

StoreUserBank(bits(4) Rn, bits(16) list, integer count, bit P, bit U)
    (lowest, -) = BlockAddresses(Source[Rn], P, U, 4 * count);
    address = lowest;
    for number = 0 to 15
        if list<number> == '1' then
            value = if number == 15 then R[RegisterPC] else Banked[number<3:0>, Mode_User];
            Store32(PartAt(lowest, address), value, Access_Aligned);
            address = address + 4;

instruction StoreUserRegisters32 "Store registers of User mode"
    encoding A32 STM_user_A32 "cond:4 100 P U 1 (0) 0 Rn:4 list:16"
        syntax "stm{BlockOrder(P, U, '0')}{Cond(cond)} {BlockOperands(Rn, '0', list)}^"
        syntax "stm{Cond(cond)} {BlockOperands(Rn, '0', list)}^" when P : U == '01'
    decode
        constant integer count = BitCount(list);
        AvoidReadingPC(Rn);
    execute
        if UserListIsSound(list) then
            StoreUserBank(Rn, list, count, P, U);
        else
            other = InPlaceOfUserList(list);
            StoreUserBank(Rn, other, BitCount(other), P, U);
