import { type Element, select } from "./tree.js";

/** "ARMv8.2-A" and "v8Ap2" are "ARMv8.2"; "ARMv8.2-FP16" and "FEAT_SVE" stay as they are. */
function normalised(name: string): string {
  return name.replace(/^v(\d+)Ap(\d+)$/, "ARMv$1.$2").replace(/^(ARMv[\d.]+)-A$/i, "$1");
}

function conditionOf(variant: Element): string | undefined {
  const { feature = "", name = "" } = variant.attributes;
  const written = (feature.includes("FEAT_") ? feature : name || feature).trim();
  if (written === "" || /^ARMv8(\.0)?$/i.test(normalised(written))) return undefined;
  return written.replace(/[\w.-]+/g, (word) => `"${normalised(word)}"`);
}

/** As ASL over strings. Any one of an element's variants will do, and every element must be satisfied. */
export function requiredFeatures(...gated: Element[]): string | undefined {
  const conditions = new Set<string>();
  for (const element of gated) {
    const alternatives = select(element, "arch_variants", "arch_variant").map(conditionOf);
    if (alternatives.length > 0 && !alternatives.includes(undefined)) {
      conditions.add(alternatives.map((each) => `(${each})`).join(" || "));
    }
  }
  return conditions.size > 0 ? Array.from(conditions, (each) => `(${each})`).join(" && ") : undefined;
}
