// From virtual addresses to physical ones. Translation tables are not modelled, which leaves two ways:
//
//   - With the MMU off, an address is its own translation, and data is in Device memory.
//   - With flat memory, the host stands in for an operating system. An address is again its own translation, but
//     memory is Normal and the host says what each page permits.

boolean __flat_memory;

constant integer PhysicalAddressWidth = 44;

bits(64) TranslateData(bits(64) address, boolean is_write)
    if !__flat_memory then
        if !FitsPhysicalAddress(address) then DataAbort(Fault_AddressSize, address, is_write);
        return ZeroExtend(address<0 +: PhysicalAddressWidth>);
    rights = Runtime.PageRights(address);
    if (if is_write then rights.write else rights.read) == '0' then DataAbort(PageFault(rights), address, is_write);
    return address;

bits(64) TranslateFetch(bits(64) address)
    if !__flat_memory then
        if !FitsPhysicalAddress(address) then InstructionAbort(Fault_AddressSize, address);
        return ZeroExtend(address<0 +: PhysicalAddressWidth>);
    rights = Runtime.PageRights(address);
    if rights.execute == '0' then InstructionAbort(PageFault(rights), address);
    return address;

boolean DataIsDeviceMemory()
    return !__flat_memory;

bits(6) PageFault(Runtime.Rights rights)
    return if rights.mapped == '1' then Fault_Permission else Fault_Translation;

boolean FitsPhysicalAddress(bits(64) address)
    if SCTLR.M == '1' || (UnderHypervisor() && HCR_EL2.<VM,DC> != '00') then
        Builtin.NotModelled("address translation with the MMU on");
    return IsZero(address<55:PhysicalAddressWidth>) && (IsZero(address<63:56>) || IgnoresTopByte(address));

// Software may keep a tag in the top byte of a pointer. EL0 and EL1 decide for each half of their address space.
boolean IgnoresTopByte(bits(64) address)
    case PSTATE.EL of
        when EL3 return TCR_EL3.TBI == '1';
        when EL2 return TCR_EL2.TBI == '1';
        otherwise return (if address<55> == '1' then TCR_EL1.TBI1 else TCR_EL1.TBI0) == '1';

// A tag never reaches the program counter.
bits(64) WithoutTag(bits(64) address)
    if !IgnoresTopByte(address) then return address;
    return Extend(address<55:0>, 64, PSTATE.EL IN {EL2, EL3});
