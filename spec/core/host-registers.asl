// The registers that a host reads and writes by name, where they are not simply stored under that name.

bits(64) Host.X[integer number]
    return X[number<4:0>, 64];

Host.X[integer number] = bits(64) value
    X[number<4:0>] = value;

bits(128) Host.V[integer number]
    return V[number<4:0>, 128];

Host.V[integer number] = bits(128) value
    V[number<4:0>] = value;

bits(64) Host.SP
    return SP;

Host.SP = bits(64) value
    SP = value;

bits(64) Host.PC
    return PC;

Host.PC = bits(64) value
    _PC = value;

bits(32) Host.NZCV
    return NZCV : Zeros(28);

Host.NZCV = bits(32) value
    NZCV = value<31:28>;

bits(32) Host.FPCR
    return FPCR;

Host.FPCR = bits(32) value
    WriteFPCR(value);

bits(32) Host.FPSR
    return FPSR;

Host.FPSR = bits(32) value
    WriteFPSR(value);
