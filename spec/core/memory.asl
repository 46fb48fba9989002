// Loads and stores: alignment, byte order and the exclusive monitor.

enumeration Access {
    Access_Plain,
    Access_Vector,          // to or from a SIMD and floating-point register
    Access_Unprivileged,    // with the rights of EL0
    Access_Ordered,         // acquire or release
    Access_Exclusive
};

// An access has 1, 2, 4, 8 or 16 bytes.
bits(8*bytes) Load(bits(64) address, integer bytes, Access access)
    value = ReadPhysical(Locate(address, bytes, access, Intent_Read), bytes);
    return if BigEndian() then ReverseElements(value, 8) else value;

Store(bits(64) address, bits(N) value, Access access)
    physical = Locate(address, N DIV 8, access, Intent_Write);
    WritePhysical(physical, if BigEndian() then ReverseElements(value, 8) else value);

// Where an access lands in physical memory. Every fault is found here, before any byte has moved.
bits(64) Locate(bits(64) address, integer bytes, Access access, Intent intent)
    if IsAligned(address, bytes) then return TranslateData(address, intent);
    return LocateUnaligned(address, bytes, access, intent);

bits(64) LocateUnaligned(bits(64) address, integer bytes, Access access, Intent intent)
    if access IN {Access_Ordered, Access_Exclusive} || SCTLR.A == '1' then DataAbort(Fault_Alignment, address, intent);
    physical = TranslateData(address, intent);
    if DataIsDeviceMemory() then DataAbort(Fault_Alignment, address, intent);
    last = address + (bytes - 1);
    if last<12> != address<12> then - = TranslateData(last<63:12> : Zeros(12), intent);    // the next page
    return physical;

// Instructions are always little-endian; data need not be.
boolean BigEndian()
    return (if PSTATE.EL == EL0 then SCTLR_EL1.E0E else SCTLR.EE) == '1';

// `bytes` is a power of two.
boolean IsAligned(bits(64) address, integer bytes)
    return IsZero(address<11:0> AND (bytes - 1)<11:0>);

RequireAlignment(bits(64) address, integer bytes, boolean is_write)
    if !IsAligned(address, bytes) then
        DataAbort(Fault_Alignment, address, if is_write then Intent_Write else Intent_Read);

// The base register of a load or store. SCTLR can insist that the stack pointer is a multiple of 16.
bits(64) BaseAddress(bits(5) Rn)
    if Rn != StackPointer then return X[Rn, 64];
    checked = if PSTATE.EL == EL0 then SCTLR_EL1.SA0 else SCTLR.SA;
    if checked == '1' && !IsAligned(SP, 16) then Raise(OwnHandler(), Class_SPAlignment, Zeros());
    return SP;

// ---- The exclusive monitor remembers where the last load-exclusive was.

boolean __monitoring;    // spares most stores from consulting the profile
bits(8) __monitored_bytes;

OpenMonitor(bits(64) address, integer bytes)
    Runtime.MarkExclusive(Locate(address, bytes, Access_Exclusive, Intent_Read), bytes<7:0>);
    __monitored_bytes = bytes<7:0>;
    __monitoring = TRUE;

ClearMonitor()
    Runtime.ClearExclusive();
    __monitoring = FALSE;

// Whether a store-exclusive may go ahead. Either way it can fault, and the next one may not go ahead.
Outcome CheckMonitor(bits(64) address, integer bytes)
    monitored = Runtime.IsExclusive(Locate(address, bytes, Access_Exclusive, Intent_Write), __monitored_bytes);
    ClearMonitor();
    if !monitored then return Outcome_FAIL;
    if bytes<7:0> == __monitored_bytes then return Outcome_PASS;
    return Outcome UNPREDICTABLE "EXCLUSIVESIZE" IN {Outcome_FAIL, Outcome_PASS, Outcome_UNKNOWN};

// ---- Physical memory, which is little-endian

bits(8*bytes) ReadPhysical(bits(64) address, integer bytes)
    bits(8*bytes) value;
    case bytes of
        when 1 value<7:0> = Runtime.Read8(address);
        when 2 value<15:0> = Runtime.Read16(address);
        when 4 value<31:0> = Runtime.Read32(address);
        when 8 value<63:0> = Runtime.Read64(address);
        when 16
            value<63:0> = Runtime.Read64(address);
            value<127:64> = Runtime.Read64(address + 8);
    return value;

WritePhysical(bits(64) address, bits(N) value)
    if __monitoring && boolean IMPLEMENTATION_DEFINED "Store clears the local monitor" then ClearMonitor();
    case N of
        when 8 Runtime.Write8(address, value<7:0>);
        when 16 Runtime.Write16(address, value<15:0>);
        when 32 Runtime.Write32(address, value<31:0>);
        when 64 Runtime.Write64(address, value<63:0>);
        when 128
            Runtime.Write64(address, value<63:0>);
            Runtime.Write64(address + 8, value<127:64>);

// The same elements in the opposite order.
bits(N) ReverseElements(bits(N) value, integer element_width)
    constant integer last = N DIV element_width - 1;
    bits(N) reversed;
    for index = 0 to last
        Elem[reversed, last - index, element_width] = Elem[value, index, element_width];
    return reversed;
