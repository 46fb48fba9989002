// AArch32 registers that the shared library names. This release has no AArch32 instructions, so they are plain
// storage, and not views of their AArch64 counterparts.

// ---- Controls and traps

bits(32) {
    [30] TE, [29] AFE, [28] TRE, [25] EE, [23] SPAN, [20] UWXN, [19] WXN, [18] nTWE, [16] nTWI, [13] V, [12] I,
    [8] SED, [7] ITD, [3] nTLSMD, [2] C, [1] A, [0] M
} SCTLR;
bits(32) { [30] TE, [25] EE, [19] WXN, [12] I, [8] SED, [7] ITD, [3] nTLSMD, [2] C, [1] A, [0] M } HSCTLR;
SCRType SCR;
bits(32) {
    [30] TRVM, [27] TGE, [26] TVM, [25] TTLB, [24] TPU, [23] TPC, [22] TSW, [21] TAC, [20] TIDCP, [19] TSC, [18] TID3,
    [17] TID2, [16] TID1, [15] TID0, [14] TWE, [13] TWI, [12] DC, [8] VA, [5] AMO, [4] IMO, [3] FMO, [2] PTW, [0] VM
} HCR;
bits(32) { [5] TEA, [1] ID, [0] CD } HCR2;
bits(32) HSTR;
bits(32) { [31] ASEDIS, [28] TRCDIS, [21:20] cp10 } CPACR;
bits(32) { [20] NSTRCDIS, [15] NSASEDIS, [10] cp10 } NSACR;
bits(32) { [31] TCPAC, [20] TTA, [15] TASE, [10] TCP10 } HCPTR;
bits(32) { [9] PL0PTEN, [1] PL0VCTEN, [0] PL0PCTEN } CNTKCTL;
bits(32) { [1] PL1PCEN, [0] PL1PCTEN } CNTHCTL;
bits(32) { [30] EN, [29] DEX, [26] TFV } FPEXC;
bits(32) { [26] AHP, [19] FZ16, [3] UFC } FPSCR;

// ---- Exceptions

bits(32) SPSR_fiq;
bits(32) SPSR_irq;
bits(32) SPSR_svc;
bits(32) SPSR_mon;
bits(32) SPSR_abt;
bits(32) SPSR_hyp;
bits(32) SPSR_und;
bits(32) ELR_hyp;
bits(32) VBAR;
bits(32) HVBAR;
bits(32) MVBAR;
bits(32) RVBAR;
bits(32) HSR;
bits(32) DFSR;
bits(32) DFSR_S;
bits(32) IFSR;
bits(32) IFSR_S;
bits(32) DFAR;
bits(32) DFAR_S;
bits(32) IFAR;
bits(32) IFAR_S;
bits(32) HDFAR;
bits(32) HIFAR;
bits(32) HPFAR;
bits(32) DISR;
bits(32) VDISR;
bits(32) VDFSR;

// ---- Translation

type TTBCRType = bits(32) {
    [31] EAE, [29:28] SH1, [27:26] ORGN1, [25:24] IRGN1, [23] EPD1, [18:16] T1SZ, [13:12] SH0, [11:10] ORGN0,
    [9:8] IRGN0, [7] EPD0, [6] T2E, [5] PD1, [4] PD0, [2:0] N, [2:0] T0SZ
};
TTBCRType TTBCR;
TTBCRType TTBCR_S;
bits(32) { [10] HPD1, [9] HPD0 } TTBCR2;
bits(32) { [24] HPD, [13:12] SH0, [11:10] ORGN0, [9:8] IRGN0, [2:0] T0SZ } HTCR;
bits(32) { [13:12] SH0, [11:10] ORGN0, [9:8] IRGN0, [7:6] SL0, [4] S, [3:0] T0SZ } VTCR;
bits(64) TTBR0;
bits(64) TTBR1;
bits(64) HTTBR;
bits(64) { [55:48] VMID } VTTBR;
bits(32) { [19] NS1, [18] NS0 } PRRR;
bits(32) NMRR;
bits(32) MAIR0;
bits(32) MAIR1;
bits(32) HMAIR0;
bits(32) HMAIR1;
bits(32) DACR;
bits(32) CONTEXTIDR;

// ---- Debug and performance monitors

array BreakpointControl DBGBCR[0..15];
array bits(32) DBGBVR[0..15];
array bits(32) DBGBXVR[0..15];
array WatchpointControl DBGWCR[0..15];
array bits(32) DBGWVR[0..15];
bits(32) { [31:28] WRPs, [27:24] BRPs, [23:20] CTX_CMPs } DBGDIDR;
bits(32) { [15] MDBGen, [12] UDCCdis, [5:2] MOE } DBGDSCRext;
bits(32) { [30] RX, [29] TX } DBGDCCINT;
bits(32) { [0] DLK } DBGOSDLR;
bits(32) { [1] OSLK } DBGOSLSR;
bits(32) { [0] CORENPDRQ } DBGPRCR;
bits(32) DBGVCR;
bits(32) DLR;
bits(32) { [21] SS } DSPSR;
bits(32) { [17] HPMD, [11] TDRA, [10] TDOSA, [9] TDA, [8] TDE, [7] HPME, [6] TPM, [5] TPMCR, [4:0] HPMN } HDCR;
bits(32) { [21] EPMAD, [20] EDAD, [17] SPME, [15:14] SPD } SDCR;
bits(32) { [1] SUNIDEN, [0] SUIDEN } SDER;
bits(32) { [15:11] N, [5] DP, [0] E } PMCR;
bits(32) { [3] ER, [2] CR, [1] SW, [0] EN } PMUSERENR;
bits(32) PMCNTENSET;
bits(32) PMINTENSET;
bits(32) PMOVSSET;
