// Fetch and execute: the loop that the release describes only in prose.

// Later releases drop the function, and AArch32 releases lack the encoding.
__glue_for FindWatchpoint, ADD_32_addsub_imm;

bits(32) __instruction;
boolean __branched;
// The instruction began in the active-not-pending state of software step, and has taken no exception.
boolean __stepping;

Host.Step()
    if UsingAArch32() then Builtin.NotModelled("AArch32 state, which this release has no instructions for");
    __branched = FALSE;
    __instruction = if __flat_memory then FetchFlat() else FetchTranslated();
    AArch64.CheckIllegalState();
    Runtime.Execute(InstructionSet_A64, __instruction);
    Host.FinishStep();

Host.FinishStep()
    if !__branched then _PC = _PC + 4;
    if __stepping then SSAdvance();

Host.TakeUndefined()
    AArch64.UndefinedFault();

Host.ReturnFromException()
    AArch64.ExceptionReturn(ELR[], SPSR[]);

bits(32) FetchFlat()
    AArch64.CheckPCAlignment();
    Runtime.Rights rights = Runtime.PageRights(_PC);
    if rights.execute == '0' then AArch64.Abort(_PC, FlatFault(rights, AccType_IFETCH, FALSE));
    return Runtime.Fetch32(_PC);

bits(32) FetchTranslated()
    if ELUsingAArch32(PSTATE.EL) then
        Builtin.NotModelled("an Exception level that SCR_EL3.RW or HCR_EL2.RW puts in AArch32 state");
    RefuseVirtualInterrupt();
    CheckSoftwareStep();
    __stepping = PSTATE.SS == '1';
    AArch64.CheckPCAlignment();
    AddressDescriptor location = AArch64.TranslateAddress(_PC, AccType_IFETCH, FALSE, TRUE, 4);
    if IsFault(location) then AArch64.Abort(_PC, location.fault);
    return Runtime.Fetch32(HostAddress(location));

Hint_Branch(BranchType hint)
    __branched = TRUE;
    if hint == BranchType_EXCEPTION then
        __stepping = FALSE;
        Runtime.ExceptionTaken(PSTATE.EL, ESR[PSTATE.EL], FAR[PSTATE.EL], ELR[]);

EndOfInstruction()
    Builtin.EndInstruction();

// These only signal, so that decoding depends on the word alone. Host.TakeUndefined takes the exception.
__override
UnallocatedEncoding()
    UNDEFINED;

__override
ReservedValue()
    UNDEFINED;

// HLT and DCPS call this, which the release never declares.
UndefinedFault()
    UNDEFINED;

bits(32) ThisInstr()
    return __instruction;

integer ThisInstrLength()
    return 32;

bits(N) NextInstrAddr()
    return (_PC + 4)<N-1:0>;

// A step exception is taken before the next fetch, so these two describe the instruction before it.
boolean SoftwareStep_DidNotStep()
    return !__stepping;

boolean SoftwareStep_SteppedEX()
    return __instruction<31:21> IN {'xx 001000 010', '1x 001000 011'};
