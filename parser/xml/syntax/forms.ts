import type { Encoding, Syntax } from "../../ast.js";
import type { Diagram } from "../diagram.js";
import type { Expressions } from "../expressions.js";
import { type Element, proseOf, select, spanOf } from "../tree.js";
import { aliasesOf, solveOperands } from "./aliases.js";
import { operandOf, type Scope } from "./operands.js";
import { ALWAYS, computed, type Phrase } from "./phrase.js";
import { parseTemplate, render, type SymbolUse } from "./template.js";

export interface EncodingSite {
  page: Element;
  encoding: Element;
  isa: Encoding["isa"];
  diagram: Diagram;
  /** The release's pages by id. */
  pages: ReadonlyMap<string, Element>;
}

/** T32 has further templates for assemblers; a lone word is shown as it would be outside an IT block. */
function templateOf(encoding: Element): Element | undefined {
  const templates = select(encoding, "asmtemplate");
  const comment = (template: Element): string => template.attributes.comment ?? "";
  return (
    templates.find((each) => comment(each) === "") ??
    templates.find((each) => !/inside IT/i.test(comment(each))) ??
    templates[0]
  );
}

/** Also records the value of each symbol that has one in `values`, and takes those it cannot derive from there. */
function phraseOf(template: Element, scope: Scope, values: Map<string, string>): Phrase {
  return render(parseTemplate(template), (symbol: SymbolUse): Phrase => {
    const operand = operandOf(symbol, scope);
    if (operand.value) values.set(symbol.text, operand.value);
    const solved = operand.unresolved ? values.get(symbol.text) : undefined;
    return solved ? { pieces: computed(`DecStr(${solved})`) } : operand;
  });
}

function formOf(template: Element, phrase: Phrase, expressions: Expressions): Syntax {
  const span = spanOf(template);
  const pieces = phrase.pieces.map((piece) => (typeof piece === "string" ? piece : expressions.at(span, piece.asl)));
  return { span, pieces: pieces.every((piece) => piece !== undefined) ? pieces : [proseOf(template)] };
}

/** The encoding's preferred aliases, then its own syntax. */
export function syntaxOf({ page, encoding, isa, diagram, pages }: EncodingSite, expressions: Expressions): Syntax[] {
  const ownTemplate = templateOf(encoding);
  if (!ownTemplate) return [];
  const ownValues = new Map<string, string>();
  const own = phraseOf(ownTemplate, { page, encoding, isa, fields: diagram.fields }, ownValues);

  const aliases = aliasesOf(page, encoding.attributes.name ?? "", diagram, pages).flatMap((alias): Syntax[] => {
    const template = templateOf(alias.encoding);
    const condition = expressions.at(spanOf(alias.equivalent), alias.condition);
    if (!template || !condition) return [];
    const values = new Map<string, string>();
    let phrase = phraseOf(template, { ...alias, isa }, values);
    if (phrase.unresolved) {
      solveOperands(alias, ownTemplate, ownValues, values);
      phrase = phraseOf(template, { ...alias, isa }, values);
    }
    const form = formOf(template, phrase, expressions);
    return [alias.condition === ALWAYS ? form : { ...form, condition }];
  });
  return [...aliases, formOf(ownTemplate, own, expressions)];
}
