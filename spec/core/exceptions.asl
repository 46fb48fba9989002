// Taking an exception.

// ---- The syndrome tells a handler why it was called: a class, and 25 bits of detail.

constant bits(6) Class_Unknown             = '000000';    // UNDEFINED
constant bits(6) Class_Wait                = '000001';
constant bits(6) Class_FloatingPointAccess = '000111';
constant bits(6) Class_IllegalState        = '001110';
constant bits(6) Class_SVC                 = '010101';
constant bits(6) Class_HVC                 = '010110';
constant bits(6) Class_SMC                 = '010111';
constant bits(6) Class_SystemAccess        = '011000';
constant bits(6) Class_InstructionAbort    = '100000';    // plus one if the level does not change
constant bits(6) Class_PCAlignment         = '100010';
constant bits(6) Class_DataAbort           = '100100';    // plus one if the level does not change
constant bits(6) Class_SPAlignment         = '100110';
constant bits(6) Class_BRK                 = '111100';

// Where the detail has room for an AArch32 condition, an A64 instruction reports "always".
constant bits(25) Unconditional = '1 1110' : Zeros(20);

// Why an access aborted. The low two bits of the first three give the level of the translation table.
constant bits(6) Fault_AddressSize = '0000 00';
constant bits(6) Fault_Translation = '0001 11';
constant bits(6) Fault_Permission  = '0011 11';
constant bits(6) Fault_Alignment   = '100001';

// ---- Each level that handles exceptions has a set of these.

bits(64) VBAR_EL1, VBAR_EL2, VBAR_EL3;    // where the vectors are
bits(64) ELR_EL1, ELR_EL2, ELR_EL3;       // where to return to
bits(32) SPSR_EL1, SPSR_EL2, SPSR_EL3;    // the PSTATE to return with
bits(32) ESR_EL1, ESR_EL2, ESR_EL3;       // the syndrome
bits(64) FAR_EL1, FAR_EL2, FAR_EL3;       // the address at fault

// The level that deals with the current level's own mishaps.
bits(2) OwnHandler()
    if PSTATE.EL != EL0 then return PSTATE.EL;
    return if UnderHypervisor() && HCR_EL2.TGE == '1' then EL2 else EL1;

// Abandons the current instruction, to which the handler can return.
Raise(bits(2) level, bits(6) class, bits(25) detail)
    TakeException(level, class, detail, Zeros(), PC);

DataAbort(bits(6) fault, bits(64) address, boolean is_write)
    Abort(Class_DataAbort, ZeroExtend((if is_write then '1' else '0') : fault), address);

InstructionAbort(bits(6) fault, bits(64) address)
    Abort(Class_InstructionAbort, ZeroExtend(fault), address);

Abort(bits(6) class, bits(25) detail, bits(64) address)
    level = OwnHandler();
    TakeException(level, if level == PSTATE.EL then class + 1 else class, detail, address, PC);

TakeException(bits(2) level, bits(6) class, bits(25) detail, bits(64) fault_address, bits(64) return_address)
    Runtime.ExceptionTaken(level, class : '1' : detail, fault_address, return_address);
    Builtin.EndInstruction();
