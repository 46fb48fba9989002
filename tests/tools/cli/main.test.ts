import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { z } from "zod";
import { LoadError } from "../../../parser/text.js";
import { InputError, ModelError } from "../../../runtime/errors.js";
import { signals } from "../../../runtime/signals.js";
import { describeFailure } from "../../../tools/cli/failure.js";
import { packageRoot } from "../../../tools/cli/paths.js";
import { profileSchema } from "../../../tools/cli/profile-schema.js";
import { caseSchema } from "../../../tools/exec/case-schema.js";
import { armature, root } from "../../support/environment.js";

test("help and the version go to standard output", () => {
  const { version } = JSON.parse(readFileSync(join(packageRoot, "package.json"), "utf8"));
  expect(armature(["--version"])).toMatchObject({ status: 0, stdout: `${version}\n` });
  expect(armature(["--help"])).toMatchObject({ status: 0, stdout: expect.stringContaining("exec") });
});

test.each([
  [[], "Usage: armature"],
  [["exce"], "Did you mean exec?"],
  [["exec", "--model"], "argument missing"],
])("%j is a usage error", (args, message) => {
  expect(armature(args)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
});

test.each([
  [new InputError("bad"), "bad", 2],
  [new LoadError("unreadable"), "unreadable", 2],
  [new ModelError("assertion", "failed", "a.asl:1"), "a.asl:1: failed", 1],
  [signals.undefined, "UNDEFINED outside an instruction", 1],
  [new RangeError("too deep"), "limit reached: too deep", 1],
  [new TypeError("oops"), "internal error: oops (set ARMATURE_DEBUG=1 for details)", 1],
])("failure %# is one line and a status", (thrown, message, status) => {
  expect(describeFailure(thrown)).toEqual({ message, status });
});

// After changing a schema, run this file with `vitest -u` to publish it.
test.each([
  ["profile", profileSchema],
  ["case", caseSchema],
])("the published %s schema is the one in use", async (name, schema) => {
  const published = join(root, "schemas", `${name}.schema.json`);
  await expect(`${JSON.stringify(z.toJSONSchema(schema), undefined, 2)}\n`).toMatchFileSnapshot(published);
});
