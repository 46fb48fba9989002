// Where the peers depart from the pseudocode in A32 and T32. docs/peer-differences.md explains each entry.
import { type Isa, parseHex } from "../../exec/protocol.js";
import type { Difference } from "../judge/compare.js";
import { type Evidence, type KnownDifference, missesAlignmentFault } from "./known.js";

type Shows = KnownDifference["shows"];

/** `pattern` has a 0, 1 or x for each bit, and may hold spaces. */
function entry(name: string, isa: Isa, pattern: string, shows: Shows): KnownDifference {
  const bits = pattern.replaceAll(" ", "").padStart(32, "0");
  const number = (digits: string): number => Number.parseInt(digits.replaceAll("x", "0"), 2);
  return { name, isas: [isa], mask: number(bits.replaceAll("0", "1")), value: number(bits), shows };
}

function entries(
  name: string,
  patterns: { A32: readonly string[]; T32: readonly string[] },
  shows: Shows,
): KnownDifference[] {
  return (["A32", "T32"] as const).flatMap((isa) => patterns[isa].map((pattern) => entry(name, isa, pattern, shows)));
}

/** For patterns of A32's coprocessor and Advanced SIMD spaces, which T32 has too. */
function inBoth(name: string, patterns: readonly string[], shows: Shows): KnownDifference[] {
  const inT32 = (pattern: string): string =>
    pattern
      .replace(/^1111 001(.)/, "111$1 1111")
      .replace(/^1111 0100/, "1111 1001")
      .replace(/^xxxx/, "111x");
  return entries(name, { A32: patterns, T32: patterns.map(inT32) }, shows);
}

const differsIn =
  (register: string, bits: bigint) =>
  ({ what, model, peer }: Difference): boolean =>
    what === register && (parseHex(model) ^ parseHex(peer)) === bits;
const runsUndefined: Shows = ({ model, peer }) => model.outcome === "undefined" && peer.outcome !== "undefined";
const runsUnpredictable: Shows = (evidence) => evidence.model.unpredictable !== undefined && runsUndefined(evidence);
const refuses: Shows = ({ model, peer }) => model.outcome !== "undefined" && peer.outcome === "undefined";
const missesTrap: Shows = ({ model, peer }) => model.outcome === "exception" && peer.outcome === "ok";
const given = ({ testCase }: Evidence, name: string): bigint => parseHex(testCase.regs?.[name] ?? "0");

const LATER_EXTENSIONS = inBoth(
  "it has extensions later than ARMv8.0",
  [
    // Half precision and BFloat16 in the floating-point instructions; VINS and VMOVX; VJCVT.
    "xxxx 1110 xxxx xxxx xxxx 1001 xxxx xxxx",
    "xxxx 1101 xx0x xxxx xxxx 1001 xxxx xxxx",
    "1111 1110 1x11 0000 xxxx 1010 x1x0 xxxx",
    "xxxx 1110 1x11 1001 xxxx 1011 11x0 xxxx",
    // Complex numbers, dot products, matrices and widening multiplies.
    "1111 110x xxxx xxxx xxxx 1000 xxxx xxxx",
    "1111 110x xxxx xxxx xxxx 110x xxxx xxxx",
    "1111 1110 xxxx xxxx xxxx 1000 xxxx xxxx",
    "1111 1110 xxxx xxxx xxxx 1101 xxxx xxxx",
    // Half precision in Advanced SIMD.
    "1111 001x 0xx1 xxxx xxxx 111x xxxx xxxx",
    "1111 001x 0xx1 xxxx xxxx 1101 xxxx xxxx",
    "1111 0010 0xx1 xxxx xxxx 1100 xxx1 xxxx",
    "1111 001x 1x01 xxxx xxxx xx01 x1x0 xxxx",
    "1111 0011 1x11 01x1 xxxx 01xx xxx0 xxxx",
    "1111 0011 1x11 011x xxxx 01xx xxx0 xxxx",
    "1111 0011 1x11 0111 xxxx 00xx xxx0 xxxx",
    "1111 001x 1x1x xxxx xxxx 110x 0xx1 xxxx",
    // VQRDMLAH and VQRDMLSH.
    "1111 0011 0xxx xxxx xxxx 1011 xxx1 xxxx",
    "1111 0011 0xxx xxxx xxxx 1100 xxx1 xxxx",
    "1111 001x 1xxx xxxx xxxx 111x x1x0 xxxx",
  ],
  runsUndefined,
);

