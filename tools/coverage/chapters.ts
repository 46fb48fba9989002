// Which files of the bundled specification model each chapter of the manual, and what they leave out.

export interface Chapter {
  readonly number: string;
  readonly title: string;
  /** Under spec/. A folder ends with a slash. */
  readonly files: readonly string[];
  /** What is left out without an error, as Markdown. */
  readonly omits?: string | undefined;
}

export function models({ files }: Chapter, file: string): boolean {
  return files.some((path) => (path.endsWith("/") ? file.startsWith(path) : file === path));
}

/** `files` are separated by spaces, and lack their `.asl`. */
function chapter(number: string, title: string, files: string, omits?: string): Chapter {
  const paths = files.split(/\s+/).map((path) => (path.endsWith("/") ? path : `${path}.asl`));
  return { number, title, files: paths, omits };
}

const A64_BASE = "a64/branch/ a64/integer/ a64/memory/ a64/system/ a64/crypto/crc";
const A64_VECTOR = "a64/float/ a64/simd/ a64/simd-float/ a64/crypto/aes a64/crypto/sha";
const A32_BASE = "a32/branch/ a32/coprocessor/ a32/integer/ a32/media/ a32/memory/ a32/system/";
const A32_VECTOR = "a32/float/ a32/simd/ a32/crypto/";

