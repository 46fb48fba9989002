// Prefetches tell the memory system that an address will soon be wanted. They change nothing that a program can
// see, and never fault, not even on a misaligned stack pointer, so a model without caches has nothing to do.

// What the address is wanted for, in which level of cache, and whether it will be used more than once.
// Values without a name are still valid hints.
string PrefetchHint(bits(5) hint)
    case hint of
        when '11xxx', '1x11x' return "#" ++ Hex(hint);
        when '0011x' return if hint<0> == '1' then "#0x07" else "#0x06";    // always two digits
        when '0111x' return if hint<0> == '1' then "#0x0f" else "#0x0e";
        otherwise
            purpose = if hint<4> == '1' then "pst" elsif hint<3> == '1' then "pli" else "pld";
            name = purpose ++ "l" ++ DecStr(UInt(hint<2:1>) + 1) ++ (if hint<0> == '1' then "strm" else "keep");
            return Syntax.Either(name, "#" ++ Hex(hint));

instruction Prefetch "Hint that an address will soon be accessed"
    encoding A64 PRFM_offset "11 111001 10 imm12:12 Rn:5 hint:5"
        syntax "prfm {PrefetchHint(hint)}, [{Base(Rn)}]" when IsZero(imm12)
        syntax "prfm {PrefetchHint(hint)}, [{Base(Rn)}, #{8 * UInt(imm12)}]"
    encoding A64 PRFUM_unscaled "11 111000 10 0 imm9:9 00 Rn:5 hint:5"
        syntax "prfum {PrefetchHint(hint)}, [{Base(Rn)}]" when IsZero(imm9)
        syntax "prfum {PrefetchHint(hint)}, [{Base(Rn)}, #{SInt(imm9)}]"
        syntax "prfm {PrefetchHint(hint)}, [{Base(Rn)}, #{SInt(imm9)}]" when OnlyUnscaled(imm9, 3)
    encoding A64 PRFM_register "11 111000 10 1 Rm:5 option=x1x scaled 10 Rn:5 hint:5"
        syntax "prfm {PrefetchHint(hint)}, [{Base(Rn)}, {IndexRegister(Rm, option, scaled, 3)}]"
        syntax "prfm {PrefetchHint(hint)}, [{Base(Rn)}, {ExtendedIndex(Rm, option)} #0]"
            when scaled == '0'
    encoding A64 PRFM_literal "11 011000 imm19:19 hint:5"
        syntax "prfm {PrefetchHint(hint)}, {Target(ThisAddress, imm19 : '00')}"
    execute
        return;
