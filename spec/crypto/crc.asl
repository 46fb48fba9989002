// Cyclic redundancy checks. Data enters least significant bit first, so polynomials are written reflected: bit 31 is
// the constant term, and x^32 is implied. Inverting the checksum before and after is left to software.

constant bits(32) CRC_Ethernet = 0xEDB8_8320<31:0>;      // also of zip and PNG
constant bits(32) CRC_Castagnoli = 0x82F6_3B78<31:0>;    // of iSCSI and ext4

bits(32) UpdateCRC(bits(32) checksum, bits(N) data, bit castagnoli)
    polynomial = if castagnoli == '1' then CRC_Castagnoli else CRC_Ethernet;
    remainder = checksum;
    for position = 0 to N - 1
        divides = remainder<0> != data<position>;
        remainder = LSR(remainder, 1);
        if divides then remainder = remainder EOR polynomial;
    return remainder;
