// SHA-256 (FIPS 180-4), four rounds or four schedule words at a time. Vectors hold the earliest word in lane 0.

bits(32) BigSigma0(bits(32) x)
    return ROR(x, 2) EOR ROR(x, 13) EOR ROR(x, 22);

bits(32) BigSigma1(bits(32) x)
    return ROR(x, 6) EOR ROR(x, 11) EOR ROR(x, 25);

// Gives both halves of the new state. `words` are from the schedule, with the round constants already added.
(bits(128), bits(128)) SHA256Rounds(bits(128) abcd, bits(128) efgh, bits(128) words)
    bits(32) a, b, c, d, e, f, g, h;
    <d, c, b, a> = abcd;
    <h, g, f, e> = efgh;
    for round = 0 to 3
        t1 = h + BigSigma1(e) + Choose(e, f, g) + Elem[words, round, 32];
        t2 = BigSigma0(a) + Majority(a, b, c);
        h = g;
        g = f;
        f = e;
        e = d + t1;
        d = c;
        c = b;
        b = a;
        a = t1 + t2;
    return (d : c : b : a, h : g : f : e);

// ---- The schedule: W[t] = W[t-16] + SmallSigma0(W[t-15]) + W[t-7] + SmallSigma1(W[t-2]).
// Words 16 to 19 serve as the example.

bits(32) SmallSigma0(bits(32) x)
    return ROR(x, 7) EOR ROR(x, 18) EOR LSR(x, 3);

bits(32) SmallSigma1(bits(32) x)
    return ROR(x, 17) EOR ROR(x, 19) EOR LSR(x, 10);

// The first two terms.
bits(128) SHA256StartSchedule(bits(128) w0_to_3, bits(128) w4_to_7)
    w1_to_4 = w4_to_7<31:0> : w0_to_3<127:32>;
    bits(128) started;
    for t = 0 to 3
        Elem[started, t, 32] = Elem[w0_to_3, t, 32] + SmallSigma0(Elem[w1_to_4, t, 32]);
    return started;

// The last two. Words 18 and 19 need words 16 and 17, so they are made in turn.
bits(128) SHA256FinishSchedule(bits(128) started, bits(128) w8_to_11, bits(128) w12_to_15)
    w9_to_12 = w12_to_15<31:0> : w8_to_11<127:32>;
    latest = w12_to_15;
    for t = 0 to 3
        fresh = Elem[started, t, 32] + Elem[w9_to_12, t, 32] + SmallSigma1(Elem[latest, 2, 32]);
        latest = fresh : latest<127:32>;
    return latest;
