// AES (FIPS 197). A round takes two instructions, because the last round of a block does not mix its columns.

instruction AESRound "Add a round key, then shift rows and substitute bytes, or undo those two"
    encoding A64 AESE "01001110 00 10100 0010 decrypt=0 10 Rn:5 Rd:5"
        requires "FEAT_AES"
        syntax "aese {Vector(0, '1', Rd)}, {Vector(0, '1', Rn)}"
    encoding A64 AESD "01001110 00 10100 0010 decrypt=1 10 Rn:5 Rd:5"
        requires "FEAT_AES"
        syntax "aesd {Vector(0, '1', Rd)}, {Vector(0, '1', Rn)}"
    execute
        RequireFloatingPoint();
        keyed = V[Rd, 128] EOR V[Rn, 128];
        V[Rd] = if decrypt == '1' then AESInvSubBytes(AESInvShiftRows(keyed)) else AESSubBytes(AESShiftRows(keyed));

instruction AESMix "Mix the columns of an AES state, or unmix them"
    encoding A64 AESMC "01001110 00 10100 0011 decrypt=0 10 Rn:5 Rd:5"
        requires "FEAT_AES"
        syntax "aesmc {Vector(0, '1', Rd)}, {Vector(0, '1', Rn)}"
    encoding A64 AESIMC "01001110 00 10100 0011 decrypt=1 10 Rn:5 Rd:5"
        requires "FEAT_AES"
        syntax "aesimc {Vector(0, '1', Rd)}, {Vector(0, '1', Rn)}"
    execute
        RequireFloatingPoint();
        V[Rd] = if decrypt == '1' then AESInvMixColumns(V[Rn, 128]) else AESMixColumns(V[Rn, 128]);
