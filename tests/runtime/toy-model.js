// A hand-written model of a made-up instruction set, so that the runtime can be tested without the compiler.
// The top byte of a word is the operation; the other three are register numbers d, n and k.

const NAMES = ["ADD", "STORE", "LOAD", "CALL", "JUNK", "CHOOSE", "FAIL", "BARE", "FUSSY", "THREAD", "SAY", "SPARE"];
export const op = Object.fromEntries(NAMES.map((name, index) => [name, index + 1]));
export const word = (name, d = 0, n = 0, k = 0) => ((op[name] << 24) | (d << 16) | (n << 8) | k) >>> 0;

const [PC, SP, THREAD, CONTROL, LINK, STEPS, V0] = [31, 32, 33, 34, 35, 36, 38];
const [LEVEL, FLAGS] = [74, 75];
const encoding = (name, set = 0) => ({ name, instruction: name, set, mask: 0, value: 0, fields: {}, place: "toy:1" });

export const manifest = {
  armatureModel: 1,
  profile: "toy",
  features: { FEAT_AES: true, FEAT_FP16: false },
  stateBytes: 8 * V0 + 16 * 32,
  registers: [
    { name: "_R", width: 64, offset: 0, size: 8, elements: { first: 0, count: 31 } },
    { name: "__pc", width: 64, offset: 8 * PC, size: 8 },
    { name: "SP_EL0", width: 64, offset: 8 * SP, size: 8 },
    { name: "TPIDR_EL0", width: 64, offset: 8 * THREAD, size: 8 },
    { name: "SCTLR_EL1", width: 64, offset: 8 * CONTROL, size: 8 },
    { name: "ELR_EL1", width: 64, offset: 8 * LINK, size: 8 },
    { name: "__finished", width: 64, offset: 8 * STEPS, size: 8 },
    { name: "PSTATE.EL", width: 2, offset: 4 * LEVEL, size: 4 },
    { name: "__flags", width: 32, offset: 4 * FLAGS, size: 4 },
    { name: "_V", width: 128, offset: 8 * V0, size: 16, elements: { first: 0, count: 32 } },
  ],
  choices: [
    { name: "OVERLAP", category: "unpredictable", type: "outcome", outcomes: ["NOP", "UNKNOWN"], hasDefault: true },
    { name: "Address Size", category: "implementation", type: "integer", width: 8 },
    { name: "Has Cache", category: "implementation", type: "boolean" },
  ].map((choice) => ({ ...choice, place: "toy:2" })),
  encodings: [...NAMES.map((name) => encoding(name)), encoding("THUMB", 2)],
  files: [],
};

export const profile = {
  name: "toy",
  features: { FEAT_AES: true },
  choices: { "Address Size": 44 },
  unknown: "zeros",
};

let primitives;

function setX(m, index, value) {
  m.u64[index] = value;
  m.onWrite?.(8 * index);
}

function takeException(m, syndrome, address, link) {
  m.u64[LINK] = link;
  m.u64[PC] = 0x400n;
  m.u32[LEVEL] = 1;
  m.exceptionTaken(1, syndrome, address, link);
  return primitives.signal("end");
}

const binders = {
  ADD: (d, n, k) => (m) => setX(m, d, BigInt.asUintN(64, m.u64[n] + m.u64[k])),
  STORE: (d, n, k) => (m) => {
    for (let index = 0; index <= k; index++) m.write64(BigInt.asUintN(64, m.u64[n] + BigInt(8 * index)), m.u64[d]);
  },
  LOAD: (d, n) => (m) => {
    if (m.u64[n] & 7n) takeException(m, 0x92000021, m.u64[n], m.u64[PC]);
    setX(m, d, m.read64(m.u64[n]));
  },
  CALL: (d) => (m) => takeException(m, 0x56000000 + d, 0n, m.u64[PC] + 4n),
  JUNK: (d, n, k) => (m) => {
    const value = m.unknown(64);
    if (k === 0) setX(m, d, value);
    if (k === 1) m.write64(m.u64[n], value);
    if (k === 2) setX(m, d, value ^ m.unknown(64));
  },
  CHOOSE: (d, n) => (m) => setX(m, d, m.choose(n)),
  FAIL: () => (m) => {
    m.write8(0x2000n, 0x77);
    primitives.fail("assertion", "assertion failed", "toy:3");
  },
  BARE: () => (m) => {
    m.unpredictable("toy:4");
    primitives.signal("undefined");
  },
  // Signals while binding if k is 1 or 2, and while executing if X[n] is not zero. SPARE is the next candidate.
  FUSSY: (d, n, k) => {
    if (k !== 0) primitives.signal(k === 1 ? "see" : "undefined");
    return (m) => (m.u64[n] !== 0n ? primitives.signal("see") : setX(m, d, 1n));
  },
  SPARE: (d) => (m) => setX(m, d, 2n),
  THREAD: (d) => (m) => setX(m, THREAD, m.u64[d]),
  SAY: () => (m) => m.print("hello\n"),
};

const procedure =
  (body) =>
  (...args) => {
    body(...args);
    return 0n;
  };

export default {
  usePrimitives(given) {
    primitives = given;
  },
  initialise(m) {
    m.boxed[0] = "initial";
  },
  entries: {
    Reset: procedure((m) => {
      m.u32.fill(0);
      m.u32[LEVEL] = 3;
      m.u64[CONTROL] = 0x30n;
      primitives.signal("end");
    }),
    EnterUserMode: procedure((m) => m.u32.fill(0)),
    Step: procedure((m) => {
      m.execute(0, m.fetch32(m.u64[PC]));
      m.u64[PC] = BigInt.asUintN(64, m.u64[PC] + 4n);
    }),
    TakeUndefined: (m) => takeException(m, 0x02000000, 0n, m.u64[PC]),
    FinishStep: procedure((m) => m.u64[STEPS]++),
    ReturnFromException: procedure((m) => {
      m.u64[PC] = m.u64[LINK];
      m.u32[LEVEL] = 0;
    }),
    Stray: () => primitives.signal("see"),
    "X.get": (m, n) => m.u64[Number(n)],
    "X.set": procedure((m, n, value) => setX(m, Number(n), value)),
    "R.get": (m, n) => BigInt(m.u32[2 * Number(n)]),
    "R.set": procedure((m, n, value) => setX(m, Number(n), value)),
    "V.get": (m, n) => (m.u64[V0 + 2 * Number(n) + 1] << 64n) | m.u64[V0 + 2 * Number(n)],
    "V.set": procedure((m, n, value) => m.u64.set([value, value >> 64n], V0 + 2 * Number(n))),
    "PC.get": (m) => m.u64[PC],
    "PC.set": procedure((m, value) => setX(m, PC, value)),
    "SP.get": (m) => m.u64[SP],
    "SP.set": procedure((m, value) => setX(m, SP, value)),
    "NZCV.get": (m) => BigInt(m.u32[FLAGS]) & 0xf0000000n,
    "NZCV.set": procedure((m, value) => m.u32.set([Number(value)], FLAGS)),
    "CPSR.get": (m) => BigInt(m.u32[FLAGS]),
    "CPSR.set": procedure((m, value) => m.u32.set([Number(value)], FLAGS)),
    "FINISHED.get": (m) => m.u64[STEPS],
  },
  candidates(set, bits) {
    const index = (bits >>> 24) - 1;
    if (set !== 0 || NAMES[index] === undefined) return [];
    return NAMES[index] === "FUSSY" ? [index, op.SPARE - 1] : [index];
  },
  bind: (index, bits) => binders[NAMES[index]]((bits >>> 16) & 31, (bits >>> 8) & 31, bits & 31),
};
