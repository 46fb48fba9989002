// The two ways that a processor starts: from reset, or as a Linux process does.

Host.Reset()
    __flat_memory = FALSE;
    __stepping = FALSE;
    AArch64.TakeReset(TRUE);

// Starts from a state that is all zeros.
Host.EnterUserMode()
    __flat_memory = TRUE;
    CNTFRQ_EL0 = CounterFrequency();
    ResetExternalDebugRegisters(TRUE);
    SCR_EL3.<RW,NS> = '11';
    HCR_EL2.RW = '1';
    CNTHCTL_EL2.<EL1PCEN,EL1PCTEN> = '11';
    CPACR_EL1.FPEN = '11';
    SCTLR_EL1.<UCI,nTWE,UCT,DZE> = '1111';
    CNTKCTL_EL1.EL0VCTEN = '1';
    MDSCR_EL1.TDCC = '1';

// Most of these values are UNKNOWN in the architecture. They are chosen so that lower levels run in AArch64 state
// with the MMU off, and nothing traps to EL2 or EL3.
AArch64.ResetControlRegisters(boolean cold_reset)
    VPIDR_EL2 = MainID();
    VMPIDR_EL2 = Affinity();
    ID_AA64DFR0_EL1 = DebugFeatures();
    CNTFRQ_EL0 = CounterFrequency();
    SCTLR_EL1 = 0x00C5_0838<31:0>;
    SCTLR_EL2 = 0x30C5_0838<31:0>;
    SCTLR_EL3 = 0x00C5_0838<31:0>;
    SCR_EL3 = Zeros();
    SCR_EL3.RW = '1';
    HCR_EL2 = Zeros();
    HCR_EL2.RW = '1';
    HSTR_EL2 = Zeros();
    CPACR_EL1 = Zeros();
    CPTR_EL2 = 0x33FF<31:0>;
    CPTR_EL3 = Zeros();
    CNTKCTL_EL1 = Zeros();
    CNTHCTL_EL2 = Zeros();
    CNTHCTL_EL2.<EL1PCEN,EL1PCTEN> = '11';
    MDSCR_EL1 = Zeros();
    MDCR_EL2 = Zeros();
    MDCR_EL3 = Zeros();
    OSDLR_EL1 = Zeros();
    if cold_reset then OSLSR_EL1 = 0xA<31:0>;    // the OS Lock is implemented, and locked
    RVBAR_EL1 = bits(64) IMPLEMENTATION_DEFINED "Reset address";
    RVBAR_EL2 = RVBAR_EL1;
    RVBAR_EL3 = RVBAR_EL1;

ResetExternalDebugRegisters(boolean cold_reset)
    EDSCR.STATUS = '000010';    // not in Debug state
    EDPRSR.PU = '1';
