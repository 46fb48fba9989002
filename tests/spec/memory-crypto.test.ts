// Whole digests and checksums, computed with the model's instructions and compared with published or library answers.
import { createCipheriv, createHash } from "node:crypto";
import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { loadModel } from "../../tools/cli/models.js";
import { machineWith } from "./glue-support.js";

// Each word names register 0, then 1, then 2.
const SHA1 = { C: 0x5e020020, P: 0x5e021020, M: 0x5e022020, H: 0x5e280820, SU0: 0x5e023020, SU1: 0x5e281820 };
const SHA256 = { H: 0x5e024020, H2: 0x5e025020, SU0: 0x5e282820, SU1: 0x5e026020 };
const AES = { E: 0x4e284820, D: 0x4e285820, MC: 0x4e286820, IMC: 0x4e287820 };
const CRC32 = { B: 0x1ac24020, X: 0x9ac24c20, CB: 0x1ac25020, CX: 0x9ac25c20 };

let machine;
beforeAll(async () => {
  machine = machineWith(await loadModel({}), []);
});

function apply(bank: string, word: number, operands: bigint[]): bigint {
  machine.memory.write32(0x1000n, word);
  machine.setRegister("PC", 0x1000n);
  for (const [number, value] of operands.entries()) machine.setRegister(bank + number, value);
  expect(machine.step()).toBeUndefined();
  return machine.getRegister(`${bank}0`);
}

const op = (word: number, ...operands: bigint[]) => apply("V", word, operands);
const pack = (words: number[]) => words.reduceRight((all, word) => (all << 32n) | BigInt(word >>> 0), 0n);
const unpack = (vector: bigint) => [0n, 32n, 64n, 96n].map((low) => Number(BigInt.asUintN(32, vector >> low)));
const add = (vector: bigint, words: number[]) => pack(unpack(vector).map((word, lane) => word + words[lane]));
const text = (words: number[]) => words.map((word) => (word >>> 0).toString(16).padStart(8, "0")).join("");
const littleEndian = (bytes: Uint8Array) => BigInt(`0x${Buffer.from(bytes).reverse().toString("hex")}`);

/** The first four vectors of the schedule, for a message that fits one block. */
function padded(message: Uint8Array): bigint[] {
  const block = Buffer.alloc(64);
  block.set([...message, 0x80]);
  block.writeUInt16BE(8 * message.length, 62);
  return [0, 16, 32, 48].map((start) => pack([0, 4, 8, 12].map((offset) => block.readUInt32BE(start + offset))));
}

function sha1(message: Uint8Array): string {
  const start = [0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476, 0xc3d2e1f0];
  const w = padded(message);
  let abcd = pack(start.slice(0, 4));
  let e = BigInt(start[4]);
  for (let i = 0; i < 20; i++) {
    const stage = Math.floor(i / 5);
    const constant = Math.floor(2 ** 30 * Math.sqrt([2, 3, 5, 10][stage]));
    const rounds = [SHA1.C, SHA1.P, SHA1.M, SHA1.P][stage];
    [abcd, e] = [op(rounds, abcd, e, add(w[i], Array(4).fill(constant))), op(SHA1.H, 0n, abcd)];
    w.push(op(SHA1.SU1, op(SHA1.SU0, w[i], w[i + 1], w[i + 2]), w[i + 3]));
  }
  return text([...unpack(add(abcd, start)), Number(e) + start[4]]);
}

function sha256(message: Uint8Array): string {
  const primes: number[] = [];
  for (let n = 2; primes.length < 64; n++) if (primes.every((prime) => n % prime !== 0)) primes.push(n);
  const fractions = (root) => primes.map((prime) => Math.floor((root(prime) % 1) * 2 ** 32));
  const [start, constants] = [fractions(Math.sqrt), fractions(Math.cbrt)];
  const w = padded(message);
  let [abcd, efgh] = [pack(start.slice(0, 4)), pack(start.slice(4, 8))];
  for (let i = 0; i < 16; i++) {
    const words = add(w[i], constants.slice(4 * i));
    [abcd, efgh] = [op(SHA256.H, abcd, efgh, words), op(SHA256.H2, efgh, abcd, words)];
    w.push(op(SHA256.SU1, op(SHA256.SU0, w[i], w[i + 1]), w[i + 2], w[i + 3]));
  }
  return text([...unpack(add(abcd, start)), ...unpack(add(efgh, start.slice(4)))]);
}

function roundKeys(key: bigint): bigint[] {
  const keys = [key];
  for (const constant of [1, 2, 4, 8, 0x10, 0x20, 0x40, 0x80, 0x1b, 0x36]) {
    const words = unpack(keys.at(-1));
    // With equal columns, shifting the rows changes nothing, which leaves the substitution.
    const [substituted] = unpack(op(AES.E, pack(Array(4).fill(words[3])), 0n));
    let carried = ((substituted >>> 8) | (substituted << 24)) ^ constant;
    for (const lane of words.keys()) carried = words[lane] ^= carried;
    keys.push(pack(words));
  }
  return keys;
}

function aesRounds(block: bigint, keys: bigint[], round: number, mix: number): bigint {
  const mixed = keys.slice(0, 9).reduce((state, key) => op(mix, 0n, op(round, state, key)), block);
  return op(round, mixed, keys[9]) ^ keys[10];
}

test.each([
  ["sha1", sha1],
  ["sha256", sha256],
])("%s of one block", (name, digest) => {
  const agrees = (message) => {
    expect(digest(message)).toBe(createHash(name).update(message).digest("hex"));
  };
  fc.assert(fc.property(fc.uint8Array({ maxLength: 55, size: "max" }), agrees), { numRuns: 10 });
});

test("AES-128 encrypts and decrypts a block", () => {
  const sixteen = fc.uint8Array({ minLength: 16, maxLength: 16 });
  const agrees = (key, plain) => {
    const cipher = littleEndian(createCipheriv("aes-128-ecb", key, null).update(plain));
    const keys = roundKeys(littleEndian(key));
    expect(aesRounds(littleEndian(plain), keys, AES.E, AES.MC)).toBe(cipher);
    const inverse = keys.reverse().map((roundKey, index) => (index % 10 === 0 ? roundKey : op(AES.IMC, 0n, roundKey)));
    expect(aesRounds(cipher, inverse, AES.D, AES.IMC)).toBe(littleEndian(plain));
  };
  fc.assert(fc.property(sixteen, sixteen, agrees), { numRuns: 10 });
});

test.each([
  ["CRC-32", CRC32.X, CRC32.B, 0xcbf43926n],
  ["CRC-32C", CRC32.CX, CRC32.CB, 0xe3069283n],
])("%s of 123456789 is its check value", (_, eight, one, expected) => {
  const partial = apply("X", eight, [0n, 0xffffffffn, littleEndian(Buffer.from("12345678"))]);
  expect(apply("X", one, [0n, partial, 0x39n]) ^ 0xffffffffn).toBe(expected);
});
