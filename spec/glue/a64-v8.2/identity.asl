// The registers that describe the processor. Those that list features are derived from the profile, and claim
// nothing that the model lacks: there is no GIC, trace unit, performance monitor or profiling buffer.

bits(32) MainID()
    return bits(32) IMPLEMENTATION_DEFINED "MIDR_EL1";

bits(64) Affinity()
    return bits(64) IMPLEMENTATION_DEFINED "MPIDR_EL1";

bits(32) CacheType()
    return bits(32) IMPLEMENTATION_DEFINED "CTR_EL0";

// The counter ticks once for each instruction, whatever this says.
bits(32) CounterFrequency()
    return bits(32) IMPLEMENTATION_DEFINED "CNTFRQ_EL0";

// As DCZID_EL0 gives it: the base 2 logarithm of a number of words.
bits(4) ZeroBlockSize()
    return bits(4) IMPLEMENTATION_DEFINED "DCZID_EL0.BS";

integer ZVAGranuleSize()
    return 4 << UInt(ZeroBlockSize());

// One four-bit field of an ID register.
bits(64) IDField(integer position, boolean present, integer level)
    return if present then LSL(level<63:0>, position) else Zeros(64);

// ID_AA64PFR0_EL1
bits(64) ProcessorFeatures()
    bits(64) features = IDField(16, HaveFP16Ext(), 1) OR IDField(20, HaveFP16Ext(), 1) OR IDField(28, HaveRASExt(), 1);
    for level = 0 to 3
        bits(2) el = level<1:0>;
        features = features OR IDField(4 * level, HaveEL(el), if HaveAArch32EL(el) then 2 else 1);
    return features;

// ID_AA64DFR0_EL1: six breakpoints, two of them aware of context, and four watchpoints.
bits(64) DebugFeatures()
    integer version = if HasArchVersion(ARMv8p2) then 8 elsif HaveVirtHostExt() then 7 else 6;
    return 0x1030_5000<63:0> + version;

// ID_AA64ISAR0_EL1
bits(64) InstructionFeatures()
    return (IDField(4, HaveCryptoExt(), 2) OR IDField(8, HaveCryptoExt(), 1) OR IDField(12, HaveCryptoExt(), 1) OR
            IDField(16, HaveCRCExt(), 1) OR IDField(20, HaveAtomicExt(), 2) OR IDField(28, HaveQRDMLAHExt(), 1));

// ID_AA64MMFR0_EL1: 16-bit ASIDs, either byte order, and the three granules that the release's walk accepts.
bits(64) MemoryFeatures0()
    integer range;
    case PAMax() of
        when 32 range = 0;
        when 36 range = 1;
        when 40 range = 2;
        when 42 range = 3;
        when 44 range = 4;
        when 48 range = 5;
        when 52 range = 6;
        otherwise Builtin.NotModelled("a physical address size that ID_AA64MMFR0_EL1 cannot express");
    return (0x0010_0120<63:0> + range) OR IDField(12, HaveEL(EL3), 1);

// ID_AA64MMFR1_EL1
bits(64) MemoryFeatures1()
    return (IDField(0, HaveAccessFlagUpdateExt(), if HaveDirtyBitModifierExt() then 2 else 1) OR
            IDField(4, Have16bitVMID(), 2) OR IDField(8, HaveVirtHostExt(), 1) OR
            IDField(12, AArch64.HaveHPDExt(), 1) OR IDField(16, HasArchVersion(ARMv8p1), 1) OR
            IDField(20, HavePANExt(), if HavePrivATExt() then 2 else 1) OR
            IDField(28, HaveExtendedExecuteNeverExt(), 1));

// ID_AA64MMFR2_EL1
bits(64) MemoryFeatures2()
    return (IDField(0, HaveCommonNotPrivateTransExt(), 1) OR IDField(4, HaveUAOExt(), 1) OR
            IDField(8, HaveTrapLoadStoreMultipleDeviceExt(), 1) OR IDField(12, HaveRASExt(), 1) OR
            IDField(16, Have52BitVAExt(), 1));
