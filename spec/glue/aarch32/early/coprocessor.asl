// MRC, MCR, MRRC and MCRR of the registers that the library reads, the thread registers and the counter.

__override
bits(32) AArch32.SysRegRead(integer cp_num, bits(32) instr)
    if cp_num == 14 then RefuseCP14(instr, FALSE);
    key = KeyOfWord(instr);
    CheckWordAccess(key, TRUE);
    if key == '000 1110 0000 000' then return CNTFRQ_EL0<31:0>;
    return Half(Twin[key], IsUpperHalf(key));

__override
AArch32.SysRegWrite(integer cp_num, bits(32) instr, bits(32) val)
    if cp_num == 14 then RefuseCP14(instr, FALSE);
    key = KeyOfWord(instr);
    if IsProbe(key) then
        Probe(key, val);
        return;
    CheckWordAccess(key, FALSE);
    if key.CRn == '0111' then return;
    if key.CRn != '1101' then ReviewControls();
    if key.CRn == '1000' then return;
    bits(64) twin = Twin[key];
    // HCR_EL2.RW and SCR_EL3.RW are not AArch32's to change.
    if key == '000 0001 0001 000' then val<10> = twin<10>;
    // Under HCR.TGE there is no Non-secure kernel for the Secure one to become.
    if key == '000 0001 0001 000' && PSTATE.M != M32_Monitor && HCR.TGE == '1' then val<0> = '0';
    if key == '100 0001 0001 000' then val<31> = twin<31>;
    Twin[key] = if IsUpperHalf(key) then val : twin<31:0> else twin<63:32> : val;
    // Only Monitor mode is Secure whatever SCR.NS says.
    if key == '000 0001 0001 000' then AArch32.WriteMode(PSTATE.M);

__override
bits(64) AArch32.SysRegRead64(integer cp_num, bits(32) instr)
    if cp_num == 14 then RefuseCP14(instr, TRUE);
    CheckPairAccess(instr<7:0>, TRUE);
    case instr<7:0> of
        when '000x 0010' return Twin['000 0010 0000 00' : instr<4>];
        when '0100 0010' return TTBR0_EL2;
        when '0110 0010' return VTTBR_EL2;
        when '0000 1110' return Runtime.InstructionCount();
        when '0001 1110' return Runtime.InstructionCount() - CNTVOFF_EL2;

__override
AArch32.SysRegWrite64(integer cp_num, bits(32) instr, bits(64) val)
    if cp_num == 14 then RefuseCP14(instr, TRUE);
    CheckPairAccess(instr<7:0>, FALSE);
    case instr<7:0> of
        when '000x 0010' Twin['000 0010 0000 00' : instr<4>] = val;
        when '0100 0010' TTBR0_EL2 = val;
        when '0110 0010' VTTBR_EL2 = val;
    ReviewControls();

ReviewControls()
    Runtime.ForgetPages();
    ReviewPending();
