#!/usr/bin/env node
import { existsSync } from "node:fs";

const entry = new URL("../dist/tools/cli/main.js", import.meta.url);
if (existsSync(entry)) {
  await import(entry.href);
} else {
  console.error("Armature is not built yet: run `make` in its folder.");
  process.exitCode = 2;
}
