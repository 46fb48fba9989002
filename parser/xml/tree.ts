import { SaxesParser } from "saxes";
import { LIMITS } from "../load/limits.js";
import { formatDiagnostic, type Source, type Span } from "../source.js";
import { LoadError } from "../text.js";

export interface Element {
  readonly tag: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly content: (Element | string)[];
  readonly file: Source;
  /** The offset in the file just after the opening tag. */
  readonly contentStart: number;
}

const HEAD_CHUNK = 1024;

function errorAt(source: Source, start: number, message: string): LoadError {
  return new LoadError(formatDiagnostic({ span: { source, start, end: start }, message }));
}

/** Only XML's five entities and character references are understood: nothing from a DTD is fetched or expanded. */
function parserFor(file: Source): SaxesParser {
  const parser = new SaxesParser({ position: false });
  parser.on("error", (error) => {
    const offset = Math.max(0, Math.min(parser.position, file.text.length) - 1);
    throw errorAt(file, offset, `broken XML: ${error.message.replace(/\.$/, "")}`);
  });
  return parser;
}

/** Reads no further than it must, so that the large index files cost nothing. */
export function rootTagOf(file: Source): string {
  const parser = parserFor(file);
  let root: string | undefined;
  parser.on("opentagstart", ({ name }) => {
    root ??= name;
  });
  try {
    for (let at = 0; root === undefined && at < file.text.length; at += HEAD_CHUNK) {
      parser.write(file.text.slice(at, at + HEAD_CHUNK));
    }
  } catch (error) {
    if (root === undefined) throw error;
  }
  if (root === undefined) throw errorAt(file, file.text.length, "broken XML: there is no root element");
  return root;
}

/** The root element. */
export function parseXml(file: Source): Element {
  const parser = parserFor(file);
  const document: Element = { tag: "", attributes: {}, content: [], file, contentStart: 0 };
  const open = [document];
  let count = 0;
  const append = (item: Element | string): void => void open.at(-1)?.content.push(item);
  parser.on("opentag", ({ name, attributes }) => {
    const element: Element = { tag: name, attributes, content: [], file, contentStart: parser.position };
    if (open.length > LIMITS.xmlDepth) refuse(element, `elements nest deeper than the limit of ${LIMITS.xmlDepth}`);
    if (++count > LIMITS.xmlElements)
      refuse(element, `there are more elements than the limit of ${LIMITS.xmlElements}`);
    append(element);
    open.push(element);
  });
  parser.on("closetag", () => void open.pop());
  parser.on("text", append);
  parser.on("cdata", append);
  parser.write(file.text).close();
  return document.content.find((item) => typeof item !== "string") ?? document;
}

/** The opening tag. */
export function spanOf({ file, contentStart }: Element): Span {
  return { source: file, start: file.text.lastIndexOf("<", contentStart - 1), end: contentStart };
}

export function refuse(element: Element, message: string): never {
  throw errorAt(element.file, spanOf(element).start, message);
}

export function requiredAttribute(element: Element, name: string): string {
  return element.attributes[name]?.trim() || refuse(element, `<${element.tag}> has no ${name}`);
}

/** The elements reached by following `path` down from `element`. */
export function select(element: Element, ...path: string[]): Element[] {
  let found = [element];
  for (const tag of path) {
    const next: Element[] = [];
    for (const { content } of found) {
      for (const item of content) if (typeof item !== "string" && item.tag === tag) next.push(item);
    }
    found = next;
  }
  return found;
}

export function textOf(item: Element | string | undefined): string {
  return typeof item === "object" ? item.content.map(textOf).join("") : (item ?? "");
}

/** With each run of white space as one space. */
export function proseOf(element: Element | undefined): string {
  return textOf(element).replace(/\s+/g, " ").trim();
}

/** For each offset in the element's text, the offset in its file. */
function fileOffsets({ file, contentStart }: Element, length: number): number[] {
  const markup = /<!--.*?-->|<\?.*?\?>|<!\[CDATA\[|<(?:"[^"]*"|'[^']*'|[^"'>])*>/sy;
  const { text } = file;
  const offsets: number[] = [];
  let at = contentStart;
  let inCdata = false;
  while (offsets.length < length && at < text.length) {
    markup.lastIndex = at;
    const skipped: string | undefined = inCdata ? /^]]>/.exec(text.slice(at, at + 3))?.[0] : markup.exec(text)?.[0];
    if (skipped !== undefined) {
      inCdata = skipped === "<![CDATA[";
      at += skipped.length;
      continue;
    }
    offsets.push(at);
    if (text[at] === "&" && !inCdata) {
      const end = text.indexOf(";", at);
      const isSurrogatePair = Number(`0${text.slice(at + 2, end)}`) > 0xffff;
      if (isSurrogatePair) offsets.push(at);
      at = end + 1;
    } else at += text.startsWith("\r\n", at) ? 2 : 1;
  }
  offsets.push(at);
  return offsets;
}

/** The element's text, without tags or entities, located in its file. */
export function sourceOf(element: Element): Source {
  const { file } = element;
  const text = textOf(element);
  let offsets: number[] | undefined;
  return {
    path: file.path,
    name: file.name,
    text,
    locate(offset: number): { line: number; column: number } {
      offsets ??= fileOffsets(element, text.length);
      return file.locate(offsets[Math.min(offset, text.length)] ?? element.contentStart);
    },
  };
}
