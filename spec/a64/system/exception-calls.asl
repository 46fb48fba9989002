// Instructions that take an exception on purpose, and the one that returns.

instruction SupervisorCall "Call the operating system"
    encoding A64 SVC "11010100 000 imm16:16 000 01"
        syntax "svc #{Hex(imm16)}"
    execute
        CallHandler(OwnHandler(), Class_SVC, imm16);

instruction HypervisorCall "Call the hypervisor"
    encoding A64 HVC "11010100 000 imm16:16 000 10"
        syntax "hvc #{Hex(imm16)}"
    execute
        if PSTATE.EL == EL0 || (PSTATE.EL == EL1 && !UnderHypervisor()) || SCR_EL3.HCE == '0' then UNDEFINED;
        CallHandler(if PSTATE.EL == EL3 then EL3 else EL2, Class_HVC, imm16);

instruction SecureMonitorCall "Call the secure monitor"
    encoding A64 SMC "11010100 000 imm16:16 000 11"
        syntax "smc #{Hex(imm16)}"
    execute
        if PSTATE.EL == EL0 then UNDEFINED;
        if UnderHypervisor() && HCR_EL2.TSC == '1' then Raise(EL2, Class_SMC, ZeroExtend(imm16));
        if SCR_EL3.SMD == '1' then UNDEFINED;
        CallHandler(EL3, Class_SMC, imm16);

instruction Breakpoint "Stop for a debugger that runs on this processor"
    encoding A64 BRK "11010100 001 imm16:16 000 00"
        syntax "brk #{Hex(imm16)}"
    execute
        Raise(if HypervisorOwnsDebug() then EL2 else OwnHandler(), Class_BRK, ZeroExtend(imm16));

instruction ExceptionReturn "Go back to the address in ELR, with the state in SPSR"
    encoding A64 ERET "1101011 0100 11111 000000 11111 00000"
        syntax "eret"
    execute
        ReturnFromException();

// These are UNDEFINED until an external debugger enables halting.
instruction HaltingDebug "Halt for an external debugger, or change level at its request"
    encoding A64 HLT "11010100 010 imm16:16 000 00"
        syntax "hlt #{Hex(imm16)}"
    encoding A64 DCPS1 "11010100 101 imm16:16 000 01"
        syntax "dcps1" when IsZero(imm16)
        syntax "dcps1 #{Hex(imm16)}"
    encoding A64 DCPS2 "11010100 101 imm16:16 000 10"
        syntax "dcps2" when IsZero(imm16)
        syntax "dcps2 #{Hex(imm16)}"
    encoding A64 DCPS3 "11010100 101 imm16:16 000 11"
        syntax "dcps3" when IsZero(imm16)
        syntax "dcps3 #{Hex(imm16)}"
    encoding A64 DRPS "1101011 0101 11111 000000 11111 00000"
        syntax "drps"
    execute
        if EDSCR.HDE == '1' then Builtin.NotModelled("halting debug");
        UNDEFINED;
