// MRS and MSR for the registers of other modes. One bit picks the saved statuses, and five more a mode and a register.

bits(5) SelectedMode(bits(5) selector)
    case selector of
        when '00xxx' return Mode_User;
        when '01xxx' return Mode_FIQ;
        when '1000x' return Mode_IRQ;
        when '1001x' return Mode_Supervisor;
        when '1010x' return Mode_Abort;
        when '1011x' return Mode_Undefined;
        when '1110x' return Mode_Monitor;
        otherwise return Mode_Hyp;

// Hyp mode has ELR in place of a link register.
bits(4) SelectedNumber(bits(5) selector)
    if selector<4> == '0' then return '1' : selector<2:0>;
    return if selector<0> == '1' then RegisterSP else RegisterLR;

// A saved status has the selector of its mode's link register.
boolean SelectsSomething(bit saved, bits(5) selector)
    if selector IN {'0x111', '110xx'} then return FALSE;
    return saved == '0' || (SelectedNumber(selector) == RegisterLR && SelectedMode(selector) != Mode_User);

string BankedName(bit saved, bits(5) selector)
    if !SelectsSomething(saved, selector) then return "(UNDEF: " ++ DecStr(UInt(saved : '1' : selector)) ++ ")";
    string name;
    if saved == '1' then
        name = "SPSR";
    elsif SelectedNumber(selector) == RegisterLR then
        name = if SelectedMode(selector) == Mode_Hyp then "ELR" else "LR";
    else
        name = if SelectedNumber(selector) == RegisterSP then "SP" else "R" ++ DecStr(UInt(SelectedNumber(selector)));
    case SelectedMode(selector) of
        when Mode_User return name ++ "_usr";
        when Mode_FIQ return name ++ "_fiq";
        when Mode_IRQ return name ++ "_irq";
        when Mode_Supervisor return name ++ "_svc";
        when Mode_Abort return name ++ "_abt";
        when Mode_Undefined return name ++ "_und";
        when Mode_Monitor return name ++ "_mon";
        otherwise return name ++ "_hyp";

boolean SelectsELR(bit saved, bits(5) selector)
    return saved : selector == '0 11110';

// Whether an ordinary instruction would reach the same register.
boolean SelectsOwn(bit saved, bits(5) selector)
    mode = SelectedMode(selector);
    number = SelectedNumber(selector);
    if SelectsELR(saved, selector) then return FALSE;
    if mode == PSTATE.M then return TRUE;
    if mode != Mode_User then return FALSE;
    return HomeOf(number, PSTATE.M) == UInt(number) && !(InMonitorMode() && UInt(number) >= 13);

// Monitor mode's registers are for the Secure state. An AArch64 EL3 has none, and is asked to stand in.
boolean MayUseMonitorBank()
    if PSTATE.EL != EL3 && SCR_EL3.NS == '1' then return FALSE;
    if !UsesAArch32(EL3) then Raise(EL3, Class_Unknown, Zeros());
    return TRUE;

// With NONE the move is made. With UNKNOWN it moves an UNKNOWN value, and with IGNORED there is no register to move.
Outcome BankedAccess(bit saved, bits(5) selector)
    if PSTATE.EL == EL0 then RefuseMode();
    reaches = SelectsSomething(saved, selector);
    if reaches && SelectedMode(selector) == Mode_Monitor then reaches = MayUseMonitorBank();
    if reaches && SelectedMode(selector) == Mode_Hyp then reaches = PSTATE.M IN {Mode_Hyp, Mode_Monitor};
    if !reaches then
        - = Constrain(Outcome UNPREDICTABLE "BANKEDABSENT" IN {Outcome_UNDEF, Outcome_NOP, Outcome_UNKNOWN});
        return Outcome_IGNORED;
    if !SelectsOwn(saved, selector) then return Outcome_NONE;
    return Constrain(Outcome UNPREDICTABLE "BANKEDOWN" IN {Outcome_UNDEF, Outcome_NOP, Outcome_NONE, Outcome_UNKNOWN});

// Bits that select no register may select any instead.
(bit, bits(5)) BankedAlias(bit saved, bits(5) selector)
    if PSTATE.EL == EL0 || SelectsSomething(saved, selector) then return (saved, selector);
    if !boolean UNPREDICTABLE "BANKEDALIAS" IN {FALSE, TRUE} then return (saved, selector);
    any = bits(6) UNKNOWN;
    return (any<5>, any<4:0>);

instruction ReadBanked32 "Read a register of another mode"
    encoding A32 MRS_banked_A32 "cond:4 00010 saved 00 low:4 Rd:4 (00) 1 high 0000 (0000)"
    encoding T32 MRS_banked_T32 "11110011 111 saved low:4 10 (0) 0 Rd:4 (00) 1 high (0000)"
    syntax "mrs{Cond(cond)} {Reg(Rd)}, {BankedName(saved, high : low)}"
    decode
        AvoidWritingPC(Rd);
    execute
        (is_status, selector) = BankedAlias(saved, high : low);
        if BankedAccess(is_status, selector) != Outcome_NONE then
            Result[Rd] = bits(32) UNKNOWN;
        elsif is_status == '1' then
            Result[Rd] = SavedStatusOf[SelectedMode(selector)];
        elsif SelectsELR(is_status, selector) then
            Result[Rd] = ELR_EL2<31:0>;
        else
            Result[Rd] = Banked[SelectedNumber(selector), SelectedMode(selector)];

instruction WriteBanked32 "Write a register of another mode"
    encoding A32 MSR_banked_A32 "cond:4 00010 saved 10 low:4 (1111) (00) 1 high 0000 Rn:4"
    encoding T32 MSR_banked_T32 "11110011 100 saved Rn:4 10 (0) 0 low:4 (00) 1 high (0000)"
    syntax "msr{Cond(cond)} {BankedName(saved, high : low)}, {Reg(Rn)}"
    decode
        AvoidReadingPC(Rn);
    execute
        (is_status, selector) = BankedAlias(saved, high : low);
        outcome = BankedAccess(is_status, selector);
        if outcome == Outcome_IGNORED then return;
        value = if outcome == Outcome_UNKNOWN then bits(32) UNKNOWN else Source[Rn];
        if is_status == '1' then
            SavedStatusOf[SelectedMode(selector)] = value;
        elsif SelectsELR(is_status, selector) then
            ELR_EL2 = ZeroExtend(value);
        else
            Banked[SelectedNumber(selector), SelectedMode(selector)] = value;
