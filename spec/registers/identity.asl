// Which processor this is, and what caches it has. The profile gives the values.

type MainIdentity = bits(32) {
    [31:24] Implementer,   // who made it
    [23:20] Variant,       // the major revision
    [19:16] Architecture,  // 15, which leaves the answer to the feature registers
    [15:4] PartNum,        // which design it is
    [3:0] Revision         // the minor revision
};

register MIDR_EL1 "Who made the processor, and which design it is"
    encoding A64 "11 000 0000 0000 000"
    fields MainIdentity
    value bits(32) IMPLEMENTATION_DEFINED "MIDR_EL1"
    read return if UnderHypervisor() then VPIDR_EL2 else MIDR_EL1;
    offset Debug 0xD00
        read return MIDR_EL1;

register VPIDR_EL2 "What a guest reads as MIDR_EL1"
    encoding A64 "11 100 0000 0000 000"
    fields MainIdentity
    reset MIDR_EL1

type ProcessorAffinity = bits(64) {
    [39:32] Aff3,  // the outermost group
    [30] U,        // it is the only processor
    [24] MT,       // Aff0 numbers the threads of one core
    [23:16] Aff2,  // the group within that
    [15:8] Aff1,   // the group within that
    [7:0] Aff0     // the processor within its group
};

register MPIDR_EL1 "Where the processor stands among those of its system"
    encoding A64 "11 000 0000 0000 101"
    fields ProcessorAffinity
    res1 0x8000_0000
    value Affinity()
    read return if UnderHypervisor() then VMPIDR_EL2 else MPIDR_EL1;

register VMPIDR_EL2 "What a guest reads as MPIDR_EL1"
    encoding A64 "11 100 0000 0000 101"
    fields ProcessorAffinity
    res1 0x8000_0000
    reset MPIDR_EL1

register REVIDR_EL1 "Which fixes the processor has"
    encoding A64 "11 000 0000 0000 110"
    fields bits(32)
    value bits(32) IMPLEMENTATION_DEFINED "REVIDR_EL1"
    access EL2Traps(HCR_EL2.TID1)

register AIDR_EL1 "Auxiliary identity"
    encoding A64 "11 001 0000 0000 111"
    fields bits(32)
    value bits(32) IMPLEMENTATION_DEFINED "AIDR_EL1"
    access EL2Traps(HCR_EL2.TID1)

// ---- Caches. Sizes are base 2 logarithms of a number of words.

register CTR_EL0 "The geometry of the caches"
    encoding A64 "11 011 0000 0000 001"
    fields bits(32) {
        [27:24] CWG,       // the most that one eviction can overwrite
        [23:20] ERG,       // the block that an exclusive monitor marks
        [19:16] DminLine,  // the smallest line of any data cache
        [15:14] L1Ip,      // how the first instruction cache is indexed and tagged
        [3:0] IminLine     // the smallest line of any instruction cache
    }
    res1 0x8000_0000
    value bits(32) IMPLEMENTATION_DEFINED "CTR_EL0"
    access EL0Needs(SCTLR_EL1.UCT), EL2Traps(HCR_EL2.TID2)

register DCZID_EL0 "What DC ZVA does"
    encoding A64 "11 011 0000 0000 111"
    fields bits(32) {
        [4] DZP,   // it is prohibited
        [3:0] BS   // the size of its block
    }
    value ZeroExtend(ZeroBlockSize())
    read return ZeroExtend(ZeroingProhibited() : ZeroBlockSize());

register CLIDR_EL1 "Which caches there are at each level"
    encoding A64 "11 001 0000 0000 001"
    fields bits(64) {
        [32:30] ICB,     // the last inner level
        [29:27] LoUU,    // the level of unification for one processor
        [26:24] LoC,     // the level of coherence
        [23:21] LoUIS,   // the level of unification for the inner shareable domain
        [20:18] Ctype7,
        [17:15] Ctype6,
        [14:12] Ctype5,
        [11:9] Ctype4,
        [8:6] Ctype3,
        [5:3] Ctype2,
        [2:0] Ctype1     // none (0), instruction (1), data (2), both (3) or unified (4)
    }
    value bits(64) IMPLEMENTATION_DEFINED "CLIDR_EL1"
    access EL2Traps(HCR_EL2.TID2)

type CacheSelection = bits(32) {
    [3:1] Level,  // its level, less one
    [0] InD       // it holds instructions
};

register CSSELR_EL1 "Which cache CCSIDR_EL1 describes"
    encoding A64 "11 010 0000 0000 000"
    fields CacheSelection
    reset UNKNOWN
    access EL2Traps(HCR_EL2.TID2)
    read return if HasCache(CSSELR_EL1) then CSSELR_EL1 else CSSELR_EL1<31:4> : UnknownButLikely(CSSELR_EL1<3:0>);
    write CSSELR_EL1 = value;

register CCSIDR_EL1 "The size of the selected cache"
    encoding A64 "11 001 0000 0000 000" readonly
    fields bits(32) {
        [31] WT,               // it can write through
        [30] WB,               // it can write back
        [29] RA,               // it can allocate on a read
        [28] WA,               // it can allocate on a write
        [27:13] NumSets,       // its sets, less one
        [12:3] Associativity,  // its ways, less one
        [2:0] LineSize         // the size of a line, less two
    }
    access EL2Traps(HCR_EL2.TID2)
    read return CacheSize(CSSELR_EL1);

boolean HasCache(CacheSelection selected)
    kind = CLIDR_EL1<3 * UInt(selected.Level) +: 3>;
    return selected.Level != '111' && (if selected.InD == '1' then kind<0> == '1' else kind<2:1> != '00');

bits(32) CacheSize(CacheSelection selected)
    if !HasCache(selected) then
        - = Constrain(Outcome UNPREDICTABLE "ABSENTCACHE" IN {Outcome_UNKNOWN, Outcome_UNDEF, Outcome_NOP});
        return bits(32) UNKNOWN;
    case selected.<Level,InD> of
        when '000 0' return bits(32) IMPLEMENTATION_DEFINED "CCSIDR_EL1 level 1 data";
        when '000 1' return bits(32) IMPLEMENTATION_DEFINED "CCSIDR_EL1 level 1 instruction";
        when '001 0' return bits(32) IMPLEMENTATION_DEFINED "CCSIDR_EL1 level 2";
        otherwise Builtin.NotModelled("the size of a cache beyond level 2, or of an instruction cache there");

// The operand has a level at the bottom, a set above the size of a line, and a way at the top. No cache holds anything, so
// all that can be seen is whether they name a line.
MaintainBySetAndWay(bits(32) operand)
    CacheSelection selected = ZeroExtend(operand<3:1> : '0');
    if HasCache(selected) then
        if UInt(selected.Level) > 1 then return;    // the profile gives no size to hold it to
        size = CacheSize(selected);
        (last_set, last_way) = (UInt(size<27:13>), UInt(size<12:3>));
        way_bits = HighestSetBit(size<12:3>) + 1;
        set = UInt(LSR(LSL(operand, way_bits), way_bits + UInt(size<2:0>) + 4));
        if set <= last_set && UInt(operand) >> (32 - way_bits) <= last_way then return;
    - = Constrain(Outcome UNPREDICTABLE "SETWAYRANGE" IN {Outcome_NONE, Outcome_UNDEF});
