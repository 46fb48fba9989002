// Multiplication and division. None of these sets the flags or traps.

instruction MultiplyAdd "Add a product to a register, or subtract it"
    encoding A64 MADD "sf 00 11011 000 Rm:5 subtract=0 Ra:5 Rn:5 Rd:5"
        syntax "mul {Gpr(sf, Rd)}, {Gpr(sf, Rn)}, {Gpr(sf, Rm)}" when Ra == ZeroRegister
        syntax "madd {Gpr(sf, Rd)}, {Gpr(sf, Rn)}, {Gpr(sf, Rm)}, {Gpr(sf, Ra)}"
    encoding A64 MSUB "sf 00 11011 000 Rm:5 subtract=1 Ra:5 Rn:5 Rd:5"
        syntax "mneg {Gpr(sf, Rd)}, {Gpr(sf, Rn)}, {Gpr(sf, Rm)}" when Ra == ZeroRegister
        syntax "msub {Gpr(sf, Rd)}, {Gpr(sf, Rn)}, {Gpr(sf, Rm)}, {Gpr(sf, Ra)}"
    decode
        constant integer width = 32 << UInt(sf);
    execute
        product = (UInt(X[Rn, width]) * UInt(X[Rm, width]))<0 +: width>;
        X[Rd] = if subtract == '1' then X[Ra, width] - product else X[Ra, width] + product;

instruction MultiplyAddLong "Add the 64-bit product of two words to a register, or subtract it"
    encoding A64 SMADDL "1 00 11011 unsigned=0 01 Rm:5 subtract=0 Ra:5 Rn:5 Rd:5"
        syntax "smull {Gpr('1', Rd)}, {Gpr('0', Rn)}, {Gpr('0', Rm)}" when Ra == ZeroRegister
        syntax "smaddl {Gpr('1', Rd)}, {Gpr('0', Rn)}, {Gpr('0', Rm)}, {Gpr('1', Ra)}"
    encoding A64 SMSUBL "1 00 11011 unsigned=0 01 Rm:5 subtract=1 Ra:5 Rn:5 Rd:5"
        syntax "smnegl {Gpr('1', Rd)}, {Gpr('0', Rn)}, {Gpr('0', Rm)}" when Ra == ZeroRegister
        syntax "smsubl {Gpr('1', Rd)}, {Gpr('0', Rn)}, {Gpr('0', Rm)}, {Gpr('1', Ra)}"
    encoding A64 UMADDL "1 00 11011 unsigned=1 01 Rm:5 subtract=0 Ra:5 Rn:5 Rd:5"
        syntax "umull {Gpr('1', Rd)}, {Gpr('0', Rn)}, {Gpr('0', Rm)}" when Ra == ZeroRegister
        syntax "umaddl {Gpr('1', Rd)}, {Gpr('0', Rn)}, {Gpr('0', Rm)}, {Gpr('1', Ra)}"
    encoding A64 UMSUBL "1 00 11011 unsigned=1 01 Rm:5 subtract=1 Ra:5 Rn:5 Rd:5"
        syntax "umnegl {Gpr('1', Rd)}, {Gpr('0', Rn)}, {Gpr('0', Rm)}" when Ra == ZeroRegister
        syntax "umsubl {Gpr('1', Rd)}, {Gpr('0', Rn)}, {Gpr('0', Rm)}, {Gpr('1', Ra)}"
    execute
        product = (Int(X[Rn, 32], unsigned == '1') * Int(X[Rm, 32], unsigned == '1'))<63:0>;
        X[Rd] = if subtract == '1' then X[Ra, 64] - product else X[Ra, 64] + product;

instruction MultiplyHigh "The upper half of a 128-bit product"
    encoding A64 SMULH "1 00 11011 unsigned=0 10 Rm:5 0 (11111) Rn:5 Rd:5"
        syntax "smulh {Gpr('1', Rd)}, {Gpr('1', Rn)}, {Gpr('1', Rm)}"
    encoding A64 UMULH "1 00 11011 unsigned=1 10 Rm:5 0 (11111) Rn:5 Rd:5"
        syntax "umulh {Gpr('1', Rd)}, {Gpr('1', Rn)}, {Gpr('1', Rm)}"
    execute
        X[Rd] = (Int(X[Rn, 64], unsigned == '1') * Int(X[Rm, 64], unsigned == '1'))<127:64>;

// Dividing by zero gives zero. The one quotient that does not fit, of the most negative number by -1, wraps around.
instruction Divide "Divide, rounding towards zero"
    encoding A64 UDIV "sf 00 11010110 Rm:5 00001 signed=0 Rn:5 Rd:5"
        syntax "udiv {Gpr(sf, Rd)}, {Gpr(sf, Rn)}, {Gpr(sf, Rm)}"
    encoding A64 SDIV "sf 00 11010110 Rm:5 00001 signed=1 Rn:5 Rd:5"
        syntax "sdiv {Gpr(sf, Rd)}, {Gpr(sf, Rn)}, {Gpr(sf, Rm)}"
    decode
        constant integer width = 32 << UInt(sf);
    execute
        dividend = Int(X[Rn, width], signed == '0');
        divisor = Int(X[Rm, width], signed == '0');
        X[Rd] = if divisor == 0 then Zeros(width) else (dividend QUOT divisor)<0 +: width>;
