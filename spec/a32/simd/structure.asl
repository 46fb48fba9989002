// Loads and stores of vectors, one element at a time. A structure is 1 to 4 neighbouring elements in memory. Its
// members go to the same lane of as many doublewords, which are consecutive or every other one.
//
// An address need not be aligned, unless SCTLR says so or the instruction promises an alignment.
// Rm says what the base then gains: nothing if it is 15, the bytes transferred if it is 13, or else that register.

RequireAlignment(bits(32) address, integer alignment, bit load)
    if !IsAligned(ZeroExtend(address, 64), alignment) then
        intent = if load == '1' then Intent_Read else Intent_Write;
        Abort(RequestFor(ZeroExtend(address, 64), intent), Refusal(Fault_Alignment));

// The less significant word is read first, so a big-endian load faults at the higher address.
bits(64) LoadLongLane(bits(32) address)
    if PSTATE.E == '0' then return LoadTwoWords(address, Access_Plain);
    low = Load32(PartAt(address, address + 4), 4, Access_Plain);
    return Load32(address, 4, Access_Plain) : low;

// A lane of 64 bits moves as two words.
TransferElement(bit load, bits(5) number, integer lane, bits(32) address, integer bytes)
    if bytes == 8 then
        if SCTLR.A == '1' then RequireAlignment(address, 8, load);
        if load == '1' then
            Doubleword[number] = LoadLongLane(address);
        else
            StoreTwoWords(address, Doubleword[number], Access_Plain);
    elsif load == '1' then
        SimdLane[number, lane] = Load32(address, bytes, Access_Plain);
    else
        Store32(address, SimdLane[number, lane, 8 * bytes], Access_Plain);

CheckStructure(bits(4) Rn, bits(4) Rm, boolean overruns)
    if Rn == RegisterPC then CheckUsesOfPC(Rm != RegisterPC, TRUE);
    if overruns then
        - = Constrain(Outcome UNPREDICTABLE "VLDNRANGE" IN {Outcome_UNDEF, Outcome_NOP, Outcome_UNKNOWN});

TransferOverrun(bit load, bits(4) Rn, bits(4) Rm, bits(32) base, integer bytes)
    TransferUnknown(load, base, bytes, 1, Access_Plain);
    if Rm != RegisterPC then Result[Rn] = bits(32) UNKNOWN;

MovePast(bits(4) Rn, bits(4) Rm, bits(32) base, integer bytes)
    if Rm != RegisterPC then Result[Rn] = if Rm == RegisterSP then base + bytes else base + R[Rm];

// ---- Every lane, from as many structures

integer LayoutMembers(bits(4) layout)
    case layout of
        when '000x'         return 4;
        when '010x'         return 3;
        when '100x', '0011' return 2;
        otherwise           return 1;

// How many consecutive registers each member fills.
integer LayoutRows(bits(4) layout)
    case layout of
        when '0010'         return 4;
        when '0110'         return 3;
        when '1010', '0011' return 2;
        otherwise           return 1;

integer LayoutAlignment(bits(2) align)
    return if align == '00' then 1 else 4 << UInt(align);

instruction SimdTransferStructures "Load or store every lane of 1 to 4 registers"
    encoding A32, T32 VLDn_multiple_A32 "1111 0100 0 D load=1 0 Rn:4 Vd:4 layout:4 size:2 align:2 Rm:4"
    encoding A32, T32 VSTn_multiple_A32 "1111 0100 0 D load=0 0 Rn:4 Vd:4 layout:4 size:2 align:2 Rm:4"
    syntax "{StructureMnemonic(load, LayoutMembers(layout), cond, size)} {LayoutOperands(D:Vd, layout, Rn, align, Rm)}"
    decode
        constant integer bytes = 1 << UInt(size);
        constant integer members = LayoutMembers(layout);
        constant integer rows = LayoutRows(layout);
        constant integer spacing = 1 + UInt(layout<0>);
        constant integer alignment = LayoutAlignment(align);
        if UInt(layout) > 10 || (bytes == 8 && members > 1) || (8 * members * rows) MOD alignment != 0 then UNDEFINED;
        overruns = UInt(D:Vd) + (members - 1) * spacing + rows > 32;
        CheckStructure(Rn, Rm, overruns);
    execute
        RequireFloatingPoint32(TRUE);
        base = Source[Rn];
        RequireAlignment(base, alignment, load);
        if overruns then
            TransferOverrun(load, Rn, Rm, base, 8 * members * rows);
        else
            address = base;
            for row = 0 to rows - 1
                for lane = 0 to 8 DIV bytes - 1
                    for member = 0 to members - 1
                        TransferElement(load, (D:Vd) + (row + member * spacing), lane, PartAt(base, address), bytes);
                        address = address + bytes;
            MovePast(Rn, Rm, base, 8 * members * rows);

