// Every system register of ARMv8.0, whether or not it is modelled.

// The empty string if there is no such register.
string SystemRegisterName(SystemKey key, bit reading)
    case key of
        // Debug
        when '10 000 0000 0000 010' return "osdtrrx_el1";
        when '10 000 0000 0010 000' return "mdccint_el1";
        when '10 000 0000 0010 010' return "mdscr_el1";
        when '10 000 0000 0011 010' return "osdtrtx_el1";
        when '10 000 0000 0110 010' return "oseccr_el1";
        when '10 000 0000 xxxx 100' return Numbered("dbgbvr", key<6:3>, "_el1");
        when '10 000 0000 xxxx 101' return Numbered("dbgbcr", key<6:3>, "_el1");
        when '10 000 0000 xxxx 110' return Numbered("dbgwvr", key<6:3>, "_el1");
        when '10 000 0000 xxxx 111' return Numbered("dbgwcr", key<6:3>, "_el1");
        when '10 000 0001 0000 000' return "mdrar_el1";
        when '10 000 0001 0000 100' return "oslar_el1";
        when '10 000 0001 0001 100' return "oslsr_el1";
        when '10 000 0001 0011 100' return "osdlr_el1";
        when '10 000 0001 0100 100' return "dbgprcr_el1";
        when '10 000 0111 1000 110' return "dbgclaimset_el1";
        when '10 000 0111 1001 110' return "dbgclaimclr_el1";
        when '10 000 0111 1110 110' return "dbgauthstatus_el1";
        when '10 011 0000 0001 000' return "mdccsr_el0";
        when '10 011 0000 0100 000' return "dbgdtr_el0";
        when '10 011 0000 0101 000' return if reading == '1' then "dbgdtrrx_el0" else "dbgdtrtx_el0";
        when '10 100 0000 0111 000' return "dbgvcr32_el2";

        // EL1
        when '11 000 0000 0000 000' return "midr_el1";
        when '11 000 0000 0000 101' return "mpidr_el1";
        when '11 000 0000 0000 110' return "revidr_el1";
        when '11 000 0000 0001 000' return "id_pfr0_el1";
        when '11 000 0000 0001 001' return "id_pfr1_el1";
        when '11 000 0000 0001 010' return "id_dfr0_el1";
        when '11 000 0000 0001 011' return "id_afr0_el1";
        when '11 000 0000 0001 100' return "id_mmfr0_el1";
        when '11 000 0000 0001 101' return "id_mmfr1_el1";
        when '11 000 0000 0001 110' return "id_mmfr2_el1";
        when '11 000 0000 0001 111' return "id_mmfr3_el1";
        when '11 000 0000 0010 000' return "id_isar0_el1";
        when '11 000 0000 0010 001' return "id_isar1_el1";
        when '11 000 0000 0010 010' return "id_isar2_el1";
        when '11 000 0000 0010 011' return "id_isar3_el1";
        when '11 000 0000 0010 100' return "id_isar4_el1";
        when '11 000 0000 0010 101' return "id_isar5_el1";
        when '11 000 0000 0010 110' return "id_mmfr4_el1";
        when '11 000 0000 0011 000' return "mvfr0_el1";
        when '11 000 0000 0011 001' return "mvfr1_el1";
        when '11 000 0000 0011 010' return "mvfr2_el1";
        when '11 000 0000 0100 000' return "id_aa64pfr0_el1";
        when '11 000 0000 0100 001' return "id_aa64pfr1_el1";
        when '11 000 0000 0101 000' return "id_aa64dfr0_el1";
        when '11 000 0000 0101 001' return "id_aa64dfr1_el1";
        when '11 000 0000 0101 100' return "id_aa64afr0_el1";
        when '11 000 0000 0101 101' return "id_aa64afr1_el1";
        when '11 000 0000 0110 000' return "id_aa64isar0_el1";
        when '11 000 0000 0110 001' return "id_aa64isar1_el1";
        when '11 000 0000 0111 000' return "id_aa64mmfr0_el1";
        when '11 000 0000 0111 001' return "id_aa64mmfr1_el1";
        when '11 000 0001 0000 000' return "sctlr_el1";
        when '11 000 0001 0000 001' return "actlr_el1";
        when '11 000 0001 0000 010' return "cpacr_el1";
        when '11 000 0010 0000 000' return "ttbr0_el1";
        when '11 000 0010 0000 001' return "ttbr1_el1";
        when '11 000 0010 0000 010' return "tcr_el1";
        when '11 000 0100 0000 000' return "spsr_el1";
        when '11 000 0100 0000 001' return "elr_el1";
        when '11 000 0100 0001 000' return "sp_el0";
        when '11 000 0100 0010 000' return "spsel";
        when '11 000 0100 0010 010' return "currentel";
        when '11 000 0100 0110 000' return "icc_pmr_el1";
        when '11 000 0101 0001 000' return "afsr0_el1";
        when '11 000 0101 0001 001' return "afsr1_el1";
        when '11 000 0101 0010 000' return "esr_el1";
        when '11 000 0110 0000 000' return "far_el1";
        when '11 000 0111 0100 000' return "par_el1";
        when '11 000 1001 1110 001' return "pmintenset_el1";
        when '11 000 1001 1110 010' return "pmintenclr_el1";
        when '11 000 1010 0010 000' return "mair_el1";
        when '11 000 1010 0011 000' return "amair_el1";
        when '11 000 1100 0000 000' return "vbar_el1";
        when '11 000 1100 0000 001' return "rvbar_el1";
        when '11 000 1100 0000 010' return "rmr_el1";
        when '11 000 1100 0001 000' return "isr_el1";
        when '11 000 1100 1000 000' return "icc_iar0_el1";
        when '11 000 1100 1000 001' return "icc_eoir0_el1";
        when '11 000 1100 1000 010' return "icc_hppir0_el1";
        when '11 000 1100 1000 011' return "icc_bpr0_el1";
        when '11 000 1100 1000 1xx' return Numbered("icc_ap0r", key<1:0>, "_el1");
        when '11 000 1100 1001 0xx' return Numbered("icc_ap1r", key<1:0>, "_el1");
        when '11 000 1100 1011 001' return "icc_dir_el1";
        when '11 000 1100 1011 011' return "icc_rpr_el1";
        when '11 000 1100 1011 101' return "icc_sgi1r_el1";
        when '11 000 1100 1011 110' return "icc_asgi1r_el1";
        when '11 000 1100 1011 111' return "icc_sgi0r_el1";
        when '11 000 1100 1100 000' return "icc_iar1_el1";
        when '11 000 1100 1100 001' return "icc_eoir1_el1";
        when '11 000 1100 1100 010' return "icc_hppir1_el1";
        when '11 000 1100 1100 011' return "icc_bpr1_el1";
        when '11 000 1100 1100 100' return "icc_ctlr_el1";
        when '11 000 1100 1100 101' return "icc_sre_el1";
        when '11 000 1100 1100 110' return "icc_igrpen0_el1";
        when '11 000 1100 1100 111' return "icc_igrpen1_el1";
        when '11 000 1101 0000 001' return "contextidr_el1";
        when '11 000 1101 0000 100' return "tpidr_el1";
        when '11 000 1110 0001 000' return "cntkctl_el1";
        when '11 001 0000 0000 000' return "ccsidr_el1";
        when '11 001 0000 0000 001' return "clidr_el1";
        when '11 001 0000 0000 111' return "aidr_el1";
        when '11 010 0000 0000 000' return "csselr_el1";

        // EL0
        when '11 011 0000 0000 001' return "ctr_el0";
        when '11 011 0000 0000 111' return "dczid_el0";
        when '11 011 0100 0010 000' return "nzcv";
        when '11 011 0100 0010 001' return "daif";
        when '11 011 0100 0100 000' return "fpcr";
        when '11 011 0100 0100 001' return "fpsr";
        when '11 011 0100 0101 000' return "dspsr_el0";
        when '11 011 0100 0101 001' return "dlr_el0";
        when '11 011 1001 1100 000' return "pmcr_el0";
        when '11 011 1001 1100 001' return "pmcntenset_el0";
        when '11 011 1001 1100 010' return "pmcntenclr_el0";
        when '11 011 1001 1100 011' return "pmovsclr_el0";
        when '11 011 1001 1100 100' return "pmswinc_el0";
        when '11 011 1001 1100 101' return "pmselr_el0";
        when '11 011 1001 1100 110' return "pmceid0_el0";
        when '11 011 1001 1100 111' return "pmceid1_el0";
        when '11 011 1001 1101 000' return "pmccntr_el0";
        when '11 011 1001 1101 001' return "pmxevtyper_el0";
        when '11 011 1001 1101 010' return "pmxevcntr_el0";
        when '11 011 1001 1110 000' return "pmuserenr_el0";
        when '11 011 1001 1110 011' return "pmovsset_el0";
        when '11 011 1101 0000 010' return "tpidr_el0";
        when '11 011 1101 0000 011' return "tpidrro_el0";
        when '11 011 1110 0000 000' return "cntfrq_el0";
        when '11 011 1110 0000 001' return "cntpct_el0";
        when '11 011 1110 0000 010' return "cntvct_el0";
        when '11 011 1110 0010 000' return "cntp_tval_el0";
        when '11 011 1110 0010 001' return "cntp_ctl_el0";
        when '11 011 1110 0010 010' return "cntp_cval_el0";
        when '11 011 1110 0011 000' return "cntv_tval_el0";
        when '11 011 1110 0011 001' return "cntv_ctl_el0";
        when '11 011 1110 0011 010' return "cntv_cval_el0";
        when '11 011 1110 10xx xxx' return if IsOnes(key<4:0>) then "" else Numbered("pmevcntr", key<4:0>, "_el0");
        when '11 011 1110 1111 111' return "pmccfiltr_el0";
        when '11 011 1110 11xx xxx' return Numbered("pmevtyper", key<4:0>, "_el0");

        // EL2
        when '11 100 0000 0000 000' return "vpidr_el2";
        when '11 100 0000 0000 101' return "vmpidr_el2";
        when '11 100 0001 0000 000' return "sctlr_el2";
        when '11 100 0001 0000 001' return "actlr_el2";
        when '11 100 0001 0001 000' return "hcr_el2";
        when '11 100 0001 0001 001' return "mdcr_el2";
        when '11 100 0001 0001 010' return "cptr_el2";
        when '11 100 0001 0001 011' return "hstr_el2";
        when '11 100 0001 0001 111' return "hacr_el2";
        when '11 100 0010 0000 000' return "ttbr0_el2";
        when '11 100 0010 0000 010' return "tcr_el2";
        when '11 100 0010 0001 000' return "vttbr_el2";
        when '11 100 0010 0001 010' return "vtcr_el2";
        when '11 100 0011 0000 000' return "dacr32_el2";
        when '11 100 0100 0000 000' return "spsr_el2";
        when '11 100 0100 0000 001' return "elr_el2";
        when '11 100 0100 0001 000' return "sp_el1";
        when '11 100 0100 0011 000' return "spsr_irq";
        when '11 100 0100 0011 001' return "spsr_abt";
        when '11 100 0100 0011 010' return "spsr_und";
        when '11 100 0100 0011 011' return "spsr_fiq";
        when '11 100 0101 0000 001' return "ifsr32_el2";
        when '11 100 0101 0001 000' return "afsr0_el2";
        when '11 100 0101 0001 001' return "afsr1_el2";
        when '11 100 0101 0010 000' return "esr_el2";
        when '11 100 0101 0011 000' return "fpexc32_el2";
        when '11 100 0110 0000 000' return "far_el2";
        when '11 100 0110 0000 100' return "hpfar_el2";
        when '11 100 1010 0010 000' return "mair_el2";
        when '11 100 1010 0011 000' return "amair_el2";
        when '11 100 1100 0000 000' return "vbar_el2";
        when '11 100 1100 0000 001' return "rvbar_el2";
        when '11 100 1100 0000 010' return "rmr_el2";
        when '11 100 1100 1000 0xx' return Numbered("ich_ap0r", key<1:0>, "_el2");
        when '11 100 1100 1001 0xx' return Numbered("ich_ap1r", key<1:0>, "_el2");
        when '11 100 1100 1001 101' return "icc_sre_el2";
        when '11 100 1100 1011 000' return "ich_hcr_el2";
        when '11 100 1100 1011 001' return "ich_vtr_el2";
        when '11 100 1100 1011 010' return "ich_misr_el2";
        when '11 100 1100 1011 011' return "ich_eisr_el2";
        when '11 100 1100 1011 101' return "ich_elrsr_el2";
        when '11 100 1100 1011 111' return "ich_vmcr_el2";
        when '11 100 1100 110x xxx' return Numbered("ich_lr", key<3:0>, "_el2");
        when '11 100 1101 0000 010' return "tpidr_el2";
        when '11 100 1110 0000 011' return "cntvoff_el2";
        when '11 100 1110 0001 000' return "cnthctl_el2";
        when '11 100 1110 0010 000' return "cnthp_tval_el2";
        when '11 100 1110 0010 001' return "cnthp_ctl_el2";
        when '11 100 1110 0010 010' return "cnthp_cval_el2";

        // EL3
        when '11 110 0001 0000 000' return "sctlr_el3";
        when '11 110 0001 0000 001' return "actlr_el3";
        when '11 110 0001 0001 000' return "scr_el3";
        when '11 110 0001 0001 001' return "sder32_el3";
        when '11 110 0001 0001 010' return "cptr_el3";
        when '11 110 0001 0011 001' return "mdcr_el3";
        when '11 110 0010 0000 000' return "ttbr0_el3";
        when '11 110 0010 0000 010' return "tcr_el3";
        when '11 110 0100 0000 000' return "spsr_el3";
        when '11 110 0100 0000 001' return "elr_el3";
        when '11 110 0100 0001 000' return "sp_el2";
        when '11 110 0101 0001 000' return "afsr0_el3";
        when '11 110 0101 0001 001' return "afsr1_el3";
        when '11 110 0101 0010 000' return "esr_el3";
        when '11 110 0110 0000 000' return "far_el3";
        when '11 110 1010 0010 000' return "mair_el3";
        when '11 110 1010 0011 000' return "amair_el3";
        when '11 110 1100 0000 000' return "vbar_el3";
        when '11 110 1100 0000 001' return "rvbar_el3";
        when '11 110 1100 0000 010' return "rmr_el3";
        when '11 110 1100 1100 100' return "icc_ctlr_el3";
        when '11 110 1100 1100 101' return "icc_sre_el3";
        when '11 110 1100 1100 111' return "icc_igrpen1_el3";
        when '11 110 1101 0000 010' return "tpidr_el3";

        // Secure EL1
        when '11 111 1110 0010 000' return "cntps_tval_el1";
        when '11 111 1110 0010 001' return "cntps_ctl_el1";
        when '11 111 1110 0010 010' return "cntps_cval_el1";

        otherwise return "";

