// Putting a constant or an address in a register.

instruction MoveWide "Set one halfword of a register, and clear the rest, set the rest or keep it"
    encoding A64 MOVZ "sf rest=10 100101 hw:2 imm16:16 Rd:5"
        syntax "mov {Gpr(sf, Rd)}, #{Hex(imm16)}" when hw == '00'
        syntax "mov {Gpr(sf, Rd)}, #{Hex(imm16 : Zeros(16))}" when hw == '01' && !IsZero(imm16)
        syntax "mov {Gpr(sf, Rd)}, #{Hex(imm16 : Zeros(32))}" when hw == '10' && !IsZero(imm16)
        syntax "mov {Gpr(sf, Rd)}, #{Hex(imm16 : Zeros(48))}" when hw == '11' && !IsZero(imm16)
        syntax "movz {Gpr(sf, Rd)}, #{Hex(imm16)}, lsl #{16 * UInt(hw)}"
        syntax "movz {Gpr(sf, Rd)}, #{Hex(imm16)}" when hw == '00'
        syntax "mov {Gpr(sf, Rd)}, #{SInt(imm16 : Zeros(16))}" when sf : hw == '0 01' && !IsZero(imm16)
    encoding A64 MOVN "sf rest=00 100101 hw:2 imm16:16 Rd:5"
        syntax "mov {Gpr(sf, Rd)}, #{HexOrSigned(Ones(16) : NOT imm16)}" when sf : hw == '0 00' && !IsOnes(imm16)
        syntax "mov {Gpr(sf, Rd)}, #{HexOrSigned(NOT imm16 : Ones(16))}"
            when sf : hw == '0 01' && !IsOnes(imm16) && !IsZero(imm16)
        syntax "mov {Gpr(sf, Rd)}, #{Hex(Ones(48) : NOT imm16)}" when sf : hw == '1 00'
        syntax "mov {Gpr(sf, Rd)}, #{Hex(Ones(32) : NOT imm16 : Ones(16))}" when sf : hw == '1 01' && !IsZero(imm16)
        syntax "mov {Gpr(sf, Rd)}, #{Hex(Ones(16) : NOT imm16 : Ones(32))}" when sf : hw == '1 10' && !IsZero(imm16)
        syntax "mov {Gpr(sf, Rd)}, #{Hex(NOT imm16 : Ones(48))}" when sf : hw == '1 11' && !IsZero(imm16)
        syntax "movn {Gpr(sf, Rd)}, #{Hex(imm16)}" when hw == '00'
        syntax "movn {Gpr(sf, Rd)}, #{Hex(imm16)}, lsl #{16 * UInt(hw)}"
    encoding A64 MOVK "sf rest=11 100101 hw:2 imm16:16 Rd:5"
        syntax "movk {Gpr(sf, Rd)}, #{Hex(imm16)}" when hw == '00'
        syntax "movk {Gpr(sf, Rd)}, #{Hex(imm16)}, lsl #{16 * UInt(hw)}"
    decode
        constant integer width = 32 << UInt(sf);
        if 16 * UInt(hw) >= width then UNDEFINED;
    execute
        result = if rest == '11' then X[Rd, width] else Zeros(width);
        Elem[result, UInt(hw), 16] = imm16;
        X[Rd] = if rest == '00' then NOT result else result;

instruction Address "Form an address within 1 MB of this instruction"
    encoding A64 ADR "0 immlo:2 10000 immhi:19 Rd:5"
        syntax "adr {Gpr('1', Rd)}, {Target(ThisAddress, immhi : immlo)}"
    execute
        X[Rd] = PC + SignExtend(immhi : immlo, 64);

instruction PageAddress "Form the address of a 4 KB page within 4 GB of this instruction"
    encoding A64 ADRP "1 immlo:2 10000 immhi:19 Rd:5"
        syntax "adrp {Gpr('1', Rd)}, {Target(ThisAddress<63:12> : Zeros(12), immhi : immlo : Zeros(12))}"
    execute
        X[Rd] = (PC<63:12> + SignExtend(immhi : immlo, 52)) : Zeros(12);
