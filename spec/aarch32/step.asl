// A step in AArch32, where nearly every instruction has a condition.

constant bits(4) Always = '1110';

// Of the present instruction. One that ignores its condition sets this to `Always` in its `decode`.
bits(4) __condition;
boolean __is_narrow;

// What PSTATE.IT becomes when the instruction is over.
bits(8) __next_it;

// What decides, with the address, how an instruction is read. The `jit` engine keeps track of these as of the PC.
bits(9) Host.DecodingContext()
    return PSTATE.T : PSTATE.IT;

StepA32()
    __next_pc = ZeroExtend(PC<31:0> + 4);
    __is_narrow = FALSE;
    word = NextInstruction();
    __condition = word<31:28>;
    Runtime.Execute(InstructionSet_A32, word);

StepT32()
    __next_it = Advanced(PSTATE.IT);
    __condition = if InITBlock() then PSTATE.IT<7:4> else Always;
    if PC<0> == '1' then RefuseMisalignedPC();
    first = FetchHalfword(PC);
    __is_narrow = IsNarrow(first);
    if __is_narrow then
        __next_pc = ZeroExtend(PC<31:0> + 2);
        Runtime.Execute(InstructionSet_T16, ZeroExtend(first));
    else
        __next_pc = ZeroExtend(PC<31:0> + 4);
        Runtime.Execute(InstructionSet_T32, first : SecondHalfword());
    AdvanceIT();

boolean IsNarrow(bits(16) first)
    return !(first<15:11> IN {'11101', '1111x'});

bits(16) SecondHalfword()
    return FetchHalfword(ZeroExtend(PartAt(PC<31:0>, PC<31:0> + 2)));

bits(32) FetchT32Only()
    if PC<0> == '1' then RefuseMisalignedPC();
    first = FetchHalfword(PC);
    return if IsNarrow(first) then ZeroExtend(first, 32) else first : SecondHalfword();

// The compiler calls this between the `decode` and the `execute` of every A32 and T32 encoding.
boolean ConditionHolds()
    return __condition<3:1> == '111' || Passes(__condition);

// A processor need not decode an instruction that it skips.
boolean SkipsUndefined()
    if ConditionHolds() then return FALSE;
    return !boolean IMPLEMENTATION_DEFINED "UNDEFINED even if its condition fails" IN {FALSE, TRUE};

// ---- IT blocks. The state is a condition, whose low bit and a mask move up one place with each instruction.

boolean InITBlock()
    return PSTATE.IT<3:0> != '0000';

boolean LastInITBlock()
    return PSTATE.IT<3:0> == '1000';

bits(8) Advanced(bits(8) state)
    return if state<2:0> == '000' then Zeros(8) else state<7:5> : state<3:0> : '0';

AdvanceIT()
    if PSTATE.IT != __next_it then PSTATE.IT = __next_it;

// The state that the next instruction sees.
SetITState(bits(8) state)
    __next_it = state;
    PSTATE.IT = state;
