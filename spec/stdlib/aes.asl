// The steps of an AES round, from FIPS-197. Byte 4c + r of a state, counting from the least significant, is row r of
// column c.

bits(128) AESSubBytes(bits(128) state)
    bits(128) substituted;
    for position = 0 to 15
        substituted<8 * position +: 8> = AES.Substitute(state<8 * position +: 8>);
    return substituted;

bits(128) AESInvSubBytes(bits(128) state)
    bits(128) restored;
    for position = 0 to 15
        restored<8 * position +: 8> = AES.Restore(state<8 * position +: 8>);
    return restored;

bits(128) AESShiftRows(bits(128) state)
    return AES.TurnRows(state, 1);

bits(128) AESInvShiftRows(bits(128) state)
    return AES.TurnRows(state, 3);

bits(128) AESMixColumns(bits(128) state)
    return AES.Mix(state<127:96>) : AES.Mix(state<95:64>) : AES.Mix(state<63:32>) : AES.Mix(state<31:0>);

bits(128) AESInvMixColumns(bits(128) state)
    return AES.Unmix(state<127:96>) : AES.Unmix(state<95:64>) : AES.Unmix(state<63:32>) : AES.Unmix(state<31:0>);

// Row r moves r * step columns towards column 0.
bits(128) AES.TurnRows(bits(128) state, integer step)
    bits(128) turned = Zeros(128);
    for row = 0 to 3
        bits(128) bytes_of_row = state AND Replicate(LSL(0xFF<31:0>, 8 * row), 4);
        turned = turned OR ROR(bytes_of_row, 32 * ((row * step) MOD 4));
    return turned;

// Each byte times x, in GF(2^8).
bits(32) AES.Double(bits(32) column)
    integer carries = UInt(column AND 0x8080_8080<31:0>) DIV 128;
    return (column<30:0>:'0' AND 0xFEFE_FEFE<31:0>) EOR (carries * 0x1B)<31:0>;

// Each byte becomes 2a + 3b + c + d, where a is itself and the others follow it.
bits(32) AES.Mix(bits(32) column)
    bits(32) next = column<7:0, 31:8>;
    bits(32) pairs = column EOR next;
    return AES.Double(pairs) EOR next EOR pairs<15:0, 31:16>;

// The inverse polynomial is the forward one times 4x^2 + 5.
bits(32) AES.Unmix(bits(32) column)
    return AES.Mix(column EOR AES.Double(AES.Double(column EOR column<15:0, 31:16>)));

// The S-box. Each line holds sixteen entries, the first on the left.
bits(8) AES.Substitute(bits(8) byte)
    bits(128) line;
    case byte<7:4> of
        when '0000' line = 0x637C777B_F26B6FC5_3001672B_FED7AB76<127:0>;
        when '0001' line = 0xCA82C97D_FA5947F0_ADD4A2AF_9CA472C0<127:0>;
        when '0010' line = 0xB7FD9326_363FF7CC_34A5E5F1_71D83115<127:0>;
        when '0011' line = 0x04C723C3_1896059A_071280E2_EB27B275<127:0>;
        when '0100' line = 0x09832C1A_1B6E5AA0_523BD6B3_29E32F84<127:0>;
        when '0101' line = 0x53D100ED_20FCB15B_6ACBBE39_4A4C58CF<127:0>;
        when '0110' line = 0xD0EFAAFB_434D3385_45F9027F_503C9FA8<127:0>;
        when '0111' line = 0x51A3408F_929D38F5_BCB6DA21_10FFF3D2<127:0>;
        when '1000' line = 0xCD0C13EC_5F974417_C4A77E3D_645D1973<127:0>;
        when '1001' line = 0x60814FDC_222A9088_46EEB814_DE5E0BDB<127:0>;
        when '1010' line = 0xE0323A0A_4906245C_C2D3AC62_9195E479<127:0>;
        when '1011' line = 0xE7C8376D_8DD54EA9_6C56F4EA_657AAE08<127:0>;
        when '1100' line = 0xBA78252E_1CA6B4C6_E8DD741F_4BBD8B8A<127:0>;
        when '1101' line = 0x703EB566_4803F60E_613557B9_86C11D9E<127:0>;
        when '1110' line = 0xE1F89811_69D98E94_9B1E87E9_CE5528DF<127:0>;
        when '1111' line = 0x8CA1890D_BFE64268_41992D0F_B054BB16<127:0>;
    return line<8 * UInt(NOT byte<3:0>) +: 8>;

// The inverse S-box.
bits(8) AES.Restore(bits(8) byte)
    bits(128) line;
    case byte<7:4> of
        when '0000' line = 0x52096AD5_3036A538_BF40A39E_81F3D7FB<127:0>;
        when '0001' line = 0x7CE33982_9B2FFF87_348E4344_C4DEE9CB<127:0>;
        when '0010' line = 0x547B9432_A6C2233D_EE4C950B_42FAC34E<127:0>;
        when '0011' line = 0x082EA166_28D924B2_765BA249_6D8BD125<127:0>;
        when '0100' line = 0x72F8F664_86689816_D4A45CCC_5D65B692<127:0>;
        when '0101' line = 0x6C704850_FDEDB9DA_5E154657_A78D9D84<127:0>;
        when '0110' line = 0x90D8AB00_8CBCD30A_F7E45805_B8B34506<127:0>;
        when '0111' line = 0xD02C1E8F_CA3F0F02_C1AFBD03_01138A6B<127:0>;
        when '1000' line = 0x3A911141_4F67DCEA_97F2CFCE_F0B4E673<127:0>;
        when '1001' line = 0x96AC7422_E7AD3585_E2F937E8_1C75DF6E<127:0>;
        when '1010' line = 0x47F11A71_1D29C589_6FB7620E_AA18BE1B<127:0>;
        when '1011' line = 0xFC563E4B_C6D27920_9ADBC0FE_78CD5AF4<127:0>;
        when '1100' line = 0x1FDDA833_8807C731_B1121059_2780EC5F<127:0>;
        when '1101' line = 0x60517FA9_19B54A0D_2DE57A9F_93C99CEF<127:0>;
        when '1110' line = 0xA0E03B4D_AE2AF5B0_C8EBBB3C_83539961<127:0>;
        when '1111' line = 0x172B047E_BA77D626_E1691463_55210C7D<127:0>;
    return line<8 * UInt(NOT byte<3:0>) +: 8>;
