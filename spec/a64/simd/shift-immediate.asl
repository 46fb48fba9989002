// Shifts of every lane by the same constant. Those that change the width of a lane are in resize.asl.
//
// The leading one of immh:immb gives the width of a lane, and the bits below it give the amount:
//
//   0001 aaa    8 bits      A left shift is by a,
//   001a aaa   16 bits      from 0 to one less than the width.
//   01aa aaa   32 bits      A right shift is by the width minus a,
//   1aaa aaa   64 bits      from 1 to the whole width.

integer ShiftSize(bits(4) immh)
    return HighestSetBit(immh);

integer ShiftLaneWidth(bits(4) immh)
    if immh == '0000' then SEE "immediate.asl";
    return 8 << ShiftSize(immh);

integer LeftShiftOf(bits(7) imm7)
    return UInt(imm7) - (8 << ShiftSize(imm7<6:3>));

integer RightShiftOf(bits(7) imm7)
    return (16 << ShiftSize(imm7<6:3>)) - UInt(imm7);

string ShiftScalar(bits(4) immh, bits(5) number)
    return Scalar(ShiftSize(immh), number);

string ShiftVector(bits(4) immh, bit Q, bits(5) number)
    return Vector(ShiftSize(immh), Q, number);

string ShiftWideScalar(bits(4) immh, bits(5) number)
    return Scalar(ShiftSize(immh) + 1, number);

string ShiftWideVector(bits(4) immh, bits(5) number)
    return Vector(ShiftSize(immh) + 1, '1', number);

