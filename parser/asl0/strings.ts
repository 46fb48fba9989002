import * as messages from "./messages.js";

export type Report = (start: number, end: number, message: string) => void;

const ESCAPES: Readonly<Record<string, string>> = { '"': '"', "\\": "\\", n: "\n", t: "\t" };

/** `offset` is where `text` stands in its source. */
export function withoutEscapes(text: string, offset: number, report: Report): string {
  return text.replace(/\\(.?)/gsu, (whole: string, letter: string, at: number) => {
    if (ESCAPES[letter] === undefined) report(offset + at, offset + at + whole.length, messages.badEscape(whole));
    return ESCAPES[letter] ?? letter;
  });
}

function endsLine(text: string, at: number): boolean {
  return at >= text.length || text[at] === "\n" || text[at] === "\r";
}

export interface Extent {
  end: number;
  /** Otherwise it runs to the end of its line. */
  closed: boolean;
}

/** `start` is at the opening quote. */
export function scanString(text: string, start: number): Extent {
  let at = start + 1;
  for (; !endsLine(text, at); at++) {
    if (text[at] === '"') return { end: at + 1, closed: true };
    if (text[at] === "\\" && !endsLine(text, at + 1)) at++;
  }
  return { end: at, closed: false };
}

function scanHole(text: string, start: number): Extent {
  let at = start;
  for (let open = 0; !endsLine(text, at); at = text[at] === '"' ? scanString(text, at).end : at + 1) {
    if (text[at] === "{") open++;
    if (text[at] === "}" && --open === 0) return { end: at + 1, closed: true };
  }
  return { end: at, closed: false };
}

export interface Template {
  end: number;
  /** A hole includes its braces. */
  pieces: { hole: boolean; start: number; end: number }[];
  problem?: { at: number; message: string };
}

/** A syntax string, whose `{holes}` hold expressions and so may hold quotes. `start` is at the opening quote. */
export function scanTemplate(text: string, start: number): Template {
  const pieces: Template["pieces"] = [];
  let problem: Template["problem"];
  let textStart = start + 1;
  let at = textStart;
  const endText = (): void => {
    if (at > textStart) pieces.push({ hole: false, start: textStart, end: at });
  };
  while (!endsLine(text, at)) {
    const character = text[at];
    const isBrace = character === "{" || character === "}";
    if (character === '"') {
      endText();
      return { end: at + 1, pieces, problem };
    }
    if ((isBrace && text[at + 1] === character) || (character === "\\" && !endsLine(text, at + 1))) {
      at += 2;
    } else if (character === "{") {
      endText();
      const { end, closed } = scanHole(text, at);
      if (!closed) return { end, pieces, problem: { at, message: messages.unclosedHole } };
      pieces.push({ hole: true, start: at, end });
      at = textStart = end;
    } else {
      if (isBrace) problem ??= { at, message: messages.strayBrace };
      at++;
    }
  }
  return { end: at, pieces, problem: { at: start, message: messages.unclosedString } };
}
