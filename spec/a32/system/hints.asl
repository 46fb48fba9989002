// Hints and barriers.

constant integer Hint_CSDB = 20;

// Later versions of the architecture give meanings to more hints. Here they do nothing.
string HintName32(integer number)
    case number of
        when 1 return "yield";
        when 16 return "esb";
        when Hint_CSDB return "csdb";
        otherwise return "";

// The barriers against speculation were given to every version afterwards, and none may have a condition.
CheckHint32(integer number)
    if number == Hint_CSDB then AvoidCondition();

instruction Hint32 "Do nothing"
    encoding A32 NOP_A32 "cond:4 00110010 0000 (1111) (0000) number:8"
        syntax "{HintName32(UInt(number))}{Cond(cond)}" when HintName32(UInt(number)) != ""
        syntax "nop{Cond(cond)} {{{UInt(number)}}}"
        syntax "nop{Cond(cond)}" when IsZero(number)
        decode
            CheckHint32(UInt(number));
    encoding T32 NOP_T16 "10111111 number:4 0000"
        syntax "nop{Cond(cond)}" when IsZero(number)
        syntax "yield{Cond(cond)}" when number == 1
        syntax "nop{Cond(cond)} {{{UInt(number)}}}"
    encoding T32 NOP_T32 "11110011 1010 (1111) 10 (0) 0 (0) 000 number:8"
        syntax "nop{Cond(cond)}{Wide()}" when IsZero(number)
        syntax "yield{Cond(cond)}{Wide()}" when number == 1
        syntax "{HintName32(UInt(number))}{Cond(cond)}" when HintName32(UInt(number)) != ""
        syntax "nop{Cond(cond)}{Wide()} {{{UInt(number)}}}"
        decode
            CheckHint32(UInt(number));
    encoding A32 DBG_A32 "cond:4 00110010 0000 (1111) (0000) 1111 option:4"
        syntax "dbg{Cond(cond)} #{UInt(option)}"
    encoding T32 DBG_T32 "11110011 1010 (1111) 10 (0) 0 (0) 000 1111 option:4"
        syntax "dbg{Cond(cond)} #{UInt(option)}"
    execute
        return;

instruction WaitForEvent32 "Sleep until there is an event, unless there has been one already"
    encoding A32 WFE_A32 "cond:4 00110010 0000 (1111) (0000) 00000010"
    encoding T32 WFE_T16 "10111111 0010 0000"
    encoding T32 WFE_T32 "11110011 1010 (1111) 10 (0) 0 (0) 000 00000010"
        syntax "wfe{Cond(cond)}{Wide()}"
    syntax "wfe{Cond(cond)}"
    execute
        AwaitEvent();

instruction WaitForInterrupt32 "Sleep until there is an interrupt"
    encoding A32 WFI_A32 "cond:4 00110010 0000 (1111) (0000) 00000011"
    encoding T32 WFI_T16 "10111111 0011 0000"
    encoding T32 WFI_T32 "11110011 1010 (1111) 10 (0) 0 (0) 000 00000011"
        syntax "wfi{Cond(cond)}{Wide()}"
    syntax "wfi{Cond(cond)}"
    execute
        AwaitInterrupt();

instruction SendEvent32 "Signal an event to every processor"
    encoding A32 SEV_A32 "cond:4 00110010 0000 (1111) (0000) 00000100"
    encoding T32 SEV_T16 "10111111 0100 0000"
    encoding T32 SEV_T32 "11110011 1010 (1111) 10 (0) 0 (0) 000 00000100"
        syntax "sev{Cond(cond)}{Wide()}"
    syntax "sev{Cond(cond)}"
    execute
        SendEventToAll();

instruction SendLocalEvent32 "Signal an event to this processor alone"
    encoding A32 SEVL_A32 "cond:4 00110010 0000 (1111) (0000) 00000101"
    encoding T32 SEVL_T16 "10111111 0101 0000"
    encoding T32 SEVL_T32 "11110011 1010 (1111) 10 (0) 0 (0) 000 00000101"
        syntax "sevl{Cond(cond)}{Wide()}"
    syntax "sevl{Cond(cond)}"
    execute
        EventRegister = '1';

