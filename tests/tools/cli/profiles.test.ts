import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { specRoot } from "../../../tools/cli/paths.js";
import { profileSchema } from "../../../tools/cli/profile-schema.js";
import { loadProfile, profileToJson, shippedProfiles } from "../../../tools/cli/profiles.js";
import { manifest } from "../../runtime/toy-model.js";
import { scratch } from "../../support/environment.js";

const file = (fields) => JSON.stringify({ armatureProfile: 1, name: "mine", ...fields }, undefined, 1);
const saved = (content) => join(scratch({ "p.json": content }), "p.json");

test.each(shippedProfiles())("the shipped profile %s fits the schema and has its file's name", (name) => {
  const json = JSON.parse(readFileSync(join(specRoot, "profiles", `${name}.json`), "utf8"));
  expect(profileSchema.parse(json).name).toBe(name);
});

test("the default is ARMv8.0, and armv8.2 adds to it", async () => {
  const [base, later] = [await loadProfile(), await loadProfile("armv8.2")];
  expect([base.name, base.features.FEAT_AES, base.features.FEAT_FP16]).toEqual(["armv8.0", true, undefined]);
  expect(later.features).toMatchObject({ ...base.features, FEAT_FP16: true });
});

test("a profile overrides what it extends, found relative to itself", async () => {
  const folder = scratch({
    "team/base.json": file({ extends: "armv8.0", choices: { a: 1, b: true }, unknown: "ones" }),
    "mine/p.json": file({ name: "heir", extends: "../team/base.json", features: { EL3: false }, choices: { a: 2 } }),
  });
  const profile = await loadProfile(join(folder, "mine/p.json"));
  const expected = { features: { EL2: true, EL3: false }, choices: { a: 2, b: true }, unknown: "ones" };
  expect(profile).toMatchObject({ name: "heir", ...expected });
  expect(await loadProfile(saved(profileToJson(profile)))).toEqual(profile);
});

test("a file saved on Windows reads like a clean one", async () => {
  const text = file({ choices: { größe: 1 } });
  const windows = Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le");
  expect(await loadProfile(saved(windows))).toEqual(await loadProfile(saved(text)));
});

test("a name is known if the model or a shipped profile has it", async () => {
  const path = saved(file({ features: { EL3: false }, choices: { OVERLAP: "NOP" } }));
  expect((await loadProfile(path, manifest)).choices).toEqual({ OVERLAP: "NOP" });
});

test.each([
  ['{\n "name": "x",\n}', 'p.json:3:1: not JSON: expected a key in double quotes, found "}"\n}\n^'],
  ["", "p.json:1:1: not JSON: expected a value, found the end"],
  ["[]", "p.json:1:1: a profile must be a JSON object"],
  ['{"name": "x"}', 'p.json:1:1: "armatureProfile" must be 1'],
  [file({ armatureProfile: 2, novel: 1 }), "p.json:2:21: profile format 2 needs a newer Armature"],
  [file({ choises: {} }), 'p.json:4:2: a profile has no key "choises"; did you mean "choices"?'],
  [file({ features: { EL2: "yes" } }), 'p.json:5:10: "EL2" must be true or false'],
  [file({ features: { FEAT_ASE: true } }), 'p.json:5:3: the model has no feature "FEAT_ASE"; did you mean "FEAT_AES"?'],
  [file({ choices: { OVRLAP: "NOP" } }), 'p.json:5:3: the model has no choice "OVRLAP"; did you mean "OVERLAP"?'],
  [file({ choices: { OVERLAP: "FAULT" } }), 'p.json:5:14: choice "OVERLAP" takes one of NOP, UNKNOWN, not "FAULT"'],
  [file({ choices: { "Address Size": 1.5 } }), 'p.json:5:19: "Address Size" must be true, false, an outcome'],
  [file({ choices: { "Address Size": 2 ** 60 } }), "(in hex text past 2^53)"],
  [file({ extends: "armv80" }), 'p.json:4:13: "armv80" is neither a file nor a shipped profile'],
  [file({ extends: "p.json" }), 'p.json:4:13: "p.json" ends up extending itself'],
  [" ".repeat(2 ** 20 + 1), "p.json: larger than the limit of 1 MiB"],
])("bad profile %# is refused at its place", async (content, message) => {
  await expect(loadProfile(saved(content), manifest)).rejects.toThrow(message);
});
