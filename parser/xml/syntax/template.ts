import { type Element, refuse, textOf } from "../tree.js";
import { ALWAYS, allOf, anyOf, firstOf, merged, type Phrase } from "./phrase.js";

export interface SymbolUse {
  kind: "symbol";
  /** As written: `<Xd>`. */
  text: string;
  link: string;
}

/** A string is one character of literal text. */
export type Item =
  string | SymbolUse | { kind: "optional" | "list"; items: Item[] } | { kind: "choice"; alternatives: Item[][] };

type Token = string | SymbolUse;

const MAX_NESTING = 16;
const MAX_LENGTH = 2000;

function tokensOf(template: Element): Token[] {
  const tokens = template.content.flatMap((item): Token[] => {
    const link = typeof item === "string" ? undefined : item.attributes.link;
    const text = textOf(item).replace(/\s+/g, " ");
    return link === undefined ? [...text] : [{ kind: "symbol", text: text.trim(), link }];
  });
  const spaced = tokens.filter((token, index) => token !== " " || (index > 0 && tokens[index - 1] !== " "));
  return spaced.at(-1) === " " ? spaced.slice(0, -1) : spaced;
}

function split(items: Item[], separator: string): Item[][] {
  const parts: Item[][] = [[]];
  for (const item of items) {
    if (item === separator) parts.push([]);
    else parts.at(-1)?.push(item);
  }
  return parts;
}

function trimmed(items: Item[]): Item[] {
  return items.slice(Number(items[0] === " "), items.at(-1) === " " ? -1 : undefined);
}

/** Outside parentheses, `a|b` reaches as far as the nearest spaces. */
function withBareChoices(items: Item[]): Item[] {
  return split(items, " ").flatMap((word, index): Item[] => [
    ...(index > 0 ? [" "] : []),
    ...(word.includes("|") ? [{ kind: "choice" as const, alternatives: split(word, "|") }] : word),
  ]);
}

/** Braces mark an optional part, or a register list if spaces lie just inside them. */
export function parseTemplate(template: Element): Item[] {
  if (textOf(template).length > MAX_LENGTH) {
    refuse(template, `this template is longer than the limit of ${MAX_LENGTH} characters`);
  }
  const tokens = tokensOf(template).values();
  const until = (closer: string, depth: number): Item[] => {
    const items: Item[] = [];
    for (let token = tokens.next().value; token !== undefined && token !== closer; token = tokens.next().value) {
      if (token === "{" && depth < MAX_NESTING) {
        const inner = until("}", depth + 1);
        items.push({
          kind: inner[0] === " " && inner.at(-1) === " " ? "list" : "optional",
          items: withBareChoices(inner),
        });
      } else if (token === "(" && depth < MAX_NESTING) {
        const inner = until(")", depth + 1);
        if (inner.includes("|")) items.push({ kind: "choice", alternatives: split(inner, "|").map(trimmed) });
        else items.push("(", ...inner, ")");
      } else items.push(token);
    }
    return items;
  };
  return withBareChoices(until("", 0));
}

type Resolve = (symbol: SymbolUse) => Phrase;

function renderOptional(items: Item[], space: string, resolve: Resolve): Phrase {
  const inner = render(items, resolve);
  if (inner.unresolved) return { ...inner, pieces: [space, "{", ...inner.pieces, "}"] };
  const pieces = [items[0] === "," ? "" : space, ...inner.pieces];
  return { ...inner, pieces: inner.isDefault ? firstOf([{ when: inner.isDefault, pieces: [] }], pieces) : pieces };
}

/** Three or more registers in a row are written as a range, unless their numbers wrap round. */
function renderList(items: Item[], resolve: Resolve): Phrase {
  const members = split(items, ",").map((member) => render(trimmed(member), resolve));
  const [first, last] = [members[0], members.at(-1)];
  let pieces = members.flatMap((member, index) => [index > 0 ? ", " : "", ...member.pieces]);
  if (members.length > 2 && first?.value && last?.value) {
    const when = `${last.value} == ${first.value} + ${members.length - 1}`;
    pieces = firstOf([{ when, pieces: [...first.pieces, "-", ...last.pieces] }], pieces);
  }
  return { pieces: ["{", ...pieces, "}"], unresolved: members.some((member) => member.unresolved) };
}

function renderChoice(alternatives: Item[][], resolve: Resolve): Phrase {
  const all = alternatives.map((items) => render(items, resolve));
  const known = all.filter((phrase) => !phrase.unresolved);
  const written = ["(", ...all.flatMap(({ pieces }, index) => [index > 0 ? "|" : "", ...pieces]), ")"];
  if (known.length === 0) return { pieces: written, unresolved: true };
  const branches = known.map(({ applies, pieces }) => ({ when: applies ?? ALWAYS, pieces }));
  return { pieces: firstOf(branches, written), isDefault: anyOf(known.flatMap(({ isDefault }) => isDefault ?? [])) };
}

/** The space before an optional part comes and goes with it, unless more of the same word follows. */
function ownsSpaceBefore(items: Item[], index: number): boolean {
  const [item, next = " "] = [items[index], items[index + 1]];
  const isOptional = typeof item === "object" && item.kind === "optional";
  return isOptional && items[index - 1] === " " && typeof next === "string" && " ,]".includes(next);
}

/** In lower case, but for symbols that stay unresolved. */
export function render(items: Item[], resolve: Resolve): Phrase {
  const phrases = items.map((item, index): Phrase => {
    if (typeof item === "string") {
      const isDropped = item === " " && (items[index + 1] === "," || ownsSpaceBefore(items, index + 1));
      return { pieces: isDropped ? [] : [item.toLowerCase()], isDefault: ALWAYS };
    }
    if (item.kind === "symbol") return resolve(item);
    if (item.kind === "choice") return renderChoice(item.alternatives, resolve);
    if (item.kind === "list") return renderList(item.items, resolve);
    return renderOptional(item.items, ownsSpaceBefore(items, index) ? " " : "", resolve);
  });
  const defaults = phrases.flatMap(({ isDefault }) => isDefault ?? []);
  return {
    pieces: merged(phrases.flatMap(({ pieces }) => pieces)),
    unresolved: phrases.some(({ unresolved }) => unresolved),
    applies: allOf(phrases.flatMap(({ applies }) => applies ?? [])),
    isDefault: defaults.length === phrases.length ? allOf(defaults) : undefined,
    value: phrases.find(({ value }) => value)?.value,
  };
}
