// Who may use the CP14 and CP15 registers that are modelled. A release leaves all of this to the register pages.

// Of MRC and MCR. Those of MRRC and MCRR have the low bits of opc1, and no CRn or opc2.
type CoprocessorKey = bits(14) { [13:11] opc1, [10:7] CRn, [6:3] CRm, [2:0] opc2 };

CoprocessorKey KeyOfWord(bits(32) instr)
    return instr<23:21,19:16,3:0,7:5>;

constant integer CLASS_CP15_WORD = 0x3, CLASS_CP15_PAIR = 0x4, CLASS_CP14_WORD = 0x5, CLASS_CP14_PAIR = 0xC;
constant integer CLASS_CP14_MEMORY = 0x6;

// An AArch32 EL1 has no traps, only the Undefined Instruction exception.
TrapCoprocessor(bits(2) level, integer class)
    target = if level == EL1 && BelowEL2() && HCR_EL2.TGE == '1' then EL2 else level;
    if !ELUsingAArch32(target) then AArch64.AArch32SystemAccessTrap(target, class);
    if level != EL2 then UNDEFINED;
    // The release's own syndrome for Hyp mode leaves out CRm.
    record = AArch32.SystemAccessTrapSyndrome(ThisInstr(), class);
    record.syndrome<4:1> = ThisInstr()<3:0>;
    AArch32.TakeHypTrapException(record);

// HSTR goes by CRn, or for a pair by CRm.
CheckCoarseTrap(bits(4) major, integer class)
    if BelowEL2() && !(UInt(major) IN {4, 14}) && HSTR_EL2<UInt(major)> == '1' then TrapCoprocessor(EL2, class);

CheckTranslationTrap(boolean reading, integer class)
    if BelowEL2() && (if reading then HCR.TRVM else HCR.TVM) == '1' then TrapCoprocessor(EL2, class);

// ---- EL0

// Returns only for the registers that are modelled there.
CheckUserAccess(CoprocessorKey key, boolean reading)
    case key : (if reading then '1' else '0') of
        when '000 1101 0000 010 x', '000 1101 0000 011 1'            // TPIDRURW, TPIDRURO
            return;
        when '000 0111 0101 100 0', '000 0111 1010 10x 0'            // the barriers
            return;
        when '000 1110 0000 000 1'                                   // CNTFRQ
            if CNTKCTL_EL1<1:0> == '00' then TrapCoprocessor(EL1, CLASS_CP15_WORD);
        when '000 1110 001x 00x x'                                   // the timers
            RefuseUnless(if key.CRm<0> == '1' then CNTKCTL_EL1<8> else CNTKCTL_EL1<9>, CLASS_CP15_WORD);
        when '000 1001 1110 000 1'                                   // PMUSERENR
            Builtin.NotModelled("the performance monitors");
        when '000 1001 1100 100 1', '000 1001 1100 11x 0', '000 1001 1101 011 x', '000 1110 1011 111 x'
            UNDEFINED;
        when '000 1001 1100 xxx x', '000 1001 1101 0xx x', '000 1001 1110 011 x', '000 1110 1xxx xxx x'
            Builtin.NotModelled("the performance monitors");
        otherwise
            if BelowEL2() && (HCR.TIDCP == '1' || !IsZero(HSTR)) then
                Builtin.NotModelled("EL2's traps on registers that EL0 does not have");
            UNDEFINED;

RefuseUnless(bit enabled, integer class)
    if enabled == '0' then TrapCoprocessor(EL1, class);
    Builtin.NotModelled("the timers");

// At EL0 only the debug channel and some identity registers exist.
RefuseCP14(bits(32) instr, boolean is_pair)
    reading = instr<20> == '1';
    key = KeyOfWord(instr);
    if PSTATE.EL == EL0 then
        if is_pair then
            if !reading || !(instr<7:0> IN {'0000 0001', '0000 0010'}) then UNDEFINED;
        elsif key != '000 0000 0101 000' then
            is_identity = key IN {'000 0000 000x 000', '000 0001 0000 000', '000 0010 0000 000'};
            if !reading || !(is_identity || key.opc1 == '111') then UNDEFINED;
        if MDSCR_EL1.TDCC == '1' && (is_pair || key.opc1 == '000') then
            TrapCoprocessor(EL1, if is_pair then CLASS_CP14_PAIR else CLASS_CP14_WORD);
    Builtin.NotModelled("the CP14 registers");

// For LDC and STC.
RefuseDebugTransfer()
    if PSTATE.EL == EL0 && MDSCR_EL1.TDCC == '1' then TrapCoprocessor(EL1, CLASS_CP14_MEMORY);
    Builtin.NotModelled("the debug channel");

// ---- Every level

