// The registers that a host reads and writes by name.

bits(64) Host.X[integer n]
    return X[n];

Host.X[integer n] = bits(64) value
    X[n] = value;

bits(128) Host.V[integer n]
    return V[n];

Host.V[integer n] = bits(128) value
    V[n] = value;

bits(64) Host.SP[]
    return SP[];

Host.SP[] = bits(64) value
    SP[] = value;

bits(64) Host.PC[]
    return _PC;

Host.PC[] = bits(64) value
    _PC = value;

bits(32) Host.NZCV[]
    return PSTATE.<N,Z,C,V> : Zeros(28);

Host.NZCV[] = bits(32) value
    PSTATE.<N,Z,C,V> = value<31:28>;

bits(32) Host.FPCR[]
    return FPCR;

// Floating-point exceptions are never trapped, so their enables read as zero. Len and Stride serve AArch32.
Host.FPCR[] = bits(32) value
    FPCR = Zeros();
    FPCR.<AHP,DN,FZ,RMode> = value<26:22>;
    if HaveAnyAArch32() then FPCR.<Stride,Len> = value<21:20,18:16>;
    if HaveFP16Ext() then FPCR.FZ16 = value<19>;

bits(32) Host.FPSR[]
    return FPSR;

// The top four bits are AArch32's floating-point flags.
Host.FPSR[] = bits(32) value
    FPSR = Zeros();
    FPSR.<QC,IDC,IXC,UFC,OFC,DZC,IOC> = value<27,7,4:0>;
    if HaveAnyAArch32() then FPSR<31:28> = value<31:28>;
