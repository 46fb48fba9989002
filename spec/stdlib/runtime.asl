// What the runtime does for a specification. None of it is architectural behaviour.

// Physical memory: little-endian, at any alignment.
bits(8)  Runtime.Read8(bits(64) address);
bits(16) Runtime.Read16(bits(64) address);
bits(32) Runtime.Read32(bits(64) address);
bits(64) Runtime.Read64(bits(64) address);
Runtime.Write8(bits(64) address, bits(8) value);
Runtime.Write16(bits(64) address, bits(16) value);
Runtime.Write32(bits(64) address, bits(32) value);
Runtime.Write64(bits(64) address, bits(64) value);
bits(16) Runtime.Fetch16(bits(64) address);
bits(32) Runtime.Fetch32(bits(64) address);

// With flat memory the host stands in for an operating system's page tables.
type Runtime.Rights = bits(4) { [0] read, [1] write, [2] execute, [3] mapped };
Runtime.Rights Runtime.PageRights(bits(64) address);

// This processor's exclusive monitor.
Runtime.MarkExclusive(bits(64) address, bits(8) size);
boolean Runtime.IsExclusive(bits(64) address, bits(8) size);
Runtime.ClearExclusive();

// Decodes and runs one word; an unallocated one is UNDEFINED.
constant bits(2) InstructionSet_A64 = '00';
Runtime.Execute(bits(2) set, bits(32) word);

// Tells the host that exception entry is complete.
Runtime.ExceptionTaken(bits(2) level, bits(32) syndrome, bits(64) fault_address, bits(64) return_address);

// Instructions started so far: the only clock, so that every run repeats exactly.
bits(64) Runtime.InstructionCount();

Runtime.Print(string text);
