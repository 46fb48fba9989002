// The full path of an access: check its alignment, translate it, and find something that answers there.
// Values here are little-endian.

bits(32) FetchByTranslating(bits(64) address)
    return Runtime.Fetch32(Reach(RequestFor(address, Intent_Fetch)));

MemoryRequest DataRequest(bits(64) address, integer bytes, Intent intent, Access access, Transfer transfer)
    request = RequestFor(address, intent);
    request.bytes = Min(bytes, RoomInPage(address))<11:0>;
    request.level = AccessLevel(access);
    request.is_exclusive = access == Access_Exclusive;
    request.loads_pc = access == Access_NextPC;
    request.transfer = transfer;
    if !IsAligned(address, bytes) then
        if MustBeAligned(access) || SCTLR.A == '1' then Abort(request, Refusal(Fault_Alignment));
        request.needs_normal = !IsFourDoublewords(address, access);
    return request;

// For an address that is not aligned to the size of a register.
boolean IsFourDoublewords(bits(64) address, Access access)
    if access != Access_VectorPair || !IsAligned(address, 8) || __flat_memory then return FALSE;
    return boolean IMPLEMENTATION_DEFINED "Quadword pairs are aligned as doublewords" IN {TRUE, FALSE};

bits(8*bytes) LoadByTranslating(MemoryRequest request, integer bytes)
    NoteAccess(Intent_Read, IsAligned(request.address, bytes));
    room = RoomInPage(request.address);
    if bytes <= room then return ReadPhysical(Reach(request), bytes);
    bits(8*bytes) value;
    physical = Reach(request);
    for byte = 0 to bytes - 1
        if byte == room then
            (rest, place) = TranslateNextPage(request, bytes);
            physical = Reach(rest, place) - room;
        Elem[value, byte, 8] = ReadPhysical(physical + byte, 1);
    return value;

StoreByTranslating(MemoryRequest request, bits(N) value)
    NoteAccess(Intent_Write, IsAligned(request.address, N DIV 8));
    room = RoomInPage(request.address);
    if N DIV 8 <= room then
        WritePhysical(Reach(request), value);
        return;
    first = Translate(request);
    if Failed(first) then Abort(request, first);
    (rest, second) = TranslateNextPage(request, N DIV 8);
    physical = Reach(request, first);
    if Failed(second) && !boolean IMPLEMENTATION_DEFINED "Aborted store writes its first page" IN {FALSE, TRUE} then
        Abort(rest, second);
    for byte = 0 to N DIV 8 - 1
        if byte == room then physical = Reach(rest, second) - room;
        WritePhysical(physical + byte, Elem[value, byte, 8]);

// No page is smaller than 4 KB.
integer RoomInPage(bits(64) address)
    return 4096 - UInt(address<11:0>);

// The part of an access that runs over the end of a page.
(MemoryRequest, Translation) TranslateNextPage(MemoryRequest request, integer bytes)
    rest = request;
    rest.bytes = bytes<11:0> - request.bytes;
    rest.address = request.address + RoomInPage(request.address);
    if InAArch32() && rest.address<32> == '1' then rest.address = ZeroExtend(WrappedAddress());
    rest.transfer = Undescribed;
    place = Translate(rest);
    if Failed(place) && place.fault.status == Fault_Alignment &&
        (Outcome UNPREDICTABLE "DEVPAGE2" IN {Outcome_FAULT, Outcome_NONE}) == Outcome_NONE then
        rest.needs_normal = FALSE;
        place = Translate(rest);
    return (rest, place);

// The physical address at which the request may now be carried out, or else an abort.
bits(64) Reach(MemoryRequest request)
    return Reach(request, Translate(request));

bits(64) Reach(MemoryRequest request, Translation place)
    if Failed(place) then Abort(request, place);
    if request.intent != Intent_Fetch then
        CheckWatchpoints(request.address, UInt(request.bytes), request.intent, request.level);
    if !Answers(request.address, place, request.intent) then Abort(request, Refusal(Fault_External));
    RememberDirect(request, place);
    return place.address;

// ---- Physical memory

boolean Answers(bits(64) address, Translation place, Intent intent)
    Runtime.AccessKind kind = Zeros();
    if intent == Intent_Write then kind.write = '1';
    if intent == Intent_Fetch then kind.fetch = '1';
    if intent == Intent_Walk then kind.walk = '1';
    if place.secure then kind.secure = '1';
    return Runtime.BeginAccess(address, place.address, kind);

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
    if __monitoring then NoteStoreWhileMonitoring();
    case N of
        when 8 Runtime.Write8(address, value<7:0>);
        when 16 Runtime.Write16(address, value<15:0>);
        when 32 Runtime.Write32(address, value<31:0>);
        when 64 Runtime.Write64(address, value<63:0>);
        when 128
            Runtime.Write64(address, value<63:0>);
            Runtime.Write64(address + 8, value<127:64>);
