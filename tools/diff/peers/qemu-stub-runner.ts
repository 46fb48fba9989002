import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { PeerError } from "./peer.js";
import { StubProcess } from "./qemu-process.js";

/** How to start QEMU on a stub, which it finds as the file `stub` in its working folder. */
export interface Launch {
  readonly name: string;
  readonly binary: string;
  readonly args: readonly string[];
  readonly program: Uint8Array;
  /** What the stub reads before it says that it is ready. */
  readonly setup?: Buffer;
  readonly advice: string;
  readonly timeoutMs: number;
}

/** After so many cases in a row without an answer, it is QEMU that has hung. */
const MOST_STRAYS = 2;

async function start({ name, binary, args, program, setup, advice, timeoutMs }: Launch): Promise<StubProcess> {
  const folder = mkdtempSync(join(tmpdir(), "armature-qemu-"));
  let stub: StubProcess | undefined;
  try {
    writeFileSync(join(folder, "stub"), program, { mode: 0o700 });
    stub = new StubProcess(binary, args, folder, timeoutMs);
    if (setup !== undefined) stub.send(setup);
    await stub.receive();
    return stub;
  } catch (thrown) {
    await stub?.close();
    if (!(thrown instanceof PeerError)) throw thrown;
    throw new PeerError(thrown.kind, `before its first case, ${name} ${thrown.message}\n${advice}`);
  } finally {
    // The stub is loaded by now. With its working folder gone, QEMU cannot leave a core file either.
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Keeps a stub running: if QEMU aborts or strays on one record, a new one gets the rest. */
export class StubRunner {
  private readonly unanswered: Buffer[] = [];
  private isClosed = false;
  private strays = 0;

  private constructor(
    private readonly launch: Launch,
    public process: StubProcess,
  ) {}

  static async start(launch: Launch): Promise<StubRunner> {
    return new StubRunner(launch, await start(launch));
  }

  send(records: readonly Buffer[]): void {
    for (const record of records) this.unanswered.push(record);
    this.process.send(Buffer.concat(records));
  }

  /** The answer to the oldest record, or why there is none. */
  async receive(mayStray: boolean): Promise<Buffer | string> {
    try {
      const answer = await this.process.receive();
      this.strays = 0;
      return answer;
    } catch (thrown) {
      const reason = this.excuse(thrown, mayStray);
      if (reason === undefined || this.isClosed) throw thrown;
      await this.process.close();
      this.process = await start(this.launch);
      if (this.isClosed) await this.process.close();
      this.process.send(Buffer.concat(this.unanswered.slice(1)));
      return reason;
    } finally {
      this.unanswered.shift();
    }
  }

  private excuse(thrown: unknown, mayStray: boolean): string | undefined {
    if (this.process.hasAsserted) return "QEMU fails an assertion of its own";
    const hasStrayed = mayStray && thrown instanceof PeerError && thrown.kind === "hung";
    return hasStrayed && ++this.strays <= MOST_STRAYS ? "QEMU never comes back to the stub" : undefined;
  }

  close(): Promise<void> {
    this.isClosed = true;
    return this.process.close();
  }
}
