import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Command } from "commander";
import type { Manifest, Model } from "../../runtime/contract.js";
import { InputError } from "../../runtime/errors.js";
import type { Profile } from "../../runtime/profile.js";
import { isRecord } from "./json.js";
import { bundledModel } from "./paths.js";

export interface ModelOptions {
  readonly model?: string;
  readonly profile?: string;
}

export interface LoadedModel {
  readonly model: Model;
  readonly manifest: Manifest;
  readonly profile: Profile;
  readonly folder: string;
}

export function addModelOptions(command: Command): Command {
  return command
    .option("--model <dir>", "a model written by `generate` (default: the bundled one)")
    .option("--profile <name|file>", "answers to the architecture's choices (default: the model's own)");
}

/** The model has been given its primitives, so it can decode without a machine. */
export async function loadModel(options: ModelOptions): Promise<LoadedModel> {
  const folder = options.model ?? bundledModel;
  if (!existsSync(join(folder, "model.json"))) throw new InputError(whyNoModel(options.model));
  const manifest = readManifest(folder);
  const profile =
    options.profile === undefined
      ? readOwnProfile(folder)
      : await (await import("./profiles.js")).loadProfile(options.profile, manifest);
  const [{ checkFeatures }, { primitives }] = await Promise.all([
    import("../../runtime/profile.js"),
    import("../../runtime/primitives.js"),
  ]);
  checkFeatures(manifest, profile);
  const model = await importModel(folder);
  model.usePrimitives(primitives);
  return { model, manifest, profile, folder: resolve(folder) };
}

function whyNoModel(folder: string | undefined): string {
  const remedy = "make one with `armature generate SPEC --out DIR`";
  if (folder === undefined) return `the bundled model is not built: ${remedy} and pass --model DIR`;
  return `${folder}: ${existsSync(folder) ? "not a model, as it holds no model.json" : "no such folder"}; ${remedy}`;
}

function damaged(path: string, cause: unknown): InputError {
  const [reason] = (cause instanceof Error ? cause.message : String(cause)).split("\n");
  return new InputError(`${path}: the model is damaged (${reason}); run \`armature generate\` again`);
}

/** Checks the version under `key` before anything else, since a newer format may differ in everything else. */
function readVersioned(path: string, key: string): Record<string, unknown> {
  let json: unknown;
  try {
    json = JSON.parse(readFileSync(path, "utf8"));
  } catch (thrown) {
    throw damaged(path, thrown);
  }
  const version = isRecord(json) ? json[key] : undefined;
  if (typeof version === "number" && version > 1) {
    throw new InputError(`${path}: format ${version} needs a newer Armature; this one reads format 1`);
  }
  if (!isRecord(json) || version !== 1) throw damaged(path, `"${key}" is not 1`);
  return json;
}

function requireFields(path: string, valid: Record<string, boolean>): void {
  const field = Object.keys(valid).find((name) => !valid[name]);
  if (field !== undefined) throw damaged(path, `"${field}" is missing or malformed`);
}

function isNamedList(value: unknown): boolean {
  return Array.isArray(value) && value.every((item) => isRecord(item) && typeof item.name === "string");
}

function readManifest(folder: string): Manifest {
  const path = join(folder, "model.json");
  const json = readVersioned(path, "armatureModel");
  requireFields(path, {
    profile: typeof json.profile === "string",
    features: isRecord(json.features),
    stateBytes: typeof json.stateBytes === "number" && json.stateBytes === json.stateBytes >>> 0,
    registers: isNamedList(json.registers),
    choices: isNamedList(json.choices),
    encodings: isNamedList(json.encodings),
  });
  return json as unknown as Manifest;
}

function readOwnProfile(folder: string): Profile {
  const path = join(folder, "profile.json");
  const { name, features, choices, unknown } = readVersioned(path, "armatureProfile");
  requireFields(path, {
    name: typeof name === "string",
    features: isRecord(features),
    choices: isRecord(choices),
    unknown: unknown === "zeros" || unknown === "ones",
  });
  return { name, features, choices, unknown } as Profile;
}

async function importModel(folder: string): Promise<Model> {
  const path = join(folder, "index.js");
  if (!existsSync(path)) throw damaged(path, "the file is missing");
  let model: Partial<Model> | undefined;
  try {
    model = (await import(pathToFileURL(resolve(path)).href)).default;
  } catch (thrown) {
    throw damaged(path, thrown);
  }
  const methods = [model?.usePrimitives, model?.initialise, model?.candidates, model?.bind];
  if (isRecord(model?.entries) && methods.every((method) => typeof method === "function")) return model as Model;
  throw damaged(path, "it does not export a model");
}
