// Reading and writing system registers, and fields of PSTATE.

instruction ReadSystemRegister "Read a system register"
    encoding A64 MRS "1101010100 1 key=1xxxxxxxxxxxxxxx Rt:5"
        syntax "mrs {Gpr('1', Rt)}, {SystemRegisterName(key, '1')}" when SystemRegisterName(key, '1') != ""
        syntax "mrs {Gpr('1', Rt)}, {SystemKeyText(key)}"
    decode
        boolean exists = SystemRegisterExists(key, '1');
    execute
        RequireSystemAccess(key, exists, '1', Rt);
        X[Rt] = SystemRegister[key];

instruction WriteSystemRegister "Write a system register"
    encoding A64 MSR_register "1101010100 0 key=1xxxxxxxxxxxxxxx Rt:5"
        syntax "msr {SystemRegisterName(key, '0')}, {Gpr('1', Rt)}" when SystemRegisterName(key, '0') != ""
        syntax "msr {SystemKeyText(key)}, {Gpr('1', Rt)}"
    decode
        boolean exists = SystemRegisterExists(key, '0');
    execute
        RequireSystemAccess(key, exists, '0', Rt);
        SystemRegister[key] = X[Rt, 64];

instruction SelectStack "Use SP_EL0, or the current level's own stack pointer"
    encoding A64 MSR_spsel "1101010100 0 00 000 0100 imm4:4 101 11111"
        syntax "msr spsel, #{Hex(imm4)}" when UInt(imm4) <= 1
        syntax "msr {SystemKeyText('00 000 0100' : imm4 : '101')}, xzr"
    execute
        if PSTATE.EL == EL0 then UNDEFINED;
        PSTATE.SP = imm4<0>;

instruction ChangeMasks "Set or clear any of the debug, SError, IRQ and FIQ masks"
    encoding A64 MSR_daifset "1101010100 0 00 011 0100 imm4:4 11 clear=0 11111"
        syntax "msr daifset, #{Hex(imm4)}"
    encoding A64 MSR_daifclr "1101010100 0 00 011 0100 imm4:4 11 clear=1 11111"
        syntax "msr daifclr, #{Hex(imm4)}"
    execute
        RequireSystemAccess('00 011 0100' : imm4 : '11' : clear, TRUE, '0', ZeroRegister);
        PSTATE.<D,A,I,F> = if clear == '1' then PSTATE.<D,A,I,F> AND NOT imm4 else PSTATE.<D,A,I,F> OR imm4;