instruction VectorShiftRight "Shift lanes right, optionally rounding and accumulating"
    encoding A64 SSHR_vector "0 Q unsigned=0 scalar=0 11110 immh:4 immb:3 00 round=0 accumulate=0 0 1 Rn:5 Rd:5"
        syntax "sshr {ShiftVector(immh, Q, Rd)}, {ShiftVector(immh, Q, Rn)}, #{RightShiftOf(immh:immb)}"
    encoding A64 USHR_vector "0 Q unsigned=1 scalar=0 11110 immh:4 immb:3 00 round=0 accumulate=0 0 1 Rn:5 Rd:5"
        syntax "ushr {ShiftVector(immh, Q, Rd)}, {ShiftVector(immh, Q, Rn)}, #{RightShiftOf(immh:immb)}"
    encoding A64 SRSHR_vector "0 Q unsigned=0 scalar=0 11110 immh:4 immb:3 00 round=1 accumulate=0 0 1 Rn:5 Rd:5"
        syntax "srshr {ShiftVector(immh, Q, Rd)}, {ShiftVector(immh, Q, Rn)}, #{RightShiftOf(immh:immb)}"
    encoding A64 URSHR_vector "0 Q unsigned=1 scalar=0 11110 immh:4 immb:3 00 round=1 accumulate=0 0 1 Rn:5 Rd:5"
        syntax "urshr {ShiftVector(immh, Q, Rd)}, {ShiftVector(immh, Q, Rn)}, #{RightShiftOf(immh:immb)}"
    encoding A64 SSRA_vector "0 Q unsigned=0 scalar=0 11110 immh:4 immb:3 00 round=0 accumulate=1 0 1 Rn:5 Rd:5"
        syntax "ssra {ShiftVector(immh, Q, Rd)}, {ShiftVector(immh, Q, Rn)}, #{RightShiftOf(immh:immb)}"
    encoding A64 USRA_vector "0 Q unsigned=1 scalar=0 11110 immh:4 immb:3 00 round=0 accumulate=1 0 1 Rn:5 Rd:5"
        syntax "usra {ShiftVector(immh, Q, Rd)}, {ShiftVector(immh, Q, Rn)}, #{RightShiftOf(immh:immb)}"
    encoding A64 SRSRA_vector "0 Q unsigned=0 scalar=0 11110 immh:4 immb:3 00 round=1 accumulate=1 0 1 Rn:5 Rd:5"
        syntax "srsra {ShiftVector(immh, Q, Rd)}, {ShiftVector(immh, Q, Rn)}, #{RightShiftOf(immh:immb)}"
    encoding A64 URSRA_vector "0 Q unsigned=1 scalar=0 11110 immh:4 immb:3 00 round=1 accumulate=1 0 1 Rn:5 Rd:5"
        syntax "ursra {ShiftVector(immh, Q, Rd)}, {ShiftVector(immh, Q, Rn)}, #{RightShiftOf(immh:immb)}"
    encoding A64 SSHR_scalar "0 Q=1 unsigned=0 scalar=1 11110 immh=1xxx immb:3 00 round=0 accumulate=0 0 1 Rn:5 Rd:5"
        syntax "sshr {ShiftScalar(immh, Rd)}, {ShiftScalar(immh, Rn)}, #{RightShiftOf(immh:immb)}"
    encoding A64 USHR_scalar "0 Q=1 unsigned=1 scalar=1 11110 immh=1xxx immb:3 00 round=0 accumulate=0 0 1 Rn:5 Rd:5"
        syntax "ushr {ShiftScalar(immh, Rd)}, {ShiftScalar(immh, Rn)}, #{RightShiftOf(immh:immb)}"
    encoding A64 SRSHR_scalar "0 Q=1 unsigned=0 scalar=1 11110 immh=1xxx immb:3 00 round=1 accumulate=0 0 1 Rn:5 Rd:5"
        syntax "srshr {ShiftScalar(immh, Rd)}, {ShiftScalar(immh, Rn)}, #{RightShiftOf(immh:immb)}"
    encoding A64 URSHR_scalar "0 Q=1 unsigned=1 scalar=1 11110 immh=1xxx immb:3 00 round=1 accumulate=0 0 1 Rn:5 Rd:5"
        syntax "urshr {ShiftScalar(immh, Rd)}, {ShiftScalar(immh, Rn)}, #{RightShiftOf(immh:immb)}"
    encoding A64 SSRA_scalar "0 Q=1 unsigned=0 scalar=1 11110 immh=1xxx immb:3 00 round=0 accumulate=1 0 1 Rn:5 Rd:5"
        syntax "ssra {ShiftScalar(immh, Rd)}, {ShiftScalar(immh, Rn)}, #{RightShiftOf(immh:immb)}"
    encoding A64 USRA_scalar "0 Q=1 unsigned=1 scalar=1 11110 immh=1xxx immb:3 00 round=0 accumulate=1 0 1 Rn:5 Rd:5"
        syntax "usra {ShiftScalar(immh, Rd)}, {ShiftScalar(immh, Rn)}, #{RightShiftOf(immh:immb)}"
    encoding A64 SRSRA_scalar "0 Q=1 unsigned=0 scalar=1 11110 immh=1xxx immb:3 00 round=1 accumulate=1 0 1 Rn:5 Rd:5"
        syntax "srsra {ShiftScalar(immh, Rd)}, {ShiftScalar(immh, Rn)}, #{RightShiftOf(immh:immb)}"
    encoding A64 URSRA_scalar "0 Q=1 unsigned=1 scalar=1 11110 immh=1xxx immb:3 00 round=1 accumulate=1 0 1 Rn:5 Rd:5"
        syntax "ursra {ShiftScalar(immh, Rd)}, {ShiftScalar(immh, Rn)}, #{RightShiftOf(immh:immb)}"
    decode
        constant integer lane_width = ShiftLaneWidth(immh);
        constant integer width = VectorOrScalarWidth(lane_width, Q, scalar);
        constant integer amount = RightShiftOf(immh:immb);
    execute
        RequireFloatingPoint();
        totals = TotalsSoFar(Rd, width, NOT accumulate);
        for i = 0 to width DIV lane_width - 1
            x = LaneValue(V[Rn, width], i, lane_width, unsigned);
            Elem[totals, i, lane_width] = Elem[totals, i, lane_width] + ShiftedDown(x, amount, round);
        V[Rd] = totals;

