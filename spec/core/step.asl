// A processor takes one step after another. The runtime calls the `Host` functions.

Host.Step()
    __next_pc = PC + 4;
    if __cached_needs_attention then Attend();
    if !InAArch32() then
        Runtime.Execute(InstructionSet_A64, NextInstruction());
    elsif InT32() then
        StepT32();
    else
        StepA32();
    if __cached_is_counting then FinishCountedStep();
    _PC = __next_pc;

bits(32) NextInstruction()
    if PC<1:0> != '00' then RefuseMisalignedPC();
    return FetchInstruction(PC);

RefuseMisalignedPC()
    TakeException(OwnHandler(), Class_PCAlignment, Zeros(), PC, PC);

// For an instruction that has been abandoned.
Host.FinishStep()
    if InAArch32() && InT32() then AdvanceIT();
    if __cached_is_counting then FinishCountedStep();
    _PC = __next_pc;

// Where `UNDEFINED` leads.
Host.TakeUndefined()
    if !InAArch32() || !SkipsUndefined() then Raise(OwnHandler(), Class_Unknown, Zeros());
    __cached_is_undefined_by_choice = FALSE;

// For a host that plays the part of an exception handler.
Host.ReturnFromException()
    if InAArch32() then Builtin.NotModelled("a host that handles exceptions in AArch32");
    ReturnFromException();
    Host.FinishStep();

// ---- What can come between two instructions. So that a step has only one thing to test, a flag sums it all up.

boolean __cached_needs_attention;

// Whatever could raise the flag must call this. Masks and routing have no bearing on it.
ReviewPending()
    __cached_needs_attention = AnyInterruptAsserted() || PSTATE.IL == '1' || !StateIsPossible() ||
        MDSCR_EL1.SS == '1' || __stepping || __cached_debugger_attends || WatchesInstructions() ||
        !IsZero(RunningCounters());

// In the order of the exceptions' priority.
Attend()
    has_stepped = __stepping;
    __stepping = FALSE;
    ReviewPending();
    if !StateIsPossible() then
        Builtin.NotModelled("an execution state or AArch32 mode that PSTATE.EL, SCR_EL3 and HCR_EL2 rule out");
    if __cached_debugger_attends then AttendToDebugger();
    if !IsZero(RunningCounters()) then BeginCountedStep();
    if MDSCR_EL1.SS == '1' && AnyInterruptAsserted() then
        if boolean IMPLEMENTATION_DEFINED "Software step comes before an interrupt" IN {FALSE, TRUE} then
            TakeAnyStep(has_stepped);
    TakeAnyInterrupt();
    TakeAnyStep(has_stepped);
    BeginAnyStep();
    if PSTATE.IL == '1' || WatchesInstructions() || __cached_is_counting then
        word = FetchOnly();
        CheckInstructionAddress(!InAArch32() || !InT32() || !IsZero(word<31:16>));
        if __cached_is_counting then NoteInstruction(word);
        if PSTATE.IL == '1' then Raise(OwnHandler(), Class_IllegalState, Zeros());

// For a look at the instruction, or at the faults in fetching it, before it is executed.
bits(32) FetchOnly()
    return if InAArch32() && InT32() then FetchT32Only() else NextInstruction();

// Only a host can make it false.
boolean StateIsPossible()
    if PSTATE.nRW == '0' then return !UsesAArch32(PSTATE.EL);
    return ModeExists(PSTATE.M) && LevelOf(PSTATE.M) == PSTATE.EL;

boolean InAArch32()
    return Builtin.Feature("AArch32") && PSTATE.nRW == '1';

// The host has written registers.
Host.StateChanged()
    EmptyTLB();
    AdoptHostsFlags();
    DriveDebuggerLines();
    ReviewEverything();

// A timer is due, or the GIC has news.
Host.Wake()
    ReviewEverything();

// The timers drive the GIC, and the GIC the processor: each review goes on to the next.
ReviewEverything()
    DriveOverflowInterrupt();
    Timer.Review();
