import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const twoUp = join(dirname(fileURLToPath(import.meta.url)), "../..");

/** This file is in tools/cli/ as source, and in dist/tools/cli/ once built. */
export const packageRoot: string = existsSync(join(twoUp, "package.json")) ? twoUp : dirname(twoUp);
export const specRoot: string = join(packageRoot, "spec");
export const bundledModel: string = join(packageRoot, "generated");
