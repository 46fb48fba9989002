// Runs the passes, on each function that the entries, the encodings and the library reach.
import { analyseEffects, blockEffects, type CalleeEffects, calleesOf, type Effects } from "../ir/effects.js";
import { at, type Block, type Expr, type Func, functionNamed, type Program } from "../ir/nodes.js";
import { rangeOf } from "../ir/types.js";
import { substitute, substituteIn } from "../ir/walk.js";
import { removeDeadCode } from "./dead-code.js";
import { narrowed } from "./facts.js";
import { callFolder } from "./fold-calls.js";
import { formExpressions } from "./form-expressions.js";
import { inline } from "./inline.js";
import { type Call, simplify } from "./simplify.js";
import {
  type Assumption,
  assumptionsFor,
  assumptionsKey,
  noAssumptions,
  specialise,
  versionName,
} from "./specialise.js";
import { splitStructs } from "./split-structs.js";
import { splitWidths } from "./split-widths.js";
import { deferAll, stage } from "./stage.js";
import { WidthSources } from "./width-sources.js";

export const PASSES = [
  "simplify",
  "fold-calls",
  "specialise",
  "inline",
  "split-structs",
  "dead-code",
  "form-expressions",
  "split-widths",
  "stage",
] as const;
export type Pass = (typeof PASSES)[number];

export interface OptimiseOptions {
  /** Each is correct without the others. The default is all of them. */
  readonly passes?: readonly Pass[];
  /** Functions to compile even if nothing calls them. */
  readonly library?: readonly string[];
}

export interface Optimised {
  /** What the model runs. */
  readonly functions: readonly Func[];
  /** The rest of the library, and what only that calls. */
  readonly unreached: readonly Func[];
  /** For each encoding, a function of the word that ends in `defer`. */
  readonly binders: readonly Func[];
  readonly entries: Readonly<Record<string, string>>;
  readonly initialiser: string;
}

// Past these limits a call goes to a more general version, so that recursion on a constant ends.
const MOST_VERSIONS = 96;
const MOST_NESTED_VERSIONS = 40;
// A callee is optimised before its caller, unless that would take the compiler's stack deeper than this.
const MOST_NESTED_CALLS = 50;

interface Version {
  readonly name: string;
  readonly source: Func;
  readonly assumptions: readonly Assumption[];
  /** Set once it is optimised. */
  func?: Func;
  effects?: Effects;
  /** Called before it was optimised, as a recursive function is, and so never inlined. */
  isOpaque?: boolean;
}

export function optimise(program: Program, options: OptimiseOptions = {}): Optimised {
  const optimiser = new Optimiser(program, new Set(options.passes ?? PASSES));
  const entries = Object.entries(program.entries).map(([entry, name]) => [entry, optimiser.general(name)] as const);
  const initialiser = optimiser.general(program.initialiser);
  const binders = program.encodings.map(({ func }) => optimiser.binder(func));
  const roots = [
    initialiser,
    ...entries.map(([, name]) => name),
    ...binders.flatMap(({ body }) => [...calleesOf(body)]),
  ];
  const functions = optimiser.reachedFrom(roots);
  const compiled = new Set(functions.map(({ name }) => optimiser.sourceOf(name)));
  optimiser.stopCopying();
  const others = (options.library ?? []).filter((name) => !compiled.has(name)).map((name) => optimiser.general(name));
  const unreached = optimiser.reachedFrom([...roots, ...others]).filter((func) => !functions.includes(func));
  return { functions, unreached, binders, entries: Object.fromEntries(entries), initialiser };
}

class Optimiser {
  private readonly byKey: Map<string, Version> = new Map();
  private readonly byName: Map<string, Version> = new Map();
  private readonly counts: Map<Func, number> = new Map();
  private readonly sourceEffects: CalleeEffects;
  private readonly foldCall: ReturnType<typeof callFolder>;
  readonly widthSources: WidthSources;
  private readonly postponed: Version[] = [];
  private depth: number = 0;

  constructor(
    readonly program: Program,
    private readonly passes: Set<Pass>,
  ) {
    this.sourceEffects = analyseEffects(program.functions);
    this.foldCall = callFolder(program);
    this.widthSources = new WidthSources(program.functions, this.sourceEffects);
  }

  readonly effects: CalleeEffects = (name) => {
    const version = this.byName.get(name);
    return version?.effects ?? (version ? this.sourceEffects(version.source.name) : this.sourceEffects(name));
  };

  readonly finished = (name: string): Func | undefined => {
    const version = this.byName.get(name);
    return version?.isOpaque ? undefined : version?.func;
  };

  /** For code that the model does not run, where size matters more than speed. */
  stopCopying(): void {
    this.passes.delete("specialise");
    this.passes.delete("inline");
  }

  sourceOf(name: string): string | undefined {
    return this.byName.get(name)?.source.name;
  }