const FZ16 = 1n << 19n;
const HALF_PRECISION_CONTROL = inBoth(
  "FPSCR keeps FZ16",
  ["xxxx 1110 1110 0001 xxxx 1010 xxx1 xxxx"],
  (evidence) => runsUnpredictable(evidence) || evidence.differences.every(differsIn("FPSCR", FZ16)),
);

const LENGTH_AND_STRIDE = 0x37_0000n;
const SHORT_VECTORS = inBoth(
  "FPSCR.Len and Stride make short vectors",
  ["xxxx 1110 xxxx xxxx xxxx 101x xxx0 xxxx"],
  (evidence) => (given(evidence, "FPSCR") & LENGTH_AND_STRIDE) !== 0n,
);

const storesNothing: Shows = (evidence) =>
  missesAlignmentFault(evidence) && Object.keys(evidence.peer.mem).length === 0;
const STORE_EXCLUSIVE_ALIGNMENT = entries(
  "a misaligned store-exclusive does not fault",
  {
    A32: ["xxxx 0001 1xx0 xxxx xxxx xx1x 1001 xxxx"],
    T32: ["1110 1000 0100 xxxx xxxx xxxx xxxx xxxx", "1110 1000 1100 xxxx xxxx xxxx x1xx xxxx"],
  },
  storesNothing,
);

const WIDEST_ALIGNMENT = inBoth(
  "an alignment of 256 bits is checked as one of 128",
  ["1111 0100 0xx0 xxxx xxxx xxxx xx11 xxxx"],
  (evidence) => missesAlignmentFault(evidence) && parseHex(evidence.model.address ?? "1") % 16n === 0n,
);

const COUNTER_FREQUENCY = inBoth("EL0 cannot read CNTFRQ", ["xxxx 1110 0001 1110 xxxx 1111 0001 0000"], refuses);

const OLD_FLOATING_POINT = ["0001", "0010"].map((unit) =>
  entry(
    "it emulates the FPA coprocessor",
    "A32",
    `xxxx 11xx xxxx xxxx xxxx ${unit} xxxx xxxx`,
    ({ model }) => model.outcome === "undefined",
  ),
);

const USER_RETURN = entry(
  "an exception return from User mode is a plain branch",
  "A32",
  "xxxx 00xx xxx1 xxxx 1111 xxxx xxxx xxxx",
  runsUnpredictable,
);

const PC_AS_FLAGS = inBoth(
  "VMOV to the PC sets the flags",
  ["xxxx 1110 0001 xxxx 1111 1010 xxx1 xxxx"],
  runsUnpredictable,
);

const LINUX_BREAKPOINTS = entries(
  "Linux's breakpoint words raise SIGTRAP",
  {
    A32: ["xxxx 0111 1111 0000 0000 0001 1111 0000"],
    T32: ["1101 1110 0000 0001", "1111 0111 1111 0000 1010 0000 0000 0000"],
  },
  runsUndefined,
);

const IT_STATE = 0x0600_fc00n;
const STALE_IT_STATE = entry(
  "a coprocessor move that ends an IT block leaves its state behind",
  "T32",
  "1110 11x0 xxxx xxxx xxxx 111x xxxx xxxx",
  ({ differences }) =>
    differences.every(({ what, model, peer }) => what === "CPSR" && parseHex(model) === (parseHex(peer) & ~IT_STATE)),
);

const SPARE_SATURATION_BIT = entry(
  "SSAT16 and USAT16 read a bit that should be zero",
  "T32",
  "1111 0x11 x010 xxxx 0000 xxxx 00x1 xxxx",
  ({ model, peer }) => model.outcome === "ok" && peer.outcome === "ok",
);

const DEBUG_ADDRESSES = inBoth(
  "MRRC of a debug address into one register twice does not trap",
  ["xxxx 1100 0101 xxxx xxxx 1110 0000 00xx"],
  runsUnpredictable,
);

const LOADED_INDEX = entry(
  "LDRD writes back with an index that it has just loaded",
  "A32",
  "xxxx 0000 x000 xxxx xxxx xxxx 1101 xxxx",
  ({ word, model, differences }) =>
    model.unpredictable !== undefined && differences.every(({ what }) => what === `R${(word >>> 16) & 15}`),
);

