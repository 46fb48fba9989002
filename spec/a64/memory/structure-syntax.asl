// The operands of the instructions in structure.asl.

// {v0.4s, v1.4s} or {v0.4s-v3.4s}. The usual spelling is a range for three or more that do not wrap around to v0.
string StructureList(bits(5) first, integer count, string shape, boolean usual)
    ranged = usual == (count > 2 && UInt(first) + count <= 32);
    text = "{v" ++ DecStr(UInt(first)) ++ shape;
    if ranged then return text ++ "-v" ++ DecStr(UInt(first + (count - 1))) ++ shape ++ "}";
    for member = 1 to count - 1
        text = text ++ ", v" ++ DecStr(UInt(first + member)) ++ shape;
    return text ++ "}";

// .4s
string WholeShape(bits(2) size, bit Q)
    return "." ++ DecStr((8 << UInt(Q)) >> UInt(size)) ++ SizeLetter(UInt(size));

string WholeList(bits(5) Rt, bits(4) layout, bits(2) size, bit Q, boolean usual)
    return StructureList(Rt, WholeCount(layout), WholeShape(size, Q), usual);

string ReplicatedList(bits(5) Rt, bit many, bit even, bits(2) size, bit Q, boolean usual)
    return StructureList(Rt, Members(many, even), WholeShape(size, Q), usual);

// {v0.s, v1.s}[3]
string LaneList(bits(5) Rt, bit many, bit even, bits(2) size, bits(4) place, boolean usual)
    scale = LaneScale(size, place);
    registers = StructureList(Rt, Members(many, even), "." ++ SizeLetter(scale), usual);
    return registers ++ "[" ++ DecStr(UInt(place) >> scale) ++ "]";

// What follows the base: nothing, a register, or the number of bytes transferred.
string PostIndex(bit post, bits(5) Rm, integer bytes)
    if post == '0' then return "";
    return if Rm == ZeroRegister then ", #" ++ DecStr(bytes) else ", " ++ Gpr('1', Rm);

string WholePost(bit post, bits(5) Rm, bits(4) layout, bit Q)
    return PostIndex(post, Rm, WholeCount(layout) * (8 << UInt(Q)));

string ReplicatedPost(bit post, bits(5) Rm, bit many, bit even, bits(2) size)
    return PostIndex(post, Rm, Members(many, even) << UInt(size));

string LanePost(bit post, bits(5) Rm, bit many, bit even, bits(2) size, bits(4) place)
    return PostIndex(post, Rm, Members(many, even) << LaneScale(size, place));
