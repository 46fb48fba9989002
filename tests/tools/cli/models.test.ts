import { join } from "node:path";
import { expect, test } from "vitest";
import { loadModel } from "../../../tools/cli/models.js";
import { toyFolder } from "../../runtime/toy-folder.js";
import { manifest, profile } from "../../runtime/toy-model.js";
import { scratch } from "../../support/environment.js";

test("a model comes with the profile it was generated with", async () => {
  const folder = toyFolder();
  expect(await loadModel({ model: folder })).toMatchObject({ manifest, profile, folder });
});

test("another profile may change choices but not features", async () => {
  const file = { armatureProfile: 1, name: "mine", features: { FEAT_AES: true }, choices: { OVERLAP: "UNKNOWN" } };
  const model = toyFolder({ "mine.json": JSON.stringify(file) });
  expect((await loadModel({ model, profile: join(model, "mine.json") })).profile.choices).toEqual(file.choices);
  await expect(loadModel({ model, profile: "armv8.2" })).rejects.toThrow(/has FEAT_FP16.*generate.*--profile/);
});

test.each([
  [() => join(scratch(), "absent"), "absent: no such folder"],
  [() => scratch(), "holds no model.json"],
  [() => toyFolder({ "model.json": '{"armatureModel": 1, "pro' }), "model.json: the model is damaged"],
  [() => toyFolder({ "model.json": JSON.stringify({ ...manifest, registers: [1] }) }), '"registers" is missing'],
  [() => toyFolder({ "model.json": '{"armatureModel": 2}' }), "format 2 needs a newer Armature"],
  [() => toyFolder({ "profile.json": "null" }), "profile.json: the model is damaged"],
  [() => toyFolder({ "index.js": "export default {" }), "index.js: the model is damaged"],
  [() => toyFolder({ "index.js": "" }), "does not export a model"],
])("bad model %# is an input error", async (folder, message) => {
  const refusal = { name: "InputError", message: expect.stringContaining(message) };
  await expect(loadModel({ model: folder() })).rejects.toMatchObject(refusal);
});