const NEGATIVE_PLACES = inBoth(
  "VCVT with too many integer bits sets FPSCR's flags",
  ["xxxx 1110 1x11 1x1x xxxx 101x 01x0 xxxx"],
  (evidence) =>
    runsUnpredictable(evidence) && (parseHex(evidence.peer.regs.FPSCR ?? "0") & ~given(evidence, "FPSCR")) !== 0n,
);

/** Unicorn is built on an older QEMU. */
const IN_BOTH_EMULATORS = [
  ...LATER_EXTENSIONS,
  ...SHORT_VECTORS,
  ...COUNTER_FREQUENCY,
  ...PC_AS_FLAGS,
  USER_RETURN,
  ...DEBUG_ADDRESSES,
  ...NEGATIVE_PLACES,
  LOADED_INDEX,
  SPARE_SATURATION_BIT,
];

const ANY_WORD = "x".repeat(32);
const BIG_ENDIAN = 1n << 9n;
const ROUNDING_MODE = 3n << 22n;
const missesByteOrder: Shows = ({ differences }) => differences.every(differsIn("CPSR", BIG_ENDIAN));

const EXCLUSIVE_IN_OTHER_ORDER = entries(
  "a store-exclusive fails if the byte order has changed since its load",
  {
    A32: ["xxxx 0001 1xx0 xxxx xxxx xx1x 1001 xxxx"],
    T32: ["1110 1000 0100 xxxx xxxx xxxx xxxx xxxx", "1110 1000 1100 xxxx xxxx xxxx x1xx xxxx"],
  },
  (evidence) => {
    const { model, differences } = evidence;
    const hasChanged = ((parseHex(model.regs.CPSR ?? "0") ^ given(evidence, "CPSR")) & BIG_ENDIAN) !== 0n;
    const hasFailed = differences.some((each) => /^R/.test(each.what) && each.model === "0x0" && each.peer === "0x1");
    return model.regs.CPSR !== undefined && hasChanged && hasFailed;
  },
).map((each) => ({ ...each, inSequence: true }));

export const QEMU_AARCH32_DIFFERENCES: readonly KnownDifference[] = [
  ...IN_BOTH_EMULATORS,
  ...inBoth(
    "EL0 reads MIDR, MPIDR and REVIDR",
    ["000", "101", "110"].map((opc2) => `xxxx 1110 0001 0000 xxxx 1111 ${opc2}1 0000`),
    runsUndefined,
  ),
  ...STORE_EXCLUSIVE_ALIGNMENT,
  ...HALF_PRECISION_CONTROL,
  ...WIDEST_ALIGNMENT,
  ...OLD_FLOATING_POINT,
  ...LINUX_BREAKPOINTS,
  ...EXCLUSIVE_IN_OTHER_ORDER,
  STALE_IT_STATE,
];

export const UNICORN_AARCH32_DIFFERENCES: readonly KnownDifference[] = [
  ...IN_BOTH_EMULATORS,
  ...entries("it checks no alignment", { A32: [ANY_WORD], T32: [ANY_WORD] }, missesAlignmentFault),
  ...entries(
    "YIELD and WFE are UNDEFINED",
    {
      A32: ["xxxx 0011 0010 0000 xxxx xxxx 0000 00xx"],
      T32: ["1011 1111 00xx 0000", "1111 0011 1010 xxxx 10x0 x000 0000 00xx"],
    },
    refuses,
  ),
  ...entries(
    "MSR cannot change the byte order",
    {
      A32: ["xxxx 00x1 0010 xx1x xxxx xxxx xxxx xxxx"],
      T32: ["1111 0011 1000 xxxx 10x0 xx1x xxxx xxxx"],
    },
    missesByteOrder,
  ),
  ...inBoth(
    "VCVT from fixed point follows FPSCR.RMode",
    ["xxxx 1110 1x11 101x xxxx 101x x1x0 xxxx"],
    (evidence) =>
      (given(evidence, "FPSCR") & ROUNDING_MODE) !== 0n && evidence.differences.every(({ what }) => /^D\d/.test(what)),
  ),
  ...inBoth("some words of LDC and STC do not trap", ["xxxx 110x xxxx xxxx 0101 1110 xxxx xxxx"], missesTrap),
  ...inBoth("reading DBGDIDR does not trap", ["xxxx 1110 0001 0000 xxxx 1110 0001 0000"], missesTrap),
  ...inBoth("it has ThumbEE's handler base", ["xxxx 1110 110x 0001 xxxx 1110 0001 0000"], runsUndefined),
];
