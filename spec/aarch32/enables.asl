// What a kernel, a hypervisor or a monitor may deny to AArch32 code.

// ---- Floating point and SIMD

RequireFloatingPoint32(boolean is_simd)
    if UsesAArch32(EL1) then RequireUnit(is_simd, FloatingPointIsOn()); else RequireFloatingPoint();

// For the registers that describe the unit and turn it on, which EL0 never reaches.
RequireFloatingPointUnit32()
    RequireUnit(FALSE, TRUE);

boolean FloatingPointIsOn()
    if FPEXC32_EL2.EN == '1' then return TRUE;
    if PSTATE.EL != EL0 || OwnHandler() != EL2 || UsesAArch32(EL2) then return FALSE;
    return !boolean IMPLEMENTATION_DEFINED "Use FPEXC32_EL2.EN value when {TGE,RW} == {1,0}" IN {TRUE, FALSE};

// The lowest level that objects has its way. What the monitor withholds looks as if the others had.
RequireUnit(boolean is_simd, boolean is_on)
    withheld = MonitorWithholds(is_simd);
    if PSTATE.EL != EL2 && (withheld || !KernelGrants(is_simd)) then UNDEFINED;
    if !is_on then UNDEFINED;
    if UnderHypervisor() || PSTATE.EL == EL2 then
        if !UsesAArch32(EL2) then
            if CPTR_EL2.TFP == '1' then Raise(EL2, Class_FloatingPointAccess, TrapCondition());
        elsif withheld || CPTR_EL2.TFP == '1' || (is_simd && CPTR_EL2<15> == '1') then
            which = if is_simd then '10 0000' else '00 1010';    // SIMD, or else the coprocessor's number
            Raise(EL2, Class_FloatingPointAccess, TrapCondition() OR ZeroExtend(which, 25));
    if !UsesAArch32(EL3) && CPTR_EL3.TFP == '1' then Raise(EL3, Class_FloatingPointAccess, TrapCondition());

// NSACR.cp10 and NSASEDIS.
boolean MonitorWithholds(boolean is_simd)
    if !UsesAArch32(EL3) || SecureBankGoverns() then return FALSE;
    return NSACR<10> == '0' || (is_simd && NSACR<15> == '1');

// CPACR.cp10 is where AArch64 has FPEN, and ASEDIS is on top.
boolean KernelGrants(boolean is_simd)
    if is_simd && CPACR_EL1<31> == '1' then return FALSE;
    case CPACR_EL1.FPEN of
        when '11' return TRUE;
        when '01' return PSTATE.EL != EL0;
        when '00' return FALSE;
        when '10' return !boolean UNPREDICTABLE "RESCPACR" IN {TRUE, FALSE};

// For VMRS. Number 0 is FPSID, and 5 to 7 are the feature registers.
TrapFloatingPointID(bits(4) number, bits(4) Rt)
    if PSTATE.EL != EL1 || !UnderHypervisor() then return;
    if (number == '0000' && HCR_EL2.TID0 == '1') || (UInt(number) IN {5..7} && HCR_EL2.TID3 == '1') then
        as_coprocessor_read = '000 111' : number : ReportedRegister(EL2, Rt) : '0000 1';
        Raise(EL2, Class_FloatingPointID, TrapCondition() OR ZeroExtend(as_coprocessor_read, 25));

// ---- What ARMv8 deprecates

boolean CP15BarriersEnabled()
    return SCTLR.CP15BEN == '1';

// With SCTLR.ITD, a block is one narrow instruction that neither names the PC nor is among the miscellaneous ones.
RequireIT(bits(4) mask)
    if SCTLR.ITD == '0' then return;
    if mask != '1000' then UNDEFINED;
    next = FetchHalfword(ZeroExtend(NextAddress()));
    case next<15:11> of
        when '11xxx', '1011x', '10100', '01001' UNDEFINED;
        when '01000' if next<10> == '1' && (IsOnes(next<6:3>) || IsOnes(next<7,2:0>)) then UNDEFINED;
        otherwise return;
