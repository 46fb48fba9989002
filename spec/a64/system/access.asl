// Who may use a system register or a system operation. Both are selected by a 16-bit key.

type SystemKey = bits(16) { [15:14] op0, [13:11] op1, [10:7] CRn, [6:3] CRm, [2:0] op2 };

bits(2) LowestLevel(SystemKey key)
    case key.op1 of
        when '011' return EL0;
        when '10x' return EL2;
        when '110' return EL3;
        otherwise return EL1;

// Returns only if the access may go ahead. When several levels would trap it, the lowest does.
RequireSystemAccess(SystemKey key, boolean exists, bit reading, bits(5) Rt)
    detail = '000' : key.<op0,op2,op1,CRn> : Rt : key.CRm : reading;
    if IsTrappedVendorSpace(key) then Raise(EL2, Class_SystemAccess, detail);
    if !exists || UInt(PSTATE.EL) < UInt(LowestLevel(key)) || IsOutOfReach(key, reading) then UNDEFINED;
    if PSTATE.EL == EL0 && !EnabledForEL0(key, reading) then Raise(OwnHandler(), Class_SystemAccess, detail);
    if key == '11 011 0100 0100 00x' then RequireFloatingPoint();    // FPCR, FPSR
    if UnderHypervisor() && HypervisorTraps(key, reading) then Raise(EL2, Class_SystemAccess, detail);
    if PSTATE.EL != EL3 && MonitorTraps(key) then Raise(EL3, Class_SystemAccess, detail);

// CRn 11 and 15 are left to the implementation. This one has nothing there, but a hypervisor may pretend otherwise.
boolean IsTrappedVendorSpace(SystemKey key)
    if key != 'x1 xxx 1x11 xxxx xxx' || !UnderHypervisor() || HCR_EL2.TIDCP == '0' then return FALSE;
    return PSTATE.EL == EL1 || boolean IMPLEMENTATION_DEFINED "Reserved Control Space EL0 Trapped";

boolean IsOutOfReach(SystemKey key, bit reading)
    case key of
        when '11 000 0100 0001 000' return PSTATE.SP == '0';                      // SP_EL0, while it is in use
        when '11 011 0100 0101 00x' return TRUE;                                  // DSPSR and DLR, unless halted
        when '11 011 1001 1110 000' return reading == '0' && PSTATE.EL == EL0;    // PMUSERENR
        when '11 011 1101 0000 011' return reading == '0' && PSTATE.EL == EL0;    // TPIDRRO
        when '11 011 1110 0000 000' return reading == '0' && PSTATE.EL != EL3;    // CNTFRQ
        when '11 x00 1100 0000 001', '11 x00 1100 0000 010' return TRUE;          // only EL3 has RVBAR and RMR
        when '11 111 xxxx xxxx xxx' return PSTATE.EL != EL3 && SCR_EL3.NS == '1'; // the Secure timer
        otherwise return FALSE;

boolean EnabledForEL0(SystemKey key, bit reading)
    bit enabled;
    case key of
        when '00 011 0100 xxxx 11x' enabled = SCTLR_EL1.UMA;                      // DAIFSet, DAIFClr
        when '01 011 0111 0100 001' enabled = SCTLR_EL1.DZE;                      // DC ZVA
        when '01 011 0111 xxxx 001' enabled = SCTLR_EL1.UCI;                      // cache maintenance
        when '10 011 xxxx xxxx xxx' enabled = NOT MDSCR_EL1.TDCC;                 // the debug channel
        when '11 011 0000 0000 001' enabled = SCTLR_EL1.UCT;                      // CTR
        when '11 011 0100 0010 001' enabled = SCTLR_EL1.UMA;                      // DAIF
        when '11 011 1001 1110 000' enabled = '1';                                // PMUSERENR
        when '11 011 1110 0000 000' enabled = CNTKCTL_EL1.EL0PCTEN OR CNTKCTL_EL1.EL0VCTEN;    // CNTFRQ
        when '11 011 1110 0000 001' enabled = CNTKCTL_EL1.EL0PCTEN;
        when '11 011 1110 0000 010' enabled = CNTKCTL_EL1.EL0VCTEN;
        when '11 011 1110 0010 xxx' enabled = CNTKCTL_EL1.EL0PTEN;
        when '11 011 1110 0011 xxx' enabled = CNTKCTL_EL1.EL0VTEN;
        otherwise return !IsPerformanceMonitor(key) || (PMUSERENR_EL0.EN OR PartialEnable(key, reading)) == '1';
    return enabled == '1';

boolean IsPerformanceMonitor(SystemKey key)
    return key IN {'11 0xx 1001 11xx xxx', '11 011 1110 1xxx xxx'};

bit PartialEnable(SystemKey key, bit reading)
    case key of
        when '11 011 1001 1100 100' return PMUSERENR_EL0.SW;                // PMSWINC
        when '11 011 1001 1100 101' return PMUSERENR_EL0.ER;                // PMSELR
        when '11 011 1001 1101 000' return PMUSERENR_EL0.CR AND reading;    // PMCCNTR
        when '11 011 1001 1101 010', '11 011 1110 10xx xxx'                 // the event counters
            return PMUSERENR_EL0.ER AND reading;
        otherwise return '0';

// This list and the next cover what is modelled, and all that EL0 can reach.
boolean HypervisorTraps(SystemKey key, bit reading)
    bit trap;
    case key of
        when '01 011 0111 0100 001' trap = HCR_EL2.TDZ;                            // DC ZVA
        when '01 0xx 0111 0x01 00x', '01 011 0111 1011 001' trap = HCR_EL2.TPU;    // IC, DC CVAU
        when '01 0xx 0111 xx10 001' trap = HCR_EL2.TPC;                            // DC IVAC, CVAC, CIVAC
        when '01 000 0111 xx10 010' trap = HCR_EL2.TSW;                            // DC ISW, CSW, CISW
        when '01 000 1000 xxxx xxx' trap = HCR_EL2.TTLB;
        when '10 0xx 0000 xxxx xxx' return MDCR_EL2.TDA == '1' || HypervisorOwnsDebug();
        when '11 000 0000 0000 110' trap = HCR_EL2.TID1;                           // REVIDR
        when '11 011 0000 0000 001' trap = HCR_EL2.TID2;                           // CTR
        when '11 000 0001 0000 010' trap = CPTR_EL2.TCPAC;                         // CPACR
        when '11 000 0001 0000 000', '11 000 0010 0000 010',                       // SCTLR, TCR
             '11 000 0101 0010 000', '11 000 0110 0000 000'                        // ESR, FAR
            trap = if reading == '1' then HCR_EL2.TRVM else HCR_EL2.TVM;
        when '11 011 1001 1100 000' trap = MDCR_EL2.TPM OR MDCR_EL2.TPMCR;         // PMCR
        when '11 011 1110 0000 001' trap = NOT CNTHCTL_EL2.EL1PCTEN;
        when '11 011 1110 0010 xxx' trap = NOT CNTHCTL_EL2.EL1PCEN;
        otherwise return IsPerformanceMonitor(key) && MDCR_EL2.TPM == '1';
    return trap == '1';

boolean MonitorTraps(SystemKey key)
    case key of
        when '10 xxx 0000 xxxx xxx', '11 100 0001 0001 001' return MDCR_EL3.TDA == '1';      // debug, MDCR_EL2
        when '11 000 0001 0000 010', '11 100 0001 0001 010' return CPTR_EL3.TCPAC == '1';    // CPACR, CPTR_EL2
        otherwise return IsPerformanceMonitor(key) && MDCR_EL3.TPM == '1';
