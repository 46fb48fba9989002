// Cyclic redundancy checks. The algorithm is in spec/crypto.

instruction CRC "Update a 32-bit checksum with 1, 2, 4 or 8 bytes"
    encoding A64 CRC32B "sf=0 00 11010110 Rm:5 010 castagnoli=0 size=00 Rn:5 Rd:5"
        requires "FEAT_CRC32"
        syntax "crc32b {Gpr('0', Rd)}, {Gpr('0', Rn)}, {Gpr(sf, Rm)}"
    encoding A64 CRC32H "sf=0 00 11010110 Rm:5 010 castagnoli=0 size=01 Rn:5 Rd:5"
        requires "FEAT_CRC32"
        syntax "crc32h {Gpr('0', Rd)}, {Gpr('0', Rn)}, {Gpr(sf, Rm)}"
    encoding A64 CRC32W "sf=0 00 11010110 Rm:5 010 castagnoli=0 size=10 Rn:5 Rd:5"
        requires "FEAT_CRC32"
        syntax "crc32w {Gpr('0', Rd)}, {Gpr('0', Rn)}, {Gpr(sf, Rm)}"
    encoding A64 CRC32X "sf=1 00 11010110 Rm:5 010 castagnoli=0 size=11 Rn:5 Rd:5"
        requires "FEAT_CRC32"
        syntax "crc32x {Gpr('0', Rd)}, {Gpr('0', Rn)}, {Gpr(sf, Rm)}"
    encoding A64 CRC32CB "sf=0 00 11010110 Rm:5 010 castagnoli=1 size=00 Rn:5 Rd:5"
        requires "FEAT_CRC32"
        syntax "crc32cb {Gpr('0', Rd)}, {Gpr('0', Rn)}, {Gpr(sf, Rm)}"
    encoding A64 CRC32CH "sf=0 00 11010110 Rm:5 010 castagnoli=1 size=01 Rn:5 Rd:5"
        requires "FEAT_CRC32"
        syntax "crc32ch {Gpr('0', Rd)}, {Gpr('0', Rn)}, {Gpr(sf, Rm)}"
    encoding A64 CRC32CW "sf=0 00 11010110 Rm:5 010 castagnoli=1 size=10 Rn:5 Rd:5"
        requires "FEAT_CRC32"
        syntax "crc32cw {Gpr('0', Rd)}, {Gpr('0', Rn)}, {Gpr(sf, Rm)}"
    encoding A64 CRC32CX "sf=1 00 11010110 Rm:5 010 castagnoli=1 size=11 Rn:5 Rd:5"
        requires "FEAT_CRC32"
        syntax "crc32cx {Gpr('0', Rd)}, {Gpr('0', Rn)}, {Gpr(sf, Rm)}"
    decode
        constant integer width = 8 << UInt(size);
    execute
        X[Rd] = UpdateCRC(X[Rn, 32], X[Rm, width], castagnoli);