export const CHAPTERS: readonly Chapter[] = [
  chapter(
    "A1",
    "Data types and arithmetic",
    "float/ vector/ crypto/",
    "Trapped floating-point exceptions, which are optional",
  ),
  chapter("B1", "AArch64 application state", "core/state core/host-registers"),
  chapter(
    "B2",
    "AArch64 application memory",
    "core/memory core/monitor core/ordering core/cluster",
    "Reordering: a run is [sequentially consistent](multiprocessor.md), and only [`litmus`](litmus.md) finds weaker results. Mismatched attributes have no effect",
  ),
  chapter("C1", "A64 syntax", "a64/syntax"),
  chapter("C2", "A64 in outline", "a64/"),
  chapter("C3", "A64 encodings", "a64/"),
  chapter("C4", "A64 system instructions", "a64/system/ registers/process"),
  chapter("C5", "A64 base instructions", A64_BASE, "Any effect of a preload"),
  chapter("C6", "A64 SIMD and floating point", A64_VECTOR),
  chapter(
    "D1",
    "AArch64 exceptions and levels",
    `core/calls core/controls core/exceptions core/exception-return core/firmware core/interrupts core/reset core/step
    core/waiting core/warm-reset aarch32/interprocessing registers/rules`,
    "Interrupts in the middle of an instruction",
  ),
  chapter(
    "D2",
    "Debug exceptions",
    "debug/",
    "Other numbers of breakpoints and watchpoints than [six and four](debug.md). Vector catch that matches by exception",
  ),
  chapter("D3", "Routing of debug exceptions", "debug/routing debug/exceptions"),
  chapter(
    "D4",
    "AArch64 system memory",
    "core/memory-path core/direct-pages a64/system/maintenance",
    "[Caches](translation.md#caches), so missing maintenance goes unseen. Asynchronous external aborts, unless a host raises an SError. Parity and ECC errors",
  ),
  chapter(
    "D5",
    "AArch64 translation",
    "translation/",
    "Cached table descriptors and combined entries, and TLB conflict aborts: see [the TLB](translation.md#the-tlb)",
  ),
  chapter(
    "D6",
    "Performance monitors",
    "monitors/ registers/performance",
    "Real timing: [a cycle is one step](monitors.md). Events of caches, TLBs, buses and prediction. Export of events",
  ),
  chapter("D7", "Generic timer", "timer/", "Real time: the counter [follows the steps](interrupts.md#time)"),
  chapter(
    "D8",
    "AArch64 system registers",
    "registers/ timer/registers gic/",
    "A write takes effect at once, so a missing `ISB` goes unseen. Auxiliary registers read as zero. Registers [withdrawn](registers.md) from ARMv8.0. The GIC's [LPIs and legacy mode](interrupts.md#the-gic)",
  ),
  chapter("E1", "AArch32 application state", "aarch32/state aarch32/host-registers a32/float/status"),
  chapter("E2", "AArch32 application memory", "aarch32/memory core/monitor core/ordering", "As B2"),
  chapter("F1", "A32 and T32 in outline", "a32/"),
  chapter("F2", "Conditions, shifts and syntax", "aarch32/step a32/syntax a32/integer/operations"),
  chapter("F3", "T32 encodings", A32_BASE),
  chapter("F4", "A32 encodings", A32_BASE),
  chapter("F5", "AArch32 SIMD and floating-point encodings", A32_VECTOR),
  chapter("F6", "What ARMv8 changed in A32 and T32", "a32/crypto/ a32/float/ a32/memory/exclusive aarch32/enables"),
  chapter("F7", "A32 and T32 base instructions", A32_BASE, "T32EE, which final ARMv8.0 dropped"),
  chapter("F8", "AArch32 SIMD and floating point", A32_VECTOR),
  chapter(
    "G1",
    "AArch32 exceptions and modes",
    "aarch32/ a32/system/",
    "A few [permitted alternatives](aarch32.md#limits)",
  ),
  chapter("G2", "AArch32 system memory", "aarch32/memory core/memory-path registers/aarch32/maintenance", "As D4"),
  chapter(
    "G3",
    "AArch32 translation",
    `translation/aarch32 translation/aborts-aarch32 translation/domains translation/probe-aarch32 translation/short-tables
    translation/tables registers/aarch32/invalidation`,
    "As D5",
  ),
  chapter("G4", "AArch32 system registers", "registers/aarch32 registers/aarch32/ a32/coprocessor/", "As D8"),
  chapter("H1", "External debug in outline", "external/"),
  chapter(
    "H2",
    "Debug state",
    "external/debug-state external/restricted external/authentication",
    "Any outcome but UNDEFINED for the instructions that are [CONSTRAINED UNPREDICTABLE there](external-debug.md#how-it-behaves)",
  ),
  chapter("H3", "Halting events", "external/events"),
  chapter("H4", "Communication channel and instruction transfer", "external/channel registers/debugger"),
  chapter(
    "H5",
    "Cross-triggering",
    "external/triggers external/registers/triggers",
    "The triggers of a trace unit, since there is none",
  ),
  chapter(
    "H6",
    "Debug across reset and power-down",
    "external/power core/warm-reset",
    "A reset of the debug power domain alone",
  ),
  chapter("H7", "PC sampling", "external/sampling"),
  chapter(
    "H8",
    "Access to the external registers",
    "external/bus external/authentication",
    "Serial wire debug, and an access port for memory",
  ),
  chapter(
    "H9",
    "External debug registers",
    "external/registers/ registers/debug registers/debugger",
    "Integration mode",
  ),
  chapter("I1", "Memory-mapped registers", "mapped/ registers/performance registers/aarch32/timer"),
  chapter(
    "I2",
    "System counter and timer frames",
    "timer/counter mapped/counter-module mapped/timer-control mapped/timer-frames mapped/sharing",
    "A counter that is [disabled at power-on](memory-mapped.md#the-counter). Timer frames 2 to 7. The delay and Gray code of distributing the count",
  ),
  chapter("I3", "Memory-mapped performance monitors", "mapped/monitors", "Integration mode"),
  chapter(
    "Appendix A",
    "CONSTRAINED UNPREDICTABLE behaviour",
    "core/choices aarch32/unpredictable",
    "A run takes one outcome of each, as its [profile](profiles.md) says. Most choices stand with their instructions, and count there. [A few outcomes](aarch32.md#limits) have no choice. The other appendixes only advise, or describe the pseudocode",
  ),
];