// ---- One structure, of `last` + 1 members. An alignment of zero stands for a reserved one.

// `place` is iiia for bytes, iisa for halfwords and isaa for words: the lane, the spacing and the alignment.
integer LaneSpacing(bits(2) size, bits(4) place)
    return if size == '00' then 1 else 1 + UInt(place<UInt(size)>);

integer LaneAlignment(bits(2) last, bits(2) size, bits(4) place)
    promise = (size<1> AND place<1>) : place<0>;
    case last : size : promise of
        when 'xx xx 00'             return 1;
        when '00 01 01', '00 10 11' return 1 << UInt(size);
        when '01 xx 01', '11 10 01' return 2 << UInt(size);
        when '11 0x 01', '11 10 10' return 4 << UInt(size);
        otherwise                   return 0;

instruction SimdTransferOneLane "Load or store a structure in one lane of 1 to 4 registers"
    encoding A32, T32 VLDn_lane_A32 "1111 0100 1 D load=1 0 Rn:4 Vd:4 size:2 last:2 place:4 Rm:4"
        when size != '11'
    encoding A32, T32 VSTn_lane_A32 "1111 0100 1 D load=0 0 Rn:4 Vd:4 size:2 last:2 place:4 Rm:4"
        when size != '11'
    syntax "{StructureMnemonic(load, UInt(last) + 1, cond, size)} {LaneOperands(D:Vd, last, size, place, Rn, Rm)}"
    decode
        constant integer bytes = 1 << UInt(size);
        constant integer lane = UInt(place<3:1>) >> UInt(size);
        constant integer spacing = LaneSpacing(size, place);
        constant integer alignment = LaneAlignment(last, size, place);
        if alignment == 0 || (last == '00' && spacing == 2) then UNDEFINED;
        overruns = UInt(D:Vd) + UInt(last) * spacing > 31;
        CheckStructure(Rn, Rm, overruns);
    execute
        RequireFloatingPoint32(TRUE);
        base = Source[Rn];
        RequireAlignment(base, alignment, load);
        if overruns then
            TransferOverrun(load, Rn, Rm, base, (UInt(last) + 1) * bytes);
        else
            for member = 0 to UInt(last)
                TransferElement(load, (D:Vd) + member * spacing, lane, PartAt(base, base + member * bytes), bytes);
            MovePast(Rn, Rm, base, (UInt(last) + 1) * bytes);

// Size 11 is words too, for VLD4 with the alignment of all four.
bits(2) ReplicatedSize(bits(2) size)
    return if size == '11' then '10' else size;

integer ReplicatedAlignment(bits(2) last, bits(2) size, bit aligned)
    case last : size : aligned of
        when '11 11 1'                       return 16;
        when 'xx 11 x', '00 00 1', '10 xx 1' return 0;
        when 'xx xx 0'                       return 1;
        otherwise                            return Min((UInt(last) + 1) << UInt(size), 8);

// T spaces the registers out. A lone member it copies to a second register.
instruction SimdLoadReplicated "Load one structure into every lane of 1 to 4 registers"
    encoding A32, T32 VLDn_all_lanes_A32 "1111 0100 1 D 1 0 Rn:4 Vd:4 11 last:2 size:2 T aligned Rm:4"
    syntax "{ReplicatedMnemonic(last, cond, size)} {ReplicatedOperands(D:Vd, last, size, T, aligned, Rn, Rm)}"
    decode
        constant integer bytes = 1 << UInt(ReplicatedSize(size));
        constant integer spacing = 1 + UInt(T);
        constant integer alignment = ReplicatedAlignment(last, size, aligned);
        if alignment == 0 then UNDEFINED;
        overruns = UInt(D:Vd) + (if last == '00' then UInt(T) else UInt(last) * spacing) > 31;
        CheckStructure(Rn, Rm, overruns);
    execute
        RequireFloatingPoint32(TRUE);
        base = Source[Rn];
        RequireAlignment(base, alignment, '1');
        if overruns then
            TransferOverrun('1', Rn, Rm, base, 0);
        else
            for member = 0 to UInt(last)
                element = Load32(PartAt(base, base + member * bytes), bytes, Access_Plain);
                Doubleword[(D:Vd) + member * spacing] = Replicate(element);
            if last : T == '00 1' then Doubleword[(D:Vd) + 1] = Doubleword[D:Vd];
            MovePast(Rn, Rm, base, (UInt(last) + 1) * bytes);
