// SYS: operations on caches, TLBs and address translation.

string OperationKind(SystemKey key)
    if key.CRn == '1000' then return "tlbi";
    if key.CRm == '1000' then return "at";
    return if key.CRm == '0x01' then "ic" else "dc";

// The empty string if there is no such operation.
string OperationName(SystemKey key)
    case key of
        when '01 000 0111 0001 000' return "ialluis";
        when '01 000 0111 0101 000' return "iallu";
        when '01 011 0111 0101 001' return "ivau";

        when '01 000 0111 0110 001' return "ivac";
        when '01 000 0111 0110 010' return "isw";
        when '01 000 0111 1010 010' return "csw";
        when '01 000 0111 1110 010' return "cisw";
        when '01 011 0111 0100 001' return "zva";
        when '01 011 0111 1010 001' return "cvac";
        when '01 011 0111 1011 001' return "cvau";
        when '01 011 0111 1110 001' return "civac";

        when '01 000 0111 1000 000' return "s1e1r";
        when '01 000 0111 1000 001' return "s1e1w";
        when '01 000 0111 1000 010' return "s1e0r";
        when '01 000 0111 1000 011' return "s1e0w";
        when '01 100 0111 1000 000' return "s1e2r";
        when '01 100 0111 1000 001' return "s1e2w";
        when '01 100 0111 1000 100' return "s12e1r";
        when '01 100 0111 1000 101' return "s12e1w";
        when '01 100 0111 1000 110' return "s12e0r";
        when '01 100 0111 1000 111' return "s12e0w";
        when '01 110 0111 1000 000' return "s1e3r";
        when '01 110 0111 1000 001' return "s1e3w";

        when '01 000 1000 0011 000' return "vmalle1is";
        when '01 000 1000 0011 001' return "vae1is";
        when '01 000 1000 0011 010' return "aside1is";
        when '01 000 1000 0011 011' return "vaae1is";
        when '01 000 1000 0011 101' return "vale1is";
        when '01 000 1000 0011 111' return "vaale1is";
        when '01 000 1000 0111 000' return "vmalle1";
        when '01 000 1000 0111 001' return "vae1";
        when '01 000 1000 0111 010' return "aside1";
        when '01 000 1000 0111 011' return "vaae1";
        when '01 000 1000 0111 101' return "vale1";
        when '01 000 1000 0111 111' return "vaale1";
        when '01 100 1000 0000 001' return "ipas2e1is";
        when '01 100 1000 0000 101' return "ipas2le1is";
        when '01 100 1000 0011 000' return "alle2is";
        when '01 100 1000 0011 001' return "vae2is";
        when '01 100 1000 0011 100' return "alle1is";
        when '01 100 1000 0011 101' return "vale2is";
        when '01 100 1000 0011 110' return "vmalls12e1is";
        when '01 100 1000 0100 001' return "ipas2e1";
        when '01 100 1000 0100 101' return "ipas2le1";
        when '01 100 1000 0111 000' return "alle2";
        when '01 100 1000 0111 001' return "vae2";
        when '01 100 1000 0111 100' return "alle1";
        when '01 100 1000 0111 101' return "vale2";
        when '01 100 1000 0111 110' return "vmalls12e1";
        when '01 110 1000 0011 000' return "alle3is";
        when '01 110 1000 0011 001' return "vae3is";
        when '01 110 1000 0011 101' return "vale3is";
        when '01 110 1000 0111 000' return "alle3";
        when '01 110 1000 0111 001' return "vae3";
        when '01 110 1000 0111 101' return "vale3";

        otherwise return "";

// Those with ALL in their names need no register.
boolean TakesOperand(SystemKey key)
    return !(key IN {'01 000 0111 0x01 000', '01 xxx 1000 0x11 xx0'}) || key == '01 000 1000 0x11 010';

// The model has no caches and no TLB, so the most that maintenance can do is fault.
instruction SystemOperation "Maintain a cache or a TLB, translate an address, or zero a block of memory"
    encoding A64 SYS "1101010100 0 key=01xxxxxxxxxxxxxx Rt:5"
        syntax "{OperationKind(key)} {OperationName(key)}, {Gpr('1', Rt)}"
            when OperationName(key) != "" && TakesOperand(key)
        // Where Rt is ignored, it is assembled as 31.
        syntax "{OperationKind(key)} {OperationName(key)}"
            when OperationName(key) != "" && !TakesOperand(key) && Rt == ZeroRegister
        syntax "{OperationKind(key)} {OperationName(key)}" when OperationName(key) != "" && !TakesOperand(key)
        syntax "sys #{UInt(key<13:11>)}, C{UInt(key<10:7>)}, C{UInt(key<6:3>)}, #{UInt(key<2:0>)}"
            when Rt == ZeroRegister
        syntax "sys #{UInt(key<13:11>)}, C{UInt(key<10:7>)}, C{UInt(key<6:3>)}, #{UInt(key<2:0>)}, {Gpr('1', Rt)}"
    decode
        boolean exists = OperationName(key) != "";
    execute
        RequireSystemAccess(key, exists, '0', Rt);
        case key of
            when '01 011 0111 0100 001' ZeroBlock(X[Rt, 64]);
            when '01 011 0111 xxxx 001' - = TranslateData(X[Rt, 64], Intent_Clean);
            when '01 000 0111 0110 001' - = TranslateData(X[Rt, 64], Intent_Invalidate);
            when '01 xxx 0111 1000 xxx' Builtin.NotModelled("the AT instructions");
            otherwise return;

// None is allocated, so this is UNDEFINED unless a hypervisor traps it.
instruction SystemOperationWithResult "An operation that gives a result"
    encoding A64 SYSL "1101010100 1 01 op1:3 CRn:4 CRm:4 op2:3 Rt:5"
        syntax "sysl {Gpr('1', Rt)}, #{UInt(op1)}, C{UInt(CRn)}, C{UInt(CRm)}, #{UInt(op2)}"
    execute
        RequireSystemAccess('01' : op1 : CRn : CRm : op2, FALSE, '1', Rt);

// ---- DC ZVA zeroes the aligned block that holds an address. Like an unaligned store, it needs Normal memory.

ZeroBlock(bits(64) address)
    physical = TranslateData(address, Intent_Write);
    if DataIsDeviceMemory() then DataAbort(Fault_Alignment, address, Intent_Write);
    words = 1 << UInt(ZeroBlockSize());
    start = physical AND NOT (4 * words - 1)<63:0>;
    for word = 0 to words - 1
        WritePhysical(start + 4 * word, Zeros(32));

// A block has 2^size words.
bits(4) ZeroBlockSize()
    return bits(4) IMPLEMENTATION_DEFINED "DCZID_EL0.BS";

bit ZeroingProhibited()
    if PSTATE.EL == EL0 && SCTLR_EL1.DZE == '0' then return '1';
    return if UnderHypervisor() then HCR_EL2.TDZ else '0';
