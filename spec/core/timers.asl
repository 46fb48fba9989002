// The counter, and the two timers that EL0 can be given. No interrupt controller listens to them.

bits(32) CNTFRQ_EL0;     // what firmware says the counter's frequency is
bits(64) CNTVOFF_EL2;    // how far the virtual count lags the physical one

// What EL0 may use: the physical and virtual timers, and the virtual and physical counts.
bits(32) { [9] EL0PTEN, [8] EL0VTEN, [1] EL0VCTEN, [0] EL0PCTEN } CNTKCTL_EL1;

// What a hypervisor's guest may use: the physical timer, and the physical count.
bits(32) { [1] EL1PCEN, [0] EL1PCTEN } CNTHCTL_EL2;

type TimerControl = bits(32) { [2] ISTATUS, [1] IMASK, [0] ENABLE };
TimerControl CNTP_CTL_EL0, CNTV_CTL_EL0;
bits(64) CNTP_CVAL_EL0, CNTV_CVAL_EL0;    // the deadlines

// The counter ticks once for each instruction, so that every run repeats exactly.
bits(64) PhysicalCount()
    return Runtime.InstructionCount();

bits(64) VirtualCount()
    return PhysicalCount() - CNTVOFF_EL2;

TimerControl TimerStatus(TimerControl control, bits(64) deadline, bits(64) now)
    TimerControl status = ZeroExtend(control.<IMASK,ENABLE>);
    if control.ENABLE == '0' then
        status.ISTATUS = bit UNKNOWN;
    elsif UInt(now) >= UInt(deadline) then
        status.ISTATUS = '1';
    return status;

// TVAL shows the deadline as a signed distance from now.
bits(32) TimeLeft(TimerControl control, bits(64) deadline, bits(64) now)
    return if control.ENABLE == '1' then (deadline - now)<31:0> else bits(32) UNKNOWN;

ResetTimers()
    CNTFRQ_EL0 = bits(32) IMPLEMENTATION_DEFINED "CNTFRQ_EL0";
    CNTKCTL_EL1 = Zeros();
    CNTHCTL_EL2 = ZeroExtend('11');
    CNTP_CTL_EL0 = Zeros();
    CNTV_CTL_EL0 = Zeros();