string Numbered(string prefix, bits(N) number, string suffix)
    return prefix ++ DecStr(UInt(number)) ++ suffix;

// Any key can be written out in full: s3_3_c13_c0_2.
string SystemKeyText(SystemKey key)
    return (Numbered("s", key.op0, "_") ++ DecStr(UInt(key.op1)) ++ Numbered("_c", key.CRn, "_c") ++
            Numbered("", key.CRm, "_") ++ DecStr(UInt(key.op2)));

constant integer Breakpoints = 6;
constant integer Watchpoints = 4;

boolean SystemRegisterExists(SystemKey key, bit reading)
    if key == '11 000 0000 0xxx xxx' && key.CRm != '0000' then return reading == '1';    // features, or room for more
    if key == '10 000 0000 xxxx 10x' then return UInt(key.CRm) < Breakpoints;
    if key == '10 000 0000 xxxx 11x' then return UInt(key.CRm) < Watchpoints;
    return SystemRegisterName(key, reading) != "" && !(if reading == '1' then IsWriteOnly(key) else IsReadOnly(key));

boolean IsReadOnly(SystemKey key)
    return key IN {
        '10 000 0001 0000 000', '10 000 0001 0001 100',    // MDRAR, OSLSR
        '10 000 0111 1110 110', '10 011 0000 0001 000',    // DBGAUTHSTATUS, MDCCSR
        '11 00x 0000 0000 xxx', '11 011 0000 0000 xxx',    // identification
        '11 000 0100 0010 010',                            // CurrentEL
        '11 xxx 1100 0000 001', '11 000 1100 0001 000',    // RVBAR, ISR
        '11 000 1100 1x00 0x0', '11 000 1100 1011 011',    // ICC_IAR, ICC_HPPIR, ICC_RPR
        '11 100 1100 1011 0x1', '11 100 1100 1011 010',    // ICH_VTR, ICH_EISR, ICH_MISR
        '11 100 1100 1011 101',                            // ICH_ELRSR
        '11 011 1001 1100 11x',                            // PMCEID
        '11 011 1110 0000 001', '11 011 1110 0000 010'     // CNTPCT, CNTVCT
    };

boolean IsWriteOnly(SystemKey key)
    return key IN {
        '10 000 0001 0000 100',                            // OSLAR
        '11 000 1100 1x00 001', '11 000 1100 1011 001',    // ICC_EOIR, ICC_DIR
        '11 000 1100 1011 1xx',                            // ICC_SGI, ICC_ASGI
        '11 011 1001 1100 100'                             // PMSWINC
    };
