// Modes: the level that each belongs to, its saved status, and how software moves between them.

// Only a reset decides this. The controls of the level above decide it for the others.
boolean __EL3_uses_AArch32;

boolean InMonitorMode()
    return InAArch32() && PSTATE.M == Mode_Monitor;

// An AArch32 EL3 is the whole of the Secure kernel, and has its own bank of the registers that EL1 has.
boolean SecureBankGoverns()
    return UsesAArch32(EL3) && (PSTATE.EL == EL3 || SCR_EL3.NS == '0');

// The modes of an operating system.
boolean IsKernelMode(bits(5) mode)
    return mode IN {Mode_FIQ, Mode_IRQ, Mode_Supervisor, Mode_Abort, Mode_Undefined, Mode_System};

boolean IsMode(bits(5) mode)
    return IsKernelMode(mode) || mode IN {Mode_User, Mode_Hyp, Mode_Monitor};

bits(2) KernelLevel()
    return if UsesAArch32(EL3) && SCR_EL3.NS == '0' then EL3 else EL1;

bits(2) LevelOf(bits(5) mode)
    case mode of
        when Mode_User return EL0;
        when Mode_Hyp return EL2;
        when Mode_Monitor return EL3;
        otherwise return KernelLevel();

// As the controls now stand.
boolean ModeExists(bits(5) mode)
    if mode == Mode_User then return Builtin.Feature("AArch32");
    return IsMode(mode) && UsesAArch32(LevelOf(mode)) && (mode != Mode_Hyp || SCR_EL3.NS == '1');

EnterMode(bits(5) mode)
    if mode == Mode_User then OpenUserPages();
    PSTATE.M = mode;
    PSTATE.EL = LevelOf(mode);
    PSTATE.nRW = '1';
    PSTATE.SP = if HasSavedStatus() then '1' else '0';

// A Secure kernel that sets SCR.NS is Non-secure from then on, unless HCR.TGE has shut that kernel out: then the bit
// stays clear. Only Monitor mode is Secure either way.
FollowSecurityState()
    if !InAArch32() || !IsKernelMode(PSTATE.M) then return;
    if PSTATE.EL == EL3 && HCR_EL2.TGE == '1' then SCR_EL3.NS = '0';
    PSTATE.EL = KernelLevel();

// By CPS or MSR. An illegal change leaves the mode alone, and makes the next instruction fault.
ChangeMode(bits(5) mode)
    if mode == PSTATE.M then return;
    if mode != Mode_Hyp && PSTATE.M != Mode_Hyp && ModeExists(mode) && MayDescendTo(LevelOf(mode)) then
        EnterMode(mode);
    else
        PSTATE.IL = '1';
        ReviewPending();

// ---- Each mode that handles exceptions keeps the status that it interrupted.

boolean HasSavedStatus()
    return !(PSTATE.M IN {Mode_User, Mode_System});

ModeStatus SavedStatusOf[bits(5) mode]
    case mode of
        when Mode_Supervisor return SPSR_EL1;
        when Mode_IRQ return SPSR_irq;
        when Mode_Abort return SPSR_abt;
        when Mode_Undefined return SPSR_und;
        when Mode_FIQ return SPSR_fiq;
        when Mode_Hyp return SPSR_EL2;
        when Mode_Monitor return SPSR_EL3;

SavedStatusOf[bits(5) mode] = bits(32) status
    case mode of
        when Mode_Supervisor SPSR_EL1 = status;
        when Mode_IRQ SPSR_irq = status;
        when Mode_Abort SPSR_abt = status;
        when Mode_Undefined SPSR_und = status;
        when Mode_FIQ SPSR_fiq = status;
        when Mode_Hyp SPSR_EL2 = status;
        when Mode_Monitor SPSR_EL3 = status;

// For an instruction that makes sense only in such a mode.
RequireSavedStatus()
    if !HasSavedStatus() then RefuseMode();

// Hyp mode has ERET and the banked moves in place of the older instructions for handlers.
RequireKernelHandler()
    if PSTATE.M == Mode_Hyp then UNDEFINED;
    RequireSavedStatus();

// Does not return.
RefuseMode()
    - = Constrain(Outcome UNPREDICTABLE "WRONGMODE" IN {Outcome_UNDEF, Outcome_NOP});
