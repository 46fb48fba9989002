// Multiplication of every lane by one element, of 16 or 32 bits, from another register. These are the instructions
// of multiply.asl, with that element repeated to make the second vector.

// Seven bits name the element's index and register. Halfwords need three for the index, so must be in V0 to V15.
(integer, bits(5)) LocateElement(bits(2) size, bits(7) element)
    if size == '01' then return (UInt(element<6:4>), '0' : element<3:0>);
    return (UInt(element<6:5>), element<4:0>);

string ElementOperand(bits(2) size, bits(7) element)
    (index, register) = LocateElement(size, element);
    return Lane(UInt(size), register, index);

bits(width) RepeatedElement(bits(2) size, bits(7) element, integer lane_width, integer width)
    (index, register) = LocateElement(size, element);
    return Replicate(Elem[V[register, 128], index, lane_width]);

instruction ElementMultiply "Multiply lanes by an element, and optionally accumulate"
    encoding A64 MUL_vector_element "0 Q 0 01111 size:2 L Rm:5 overwrite=1 subtract=0 00 H 0 Rn:5 Rd:5"
        syntax "mul {Vector(size, Q, Rd)}, {Vector(size, Q, Rn)}, {ElementOperand(size, H:L:Rm)}"
    encoding A64 MLA_vector_element "0 Q 1 01111 size:2 L Rm:5 overwrite=0 subtract=0 00 H 0 Rn:5 Rd:5"
        syntax "mla {Vector(size, Q, Rd)}, {Vector(size, Q, Rn)}, {ElementOperand(size, H:L:Rm)}"
    encoding A64 MLS_vector_element "0 Q 1 01111 size:2 L Rm:5 overwrite=0 subtract=1 00 H 0 Rn:5 Rd:5"
        syntax "mls {Vector(size, Q, Rd)}, {Vector(size, Q, Rn)}, {ElementOperand(size, H:L:Rm)}"
    decode
        if !(size IN {'01', '10'}) then UNDEFINED;
        constant integer lane_width = 8 << UInt(size);
        constant integer width = 64 << UInt(Q);
    execute
        RequireFloatingPoint();
        ys = RepeatedElement(size, H:L:Rm, lane_width, width);
        V[Rd] = MultiplyLanes(TotalsSoFar(Rd, width, overwrite), V[Rn, width], ys, lane_width, subtract);

instruction ElementMultiplyLong "Multiply narrow lanes by an element, and optionally accumulate, in wide ones"
    encoding A64 SMULL_vector_element "0 Q unsigned=0 01111 size:2 L Rm:5 overwrite=1 subtract=0 10 H 0 Rn:5 Rd:5"
        syntax "smull{Upper(Q)} {WideVector(size, Rd)}, {Vector(size, Q, Rn)}, {ElementOperand(size, H:L:Rm)}"
    encoding A64 UMULL_vector_element "0 Q unsigned=1 01111 size:2 L Rm:5 overwrite=1 subtract=0 10 H 0 Rn:5 Rd:5"
        syntax "umull{Upper(Q)} {WideVector(size, Rd)}, {Vector(size, Q, Rn)}, {ElementOperand(size, H:L:Rm)}"
    encoding A64 SMLAL_vector_element "0 Q unsigned=0 01111 size:2 L Rm:5 overwrite=0 subtract=0 10 H 0 Rn:5 Rd:5"
        syntax "smlal{Upper(Q)} {WideVector(size, Rd)}, {Vector(size, Q, Rn)}, {ElementOperand(size, H:L:Rm)}"
    encoding A64 UMLAL_vector_element "0 Q unsigned=1 01111 size:2 L Rm:5 overwrite=0 subtract=0 10 H 0 Rn:5 Rd:5"
        syntax "umlal{Upper(Q)} {WideVector(size, Rd)}, {Vector(size, Q, Rn)}, {ElementOperand(size, H:L:Rm)}"
    encoding A64 SMLSL_vector_element "0 Q unsigned=0 01111 size:2 L Rm:5 overwrite=0 subtract=1 10 H 0 Rn:5 Rd:5"
        syntax "smlsl{Upper(Q)} {WideVector(size, Rd)}, {Vector(size, Q, Rn)}, {ElementOperand(size, H:L:Rm)}"
    encoding A64 UMLSL_vector_element "0 Q unsigned=1 01111 size:2 L Rm:5 overwrite=0 subtract=1 10 H 0 Rn:5 Rd:5"
        syntax "umlsl{Upper(Q)} {WideVector(size, Rd)}, {Vector(size, Q, Rn)}, {ElementOperand(size, H:L:Rm)}"
    decode
        if !(size IN {'01', '10'}) then UNDEFINED;
        constant integer lane_width = 8 << UInt(size);
    execute
        RequireFloatingPoint();
        ys = RepeatedElement(size, H:L:Rm, lane_width, 64);
        V[Rd] = MultiplyLanesLong(TotalsSoFar(Rd, 128, overwrite), VHalf[Rn, Q], ys, lane_width, unsigned, subtract);

