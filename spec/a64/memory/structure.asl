// Loads and stores of vectors, one element at a time. A structure is 1 to 4 neighbouring elements in memory, such as
// the red, green and blue of a pixel. Its members go to the same lane of consecutive registers, where v0 follows v31.
// Each instruction has two `syntax` lines, for the two ways to write a list of registers (structure-syntax.asl).

// A load keeps the other lanes, and clears the register above `width`.
TransferLane(bit load, bits(5) number, integer width, integer lane, bits(64) address, integer lane_bytes)
    vector = V[number, width];
    if load == '1' then
        Elem[vector, lane, 8 * lane_bytes] = Load(address, lane_bytes, Access_Vector);
        V[number] = vector;
    else
        Store(address, Elem[vector, lane, 8 * lane_bytes], Access_Vector);

// Post-indexing adds a register to the base. Number 31 stands for the bytes just transferred.
MovePast(bits(5) Rn, bits(5) Rm, bits(64) base, bits(64) end)
    XorSP[Rn] = if Rm == ZeroRegister then end else base + X[Rm, 64];

// ---- Whole registers

// How many registers are transferred.
integer WholeCount(bits(4) layout)
    return if layout == '0111' then 1 else 4 - UInt(layout<3:2>);

instruction TransferConsecutive "Load or store 1 to 4 registers, one after another"
    encoding A64 LD1_multiple      "0 Q 001100 post=0 load=1 0 Rm=00000 layout=xx1x size:2 Rn:5 Rt:5"
    encoding A64 LD1_multiple_post "0 Q 001100 post=1 load=1 0 Rm:5     layout=xx1x size:2 Rn:5 Rt:5"
    encoding A64 ST1_multiple      "0 Q 001100 post=0 load=0 0 Rm=00000 layout=xx1x size:2 Rn:5 Rt:5"
    encoding A64 ST1_multiple_post "0 Q 001100 post=1 load=0 0 Rm:5     layout=xx1x size:2 Rn:5 Rt:5"
    syntax "{LoadOrStore(load)}1 {WholeList(Rt, layout, size, Q, TRUE)}, [{Base(Rn)}]{WholePost(post, Rm, layout, Q)}"
    syntax "{LoadOrStore(load)}1 {WholeList(Rt, layout, size, Q, FALSE)}, [{Base(Rn)}]{WholePost(post, Rm, layout, Q)}"
    decode
        if !(layout IN {'0111', '1010', '0110', '0010'}) then UNDEFINED;
        constant integer width = 64 << UInt(Q);
        constant integer lane_bytes = 1 << UInt(size);
        constant integer lanes = width DIV (8 * lane_bytes);
    execute
        RequireFloatingPoint();
        base = BaseAddress(Rn);
        address = base;
        for register = 0 to WholeCount(layout) - 1
            for lane = 0 to lanes - 1
                TransferLane(load, Rt + register, width, lane, address, lane_bytes);
                address = address + lane_bytes;
        if post == '1' then MovePast(Rn, Rm, base, address);

