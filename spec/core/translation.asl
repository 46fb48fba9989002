// From virtual addresses to physical ones. Translation tables are not modelled, which leaves two ways:
//
//   - With the MMU off, an address is its own translation, and data is in Device memory.
//   - With flat memory, the host stands in for an operating system. An address is again its own translation, but
//     memory is Normal and the host says what each page permits.

boolean __flat_memory;

// What a data address is wanted for. The last two are cache maintenance, of which only invalidation can lose data.
enumeration Intent {Intent_Read, Intent_Write, Intent_Clean, Intent_Invalidate};

bits(64) TranslateData(bits(64) address, Intent intent)
    if !__flat_memory then
        if !FitsPhysicalAddress(address) then DataAbort(Fault_AddressSize, address, intent);
        return WithoutTag(address);
    rights = Runtime.PageRights(address);
    permitted = if intent IN {Intent_Write, Intent_Invalidate} then rights.write else rights.read;
    if permitted == '0' then DataAbort(PageFault(rights), address, intent);
    return address;

bits(64) TranslateFetch(bits(64) address)
    if !__flat_memory then
        if !FitsPhysicalAddress(address) then InstructionAbort(Fault_AddressSize, address);
        return WithoutTag(address);
    rights = Runtime.PageRights(address);
    if rights.execute == '0' then InstructionAbort(PageFault(rights), address);
    return address;

boolean DataIsDeviceMemory()
    return !__flat_memory;

bits(6) PageFault(Runtime.Rights rights)
    return if rights.mapped == '1' then Fault_Permission else Fault_Translation;

boolean FitsPhysicalAddress(bits(64) address)
    return IsZero(LSR(WithoutTag(address), integer IMPLEMENTATION_DEFINED "Maximum Physical Address Size"));

// Software may keep a tag in the top byte of a pointer. EL0 and EL1 decide for each half of their address space.
boolean IgnoresTopByte(bits(64) address)
    case PSTATE.EL of
        when EL3 return TCR_EL3.TBI == '1';
        when EL2 return TCR_EL2.TBI == '1';
        otherwise return (if address<55> == '1' then TCR_EL1.TBI1 else TCR_EL1.TBI0) == '1';

bits(64) WithoutTag(bits(64) address)
    if IsZero(address<63:55>) || !IgnoresTopByte(address) then return address;
    return if PSTATE.EL IN {EL0, EL1} then SignExtend(address<55:0>, 64) else ZeroExtend(address<55:0>, 64);
