// Taking an exception. aarch32/exceptions.asl has the entry to a level that uses AArch32.

// ---- The syndrome tells a handler why it was called: a class, and 25 bits of detail.

constant bits(6) Class_Unknown             = '000000';    // UNDEFINED
constant bits(6) Class_Wait                = '000001';
constant bits(6) Class_FloatingPointAccess = '000111';
constant bits(6) Class_IllegalState        = '001110';
constant bits(6) Class_SVC                 = '010101';
constant bits(6) Class_HVC                 = '010110';
constant bits(6) Class_SMC                 = '010111';
constant bits(6) Class_SystemAccess        = '011000';
constant bits(6) Class_InstructionAbort    = '100000';    // plus one if the level does not change
constant bits(6) Class_PCAlignment         = '100010';
constant bits(6) Class_DataAbort           = '100100';    // plus one if the level does not change
constant bits(6) Class_SPAlignment         = '100110';
constant bits(6) Class_SError              = '101111';
constant bits(6) Class_BRK                 = '111100';

// Where the detail has room for an AArch32 condition, an A64 instruction reports "always".
constant bits(25) Unconditional = '1 1110' : Zeros(20);

// An SPSR, as AArch64 fills it.
type ProgramStatus = bits(32) { [31:28] NZCV, [21] SS, [20] IL, [9:6] DAIF, [4] nRW, [3:2] EL, [0] SP };

// The level that deals with the current level's own mishaps.
bits(2) OwnHandler()
    if PSTATE.EL != EL0 then return PSTATE.EL;
    return if UnderHypervisor() && HCR_EL2.TGE == '1' then EL2 else KernelLevel();

// ---- Entry. None of these returns: the current instruction is abandoned.

// The handler can return to the instruction, to try it again.
Raise(bits(2) level, bits(6) class, bits(25) detail)
    TakeException(level, class, detail, bits(64) UNKNOWN, PC);

// The handler can return to the next instruction.
CallHandler(bits(2) level, bits(6) class, bits(16) argument)
    if InAArch32() && InT32() then AdvanceIT();
    __stepping = FALSE;
    TakeException(level, class, ZeroExtend(argument), bits(64) UNKNOWN, __next_pc);

TakeException(bits(2) level, bits(6) class, bits(25) detail, bits(64) fault_address, bits(64) return_address)
    if level == EL3 && KeptFromEL3() then UNDEFINED;
    UndoStep();
    NoteException(return_address != PC);
    syndrome = Syndrome(class, detail);
    if InAArch32() && DescribesLoadOrStore(class, detail) then
        syndrome<20:16> = ReportedRegister(level, detail<19:16>);
    if UsesAArch32(level) then
        syndrome = EnterHandler32(level, syndrome, fault_address<31:0>, return_address<31:0>);
    else
        ReportSyndrome(level, syndrome, fault_address);
        EnterHandler(level, '00', return_address);
    __cached_is_undefined_by_choice = FALSE;
    ShowExceptionToDebugger(return_address != PC);
    Runtime.ExceptionTaken(level, syndrome, fault_address, return_address);
    Builtin.EndInstruction();

// The bit between them says that the instruction is 32 bits long.
bits(32) Syndrome(bits(6) class, bits(25) detail)
    return class : (if ReportsNarrow(class, detail) then '0' else '1') : detail;

// What the handler reads. A host always sees an UNDEFINED instruction for what it is, and a process has no handler.
bits(32) RecordedSyndrome(bits(32) syndrome)
    if !__cached_is_undefined_by_choice || __flat_memory then return syndrome;
    outcome = Outcome UNPREDICTABLE "UNDEFSYNDROME" IN {Outcome_NONE, Outcome_UNKNOWN};
    return if outcome == Outcome_UNKNOWN then bits(32) UNKNOWN else syndrome;

bits(6) ClassAt(bits(2) level, bits(6) class)
    return if level == PSTATE.EL then class + 1 else class;

boolean IsAbort(bits(6) class)
    return class<5:1> : '0' IN {Class_InstructionAbort, Class_DataAbort};

// An abort has already filled in HPFAR_EL2.
ReportSyndrome(bits(2) level, bits(32) syndrome, bits(64) fault_address)
    if level == EL2 && !IsAbort(syndrome<31:26>) then ForgetFaultingPage();
    recorded = RecordedSyndrome(syndrome);
    case level of
        when EL1 (ESR_EL1, FAR_EL1) = (recorded, fault_address);
        when EL2 (ESR_EL2, FAR_EL2) = (recorded, fault_address);
        otherwise (ESR_EL3, FAR_EL3) = (recorded, fault_address);

ForgetFaultingPage()
    HPFAR_EL2.FIPA = if UsesAArch32(EL2) then ZeroExtend(bits(28) UNKNOWN, 36) else bits(36) UNKNOWN;

// The table has a quarter for each origin: this level on SP_EL0, this level on its own stack, and from below while the
// next level down is in AArch64 or in AArch32. Each quarter has four slots: synchronous exceptions, IRQ, FIQ and SError.
EnterHandler(bits(2) level, bits(2) slot, bits(64) return_address)
    bits(64) vectors;
    case level of
        when EL1 (ELR_EL1, SPSR_EL1, vectors) = (return_address, SavedState(), VBAR_EL1);
        when EL2 (ELR_EL2, SPSR_EL2, vectors) = (return_address, SavedState(), VBAR_EL2);
        otherwise (ELR_EL3, SPSR_EL3, vectors) = (return_address, SavedState(), VBAR_EL3);
    origin = if level == PSTATE.EL then '0' : PSTATE.SP else '10';
    if InAArch32() then
        if level == EL1 || UsesAArch32(level - 1) then origin = '11';
        LeaveAArch32();

    PSTATE.EL = level;
    PSTATE.SP = '1';
    PSTATE.<D,A,I,F> = '1111';
    PSTATE.<SS,IL> = '00';
    Branch(vectors<63:11> : origin : slot : Zeros(7));

ProgramStatus SavedState()
    if InAArch32() then return CPSR<31:22> : PSTATE.SS : CPSR<20:0>;
    ProgramStatus saved = Zeros();
    saved.NZCV = NZCV;
    saved.DAIF = PSTATE.<D,A,I,F>;
    saved.<SS,IL,nRW,EL,SP> = PSTATE.<SS,IL,nRW,EL,SP>;
    return saved;
