// SHA-1 (FIPS 180-4), four rounds or four schedule words at a time. Vectors hold the earliest word in lane 0.

// Bit by bit, y where x is set and z where it is clear.
bits(32) Choose(bits(32) x, bits(32) y, bits(32) z)
    return (x AND y) OR (NOT x AND z);

// Bit by bit, what at least two of the three say.
bits(32) Majority(bits(32) x, bits(32) y, bits(32) z)
    return (x AND y) OR (x AND z) OR (y AND z);

bits(32) RotateLeft(bits(32) word, integer amount)
    return ROR(word, 32 - amount);

// Each group of 20 rounds mixes three of the working variables in one of these ways.
constant bits(2) SHA1_Choose = '00';
constant bits(2) SHA1_Parity = '01';
constant bits(2) SHA1_Majority = '10';

bits(32) SHA1Mix(bits(2) mix, bits(32) b, bits(32) c, bits(32) d)
    case mix of
        when SHA1_Choose return Choose(b, c, d);
        when SHA1_Parity return b EOR c EOR d;
        otherwise return Majority(b, c, d);

// `words` are from the schedule, with the round constant already added.
bits(128) SHA1Rounds(bits(2) mix, bits(128) abcd, bits(32) first_e, bits(128) words)
    bits(32) a, b, c, d;
    <d, c, b, a> = abcd;
    e = first_e;
    for round = 0 to 3
        fresh = RotateLeft(a, 5) + SHA1Mix(mix, b, c, d) + e + Elem[words, round, 32];
        e = d;
        d = c;
        c = RotateLeft(b, 30);
        b = a;
        a = fresh;
    return d : c : b : a;

// In four rounds, a becomes e, and is rotated once on the way.
bits(32) SHA1NextE(bits(32) a)
    return RotateLeft(a, 30);

// ---- The schedule: W[t] = RotateLeft(W[t-16] EOR W[t-14] EOR W[t-8] EOR W[t-3], 1).
// Words 16 to 19 serve as the example.

// The first three terms.
bits(128) SHA1StartSchedule(bits(128) w0_to_3, bits(128) w4_to_7, bits(128) w8_to_11)
    w2_to_5 = w4_to_7<63:0> : w0_to_3<127:64>;
    return w0_to_3 EOR w2_to_5 EOR w8_to_11;

// The last term and the rotation. Word 19 needs word 16, so they are made in turn.
bits(128) SHA1FinishSchedule(bits(128) started, bits(128) w12_to_15)
    latest = w12_to_15;
    for t = 0 to 3
        latest = RotateLeft(Elem[started, t, 32] EOR Elem[latest, 1, 32], 1) : latest<127:32>;
    return latest;
