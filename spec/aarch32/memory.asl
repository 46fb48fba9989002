// Loads and stores in AArch32, where PSTATE.E gives the byte order.

bits(8*bytes) Load32(bits(32) address, integer bytes, Access access, Transfer transfer)
    if PSTATE.E == '1' then return LoadWithCare(ZeroExtend(address), bytes, access, transfer);
    return Load(ZeroExtend(address), bytes, access, transfer);

Store32(bits(32) address, bits(N) value, Access access, Transfer transfer)
    if PSTATE.E == '1' then
        StoreWithCare(ZeroExtend(address), value, access, transfer);
    else
        Store(ZeroExtend(address), value, access, transfer);

bits(8*bytes) Load32(bits(32) address, integer bytes, Access access)
    return Load32(address, bytes, access, Undescribed);

Store32(bits(32) address, bits(N) value, Access access)
    Store32(address, value, access, Undescribed);

// Where a transfer goes on, after the last byte of the address space.
bits(32) WrappedAddress()
    outcome = Outcome UNPREDICTABLE "ADDRESSWRAP" IN {Outcome_NONE, Outcome_UNKNOWN};
    return if outcome == Outcome_UNKNOWN then bits(20) UNKNOWN : Zeros(12) else Zeros(32);

// The address of a later part of the transfer that began at `start`.
bits(32) PartAt(bits(32) start, bits(32) address)
    return if UInt(address) < UInt(start) then WrappedAddress() + address else address;
