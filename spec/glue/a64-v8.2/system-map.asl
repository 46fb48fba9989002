// Which system registers and system instructions exist, whether or not they are modelled.

type SystemKey = bits(16) { [15:14] op0, [13:11] op1, [10:7] CRn, [6:3] CRm, [2:0] op2 };

SystemKey KeyOf(integer op0, integer op1, integer crn, integer crm, integer op2)
    return op0<1:0>:op1<2:0>:crn<3:0>:crm<3:0>:op2<2:0>;

// The caller has already checked that op1 suits the current Exception level.
boolean AArch64.CheckUnallocatedSystemAccess(bits(2) op0, bits(3) op1, bits(4) crn, bits(4) crm, bits(3) op2, bit read)
    SystemKey key = op0:op1:crn:crm:op2;
    case op0 of
        when '00' return FALSE;    // MSR (immediate) decodes its own operands
        when '01' return read == '1' || !IsSystemInstruction(key);
        when '10' return !IsDebugRegister(key, read == '1');
        when '11' return !IsSystemRegister(key, read == '1');

boolean IsSystemInstruction(SystemKey key)
    case key of
        when '01 011 0111 1100 001' return HasArchVersion(ARMv8p2);    // DC CVAP
        when '01 000 0111 1001 00x' return HavePrivATExt();            // AT S1E1RP, S1E1WP
        otherwise return SysOp(key.op1, key.CRn, key.CRm, key.op2) != Sys_SYS;

boolean IsDebugRegister(SystemKey key, boolean reading)
    case key<13:0> of
        when '000 0000 xxxx 10x' return UInt(key.CRm) <= UInt(ID_AA64DFR0_EL1.BRPs);    // DBGBVR, DBGBCR
        when '000 0000 xxxx 11x' return UInt(key.CRm) <= UInt(ID_AA64DFR0_EL1.WRPs);    // DBGWVR, DBGWCR
        when '000 0000 0000 010', '000 0000 0011 010' return TRUE;       // OSDTRRX, OSDTRTX
        when '000 0000 0010 0x0', '000 0000 0110 010' return TRUE;       // MDCCINT, MDSCR, OSECCR
        when '000 0001 0000 000', '000 0001 0001 100' return reading;    // MDRAR, OSLSR
        when '000 0001 0000 100' return !reading;                        // OSLAR
        when '000 0001 0011 100', '000 0001 0100 100' return TRUE;       // OSDLR, DBGPRCR
        when '000 0111 100x 110' return TRUE;                            // DBGCLAIMSET, DBGCLAIMCLR
        when '000 0111 1110 110', '011 0000 0001 000' return reading;    // DBGAUTHSTATUS, MDCCSR
        when '011 0000 010x 000' return TRUE;                            // DBGDTR, DBGDTRRX, DBGDTRTX
        when '100 0000 0111 000' return HaveAArch32EL(EL1);              // DBGVCR32
        otherwise return FALSE;

boolean IsSystemRegister(SystemKey key, boolean reading)
    bits(11) place = key<10:0>;
    case key.op1 of
        when '000' return IsEL1Register(place, reading);
        when '001' return reading && place IN {'0000 0000 00x', '0000 0000 111'};    // CCSIDR, CLIDR, AIDR
        when '010' return IsZero(place);                                             // CSSELR
        when '011' return IsEL0Register(place, reading);
        when '100' return IsEL2Register(place, reading);
        when '101' return HCR_EL2.E2H == '1' && IsGuestRegister(place);
        when '110' return IsEL3Register(place, reading);
        when '111' return IsTimer(place) && place<3> == '0';                         // CNTPS

// In the functions below, `place` is CRn:CRm:op2.

// The TVAL, CTL and CVAL of a physical or virtual timer.
boolean IsTimer(bits(11) place)
    return place IN {'1110 001x 00x', '1110 001x 010'};

boolean IsPerformanceMonitor(bits(11) place)
    return (place IN {'1001 1100 xxx', '1001 1101 00x', '1001 1101 010', '1001 1110 011', '1110 1xxx xxx'} &&
            place != '1110 1011 111');

// The registers that EL1, EL2 and EL3 each have one of: SCTLR, TTBR0, TCR, SPSR, ELR, AFSR0, AFSR1, ESR, FAR, MAIR,
// AMAIR and VBAR.
boolean IsBanked(bits(11) place)
    return place IN {'0001 0000 000', '0010 0000 0x0', '0100 0000 00x', '0101 0001 00x', '0101 0010 000',
                     '0110 0000 000', '1010 001x 000', '1100 0000 000'};

// The EL1 registers whose names reach EL2's in a host: those above, CPACR, TTBR1, CONTEXTIDR and CNTKCTL.
boolean HasHostAlias(bits(11) place)
    return IsBanked(place) || place IN {'0001 0000 010', '0010 0000 001', '1101 0000 001', '1110 0001 000'};

// The EL12 and EL02 names, by which a host reaches its guest's registers. The last is PMSCR.
boolean IsGuestRegister(bits(11) place)
    return HasHostAlias(place) || IsTimer(place) || (place == '1001 1001 000' && HaveStatisticalProfiling());

