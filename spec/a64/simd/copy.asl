// Copying a lane to other lanes, or to and from a general-purpose register.
//
// The lowest one of imm5 gives the width of the lane, and the bits above it give its index:
//
//   iiii1    8 bits        ii100   32 bits
//   iii10   16 bits        i1000   64 bits

integer CopySize(bits(5) imm5)
    return LowestSetBit(imm5);

integer CopyIndex(bits(5) imm5)
    return UInt(imm5<4:1>) >> CopySize(imm5);

integer CopyLaneWidth(bits(5) imm5)
    if imm5 IN 'x0000' then UNDEFINED;
    return 8 << CopySize(imm5);

string CopyLane(bits(5) imm5, bits(5) number)
    return Lane(CopySize(imm5), number, CopyIndex(imm5));

// Only a 64-bit lane needs an X register.
string CopyGpr(bits(5) imm5, bits(5) number)
    return Gpr(if CopySize(imm5) == 3 then '1' else '0', number);

// The only write that keeps all the rest of a register.
ReplaceLane(bits(5) number, integer index, bits(N) value)
    whole = V[number, 128];
    Elem[whole, index, N] = value;
    V[number] = whole;

instruction DuplicateLane "Copy one lane to every lane, or to a scalar"
    encoding A64 DUP_vector_element "0 Q 0 scalar=0 1110000 imm5:5 0 0000 1 Rn:5 Rd:5"
        syntax "dup {Vector(CopySize(imm5), Q, Rd)}, {CopyLane(imm5, Rn)}"
    encoding A64 DUP_scalar_element "0 Q=1 0 scalar=1 1110000 imm5:5 0 0000 1 Rn:5 Rd:5"
        syntax "mov {Scalar(CopySize(imm5), Rd)}, {CopyLane(imm5, Rn)}"
        syntax "dup {Scalar(CopySize(imm5), Rd)}, {CopyLane(imm5, Rn)}"
    decode
        constant integer lane_width = CopyLaneWidth(imm5);
        constant integer width = VectorOrScalarWidth(lane_width, Q, scalar);
        constant integer index = CopyIndex(imm5);
    execute
        RequireFloatingPoint();
        V[Rd] = Replicate(Elem[V[Rn, 128], index, lane_width], width DIV lane_width);

// The index is ignored.
instruction DuplicateGeneral "Copy a general-purpose register to every lane"
    encoding A64 DUP_general "0 Q 0 01110000 imm5:5 0 0001 1 Rn:5 Rd:5"
        syntax "dup {Vector(CopySize(imm5), Q, Rd)}, {CopyGpr(imm5, Rn)}"
    decode
        constant integer lane_width = CopyLaneWidth(imm5);
        constant integer width = VectorWidth(lane_width, Q);
    execute
        RequireFloatingPoint();
        V[Rd] = Replicate(X[Rn, lane_width], width DIV lane_width);

// imm4 is the source's offset in bytes, of which any part of a lane is ignored.
instruction InsertLane "Copy one lane to another"
    encoding A64 INS_element "0 1 1 01110000 imm5:5 0 imm4:4 1 Rn:5 Rd:5"
        syntax "mov {CopyLane(imm5, Rd)}, {Lane(CopySize(imm5), Rn, UInt(imm4) >> CopySize(imm5))}"
        syntax "ins {CopyLane(imm5, Rd)}, {Lane(CopySize(imm5), Rn, UInt(imm4) >> CopySize(imm5))}"
    decode
        constant integer lane_width = CopyLaneWidth(imm5);
        constant integer index = CopyIndex(imm5);
        constant integer source_index = UInt(imm4) >> CopySize(imm5);
    execute
        RequireFloatingPoint();
        ReplaceLane(Rd, index, Elem[V[Rn, 128], source_index, lane_width]);

instruction InsertGeneral "Copy a general-purpose register to one lane"
    encoding A64 INS_general "0 1 0 01110000 imm5:5 0 0011 1 Rn:5 Rd:5"
        syntax "mov {CopyLane(imm5, Rd)}, {CopyGpr(imm5, Rn)}"
        syntax "ins {CopyLane(imm5, Rd)}, {CopyGpr(imm5, Rn)}"
    decode
        constant integer lane_width = CopyLaneWidth(imm5);
        constant integer index = CopyIndex(imm5);
    execute
        RequireFloatingPoint();
        ReplaceLane(Rd, index, X[Rn, lane_width]);

instruction MoveLaneToGeneral "Extend one lane into a general-purpose register"
    encoding A64 SMOV_general "0 sf 0 01110000 imm5:5 0 01 unsigned=0 1 1 Rn:5 Rd:5"
        syntax "smov {Gpr(sf, Rd)}, {CopyLane(imm5, Rn)}"
    encoding A64 UMOV_general "0 sf 0 01110000 imm5:5 0 01 unsigned=1 1 1 Rn:5 Rd:5"
        syntax "mov {Gpr(sf, Rd)}, {CopyLane(imm5, Rn)}" when CopySize(imm5) >= 2
        syntax "umov {Gpr(sf, Rd)}, {CopyLane(imm5, Rn)}"
    decode
        constant integer lane_width = CopyLaneWidth(imm5);
        constant integer width = 32 << UInt(sf);
        constant integer index = CopyIndex(imm5);
        // SMOV must have something to extend. UMOV must use the smallest register that holds the lane.
        if unsigned == '0' && width <= lane_width then UNDEFINED;
        if unsigned == '1' && width != Max(lane_width, 32) then UNDEFINED;
    execute
        RequireFloatingPoint();
        X[Rd] = Wrapped(LaneValue(V[Rn, 128], index, lane_width, unsigned), width);