CheckWordAccess(CoprocessorKey key, boolean reading)
    if PSTATE.EL == EL0 then CheckUserAccess(key, reading);
    is_barrier = key IN {'000 0111 0101 100', '000 0111 1010 10x'};
    if is_barrier && reading then
        CheckCoarseTrap(key.CRn, CLASS_CP15_WORD);
        UNDEFINED;
    if is_barrier && (if PSTATE.EL == EL2 then HSCTLR.CP15BEN else SCTLR.CP15BEN) == '0' then
        if BelowEL2() && HSTR<7> == '1' then Builtin.NotModelled("a barrier that is both disabled and trapped");
        UNDEFINED;
    if !is_barrier && !IsModelled(key, reading) then Builtin.NotModelled("this CP15 register");
    CheckCoarseTrap(key.CRn, CLASS_CP15_WORD);
    if key.opc1 == '100' && !MayUseHypRegisters() then UNDEFINED;
    if GovernsTranslation(key) then CheckTranslationTrap(reading, CLASS_CP15_WORD);
    if key.CRn == '1000' && BelowEL2() && HCR_EL2.TTLB == '1' then TrapCoprocessor(EL2, CLASS_CP15_WORD);
    if key == '000 0001 0000 010' && BelowEL2() && HCPTR.TCPAC == '1' then TrapCoprocessor(EL2, CLASS_CP15_WORD);
    if key == '100 0001 0001 001' && HaveEL(EL3) && !HighestELUsingAArch32() && MDCR_EL3.TDA == '1' then
        TrapCoprocessor(EL3, CLASS_CP15_WORD);
    if key IN {'000 0001 0000 010', '100 0001 0001 010'} && HaveEL(EL3) then
        if !HighestELUsingAArch32() && CPTR_EL3.TCPAC == '1' then TrapCoprocessor(EL3, CLASS_CP15_WORD);
        if HighestELUsingAArch32() && !IsSecure() && NSACR.<NSASEDIS,cp10> != '01' then
            Builtin.NotModelled("the bits of CPACR and HCPTR that NSACR fixes");

boolean MayUseHypRegisters()
    return PSTATE.EL == EL2 || (PSTATE.M == M32_Monitor && SCR.NS == '1');

boolean GovernsTranslation(CoprocessorKey key)
    if key.opc1 != '000' then return FALSE;
    return UInt(key.CRn) IN {2, 3, 5, 6, 10} || key IN {'000 0001 0000 000', '000 1101 0000 001'};

boolean IsModelled(CoprocessorKey key, boolean reading)
    case key of
        when '000 0001 0000 0x0', '000 0010 0000 00x', '000 0010 0000 010', '000 0011 0000 000', '000 0101 0000 00x',
             '000 0110 0000 0x0', '000 1010 0010 00x', '000 1100 0000 000', '000 1101 0000 001', '000 1101 0000 01x',
             '000 1101 0000 100', '100 0001 0000 000', '100 0001 0001 0xx', '100 0001 0001 100', '100 0010 000x 010',
             '100 0101 0010 000', '100 0110 0000 0x0', '100 0110 0000 100', '100 1010 0010 00x', '100 1100 0000 000',
             '100 1101 0000 010'
            return TRUE;
        when '000 0001 0001 0x0', '000 1100 0000 001'    // SCR, NSACR, MVBAR
            return PSTATE.EL == EL3;
        when '000 1110 0000 000'
            return reading;
        when '000 1000 0x11 0xx', '000 1000 0x11 1x1', '000 1000 0101 00x', '000 1000 0110 00x', '000 1000 0101 010',
             '000 1000 0110 010'
            return !reading;
        otherwise
            return FALSE;

// `key` is opc1 and CRm.
CheckPairAccess(bits(8) key, boolean reading)
    if key IN {'000x 1110'} && reading then
        is_virtual = key<4> == '1';
        if PSTATE.EL == EL0 && CNTKCTL_EL1<UInt(key<4>)> == '0' then TrapCoprocessor(EL1, CLASS_CP15_PAIR);
        if !is_virtual && BelowEL2() && CNTHCTL_EL2.EL1PCTEN == '0' then TrapCoprocessor(EL2, CLASS_CP15_PAIR);
        return;
    if PSTATE.EL == EL0 then
        if key IN {'001x 1110'} then RefuseUnless(CNTKCTL_EL1<9 - UInt(key<4>)>, CLASS_CP15_PAIR);
        if key != '0000 1001' && !(BelowEL2() && !IsZero(HSTR)) then UNDEFINED;
    if PSTATE.EL == EL0 || !(key IN {'000x 0010', '01x0 0010'}) then Builtin.NotModelled("this CP15 register");
    CheckCoarseTrap(key<3:0>, CLASS_CP15_PAIR);
    if key<6> == '0' then CheckTranslationTrap(reading, CLASS_CP15_PAIR); elsif !MayUseHypRegisters() then UNDEFINED;