instruction VectorShiftLeft "Shift lanes left, optionally saturating"
    encoding A64 SHL_vector "0 Q fit=0 scalar=0 11110 immh:4 immb:3 0101 fit=0 1 Rn:5 Rd:5"
        syntax "shl {ShiftVector(immh, Q, Rd)}, {ShiftVector(immh, Q, Rn)}, #{LeftShiftOf(immh:immb)}"
    encoding A64 SQSHL_vector_immediate "0 Q fit=0 scalar=0 11110 immh:4 immb:3 011 fit=1 0 1 Rn:5 Rd:5"
        syntax "sqshl {ShiftVector(immh, Q, Rd)}, {ShiftVector(immh, Q, Rn)}, #{LeftShiftOf(immh:immb)}"
    encoding A64 UQSHL_vector_immediate "0 Q fit=1 scalar=0 11110 immh:4 immb:3 011 fit=1 0 1 Rn:5 Rd:5"
        syntax "uqshl {ShiftVector(immh, Q, Rd)}, {ShiftVector(immh, Q, Rn)}, #{LeftShiftOf(immh:immb)}"
    encoding A64 SQSHLU_vector "0 Q fit=1 scalar=0 11110 immh:4 immb:3 011 fit=0 0 1 Rn:5 Rd:5"
        syntax "sqshlu {ShiftVector(immh, Q, Rd)}, {ShiftVector(immh, Q, Rn)}, #{LeftShiftOf(immh:immb)}"
    encoding A64 SHL_scalar "0 Q=1 fit=0 scalar=1 11110 immh=1xxx immb:3 0101 fit=0 1 Rn:5 Rd:5"
        syntax "shl {ShiftScalar(immh, Rd)}, {ShiftScalar(immh, Rn)}, #{LeftShiftOf(immh:immb)}"
    encoding A64 SQSHL_scalar_immediate "0 Q=1 fit=0 scalar=1 11110 immh:4 immb:3 011 fit=1 0 1 Rn:5 Rd:5"
        syntax "sqshl {ShiftScalar(immh, Rd)}, {ShiftScalar(immh, Rn)}, #{LeftShiftOf(immh:immb)}"
    encoding A64 UQSHL_scalar_immediate "0 Q=1 fit=1 scalar=1 11110 immh:4 immb:3 011 fit=1 0 1 Rn:5 Rd:5"
        syntax "uqshl {ShiftScalar(immh, Rd)}, {ShiftScalar(immh, Rn)}, #{LeftShiftOf(immh:immb)}"
    encoding A64 SQSHLU_scalar "0 Q=1 fit=1 scalar=1 11110 immh:4 immb:3 011 fit=0 0 1 Rn:5 Rd:5"
        syntax "sqshlu {ShiftScalar(immh, Rd)}, {ShiftScalar(immh, Rn)}, #{LeftShiftOf(immh:immb)}"
    decode
        constant integer lane_width = ShiftLaneWidth(immh);
        constant integer width = VectorOrScalarWidth(lane_width, Q, scalar);
        constant integer amount = LeftShiftOf(immh:immb);
    execute
        RequireFloatingPoint();
        result = Zeros(width);
        for i = 0 to width DIV lane_width - 1
            x = ValueToFit(Elem[V[Rn, width], i, lane_width], fit);
            Elem[result, i, lane_width] = Fitted(x << amount, lane_width, fit);
        V[Rd] = result;

instruction VectorShiftInsert "Shift lanes into the destination, which keeps the bits that the shift leaves empty"
    encoding A64 SLI_vector "0 Q 1 scalar=0 11110 immh:4 immb:3 010 left=1 0 1 Rn:5 Rd:5"
        syntax "sli {ShiftVector(immh, Q, Rd)}, {ShiftVector(immh, Q, Rn)}, #{LeftShiftOf(immh:immb)}"
    encoding A64 SRI_vector "0 Q 1 scalar=0 11110 immh:4 immb:3 010 left=0 0 1 Rn:5 Rd:5"
        syntax "sri {ShiftVector(immh, Q, Rd)}, {ShiftVector(immh, Q, Rn)}, #{RightShiftOf(immh:immb)}"
    encoding A64 SLI_scalar "0 Q=1 1 scalar=1 11110 immh=1xxx immb:3 010 left=1 0 1 Rn:5 Rd:5"
        syntax "sli {ShiftScalar(immh, Rd)}, {ShiftScalar(immh, Rn)}, #{LeftShiftOf(immh:immb)}"
    encoding A64 SRI_scalar "0 Q=1 1 scalar=1 11110 immh=1xxx immb:3 010 left=0 0 1 Rn:5 Rd:5"
        syntax "sri {ShiftScalar(immh, Rd)}, {ShiftScalar(immh, Rn)}, #{RightShiftOf(immh:immb)}"
    decode
        constant integer lane_width = ShiftLaneWidth(immh);
        constant integer width = VectorOrScalarWidth(lane_width, Q, scalar);
        constant integer amount = if left == '1' then LeftShiftOf(immh:immb) else RightShiftOf(immh:immb);
        constant bits(lane_width) filled = ShiftedBits(Ones(lane_width), amount, left);
    execute
        RequireFloatingPoint();
        result = Zeros(width);
        for i = 0 to width DIV lane_width - 1
            moved = ShiftedBits(Elem[V[Rn, width], i, lane_width], amount, left);
            Elem[result, i, lane_width] = SelectBits(filled, moved, Elem[V[Rd, width], i, lane_width]);
        V[Rd] = result;