boolean IsEL0Register(bits(11) place, boolean reading)
    case place of
        when '0000 0000 001', '0000 0000 111' return reading;                        // CTR, DCZID
        when '0100 0010 00x', '0100 0100 00x', '1101 0000 010' return TRUE;          // NZCV, DAIF, FPCR, FPSR, TPIDR
        when '0100 0101 00x' return Halted();                                        // DSPSR, DLR
        when '1101 0000 011', '1001 1110 000' return reading || PSTATE.EL != EL0;    // TPIDRRO, PMUSERENR
        when '1110 0000 000' return reading || PSTATE.EL == HighestEL();             // CNTFRQ
        when '1110 0000 001', '1110 0000 010', '1001 1100 11x' return reading;       // CNTPCT, CNTVCT, PMCEID
        when '1001 1100 100' return !reading;                                        // PMSWINC
        otherwise return IsTimer(place) || IsPerformanceMonitor(place);

boolean IsEL1Register(bits(11) place, boolean reading)
    case place of
        when '0000 0000 000', '0000 0000 101', '0000 0000 110' return reading;    // MIDR, MPIDR, REVIDR
        when '0000 0xxx xxx' return reading && place<5:3> != '000';               // the feature registers
        when '0001 0000 001', '0111 0100 000', '1101 0000 100' return TRUE;       // ACTLR, PAR, TPIDR
        when '0100 0001 000' return PSTATE.SP == '1';                             // SP_EL0
        when '0100 0010 000' return TRUE;                                         // SPSel
        when '0100 0010 010', '1100 0001 000' return reading;                     // CurrentEL, ISR
        when '0100 0010 011' return HavePANExt();
        when '0100 0010 100' return HaveUAOExt();
        when '0101 0011 000', '0101 0100 000' return reading && HaveRASExt();     // ERRIDR, ERXFR
        when '1001 1001 111', '1001 1010 111'                                     // PMSIDR, PMBIDR
            return reading && HaveStatisticalProfiling();
        when '1010 0100 111' return reading && HasArchVersion(ARMv8p1);           // LORID
        when '0101 0011 001', '0101 0100 0xx', '0101 0101 00x', '1100 0001 001'   // error records, DISR
            return HaveRASExt();
        when '1001 1001 xxx', '1001 1010 00x', '1001 1010 011'                    // sampling and its buffer
            return HaveStatisticalProfiling() && place != '1001 1001 001';
        when '1001 1110 001', '1001 1110 010' return TRUE;                        // PMINTENSET, PMINTENCLR
        when '1010 0100 0xx' return HasArchVersion(ARMv8p1);                      // limited ordering regions
        otherwise return HasHostAlias(place) || IsResetRegister(EL1, place, reading);

boolean IsEL2Register(bits(11) place, boolean reading)
    case place of
        when '0000 0000 000', '0000 0000 101', '0001 0000 001' return TRUE;    // VPIDR, VMPIDR, ACTLR
        when '0001 0001 0xx', '0001 0001 111' return TRUE;                     // HCR, MDCR, CPTR, HSTR, HACR
        when '0010 0001 0x0', '0110 0000 100' return TRUE;                     // VTTBR, VTCR, HPFAR
        when '0100 0001 000', '1101 0000 010' return TRUE;                     // SP_EL1, TPIDR
        when '0100 0011 0xx' return TRUE;                                      // the SPSRs of AArch32's modes
        when '1110 0000 011', '1110 0001 000' return TRUE;                     // CNTVOFF, CNTHCTL
        when '0010 0000 001', '1101 0000 001' return HaveVirtHostExt();        // TTBR1, CONTEXTIDR
        when '0011 0000 000', '0101 0000 001', '0101 0011 000'                 // DACR32, IFSR32, FPEXC32
            return HaveAArch32EL(EL1);
        when '0101 0010 011', '1100 0001 001' return HaveRASExt();             // VSESR, VDISR
        when '1001 1001 000' return HaveStatisticalProfiling();                // PMSCR
        when '1110 001x xxx' return IsTimer(place) && (place<3> == '0' || HaveVirtHostExt());
        otherwise return IsBanked(place) || IsResetRegister(EL2, place, reading);

boolean IsEL3Register(bits(11) place, boolean reading)
    case place of
        when '0001 0000 001', '0001 0001 0x0', '0001 0011 001' return TRUE;    // ACTLR, SCR, CPTR, MDCR
        when '0001 0001 001' return HaveAArch32EL(EL1);                        // SDER32
        when '0100 0001 000', '1101 0000 010' return TRUE;                     // SP_EL2, TPIDR
        otherwise return IsBanked(place) || IsResetRegister(EL3, place, reading);

// Only the highest level has an RVBAR and an RMR.
boolean IsResetRegister(bits(2) el, bits(11) place, boolean reading)
    return el == HighestEL() && ((place == '1100 0000 001' && reading) || place == '1100 0000 010');