instruction TransferInterleaved "Load or store a structure in every lane of 2 to 4 registers"
    encoding A64 LD2_multiple      "0 Q 001100 post=0 load=1 0 Rm=00000 layout=1000 size:2 Rn:5 Rt:5"
    encoding A64 LD2_multiple_post "0 Q 001100 post=1 load=1 0 Rm:5     layout=1000 size:2 Rn:5 Rt:5"
    encoding A64 LD3_multiple      "0 Q 001100 post=0 load=1 0 Rm=00000 layout=0100 size:2 Rn:5 Rt:5"
    encoding A64 LD3_multiple_post "0 Q 001100 post=1 load=1 0 Rm:5     layout=0100 size:2 Rn:5 Rt:5"
    encoding A64 LD4_multiple      "0 Q 001100 post=0 load=1 0 Rm=00000 layout=0000 size:2 Rn:5 Rt:5"
    encoding A64 LD4_multiple_post "0 Q 001100 post=1 load=1 0 Rm:5     layout=0000 size:2 Rn:5 Rt:5"
    encoding A64 ST2_multiple      "0 Q 001100 post=0 load=0 0 Rm=00000 layout=1000 size:2 Rn:5 Rt:5"
    encoding A64 ST2_multiple_post "0 Q 001100 post=1 load=0 0 Rm:5     layout=1000 size:2 Rn:5 Rt:5"
    encoding A64 ST3_multiple      "0 Q 001100 post=0 load=0 0 Rm=00000 layout=0100 size:2 Rn:5 Rt:5"
    encoding A64 ST3_multiple_post "0 Q 001100 post=1 load=0 0 Rm:5     layout=0100 size:2 Rn:5 Rt:5"
    encoding A64 ST4_multiple      "0 Q 001100 post=0 load=0 0 Rm=00000 layout=0000 size:2 Rn:5 Rt:5"
    encoding A64 ST4_multiple_post "0 Q 001100 post=1 load=0 0 Rm:5     layout=0000 size:2 Rn:5 Rt:5"
    syntax "{LoadOrStore(load)}{WholeCount(layout)} {WholeList(Rt, layout, size, Q, TRUE)}, [{Base(Rn)}]{WholePost(post, Rm, layout, Q)}"
    syntax "{LoadOrStore(load)}{WholeCount(layout)} {WholeList(Rt, layout, size, Q, FALSE)}, [{Base(Rn)}]{WholePost(post, Rm, layout, Q)}"
    decode
        if size == '11' && Q == '0' then UNDEFINED;    // a single lane leaves nothing to interleave
        constant integer width = 64 << UInt(Q);
        constant integer lane_bytes = 1 << UInt(size);
        constant integer lanes = width DIV (8 * lane_bytes);
    execute
        RequireFloatingPoint();
        base = BaseAddress(Rn);
        address = base;
        for lane = 0 to lanes - 1
            for member = 0 to WholeCount(layout) - 1
                TransferLane(load, Rt + member, width, lane, address, lane_bytes);
                address = address + lane_bytes;
        if post == '1' then MovePast(Rn, Rm, base, address);

// ---- One structure

integer Members(bit many, bit even)
    return UInt(many : even) + 1;

// The logarithm of a lane's size in bytes. `place` is the lane's offset in its register, also in bytes, so its
// low bits are spare: words and doublewords share a `size`, and the lowest bit tells them apart.
integer LaneScale(bits(2) size, bits(4) place)
    return if size == '10' && place<0> == '1' then 3 else UInt(size);

