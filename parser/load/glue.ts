import type { Decl } from "../ast.js";
import { parseDeclarations } from "../parse.js";
import type { Source } from "../source.js";

export function namesDeclaredBy(declaration: Decl): string[] {
  if (declaration.kind === "enumeration") return [declaration.name, ...declaration.literals];
  return "name" in declaration ? [declaration.name] : [];
}

function requiredNames(source: Source): string[] {
  if (!source.text.includes("__glue_for")) return [];
  return parseDeclarations(source).declarations.flatMap((each) => (each.kind === "glueFor" ? each.names : []));
}

/** Leaves out each folder, with its subfolders, that asks for a name which the release does not declare. */
export function suitableGlue<File extends { source: Source }>(files: File[], declared: ReadonlySet<string>): File[] {
  const unsuitableFolders = files
    .filter(({ source }) => !requiredNames(source).every((name) => declared.has(name)))
    .map(({ source }) => source.name.replace(/[^/]*$/, ""));
  return files.filter(({ source }) => !unsuitableFolders.some((folder) => source.name.startsWith(folder)));
}
