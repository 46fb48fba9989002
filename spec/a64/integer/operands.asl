// What the integer instructions share: operands that are inverted, shifted or extended on their way in.

bits(N) InvertedIf(bit invert, bits(N) value)
    return if invert == '1' then NOT value else value;

// The N and Z flags that describe a result.
bits(2) SignAndZero(bits(N) result)
    return result<N-1> : (if IsZero(result) then '1' else '0');

bits(N) Shifted(bits(N) value, bits(2) shift, integer amount)
    case shift of
        when '00' return LSL(value, amount);
        when '01' return LSR(value, amount);
        when '10' return ASR(value, amount);
        otherwise return ROR(value, amount);

string ShiftName(bits(2) shift)
    case shift of
        when '00' return "lsl";
        when '01' return "lsr";
        when '10' return "asr";
        otherwise return "ror";

// x3, lsl #2
string ShiftedGpr(bit sf, bits(5) number, bits(2) shift, bits(6) amount)
    if IsZero(shift : amount) then return Gpr(sf, number) ++ Syntax.Either("", ", lsl #0");
    return Gpr(sf, number) ++ ", " ++ ShiftName(shift) ++ " #" ++ DecStr(UInt(amount));

// The low byte, halfword, word or doubleword of `value`, widened again with or without its sign.
bits(64) LowPartExtended(bits(64) value, bits(3) option)
    is_unsigned = option<2> == '0';
    case option<1:0> of
        when '00' return Extend(value<7:0>, 64, is_unsigned);
        when '01' return Extend(value<15:0>, 64, is_unsigned);
        when '10' return Extend(value<31:0>, 64, is_unsigned);
        otherwise return value;

string ExtensionName(bits(3) option)
    prefix = if option<2> == '0' then "uxt" else "sxt";
    case option<1:0> of
        when '00' return prefix ++ "b";
        when '01' return prefix ++ "h";
        when '10' return prefix ++ "w";
        otherwise return prefix ++ "x";

// w3, sxtw #2
string ExtendedGpr(bit sf, bits(5) number, bits(3) option, bits(3) amount)
    text = Gpr(sf AND option<1> AND option<0>, number) ++ ", " ++ ExtensionName(option);
    shift = " #" ++ DecStr(UInt(amount));
    return text ++ (if IsZero(amount) then Syntax.Either("", shift) else shift);

// Beside the stack pointer, such an extension is written as a plain shift.
boolean ExtendsNothing(bit sf, bits(3) option)
    return option == '01' : sf;
