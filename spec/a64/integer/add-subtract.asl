// Addition and subtraction.

// x + y + carry, with its N, Z, C and V flags.
(bits(N), bits(4)) AddWithFlags(bits(N) x, bits(N) y, bit carry)
    sum = x + y + UInt(carry);
    carries = (x AND y) OR ((x OR y) AND NOT sum);    // out of each position
    overflows = (x EOR sum) AND (y EOR sum);
    return (sum, sum<N-1> : (if IsZero(sum) then '1' else '0') : carries<N-1> : overflows<N-1>);

// To subtract is to add the complement and one, so C is set when nothing was borrowed.
(bits(N), bits(4)) AddOrSubtract(bits(N) x, bits(N) y, bit subtract)
    return AddWithFlags(x, if subtract == '1' then NOT y else y, subtract);

string ShiftedImmediate(bits(12) imm12, bit shifted)
    return "#" ++ Hex(imm12) ++ (if shifted == '1' then ", lsl #12" else "");

instruction AddSubtractImmediate "Add or subtract a 12-bit immediate, optionally shifted up by 12"
    encoding A64 ADD_immediate "sf subtract=0 set_flags=0 100010 shifted imm12:12 Rn:5 Rd:5"
        syntax "mov {GprOrSP(sf, Rd)}, {GprOrSP(sf, Rn)}" when IsZero(shifted : imm12) && StackPointer IN {Rd, Rn}
        syntax "add {GprOrSP(sf, Rd)}, {GprOrSP(sf, Rn)}, {ShiftedImmediate(imm12, shifted)}"
    encoding A64 ADDS_immediate "sf subtract=0 set_flags=1 100010 shifted imm12:12 Rn:5 Rd:5"
        syntax "cmn {GprOrSP(sf, Rn)}, {ShiftedImmediate(imm12, shifted)}" when Rd == ZeroRegister
        syntax "adds {Gpr(sf, Rd)}, {GprOrSP(sf, Rn)}, {ShiftedImmediate(imm12, shifted)}"
    encoding A64 SUB_immediate "sf subtract=1 set_flags=0 100010 shifted imm12:12 Rn:5 Rd:5"
        syntax "sub {GprOrSP(sf, Rd)}, {GprOrSP(sf, Rn)}, {ShiftedImmediate(imm12, shifted)}"
    encoding A64 SUBS_immediate "sf subtract=1 set_flags=1 100010 shifted imm12:12 Rn:5 Rd:5"
        syntax "cmp {GprOrSP(sf, Rn)}, {ShiftedImmediate(imm12, shifted)}" when Rd == ZeroRegister
        syntax "subs {Gpr(sf, Rd)}, {GprOrSP(sf, Rn)}, {ShiftedImmediate(imm12, shifted)}"
    decode
        constant integer width = 32 << UInt(sf);
        constant bits(width) immediate = LSL(ZeroExtend(imm12, width), 12 * UInt(shifted));
    execute
        (sum, flags) = AddOrSubtract(XorSP[Rn, width], immediate, subtract);
        if set_flags == '1' then
            NZCV = flags;
            X[Rd] = sum;
        else
            XorSP[Rd] = sum;
