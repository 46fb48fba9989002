// SYS: operations on caches, TLBs and address translation.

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
        Enforce(OperationVerdict(key, exists), key, FALSE, Rt);
        Ordering.Maintenance();
        case key of
            when '01 011 0111 0100 001' ZeroBlock(X[Rt, 64]);
            when '01 011 0111 0101 001' MaintainLine(X[Rt, 64], Intent_DiscardCode);
            when '01 011 0111 xxxx 001' MaintainLine(X[Rt, 64], Intent_Clean);
            when '01 000 0111 0110 001'
                MaintainLine(X[Rt, 64], Intent_Discard);
                CheckDiscardedLine(X[Rt, 64]);
            when '01 xxx 0111 1000 xxx' ProbeAddress(key, X[Rt, 64]);
            when '01 xxx 1000 xxxx xxx' InvalidateTLB(key, X[Rt, 64]);
            when '01 000 0111 xx10 010' MaintainBySetAndWay(X[Rt, 32]);
            otherwise return;    // whole caches

// None is allocated, so this is UNDEFINED unless a hypervisor traps it.
instruction SystemOperationWithResult "An operation that gives a result"
    encoding A64 SYSL "1101010100 1 01 op1:3 CRn:4 CRm:4 op2:3 Rt:5"
        syntax "sysl {Gpr('1', Rt)}, #{UInt(op1)}, C{UInt(CRn)}, C{UInt(CRm)}, #{UInt(op2)}"
    execute
        key = '01' : op1 : CRn : CRm : op2;
        Enforce(OperationVerdict(key, FALSE), key, TRUE, Rt);

// ---- Who may use them

Verdict OperationVerdict(SystemKey key, boolean exists)
    if IsTrappedVendorSpace(key) then return Verdict_TrapEL2;
    if !exists || UInt(PSTATE.EL) < UInt(LowestLevel(key)) then return Verdict_Undefined;
    if IsAboutEL2(key) && PSTATE.EL == EL3 && SCR_EL3.NS == '0' then return Verdict_Undefined;
    enabled = if key.CRm == '0100' then SCTLR_EL1.DZE else SCTLR_EL1.UCI;
    return FirstRefusal(EL0Needs(enabled), EL2Traps(OperationTrap(key)));

// AT S1E2R and S1E2W, and TLBI ALLE2, VAE2 and VALE2.
boolean IsAboutEL2(SystemKey key)
    return key IN {'01 100 0111 1000 00x', '01 100 1000 0x11 00x', '01 100 1000 0x11 101'};

bit OperationTrap(SystemKey key)
    case key of
        when '01 011 0111 0100 001' return HCR_EL2.TDZ;                            // DC ZVA
        when '01 0xx 0111 0x01 00x', '01 011 0111 1011 001' return HCR_EL2.TPU;    // IC, DC CVAU
        when '01 0xx 0111 xx10 001' return HCR_EL2.TPC;                            // DC IVAC, CVAC, CIVAC
        when '01 000 0111 xx10 010' return HCR_EL2.TSW;                            // DC ISW, CSW, CISW
        when '01 000 1000 xxxx xxx' return HCR_EL2.TTLB;
        otherwise return '0';

// ---- AT and TLBI

ProbeAddress(SystemKey key, bits(64) address)
    both_stages = key.op2<2> == '1';
    level = if key.op2<1> == '1' then EL0 elsif both_stages then EL1 else LowestLevel(key);
    Probe(address, level, key.op2<0>, both_stages);

InvalidateTLB(SystemKey key, bits(64) operand)
    Scope scope;
    case key of
        when '01 000 1000 0x11 000' scope = Scope_Owner;            // VMALLE1
        when '01 000 1000 0x11 010' scope = Scope_ASID;             // ASIDE1
        when '01 000 1000 0x11 x11' scope = Scope_Address;          // VAAE1
        when '01 xx0 1000 0x11 x01' scope = Scope_AddressInASID;    // VAEn
        when '01 1x0 1000 0x11 x00' scope = Scope_Level;            // ALLEn
        when '01 100 1000 0x11 110' scope = Scope_Guest;            // VMALLS12E1
        when '01 100 1000 0x00 x01' scope = Scope_Address;          // IPAS2E1
    Invalidate(scope, InvalidatedOwner(key), operand, key.CRm<2> == '0');

TableOwner InvalidatedOwner(SystemKey key)
    case key of
        when '01 100 1000 0x00 x01' return Stage2Owner();           // IPAS2E1
        when '01 100 1000 0x11 1x0' return Stage1Owner(EL1);        // ALLE1, VMALLS12E1
        otherwise return Stage1Owner(LowestLevel(key));

// ---- DC and IC by address. The model has no caches, so the most that they can do is fault.

MaintainLine(bits(64) address, Intent intent)
    use = if intent == Intent_Discard then Direct_Write else Direct_Read;
    if Runtime.IsDirect(OpenPages(PSTATE.EL, use), address, 1<12:0>) then return;
    if !Runtime.IsDirect(AlignedPages(PSTATE.EL, use), address, 1<12:0>) then MaintainByTranslating(address, intent);

MaintainByTranslating(bits(64) address, Intent intent)
    request = RequestFor(address, intent);
    place = Translate(request);
    if Failed(place) then Abort(request, place);
    // Where the like access would succeed, so will the maintenance of the rest of the page.
    request.intent = if intent == Intent_Discard then Intent_Write else Intent_Read;
    place = Translate(request);
    if !Failed(place) && Answers(address, place, request.intent) then RememberDirect(request, place);

// ---- DC ZVA zeroes the aligned block that holds an address. Like an unaligned store, it needs Normal memory.

ZeroBlock(bits(64) address)
    size = UInt(ZeroBlockSize());
    if size > 9 then Builtin.NotModelled("a DC ZVA block of more than 2 KB");
    bytes = 4 << size;
    start = address AND NOT (bytes - 1)<63:0>;
    pages = OpenPages(PSTATE.EL, Direct_Write);
    if bytes >= 8 && Runtime.IsDirect(pages, start, bytes<12:0>) then
        for doubleword = 0 to bytes DIV 8 - 1
            WriteDirect(pages, start + 8 * doubleword, Zeros(64));
    else
        ZeroByTranslating(address, start, bytes);

ZeroByTranslating(bits(64) address, bits(64) start, integer bytes)
    NoteAccess(Intent_Write, TRUE);
    request = RequestFor(address, Intent_Write);
    request.needs_normal = TRUE;
    place = Translate(request);
    if Failed(place) then Abort(request, place);
    CheckZeroedBlock(start, bytes);
    request.address = start;
    request.bytes = bytes<11:0>;
    place.address = place.address - (address - start);
    physical = Reach(request, place);
    for word = 0 to bytes DIV 4 - 1
        WritePhysical(physical + 4 * word, Zeros(32));

// A block has 2^size words.
bits(4) ZeroBlockSize()
    return bits(4) IMPLEMENTATION_DEFINED "DCZID_EL0.BS";

bit ZeroingProhibited()
    if PSTATE.EL == EL0 && SCTLR_EL1.DZE == '0' then return '1';
    return if UnderHypervisor() then HCR_EL2.TDZ else '0';
