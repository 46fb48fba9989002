// Memory as the host supplies it, and the flat address space of a user-level program.

// Every address is Normal memory at the same place in the host's, and the host says which pages may be used.
boolean __flat_memory;

__override
AddressDescriptor AArch64.TranslateAddress(bits(64) vaddress, AccType acctype, boolean iswrite, boolean wasaligned,
                                           integer size)
    if !__flat_memory then return Replaced.AArch64.TranslateAddress(vaddress, acctype, iswrite, wasaligned, size);
    // Aborting here spares the usual path a fault record. A misaligned load-exclusive comes here before its
    // alignment is checked, and that fault takes priority.
    Runtime.Rights rights = Runtime.PageRights(vaddress);
    if (if iswrite then rights.write else rights.read) == '0' && (wasaligned || acctype != AccType_ATOMIC) then
        AArch64.Abort(vaddress, FlatFault(rights, acctype, iswrite));
    AddressDescriptor flat;
    flat.fault.type = Fault_None;
    flat.memattrs.type = MemType_Normal;
    flat.memattrs.shareable = FALSE;
    flat.paddress.physicaladdress = vaddress<51:0>;
    flat.paddress.NS = '1';
    flat.vaddress = vaddress;
    return flat;

// Reported as by the last level of a table walk.
FaultRecord FlatFault(Runtime.Rights rights, AccType acctype, boolean iswrite)
    if rights.mapped == '1' then return AArch64.PermissionFault(Zeros(52), 3, acctype, iswrite, FALSE, FALSE);
    return AArch64.TranslationFault(Zeros(52), 3, acctype, iswrite, FALSE, FALSE);

// A physical address has only 52 bits. The Secure and Non-secure spaces are one memory.
bits(64) HostAddress(AddressDescriptor location)
    return if __flat_memory then location.vaddress else ZeroExtend(location.paddress.physicaladdress, 64);

bits(8*size) _Mem[AddressDescriptor desc, integer size, AccessDescriptor accdesc]
    bits(64) address = HostAddress(desc);
    bits(8*size) value;
    case size of
        when 1 value<7:0> = Runtime.Read8(address);
        when 2 value<15:0> = Runtime.Read16(address);
        when 4 value<31:0> = Runtime.Read32(address);
        when 8 value<63:0> = Runtime.Read64(address);
        when 16
            value<63:0> = Runtime.Read64(address);
            value<127:64> = Runtime.Read64(address + 8);
    return value;

_Mem[AddressDescriptor desc, integer size, AccessDescriptor accdesc] = bits(8*size) value
    if __monitor_marked then NoteStoreWhileMarked();
    bits(64) address = HostAddress(desc);
    case size of
        when 1 Runtime.Write8(address, value<7:0>);
        when 2 Runtime.Write16(address, value<15:0>);
        when 4 Runtime.Write32(address, value<31:0>);
        when 8 Runtime.Write64(address, value<63:0>);
        when 16
            Runtime.Write64(address, value<63:0>);
            Runtime.Write64(address + 8, value<127:64>);

// Bits 24 to 14 of the syndrome of a stage 2 data abort. They describe a load or store of one general-purpose
// register, unless it is exclusive or writes its base back.
bits(11) LSInstructionSyndrome()
    bits(32) word = ThisInstr();
    bits(2) size = word<31:30>;
    bit signed = '0';
    bit wide = if size == '11' then '1' else '0';
    bit ordered = '0';
    case word<29:21>:word<11:10> of
        when '111001 xxx xx', '111000 xx0 x0', '111000 xx1 10'    // at an offset
            signed = word<23>;
            if signed == '1' then wide = NOT word<22>;
        when '011000 xxx xx'                                      // literal
            size = '1':word<30>;
            signed = word<31>;
            wide = word<31> OR word<30>;
        when '001000 1x0 xx'
            ordered = '1';
        otherwise
            return Zeros();
    return '1':size:signed:word<4:0>:wide:ordered;
