// The corners of integer Advanced SIMD, with answers that follow from each instruction's definition.
import { beforeAll, describe, expect, test } from "vitest";
import { armature } from "../support/environment.js";

const QC = 1 << 27;
const ONES = "ff".repeat(16);

// Text, word, V0 to V2 before, V0 after, FPSR after. The lowest lane comes last, and those left out are zero.
const CORNERS = [
  ["sqadd v0.8b, v1.8b, v2.8b", "0e220c20", [ONES, "01 80 7f", "01 ff 01"], "02 80 7f", QC],
  ["uqsub v0.4h, v1.4h, v2.4h", "2e622c20", ["", "0005 0001", "0003 0001"], "0002 0000", 0],
  ["uqadd d0, d1, d2", "7ee20c20", ["", "ffffffffffffffff", "1"], "ffffffffffffffff", QC],
  ["suqadd b0, b1", "5e203820", ["80", "ff", ""], "7f", 0],
  ["usqadd b0, b1", "7e203820", ["01", "fe", ""], "00", QC],
  ["urhadd v0.8b, v1.8b, v2.8b", "2e221420", ["", "ff 01", "ff 02"], "ff 02", 0],
  ["shsub v0.8b, v1.8b, v2.8b", "0e222420", ["", "80 00", "7f 01"], "80 ff", 0],
  ["abs v0.8b, v1.8b", "0e20b820", ["", "80 ff", ""], "80 01", 0],
  ["sqneg b0, b1", "7e207820", ["", "80", ""], "7f", QC],
  ["sabd v0.8b, v1.8b, v2.8b", "0e227420", ["", "80", "7f"], "ff", 0],
  ["sqrdmulh h0, h1, h2", "7e62b420", ["", "8000", "8000"], "7fff", QC],
  ["sqdmulh h0, h1, v2.h[1]", "5f52c020", ["", "4000", "4000 7777"], "2000", 0],
  ["sqdmlal s0, h1, h2", "5e629020", ["ffffffff", "8000", "8000"], "7ffffffe", QC],
  ["pmull v0.1q, v1.1d, v2.1d", "0ee2e020", ["", "8000000000000003", "3"], "1 8000000000000005", 0],
  ["urshl d0, d1, d2", "7ee25420", ["", "8000000000000000", "c0"], "1", 0],
  ["sshl d0, d1, d2", "5ee24420", ["", "8000000000000000", "80"], "ffffffffffffffff", 0],
  ["sqshl v0.4h, v1.4h, v2.4h", "0e624c20", ["", "0000 ffff 0001", "007f 007f ff01"], "0000 8000 0002", QC],
  ["ursra d0, d1, #64", "7f403420", ["5", "ffffffffffffffff", ""], "6", 0],
  ["sri d0, d1, #64", "7f404420", ["1234", "ffffffffffffffff", ""], "1234", 0],
  ["sli v0.8b, v1.8b, #4", "2f0c5420", ["5a", "0c", ""], "ca", 0],
  ["sqshlu b0, b1, #0", "7f086420", ["", "ff", ""], "00", QC],
  ["sqrshrun b0, h1, #1", "7f0f8c20", [ONES, "01ff", ""], "ff", QC],
  ["xtn v0.8b, v1.8h", "0e212820", [ONES, "1234 5678", ""], "34 78", 0],
  [
    "xtn2 v0.16b, v1.8h",
    "4e212820",
    ["ffffffffffffffff 1111111111111111", "1234 5678", ""],
    "3478 1111111111111111",
    0,
  ],
  ["raddhn v0.8b, v1.8h, v2.8h", "2e224020", ["", "ff00 0100", "0080 0080"], "00 02", 0],
  [
    "sxtl2 v0.2d, v1.4s",
    "4f20a420",
    ["", "80000000 00000001 77777777 77777777", ""],
    "ffffffff80000000 0000000000000001",
    0,
  ],
  ["saddlv h0, v1.8b", "0e303820", ["", "8080808080808080", ""], "fc00", 0],
  ["addp v0.2s, v1.2s, v2.2s", "0ea2bc20", ["", "00000001 00000002", "00000010 00000020"], "00000030 00000003", 0],
  ["cmhi v0.2s, v1.2s, v2.2s", "2ea23420", ["", "80000000 00000001", "00000001 00000001"], "ffffffff 00000000", 0],
  ["bif v0.8b, v1.8b, v2.8b", "2ee21c20", ["aa", "55", "f0"], "a5", 0],
  ["mvni v0.2s, #0x12, msl #8", "2f00c640", ["", "", ""], "ffffed00 ffffed00", 0],
  ["mov v0.h[7], v1.h[1]", "6e1e1420", ["1111", "abcd 0000", ""], "abcd 0000 0000 0000 0000 0000 0000 1111", 0],
  ["tbx v0.8b, {v31.16b, v0.16b, v1.16b}, v2.8b", "0e0253e0", ["aa bb cc", "dd", "30 20 11"], "aa dd bb", 0],
  [
    "trn2 v0.4h, v1.4h, v2.4h",
    "0e426820",
    ["", "000d 000c 000b 000a", "00d0 00c0 00b0 00a0"],
    "00d0 000d 00b0 000b",
    0,
  ],
  ["ext v0.8b, v1.8b, v2.8b, #7", "2e023820", ["", "11 00 00 00 00 00 00 00", "33 22"], "33 22 11", 0],
];

const RESERVED = [
  ["a vector of one doubleword", "0ee28420"],
  ["a scalar ADD of 32 bits", "5ea28420"],
  ["a product of doublewords", "4ee29c20"],
  ["ADDV of two lanes", "0eb1b820"],
  ["EXT past the end", "2e024020"],
  ["UMOV of a word to an X register", "4e043c20"],
  ["a scalar shift with no lane width", "5f007420"],
  ["SQRDMLAH, which is ARMv8.1", "6e828420"],
];

const lanes = (text) => BigInt(`0x0${text.replaceAll(" ", "")}`);

function execute(cases) {
  const { stdout, stderr } = armature(
    ["exec"],
    cases.map((each) => JSON.stringify({ isa: "A64", ...each })).join("\n"),
  );
  expect(stderr).toBe("");
  return new Map(
    stdout
      .trim()
      .split("\n")
      .map((line, index) => [cases[index].code, JSON.parse(line)]),
  );
}

function corners(fpsr) {
  return CORNERS.map(([, code, vectors]) => ({
    code,
    regs: {
      FPSR: fpsr.toString(16),
      ...Object.fromEntries(vectors.map((text, n) => [`V${n}`, lanes(text).toString(16)])),
    },
  }));
}

describe("integer Advanced SIMD", () => {
  let answers;
  beforeAll(() => {
    answers = execute([...corners(0), ...RESERVED.map(([, code]) => ({ code }))]);
  });

  test.each(CORNERS)("%s", (_text, code, [before], after, fpsr) => {
    const { outcome, regs } = answers.get(code);
    expect(outcome).toBe("ok");
    expect(BigInt(regs.V0 ?? lanes(before))).toBe(lanes(after));
    expect(Number(regs.FPSR ?? 0)).toBe(fpsr);
  });

  test.each(RESERVED)("%s is undefined", (_text, code) => {
    expect(answers.get(code).outcome).toBe("undefined");
  });

  test("FPSR.QC stays set through each of them", () => {
    const flags = [...execute(corners(QC)).values()].map(({ regs }) => Number(regs.FPSR ?? QC));
    expect(flags).toEqual(CORNERS.map(() => QC));
  });
});