instruction ElementMultiplyFractions "Double the product with an element, keep its high half, and saturate"
    encoding A64 SQDMULH_vector_element "0 Q 0 scalar=0 1111 size:2 L Rm:5 110 round=0 H 0 Rn:5 Rd:5"
        syntax "sqdmulh {Vector(size, Q, Rd)}, {Vector(size, Q, Rn)}, {ElementOperand(size, H:L:Rm)}"
    encoding A64 SQRDMULH_vector_element "0 Q 0 scalar=0 1111 size:2 L Rm:5 110 round=1 H 0 Rn:5 Rd:5"
        syntax "sqrdmulh {Vector(size, Q, Rd)}, {Vector(size, Q, Rn)}, {ElementOperand(size, H:L:Rm)}"
    encoding A64 SQDMULH_scalar_element "0 Q=1 0 scalar=1 1111 size:2 L Rm:5 110 round=0 H 0 Rn:5 Rd:5"
        syntax "sqdmulh {Scalar(size, Rd)}, {Scalar(size, Rn)}, {ElementOperand(size, H:L:Rm)}"
    encoding A64 SQRDMULH_scalar_element "0 Q=1 0 scalar=1 1111 size:2 L Rm:5 110 round=1 H 0 Rn:5 Rd:5"
        syntax "sqrdmulh {Scalar(size, Rd)}, {Scalar(size, Rn)}, {ElementOperand(size, H:L:Rm)}"
    decode
        if !(size IN {'01', '10'}) then UNDEFINED;
        constant integer lane_width = 8 << UInt(size);
        constant integer width = VectorOrScalarWidth(lane_width, Q, scalar);
    execute
        RequireFloatingPoint();
        ys = RepeatedElement(size, H:L:Rm, lane_width, width);
        V[Rd] = MultiplyFractions(V[Rn, width], ys, lane_width, round);

instruction ElementMultiplyFractionsLong "Double the product with an element, optionally accumulate, and saturate"
    encoding A64 SQDMULL_vector_element "0 Q 0 scalar=0 1111 size:2 L Rm:5 overwrite=1 subtract=0 11 H 0 Rn:5 Rd:5"
        syntax "sqdmull{Upper(Q)} {WideVector(size, Rd)}, {Vector(size, Q, Rn)}, {ElementOperand(size, H:L:Rm)}"
    encoding A64 SQDMLAL_vector_element "0 Q 0 scalar=0 1111 size:2 L Rm:5 overwrite=0 subtract=0 11 H 0 Rn:5 Rd:5"
        syntax "sqdmlal{Upper(Q)} {WideVector(size, Rd)}, {Vector(size, Q, Rn)}, {ElementOperand(size, H:L:Rm)}"
    encoding A64 SQDMLSL_vector_element "0 Q 0 scalar=0 1111 size:2 L Rm:5 overwrite=0 subtract=1 11 H 0 Rn:5 Rd:5"
        syntax "sqdmlsl{Upper(Q)} {WideVector(size, Rd)}, {Vector(size, Q, Rn)}, {ElementOperand(size, H:L:Rm)}"
    encoding A64 SQDMULL_scalar_element "0 Q=1 0 scalar=1 1111 size:2 L Rm:5 overwrite=1 subtract=0 11 H 0 Rn:5 Rd:5"
        syntax "sqdmull {WideScalar(size, Rd)}, {Scalar(size, Rn)}, {ElementOperand(size, H:L:Rm)}"
    encoding A64 SQDMLAL_scalar_element "0 Q=1 0 scalar=1 1111 size:2 L Rm:5 overwrite=0 subtract=0 11 H 0 Rn:5 Rd:5"
        syntax "sqdmlal {WideScalar(size, Rd)}, {Scalar(size, Rn)}, {ElementOperand(size, H:L:Rm)}"
    encoding A64 SQDMLSL_scalar_element "0 Q=1 0 scalar=1 1111 size:2 L Rm:5 overwrite=0 subtract=1 11 H 0 Rn:5 Rd:5"
        syntax "sqdmlsl {WideScalar(size, Rd)}, {Scalar(size, Rn)}, {ElementOperand(size, H:L:Rm)}"
    decode
        if !(size IN {'01', '10'}) then UNDEFINED;
        constant integer lane_width = 8 << UInt(size);
        constant integer width = NarrowWidth(lane_width, scalar);
    execute
        RequireFloatingPoint();
        xs = VNarrow[Rn, width, Q, scalar];
        ys = RepeatedElement(size, H:L:Rm, lane_width, width);
        V[Rd] = MultiplyFractionsLong(TotalsSoFar(Rd, 2 * width, overwrite), xs, ys, lane_width, subtract);
