// Node cannot read or set a terminal's modes, so this asks stty(1).
import { spawnSync } from "node:child_process";
import { isatty } from "node:tty";
import { hex } from "../bytes.js";
import { fail } from "../errno.js";
import type { OpenFile } from "../files/open-file.js";
import { HostFile } from "./file.js";

export interface TerminalModes {
  /** Input, output, control and local flags. */
  readonly flags: readonly number[];
  readonly characters: readonly number[];
}

/** A terminal as Linux creates it, for hosts whose stty does not speak in Linux's numbers. */
const USUAL_MODES: TerminalModes = {
  flags: [0x500, 0x5, 0xbf, 0x8a3b],
  characters: [3, 28, 127, 21, 4, 0, 1, 0, 17, 19, 26, 0, 18, 15, 23, 22],
};
const STTY_CHARACTERS = 32;

export class Terminal {
  private constructor(private readonly descriptor: number) {}

  static of(file: OpenFile): Terminal {
    return file instanceof HostFile && isatty(file.descriptor) ? new Terminal(file.descriptor) : fail("ENOTTY");
  }

  modes(): TerminalModes {
    const saved = this.stty("-g");
    if (saved === undefined || !/^[0-9a-f]+(:[0-9a-f]+){20,}$/.test(saved)) return USUAL_MODES;
    const numbers = saved.split(":").map((field) => Number.parseInt(field, 16));
    return { flags: numbers.slice(0, 4), characters: numbers.slice(4) };
  }

  setModes({ flags, characters }: TerminalModes): void {
    const padded = Array.from({ length: STTY_CHARACTERS }, (_, index) => characters[index] ?? 0);
    if (this.stty([...flags, ...padded].map((field) => hex(field)).join(":")) === undefined) fail("EIO");
  }

  size(): { rows: number; columns: number } {
    const [rows = 0, columns = 0] = this.stty("size")?.split(" ").map(Number) ?? [];
    return { rows, columns };
  }

  setSize(rows: number, columns: number): void {
    if (this.stty("rows", String(rows), "cols", String(columns)) === undefined) fail("EIO");
  }

  private stty(...args: string[]): string | undefined {
    const { status, stdout } = spawnSync("stty", args, {
      stdio: [this.descriptor, "pipe", "ignore"],
      encoding: "utf8",
    });
    return status === 0 ? stdout.trim() : undefined;
  }
}
