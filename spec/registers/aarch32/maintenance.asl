// Operations that MCR starts: on caches and branch predictors, barriers, and address translation.

// ---- Caches. The model has none, so the most that these can do is fault.

type LineAddress = bits(32) { [31:0] VA };
type SetAndWay = bits(32) { [31:4] SetWay, [3:1] Level };

// In AArch32 none needs permission, not even to lose data.
MaintainLine32(bits(32) address, Intent intent)
    Ordering.Maintenance();
    MaintainLine(ZeroExtend(address), intent);

MaintainBySetAndWay32(bits(32) operand)
    Ordering.Maintenance();
    MaintainBySetAndWay(operand);

register DCIMVAC "Invalidate a line of data"
    encoding MRC "1111 000 0111 0110 001" writeonly
    fields LineAddress
    access EL2Traps(HCR_EL2.TPC)
    write
        MaintainLine32(value, Intent_Clean);
        CheckDiscardedLine(ZeroExtend(value));

register DCCMVAC "Clean a line of data, to the point of coherency"
    encoding MRC "1111 000 0111 1010 001" writeonly
    fields LineAddress
    access EL2Traps(HCR_EL2.TPC)
    write MaintainLine32(value, Intent_Clean);

register DCCMVAU "Clean a line of data, to the point of unification"
    encoding MRC "1111 000 0111 1011 001" writeonly
    fields LineAddress
    access EL2Traps(HCR_EL2.TPU)
    write MaintainLine32(value, Intent_Clean);

register DCCIMVAC "Clean and invalidate a line of data"
    encoding MRC "1111 000 0111 1110 001" writeonly
    fields LineAddress
    access EL2Traps(HCR_EL2.TPC)
    write MaintainLine32(value, Intent_Clean);

register ICIMVAU "Invalidate a line of instructions"
    encoding MRC "1111 000 0111 0101 001" writeonly
    fields LineAddress
    access EL2Traps(HCR_EL2.TPU)
    write MaintainLine32(value, Intent_DiscardCode);

register DCISW "Invalidate data by set and way"
    encoding MRC "1111 000 0111 0110 010" writeonly
    fields SetAndWay
    access EL2Traps(HCR_EL2.TSW)
    write MaintainBySetAndWay32(value);

register DCCSW "Clean data by set and way"
    encoding MRC "1111 000 0111 1010 010" writeonly
    fields SetAndWay
    access EL2Traps(HCR_EL2.TSW)
    write MaintainBySetAndWay32(value);

register DCCISW "Clean and invalidate data by set and way"
    encoding MRC "1111 000 0111 1110 010" writeonly
    fields SetAndWay
    access EL2Traps(HCR_EL2.TSW)
    write MaintainBySetAndWay32(value);

register ICIALLU "Invalidate all instructions"
    encoding MRC "1111 000 0111 0101 000" writeonly
    fields bits(32)
    access EL2Traps(HCR_EL2.TPU)
    write Ordering.Maintenance();

register ICIALLUIS "Invalidate all instructions, on every processor"
    encoding MRC "1111 000 0111 0001 000" writeonly
    fields bits(32)
    access EL2Traps(HCR_EL2.TPU)
    write Ordering.Maintenance();

register BPIALL "Forget all branches"
    encoding MRC "1111 000 0111 0101 110" writeonly
    fields bits(32)
    write Ordering.Maintenance();

register BPIALLIS "Forget all branches, on every processor"
    encoding MRC "1111 000 0111 0001 110" writeonly
    fields bits(32)
    write Ordering.Maintenance();

register BPIMVA "Forget the branch at an address"
    encoding MRC "1111 000 0111 0101 111" writeonly
    fields LineAddress
    write Ordering.Maintenance();

// ---- Barriers

register CP15DMB "As DMB"
    encoding MRC "1111 000 0111 1010 101" writeonly
    fields bits(32)
    access UndefinedIf(!CP15BarriersEnabled())
    write DataBarrier32('1111', '1');

register CP15DSB "As DSB"
    encoding MRC "1111 000 0111 1010 100" writeonly
    fields bits(32)
    access UndefinedIf(!CP15BarriersEnabled())
    write DataBarrier32('1111', '0');

register CP15ISB "As ISB"
    encoding MRC "1111 000 0111 0101 100" writeonly
    fields bits(32)
    access UndefinedIf(!CP15BarriersEnabled())
    write Ordering.Refetch();

// ---- Address translation, whose answer goes to PAR

type ProbedAddress = bits(32) { [31:0] IA };

register ATS1CPR "Stage 1 of a read at PL1"
    encoding MRC "1111 000 0111 1000 000" writeonly
    fields ProbedAddress
    write ProbeOwnState(value, FALSE, '0');

register ATS1CPW "Stage 1 of a write at PL1"
    encoding MRC "1111 000 0111 1000 001" writeonly
    fields ProbedAddress
    write ProbeOwnState(value, FALSE, '1');

register ATS1CUR "Stage 1 of a read at PL0"
    encoding MRC "1111 000 0111 1000 010" writeonly
    fields ProbedAddress
    write ProbeOwnState(value, TRUE, '0');

register ATS1CUW "Stage 1 of a write at PL0"
    encoding MRC "1111 000 0111 1000 011" writeonly
    fields ProbedAddress
    write ProbeOwnState(value, TRUE, '1');

register ATS12NSOPR "Both stages of a read at Non-secure PL1"
    encoding MRC "1111 000 0111 1000 100" writeonly
    fields ProbedAddress
    write ProbeGuest(value, FALSE, '0');

register ATS12NSOPW "Both stages of a write at Non-secure PL1"
    encoding MRC "1111 000 0111 1000 101" writeonly
    fields ProbedAddress
    write ProbeGuest(value, FALSE, '1');

register ATS12NSOUR "Both stages of a read at Non-secure PL0"
    encoding MRC "1111 000 0111 1000 110" writeonly
    fields ProbedAddress
    write ProbeGuest(value, TRUE, '0');

register ATS12NSOUW "Both stages of a write at Non-secure PL0"
    encoding MRC "1111 000 0111 1000 111" writeonly
    fields ProbedAddress
    write ProbeGuest(value, TRUE, '1');

register ATS1HR "A read in Hyp mode"
    encoding MRC "1111 100 0111 1000 000" writeonly
    fields ProbedAddress
    access HypOperationRule()
    write ProbeHyp(value, '0');

register ATS1HW "A write in Hyp mode"
    encoding MRC "1111 100 0111 1000 001" writeonly
    fields ProbedAddress
    access HypOperationRule()
    write ProbeHyp(value, '1');
