// What the processor implements. The release leaves these as unnamed choices; here they are the profile's
// features, which are compiled in.

__override
boolean HasArchVersion(ArchVersion version)
    case version of
        when ARMv8p0 return TRUE;
        when ARMv8p1 return Builtin.Feature("ARMv8.1");
        when ARMv8p2 return Builtin.Feature("ARMv8.2");

__override
boolean HaveEL(bits(2) el)
    case el of
        when EL3 return Builtin.Feature("EL3");
        when EL2 return Builtin.Feature("EL2");
        otherwise return TRUE;

__override
boolean HaveAnyAArch32()
    return Builtin.Feature("AArch32");

__override
boolean HaveAArch32EL(bits(2) el)
    return HaveAnyAArch32() && HaveEL(el) && el != HighestEL();

// The processor always resets into AArch64.
__override
boolean HighestELUsingAArch32()
    return FALSE;

__override
boolean HaveCRCExt()
    return Builtin.Feature("FEAT_CRC32") || HasArchVersion(ARMv8p1);

__override
boolean HaveRASExt()
    return Builtin.Feature("FEAT_RAS") || HasArchVersion(ARMv8p2);

__override
boolean Have16bitVMID()
    return Builtin.Feature("FEAT_VMID16") && HaveEL(EL2);

// The release has one test for all of these, so it has them all or none.
boolean HaveCryptoExt()
    return (Builtin.Feature("FEAT_AES") && Builtin.Feature("FEAT_PMULL") &&
            Builtin.Feature("FEAT_SHA1") && Builtin.Feature("FEAT_SHA256"));

boolean HaveFP16Ext()
    return Builtin.Feature("FEAT_FP16");