  general(name: string): string {
    const source = functionNamed(this.program.functions, name);
    return this.version(source, noAssumptions(source)).name;
  }

  binder(source: Func): Func {
    let func = source;
    if (this.passes.has("split-widths")) {
      const resolveCall = (call: Call): Expr => this.folded(call.callee, call.args) ?? call;
      if (this.passes.has("simplify")) func = simplify(func, { effects: this.effects, resolveCall });
      func = splitWidths(func, this);
    }
    func = this.runPasses(func, true);
    return this.passes.has("stage") ? stage(func, this) : deferAll(func);
  }

  /** In the order in which they were made. */
  reachedFrom(roots: readonly string[]): Func[] {
    const reached = new Set(roots);
    for (const name of reached)
      for (const callee of calleesOf(this.byName.get(name)?.func?.body ?? [])) reached.add(callee);
    return [...this.byName.values()].flatMap(({ name, func }) => (func && reached.has(name) ? [func] : []));
  }

  /** Takes a call of a source function or of any version of one. */
  readonly resolveCall = (call: Call): Expr => {
    const earlier = this.byName.get(call.callee);
    const source = earlier?.source ?? functionNamed(this.program.functions, call.callee);
    const given = [...call.args];
    const args = earlier ? earlier.assumptions.map(({ constant }) => constant ?? (given.shift() as Expr)) : given;
    const folded = this.folded(source.name, args);
    if (folded) return folded;
    const version = this.versionFor(source, args);
    const result = version.func?.result ?? source.result;
    const kept = args.filter((_, id) => !at(version.assumptions, id).constant);
    return { kind: "call", type: narrowed(result, rangeOf(call)), args: kept, callee: version.name };
  };

  private folded(callee: string, args: readonly Expr[]): Expr | undefined {
    return this.passes.has("fold-calls") ? this.foldCall(callee, args) : undefined;
  }

  private versionFor(source: Func, args: readonly Expr[]): Version {
    const widthSources = this.widthSources.parametersOf(source.name);
    for (const onlyWidths of this.passes.has("specialise") ? [false, true] : []) {
      const assumptions = assumptionsFor(source, args, widthSources, onlyWidths);
      const hasRoom =
        (this.counts.get(source) ?? 0) < MOST_VERSIONS * (onlyWidths ? 2 : 1) && this.depth < MOST_NESTED_VERSIONS;
      if (hasRoom || this.byKey.has(`${source.name} ${assumptionsKey(assumptions)}`))
        return this.version(source, assumptions);
    }
    return this.version(source, noAssumptions(source));
  }

  private version(source: Func, assumptions: readonly Assumption[]): Version {
    const key = `${source.name} ${assumptionsKey(assumptions)}`;
    const known = this.byKey.get(key);
    if (known && !known.func) known.isOpaque = true;
    if (known) return known;
    // The serial number keeps names apart here; the emitter shows one only where it must.
    const version: Version = { name: `${versionName(source, assumptions)}@${this.byKey.size}`, source, assumptions };
    this.byKey.set(key, version);
    this.byName.set(version.name, version);
    this.counts.set(source, (this.counts.get(source) ?? 0) + 1);
    if (this.depth < MOST_NESTED_CALLS) this.complete(version);
    else {
      version.isOpaque = true;
      this.postponed.push(version);
    }
    while (this.depth === 0 && this.postponed.length) this.complete(this.postponed.pop() as Version);
    return version;
  }

  private complete(version: Version): void {
    this.depth++;
    const func = this.runPasses(specialise(version.source, version.name, version.assumptions), false);
    this.depth--;
    version.effects = blockEffects(func.body, this.effects);
    version.func = func;
  }

  private runPasses(source: Func, isInstruction: boolean): Func {
    const apply = (pass: Pass, func: Func, run: (func: Func) => Func): Func =>
      this.passes.has(pass) ? run(func) : func;
    const tidy = (func: Func): Func => {
      const simpler = this.passes.has("simplify")
        ? simplify(func, this)
        : { ...func, body: this.resolveAll(func.body) };
      const live = apply("dead-code", simpler, (each) => removeDeadCode(each, this.effects));
      return apply("form-expressions", live, (each) => formExpressions(each, this.effects));
    };
    const first = tidy(source);
    const inlined = apply("inline", first, (func) => inline(func, this, isInstruction));
    const opened = apply("split-structs", inlined, splitStructs);
    // The last round narrows the ranges in loops, and folds what forming expressions has brought together.
    return tidy(opened === first ? first : tidy(opened));
  }

  private resolveAll(block: Block): Block {
    const resolve = (node: Expr): Expr | undefined =>
      node.kind === "call"
        ? this.resolveCall({ ...node, args: node.args.map((arg) => substitute(arg, resolve)) })
        : undefined;
    return substituteIn(block, resolve);
  }
}
