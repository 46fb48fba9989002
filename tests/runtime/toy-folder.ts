import { readFileSync } from "node:fs";
import { join } from "node:path";
import { profileToJson } from "../../runtime/profile.js";
import { scratch } from "../support/environment.js";
import { manifest, profile } from "./toy-model.js";

/** The toy model as `generate` would leave it, with some files replaced. */
export function toyFolder(replacements = {}) {
  return scratch({
    "package.json": '{"type": "module"}',
    "index.js": readFileSync(join(import.meta.dirname, "toy-model.js")),
    "model.json": JSON.stringify(manifest),
    "profile.json": profileToJson(profile),
    ...replacements,
  });
}
