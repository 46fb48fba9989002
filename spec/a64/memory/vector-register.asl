// Loads and stores of one SIMD and floating-point register, in the forms that addressing.asl describes.
// The value is a single number of 1 to 16 bytes, whatever lanes it may later be divided into.

// The logarithm of the size transferred, in bytes.
integer VectorScale(bit Q, bits(2) size)
    return if Q == '1' then 4 else UInt(size);

TransferVector(bit load, bits(5) Rt, bits(64) address, integer bytes)
    if load == '1' then
        V[Rt] = Load(address, bytes, Access_Vector);
    else
        Store(address, V[Rt, 8 * bytes], Access_Vector);

instruction TransferVectorOffset "Load or store a SIMD&FP register at a base plus a scaled offset"
    encoding A64 LDR_vector_offset "size:2 111101 Q load=1 imm12:12 Rn:5 Rt:5"
    encoding A64 STR_vector_offset "size:2 111101 Q load=0 imm12:12 Rn:5 Rt:5"
    syntax "{LoadOrStore(load)}r {Scalar(VectorScale(Q, size), Rt)}, [{Base(Rn)}]" when IsZero(imm12)
    syntax "{LoadOrStore(load)}r {Scalar(VectorScale(Q, size), Rt)}, [{Base(Rn)}, #{UInt(imm12) << VectorScale(Q, size)}]"
    decode
        if Q == '1' && size != '00' then UNDEFINED;
        constant integer bytes = 1 << VectorScale(Q, size);
    execute
        RequireFloatingPoint();
        TransferVector(load, Rt, BaseAddress(Rn) + UInt(imm12) * bytes, bytes);

instruction TransferVectorUnscaled "Load or store a SIMD&FP register at a base plus a signed offset in bytes"
    encoding A64 LDUR_vector_unscaled "size:2 111100 Q load=1 0 imm9:9 00 Rn:5 Rt:5"
    encoding A64 STUR_vector_unscaled "size:2 111100 Q load=0 0 imm9:9 00 Rn:5 Rt:5"
    syntax "{LoadOrStore(load)}ur {Scalar(VectorScale(Q, size), Rt)}, [{Base(Rn)}]" when IsZero(imm9)
    syntax "{LoadOrStore(load)}ur {Scalar(VectorScale(Q, size), Rt)}, [{Base(Rn)}, #{SInt(imm9)}]"
    syntax "{LoadOrStore(load)}r {Scalar(VectorScale(Q, size), Rt)}, [{Base(Rn)}, #{SInt(imm9)}]"
        when OnlyUnscaled(imm9, VectorScale(Q, size))
    decode
        if Q == '1' && size != '00' then UNDEFINED;
        constant integer bytes = 1 << VectorScale(Q, size);
    execute
        RequireFloatingPoint();
        TransferVector(load, Rt, BaseAddress(Rn) + SInt(imm9), bytes);

instruction TransferVectorIndexed "Load or store a SIMD&FP register, moving the base before or after"
    encoding A64 LDR_vector_indexed "size:2 111100 Q load=1 0 imm9:9 pre 1 Rn:5 Rt:5"
    encoding A64 STR_vector_indexed "size:2 111100 Q load=0 0 imm9:9 pre 1 Rn:5 Rt:5"
    syntax "{LoadOrStore(load)}r {Scalar(VectorScale(Q, size), Rt)}, [{Base(Rn)}, #{SInt(imm9)}]!" when pre == '1'
    syntax "{LoadOrStore(load)}r {Scalar(VectorScale(Q, size), Rt)}, [{Base(Rn)}], #{SInt(imm9)}" when pre == '0'
    decode
        if Q == '1' && size != '00' then UNDEFINED;
        constant integer bytes = 1 << VectorScale(Q, size);
    execute
        RequireFloatingPoint();
        (address, moved) = IndexedAddresses(Rn, SInt(imm9), pre);
        TransferVector(load, Rt, address, bytes);
        XorSP[Rn] = moved;

instruction TransferVectorRegisterOffset "Load or store a SIMD&FP register at a base plus another register"
    encoding A64 LDR_vector_register "size:2 111100 Q load=1 1 Rm:5 option=x1x scaled 10 Rn:5 Rt:5"
    encoding A64 STR_vector_register "size:2 111100 Q load=0 1 Rm:5 option=x1x scaled 10 Rn:5 Rt:5"
    syntax "{LoadOrStore(load)}r {Scalar(VectorScale(Q, size), Rt)}, [{Base(Rn)}, {IndexRegister(Rm, option, scaled, VectorScale(Q, size))}]"
    syntax "{LoadOrStore(load)}r {Scalar(VectorScale(Q, size), Rt)}, [{Base(Rn)}, {ExtendedIndex(Rm, option)} #0]"
        when scaled == '0' && !IsZero(Q : size)
    decode
        if Q == '1' && size != '00' then UNDEFINED;
        constant integer bytes = 1 << VectorScale(Q, size);
    execute
        RequireFloatingPoint();
        address = BaseAddress(Rn) + RegisterOffset(Rm, option, scaled, VectorScale(Q, size));
        TransferVector(load, Rt, address, bytes);

instruction LoadVectorLiteral "Load a SIMD&FP register from within 1 MB of this instruction"
    encoding A64 LDR_vector_literal "size:2 011100 imm19:19 Rt:5"
    syntax "ldr {Scalar(2 + UInt(size), Rt)}, {Target(ThisAddress, imm19 : '00')}"
    decode
        if size == '11' then UNDEFINED;
        constant integer bytes = 4 << UInt(size);
    execute
        RequireFloatingPoint();
        V[Rt] = Load(LiteralAddress(imm19), bytes, Access_Vector);
