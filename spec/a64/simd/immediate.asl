// Constants made from one byte. vector/patterns.asl says how `cmode` places it in a lane.

// The lane size, as `size` would give it.
integer ImmediateSize(bits(4) cmode)
    case cmode of
        when '1110' return 0;
        when '10xx' return 1;
        otherwise   return 2;

string ImmediateVector(bits(4) cmode, bit Q, bits(5) number)
    return Vector(ImmediateSize(cmode), Q, number);

// LSL shifts zeros in, and MSL ones.
string PlacedByte(bits(8) imm8, bits(4) cmode)
    byte = "#" ++ HexOrSigned(imm8);
    if ByteIsUnshifted(cmode) then return byte ++ Syntax.Either("", ", lsl #0");
    if cmode IN '110x' then return byte ++ ", msl #" ++ DecStr(8 << UInt(cmode<0>));
    return byte ++ ", lsl #" ++ DecStr(8 * UInt(cmode<2:1>));

boolean ByteIsUnshifted(bits(4) cmode)
    return cmode IN {'x00x', '1110'};

instruction VectorMoveImmediate "Fill every lane with a shifted byte, or with its inverse"
    encoding A64 MOVI_words "0 Q invert=0 0111100000 imm8:3 cmode=0xx0 01 imm8:5 Rd:5"
        syntax "movi {ImmediateVector(cmode, Q, Rd)}, {PlacedByte(imm8, cmode)}"
    encoding A64 MOVI_halfwords "0 Q invert=0 0111100000 imm8:3 cmode=10x0 01 imm8:5 Rd:5"
        syntax "movi {ImmediateVector(cmode, Q, Rd)}, {PlacedByte(imm8, cmode)}"
    encoding A64 MOVI_shifting_ones "0 Q invert=0 0111100000 imm8:3 cmode=110x 01 imm8:5 Rd:5"
        syntax "movi {ImmediateVector(cmode, Q, Rd)}, {PlacedByte(imm8, cmode)}"
    encoding A64 MOVI_bytes "0 Q invert=0 0111100000 imm8:3 cmode=1110 01 imm8:5 Rd:5"
        syntax "movi {ImmediateVector(cmode, Q, Rd)}, {PlacedByte(imm8, cmode)}"
    encoding A64 MVNI_words "0 Q invert=1 0111100000 imm8:3 cmode=0xx0 01 imm8:5 Rd:5"
        syntax "mvni {ImmediateVector(cmode, Q, Rd)}, {PlacedByte(imm8, cmode)}"
    encoding A64 MVNI_halfwords "0 Q invert=1 0111100000 imm8:3 cmode=10x0 01 imm8:5 Rd:5"
        syntax "mvni {ImmediateVector(cmode, Q, Rd)}, {PlacedByte(imm8, cmode)}"
    encoding A64 MVNI_shifting_ones "0 Q invert=1 0111100000 imm8:3 cmode=110x 01 imm8:5 Rd:5"
        syntax "mvni {ImmediateVector(cmode, Q, Rd)}, {PlacedByte(imm8, cmode)}"
    decode
        constant integer width = 64 << UInt(Q);
        constant bits(width) immediate = RepeatedImmediate(imm8, cmode, width);
    execute
        RequireFloatingPoint();
        V[Rd] = if invert == '1' then NOT immediate else immediate;

instruction VectorMoveByteMask "Fill 64-bit lanes with bytes that are each all zeros or all ones"
    encoding A64 MOVI_scalar "0 Q=0 1 0111100000 imm8:3 1110 01 imm8:5 Rd:5"
        syntax "movi {Scalar(3, Rd)}, #{Hex(ByteMaskImmediate(imm8))}"
    encoding A64 MOVI_doublewords "0 Q=1 1 0111100000 imm8:3 1110 01 imm8:5 Rd:5"
        syntax "movi {Vector(3, Q, Rd)}, #{Hex(ByteMaskImmediate(imm8))}"
    decode
        constant integer width = 64 << UInt(Q);
        constant bits(width) immediate = Replicate(ByteMaskImmediate(imm8));
    execute
        RequireFloatingPoint();
        V[Rd] = immediate;

instruction VectorSetClearImmediate "Set or clear the bits of a shifted byte in every lane"
    encoding A64 ORR_immediate_words "0 Q clear=0 0111100000 imm8:3 cmode=0xx1 01 imm8:5 Rd:5"
        syntax "orr {ImmediateVector(cmode, Q, Rd)}, {PlacedByte(imm8, cmode)}"
    encoding A64 ORR_immediate_halfwords "0 Q clear=0 0111100000 imm8:3 cmode=10x1 01 imm8:5 Rd:5"
        syntax "orr {ImmediateVector(cmode, Q, Rd)}, {PlacedByte(imm8, cmode)}"
    encoding A64 BIC_immediate_words "0 Q clear=1 0111100000 imm8:3 cmode=0xx1 01 imm8:5 Rd:5"
        syntax "bic {ImmediateVector(cmode, Q, Rd)}, {PlacedByte(imm8, cmode)}"
    encoding A64 BIC_immediate_halfwords "0 Q clear=1 0111100000 imm8:3 cmode=10x1 01 imm8:5 Rd:5"
        syntax "bic {ImmediateVector(cmode, Q, Rd)}, {PlacedByte(imm8, cmode)}"
    decode
        constant integer width = 64 << UInt(Q);
        constant bits(width) immediate = RepeatedImmediate(imm8, cmode, width);
    execute
        RequireFloatingPoint();
        V[Rd] = if clear == '1' then V[Rd, width] AND NOT immediate else V[Rd, width] OR immediate;
