// The text of operands that several families share.

string Gpr(bit sf, bits(5) number)
    return if sf == '1' then Syntax.Register("x", UInt(number), "xzr") else Syntax.Register("w", UInt(number), "wzr");

string GprOrSP(bit sf, bits(5) number)
    return if sf == '1' then Syntax.Register("x", UInt(number), "sp") else Syntax.Register("w", UInt(number), "wsp");

// The letter for an element of 8 << size bits.
string SizeLetter(integer size)
    case size of
        when 0 return "b";
        when 1 return "h";
        when 2 return "s";
        when 3 return "d";
        otherwise return "q";

// s3
string Scalar(integer size, bits(5) number)
    return SizeLetter(size) ++ DecStr(UInt(number));

// v3.4s
string Vector(integer size, bit Q, bits(5) number)
    return "v" ++ DecStr(UInt(number)) ++ "." ++ DecStr((8 << UInt(Q)) >> size) ++ SizeLetter(size);

// v3.s[1]
string Lane(integer size, bits(5) number, integer index)
    return "v" ++ DecStr(UInt(number)) ++ "." ++ SizeLetter(size) ++ "[" ++ DecStr(index) ++ "]";

string Hex(bits(N) value)
    return HexStr(UInt(value));

// People often write a pattern whose top bit is set as a negative number.
string HexOrSigned(bits(N) value)
    return Syntax.Either(Hex(value), DecStr(SInt(value)));

// The address that lies `offset` bytes from `base`.
string Target(bits(64) base, bits(N) offset)
    return Hex(base + SInt(offset));
