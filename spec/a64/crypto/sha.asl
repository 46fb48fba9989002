// SHA-1 and SHA-256. The algorithms are in spec/crypto.

// v3.4s
string FourWords(bits(5) number)
    return Vector(2, '1', number);

instruction SHA1Hash "Four rounds of SHA-1"
    encoding A64 SHA1C "01011110 000 Rm:5 00 mix=00 00 Rn:5 Rd:5"
        requires "FEAT_SHA1"
        syntax "sha1c {Scalar(4, Rd)}, {Scalar(2, Rn)}, {FourWords(Rm)}"
    encoding A64 SHA1P "01011110 000 Rm:5 00 mix=01 00 Rn:5 Rd:5"
        requires "FEAT_SHA1"
        syntax "sha1p {Scalar(4, Rd)}, {Scalar(2, Rn)}, {FourWords(Rm)}"
    encoding A64 SHA1M "01011110 000 Rm:5 00 mix=10 00 Rn:5 Rd:5"
        requires "FEAT_SHA1"
        syntax "sha1m {Scalar(4, Rd)}, {Scalar(2, Rn)}, {FourWords(Rm)}"
    execute
        RequireFloatingPoint();
        V[Rd] = SHA1Rounds(mix, V[Rd, 128], V[Rn, 32], V[Rm, 128]);

instruction SHA1Rotate "The fifth word of the SHA-1 state, four rounds on"
    encoding A64 SHA1H "01011110 00 10100 00000 10 Rn:5 Rd:5"
        requires "FEAT_SHA1"
        syntax "sha1h {Scalar(2, Rd)}, {Scalar(2, Rn)}"
    execute
        RequireFloatingPoint();
        V[Rd] = SHA1NextE(V[Rn, 32]);

instruction SHA1ScheduleStart "Start the next four words of the SHA-1 schedule"
    encoding A64 SHA1SU0 "01011110 000 Rm:5 0011 00 Rn:5 Rd:5"
        requires "FEAT_SHA1"
        syntax "sha1su0 {FourWords(Rd)}, {FourWords(Rn)}, {FourWords(Rm)}"
    execute
        RequireFloatingPoint();
        V[Rd] = SHA1StartSchedule(V[Rd, 128], V[Rn, 128], V[Rm, 128]);

instruction SHA1ScheduleFinish "Finish the next four words of the SHA-1 schedule"
    encoding A64 SHA1SU1 "01011110 00 10100 00001 10 Rn:5 Rd:5"
        requires "FEAT_SHA1"
        syntax "sha1su1 {FourWords(Rd)}, {FourWords(Rn)}"
    execute
        RequireFloatingPoint();
        V[Rd] = SHA1FinishSchedule(V[Rd, 128], V[Rn, 128]);

// The state fills two registers. Each of these instructions reads both halves and updates one.
instruction SHA256Hash "Four rounds of SHA-256, for one half of the state"
    encoding A64 SHA256H "01011110 000 Rm:5 010 second_half=0 00 Rn:5 Rd:5"
        requires "FEAT_SHA256"
        syntax "sha256h {Scalar(4, Rd)}, {Scalar(4, Rn)}, {FourWords(Rm)}"
    encoding A64 SHA256H2 "01011110 000 Rm:5 010 second_half=1 00 Rn:5 Rd:5"
        requires "FEAT_SHA256"
        syntax "sha256h2 {Scalar(4, Rd)}, {Scalar(4, Rn)}, {FourWords(Rm)}"
    execute
        RequireFloatingPoint();
        if second_half == '0' then
            (abcd, -) = SHA256Rounds(V[Rd, 128], V[Rn, 128], V[Rm, 128]);
            V[Rd] = abcd;
        else
            (-, efgh) = SHA256Rounds(V[Rn, 128], V[Rd, 128], V[Rm, 128]);
            V[Rd] = efgh;

instruction SHA256ScheduleStart "Start the next four words of the SHA-256 schedule"
    encoding A64 SHA256SU0 "01011110 00 10100 00010 10 Rn:5 Rd:5"
        requires "FEAT_SHA256"
        syntax "sha256su0 {FourWords(Rd)}, {FourWords(Rn)}"
    execute
        RequireFloatingPoint();
        V[Rd] = SHA256StartSchedule(V[Rd, 128], V[Rn, 128]);

instruction SHA256ScheduleFinish "Finish the next four words of the SHA-256 schedule"
    encoding A64 SHA256SU1 "01011110 000 Rm:5 0110 00 Rn:5 Rd:5"
        requires "FEAT_SHA256"
        syntax "sha256su1 {FourWords(Rd)}, {FourWords(Rn)}, {FourWords(Rm)}"
    execute
        RequireFloatingPoint();
        V[Rd] = SHA256FinishSchedule(V[Rd, 128], V[Rn, 128], V[Rm, 128]);
