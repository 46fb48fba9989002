// The exclusive monitors of a system with one processor. The local monitor holds a physical address and a size.

// Spares an ordinary store from asking the runtime.
boolean __monitor_marked;
// The bits of a flat address that a physical address has no room for.
bits(12) __monitor_top;

integer ProcessorID()
    return 0;

MarkExclusiveLocal(FullAddress paddress, integer processorid, integer size)
    __monitor_marked = TRUE;
    Runtime.MarkExclusive(ZeroExtend(paddress.physicaladdress, 64), size<7:0>);

// A store-exclusive that fails opens the monitor too.
boolean IsExclusiveLocal(FullAddress paddress, integer processorid, integer size)
    if Runtime.IsExclusive(ZeroExtend(paddress.physicaladdress, 64), size<7:0>) then return TRUE;
    ClearExclusiveLocal(processorid);
    return FALSE;

ClearExclusiveLocal(integer processorid)
    __monitor_marked = FALSE;
    Runtime.ClearExclusive();

NoteStoreWhileMarked()
    if boolean IMPLEMENTATION_DEFINED "Store clears the local monitor" then ClearExclusiveLocal(ProcessorID());

AArch64.MarkExclusiveVA(bits(64) address, integer processorid, integer size)
    __monitor_top = address<63:52>;

// The answer is left to IsExclusiveLocal, so that a store-exclusive takes its aborts whether or not it would pass.
boolean AArch64.IsExclusiveVA(bits(64) address, integer processorid, integer size)
    if __flat_memory && address<63:52> != __monitor_top then ClearExclusiveLocal(processorid);
    return TRUE;

// Asked only after the monitors have passed, and nothing can intervene.
bit ExclusiveMonitorsStatus()
    return '0';

// With no other observer, the global monitor passes whatever the local one does.
MarkExclusiveGlobal(FullAddress paddress, integer processorid, integer size)
    return;

boolean IsExclusiveGlobal(FullAddress paddress, integer processorid, integer size)
    return TRUE;

// Concerns the monitors of other processors.
ClearExclusiveByAddress(FullAddress paddress, integer processorid, integer size)
    return;