// ---- Barriers

string BarrierOption32(bits(4) option)
    case option of
        when 'xx00' return "#" ++ DecStr(UInt(option));
        when '0110' return Syntax.Either("unst", "nshst");
        when '0111' return Syntax.Either("un", "nsh");
        otherwise return BarrierOption(option<3:2>, option<1:0>);

DataBarrier32(bits(4) option, bit only_orders)
    DataBarrier(option<3:2>, option<1:0>, only_orders);

instruction MemoryBarrier32 "Order earlier memory accesses before later ones"
    encoding A32 DMB_A32 "1111 01010111 (1111) (1111) (0000) 0101 option:4"
    encoding T32 DMB_T32 "11110011 1011 (1111) 10 (0) 0 (1111) 0101 option:4"
    syntax "dmb{Cond(cond)} {BarrierOption32(option)}"
    syntax "dmb{Cond(cond)} #{UInt(option)}"
    syntax "dmb{Cond(cond)}" when IsOnes(option)
    execute
        DataBarrier32(option, '1');

instruction SynchronizationBarrier32 "Wait until earlier memory accesses are complete"
    encoding A32 DSB_A32 "1111 01010111 (1111) (1111) (0000) 0100 option:4"
    encoding T32 DSB_T32 "11110011 1011 (1111) 10 (0) 0 (1111) 0100 option:4"
    syntax "ssbb" when option == '0000'
    syntax "pssbb" when option == '0100'
    syntax "dfb{Cond(cond)}" when option == '1100'
    syntax "dsb{Cond(cond)} {BarrierOption32(option)}"
    syntax "dsb{Cond(cond)} #{UInt(option)}"
    syntax "dsb{Cond(cond)}" when IsOnes(option)
    decode
        if option IN {'0000', '0100'} then AvoidITBlock();    // SSBB and PSSBB
    execute
        DataBarrier32(option, '0');

instruction InstructionBarrier32 "Fetch the following instructions afresh"
    encoding A32 ISB_A32 "1111 01010111 (1111) (1111) (0000) 0110 option:4"
    encoding T32 ISB_T32 "11110011 1011 (1111) 10 (0) 0 (1111) 0110 option:4"
    syntax "isb{Cond(cond)} sy" when IsOnes(option)
    syntax "isb{Cond(cond)} #{UInt(option)}"
    syntax "isb{Cond(cond)}" when IsOnes(option)
    execute
        Ordering.Refetch();

// It came after the first processors, but any ARMv8.0 one may have it. A model does not speculate.
instruction SpeculationBarrier32 "Let nothing later run before it is known to be needed"
    encoding A32 SB_A32 "1111 01010111 (1111) (1111) (0000) 0111 (0000)"
    encoding T32 SB_T32 "11110011 1011 (1111) 10 (0) 0 (1111) 0111 (0000)"
    syntax "sb"
    decode
        if !boolean IMPLEMENTATION_DEFINED "AArch32 has SB" IN {TRUE, FALSE} then SEE "a gap, if A32 has one there";
        AvoidITBlock();
    execute
        return;

instruction ClearExclusive32 "Make the next store-exclusive fail"
    encoding A32 CLREX_A32 "1111 01010111 (1111) (1111) (0000) 0001 (1111)"
    encoding T32 CLREX_T32 "11110011 1011 (1111) 10 (0) 0 (1111) 0010 (1111)"
    syntax "clrex{Cond(cond)}"
    execute
        ClearMonitor();

instruction Unallocated32 "A gap among the barriers and preloads, which need not be UNDEFINED"
    encoding A32 Gap_by_preloads_A32 "1111 010 xxx 11 xxxxxxxxxxxxxxxxxxxx"
    encoding A32 Gap_by_indexed_preloads_A32 "1111 011 xxx 11 xxxxxxxxxxxxxxx 0 xxxx"
    encoding A32 Gap_by_CPS_A32 "1111 00010010 xxxxxxxxxxxx 0111 xxxx"
    decode
        - = Constrain(Outcome UNPREDICTABLE "HINTGAP" IN {Outcome_UNDEF, Outcome_NOP});
    execute
        return;