instruction TransferOneLane "Load or store a structure in one lane of 1 to 4 registers"
    encoding A64 LD1_lane      "0 place 001101 post=0 load=1 even=0 Rm=00000 size:2 many=0 place:3 Rn:5 Rt:5"
    encoding A64 LD1_lane_post "0 place 001101 post=1 load=1 even=0 Rm:5     size:2 many=0 place:3 Rn:5 Rt:5"
    encoding A64 LD2_lane      "0 place 001101 post=0 load=1 even=1 Rm=00000 size:2 many=0 place:3 Rn:5 Rt:5"
    encoding A64 LD2_lane_post "0 place 001101 post=1 load=1 even=1 Rm:5     size:2 many=0 place:3 Rn:5 Rt:5"
    encoding A64 LD3_lane      "0 place 001101 post=0 load=1 even=0 Rm=00000 size:2 many=1 place:3 Rn:5 Rt:5"
    encoding A64 LD3_lane_post "0 place 001101 post=1 load=1 even=0 Rm:5     size:2 many=1 place:3 Rn:5 Rt:5"
    encoding A64 LD4_lane      "0 place 001101 post=0 load=1 even=1 Rm=00000 size:2 many=1 place:3 Rn:5 Rt:5"
    encoding A64 LD4_lane_post "0 place 001101 post=1 load=1 even=1 Rm:5     size:2 many=1 place:3 Rn:5 Rt:5"
    encoding A64 ST1_lane      "0 place 001101 post=0 load=0 even=0 Rm=00000 size:2 many=0 place:3 Rn:5 Rt:5"
    encoding A64 ST1_lane_post "0 place 001101 post=1 load=0 even=0 Rm:5     size:2 many=0 place:3 Rn:5 Rt:5"
    encoding A64 ST2_lane      "0 place 001101 post=0 load=0 even=1 Rm=00000 size:2 many=0 place:3 Rn:5 Rt:5"
    encoding A64 ST2_lane_post "0 place 001101 post=1 load=0 even=1 Rm:5     size:2 many=0 place:3 Rn:5 Rt:5"
    encoding A64 ST3_lane      "0 place 001101 post=0 load=0 even=0 Rm=00000 size:2 many=1 place:3 Rn:5 Rt:5"
    encoding A64 ST3_lane_post "0 place 001101 post=1 load=0 even=0 Rm:5     size:2 many=1 place:3 Rn:5 Rt:5"
    encoding A64 ST4_lane      "0 place 001101 post=0 load=0 even=1 Rm=00000 size:2 many=1 place:3 Rn:5 Rt:5"
    encoding A64 ST4_lane_post "0 place 001101 post=1 load=0 even=1 Rm:5     size:2 many=1 place:3 Rn:5 Rt:5"
    syntax "{LoadOrStore(load)}{Members(many, even)} {LaneList(Rt, many, even, size, place, TRUE)}, [{Base(Rn)}]{LanePost(post, Rm, many, even, size, place)}"
    syntax "{LoadOrStore(load)}{Members(many, even)} {LaneList(Rt, many, even, size, place, FALSE)}, [{Base(Rn)}]{LanePost(post, Rm, many, even, size, place)}"
    decode
        if size == '11' then SEE "LoadReplicated";
        if size == '01' && place<0> == '1' then UNDEFINED;
        if size == '10' && !(place IN {'xx00', 'x001'}) then UNDEFINED;
        constant integer lane_bytes = 1 << LaneScale(size, place);
        constant integer lane = UInt(place) DIV lane_bytes;
    execute
        RequireFloatingPoint();
        base = BaseAddress(Rn);
        address = base;
        for member = 0 to Members(many, even) - 1
            TransferLane(load, Rt + member, 128, lane, address, lane_bytes);
            address = address + lane_bytes;
        if post == '1' then MovePast(Rn, Rm, base, address);

instruction LoadReplicated "Load one structure into every lane of 1 to 4 registers"
    encoding A64 LD1R      "0 Q 001101 post=0 1 even=0 Rm=00000 11 many=0 0 size:2 Rn:5 Rt:5"
    encoding A64 LD1R_post "0 Q 001101 post=1 1 even=0 Rm:5     11 many=0 0 size:2 Rn:5 Rt:5"
    encoding A64 LD2R      "0 Q 001101 post=0 1 even=1 Rm=00000 11 many=0 0 size:2 Rn:5 Rt:5"
    encoding A64 LD2R_post "0 Q 001101 post=1 1 even=1 Rm:5     11 many=0 0 size:2 Rn:5 Rt:5"
    encoding A64 LD3R      "0 Q 001101 post=0 1 even=0 Rm=00000 11 many=1 0 size:2 Rn:5 Rt:5"
    encoding A64 LD3R_post "0 Q 001101 post=1 1 even=0 Rm:5     11 many=1 0 size:2 Rn:5 Rt:5"
    encoding A64 LD4R      "0 Q 001101 post=0 1 even=1 Rm=00000 11 many=1 0 size:2 Rn:5 Rt:5"
    encoding A64 LD4R_post "0 Q 001101 post=1 1 even=1 Rm:5     11 many=1 0 size:2 Rn:5 Rt:5"
    syntax "ld{Members(many, even)}r {ReplicatedList(Rt, many, even, size, Q, TRUE)}, [{Base(Rn)}]{ReplicatedPost(post, Rm, many, even, size)}"
    syntax "ld{Members(many, even)}r {ReplicatedList(Rt, many, even, size, Q, FALSE)}, [{Base(Rn)}]{ReplicatedPost(post, Rm, many, even, size)}"
    decode
        constant integer width = 64 << UInt(Q);
        constant integer lane_bytes = 1 << UInt(size);
    execute
        RequireFloatingPoint();
        base = BaseAddress(Rn);
        address = base;
        for member = 0 to Members(many, even) - 1
            bits(width) copies = Replicate(Load(address, lane_bytes, Access_Vector));
            V[Rt + member] = copies;
            address = address + lane_bytes;
        if post == '1' then MovePast(Rn, Rm, base, address);
