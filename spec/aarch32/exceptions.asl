// Taking an exception to a level that uses AArch32. core/ has chosen the level, and described the exception as it would
// to AArch64. Only Hyp mode is given that description; for the others it picks a mode and a vector.

constant bits(3) Vector_Undefined     = '001';    // for Monitor mode, a trap
constant bits(3) Vector_Call          = '010';
constant bits(3) Vector_PrefetchAbort = '011';
constant bits(3) Vector_DataAbort     = '100';
constant bits(3) Vector_HypTrap       = '101';
constant bits(3) Vector_IRQ           = '110';
constant bits(3) Vector_FIQ           = '111';

constant bits(6) Fault_SError = '010001';

bits(3) VectorFor(bits(6) class)
    case class of
        when Class_SVC32, Class_HVC32, Class_SMC32 return Vector_Call;
        when '10000x', Class_PCAlignment return Vector_PrefetchAbort;
        when '10010x' return Vector_DataAbort;
        otherwise return Vector_Undefined;

// An abort has already filled in its status and address registers, or HPFAR. Gives the syndrome that a host should see.
bits(32) EnterHandler32(bits(2) level, bits(32) syndrome, bits(32) fault_address, bits(32) return_address)
    class = syndrome<31:26>;
    vector = VectorFor(class);
    if level == EL2 then
        ReportToHyp(syndrome, vector, fault_address);
        EnterHyp(vector, return_address);
    elsif level == EL3 && IsForMonitor(syndrome) then
        EnterMonitor(vector, return_address);
    else
        if class == Class_PCAlignment then RecordAbort32(TRUE, FALSE, Fault_Alignment, '0', fault_address);
        EnterKernel(vector, return_address);
        if vector == Vector_Undefined then return Syndrome(Class_Unknown, Zeros());
    return syndrome;

// Monitor mode shares EL3 with the Secure kernel, which deals with its own mishaps.
boolean IsForMonitor(bits(32) syndrome)
    class = syndrome<31:26>;
    if IsAbort(class) then return SCR_EL3.EA == '1' && IsExternal('000' : syndrome<5:0> : '1');
    return !(class IN {Class_Unknown, Class_IllegalState, Class_SVC32, Class_PCAlignment});

ReportToHyp(bits(32) syndrome, bits(3) vector, bits(32) fault_address)
    ESR_EL2 = RecordedSyndrome(syndrome);
    if vector == Vector_PrefetchAbort then FAR_EL2 = fault_address : bits(32) UNKNOWN;
    if vector == Vector_DataAbort then FAR_EL2 = bits(32) UNKNOWN : fault_address;
    if !IsAbort(syndrome<31:26>) then ForgetFaultingPage();

// ---- Interrupts

// An SError is a data abort. Of its detail, AArch32 has room only for the bit that sorts external aborts.
bits(32) EnterForInterrupt32(Interrupts kind, bits(2) level, boolean is_virtual)
    to_monitor = level == EL3 && !IsZero(kind AND RoutedToEL3());
    vector = if kind.IRQ == '1' then Vector_IRQ elsif kind.FIQ == '1' then Vector_FIQ else Vector_DataAbort;
    syndrome = Zeros(32);
    if kind.SError == '1' then
        AbortDetail detail = ZeroExtend(Fault_SError);
        detail.EA = ConsumeSError(is_virtual)<9>;
        detail.WnR = bit UNKNOWN;
        syndrome = Syndrome(if level == PSTATE.EL then Class_DataAbort + 1 else Class_DataAbort, detail);
        if level == EL2 then
            ReportToHyp(syndrome, vector, bits(32) UNKNOWN);
            ForgetFaultingPage();
        else
            RecordAbort32(FALSE, to_monitor, Fault_SError, detail.EA, bits(32) UNKNOWN);
    if level == EL2 then
        EnterHyp(vector, PC<31:0>);
    elsif to_monitor then
        EnterMonitor(vector, PC<31:0>);
    else
        EnterKernel(vector, PC<31:0>);
    return syndrome;

// ---- Entry

EnterKernel(bits(3) vector, bits(32) return_address)
    bits(5) mode;
    Interrupts masked;
    case vector of
        when Vector_Undefined (mode, masked) = (Mode_Undefined, '010');
        when Vector_Call (mode, masked) = (Mode_Supervisor, '010');
        when Vector_PrefetchAbort, Vector_DataAbort (mode, masked) = (Mode_Abort, '110');
        when Vector_IRQ (mode, masked) = (Mode_IRQ, '110');
        when Vector_FIQ (mode, masked) = (Mode_FIQ, '111');
    EnterWithLink(mode, masked, vector, return_address);
    uses_high_vectors = SCTLR<13> == '1';
    BranchToVector(if uses_high_vectors then 0xFFFF_0000<31:0> else KernelVectors(), vector);

bits(32) KernelVectors()
    return if PSTATE.EL == EL3 then VBAR_EL3<31:0> else VBAR_EL1<31:0>;

EnterMonitor(bits(3) vector, bits(32) return_address)
    EnterWithLink(Mode_Monitor, '111', vector, return_address);
    BranchToVector(MVBAR, vector);

// All that comes from below shares one vector, but for IRQ and FIQ. Hyp mode does not mask what belongs to EL3.
EnterHyp(bits(3) vector, bits(32) return_address)
    has_own_vector = PSTATE.EL == EL2 || vector IN {Vector_IRQ, Vector_FIQ};
    EnterHandlerMode(Mode_Hyp, NOT RoutedToEL3());
    ELR_EL2 = ZeroExtend(return_address);
    BranchToVector(VBAR_EL2<31:0>, if has_own_vector then vector else Vector_HypTrap);

// The link is as far past the return address as the first ARM's pipeline had run.
EnterWithLink(bits(5) mode, Interrupts masked, bits(3) vector, bits(32) return_address)
    integer overshoot;
    case vector of
        when Vector_Call overshoot = 0;
        when Vector_Undefined overshoot = if InT32() then 2 else 4;
        when Vector_DataAbort overshoot = 8;
        otherwise overshoot = 4;
    LeaveNonSecureMonitor();
    EnterHandlerMode(mode, masked);
    R[RegisterLR] = return_address + overshoot;

// Whatever interrupts Monitor mode is Secure.
LeaveNonSecureMonitor()
    if InMonitorMode() && SCR_EL3.NS == '1' then
        SCR_EL3.NS = '0';
        ForgetTranslations();

EnterHandlerMode(bits(5) mode, Interrupts masked)
    SavedStatusOf[mode] = CPSR;
    EnterMode(mode);
    PSTATE.<A,I,F> = PSTATE.<A,I,F> OR masked;
    PSTATE.<SS,IL> = '00';
    UseHandlerState();

// The instruction set and the byte order that handlers start with.
UseHandlerState()
    PSTATE.T = SCTLR<30>;
    PSTATE.E = SCTLR.EE;
    SetITState(Zeros(8));

BranchToVector(bits(32) base, bits(3) vector)
    __next_pc = ZeroExtend(base<31:5> : vector : '00');
