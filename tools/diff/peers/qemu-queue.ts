import type { Case } from "../../exec/protocol.js";
import { type PeerAnswer, PeerError, type Unsupported } from "./peer.js";
import { Refusal } from "./qemu-plan.js";
import type { StubRunner } from "./qemu-stub-runner.js";

/** A case as a stub takes it, and how to read what the stub then writes. */
export interface Request {
  readonly stub: StubRunner;
  readonly record: Buffer;
  /** Whether QEMU might loop for ever where the rehearsal on the model did not. */
  readonly mayStray?: boolean;
  readonly read: (answer: Buffer) => PeerAnswer;
}

/** Sends cases to stubs, and collects their answers in order. */
export class StubQueue {
  private lastCall: Promise<unknown> = Promise.resolve();
  private failure: PeerError | undefined = undefined;

  /** `prepare` throws a Refusal for a case that no stub can run. */
  constructor(
    private readonly name: string,
    private readonly prepare: (testCase: Case) => Request,
  ) {}

  async answer(cases: readonly Case[]): Promise<PeerAnswer[]> {
    const requests = cases.map((testCase) => this.request(testCase));
    const accepted = requests.filter((request) => "record" in request);
    for (const stub of new Set(accepted.map((request) => request.stub))) {
      stub.send(accepted.filter((request) => request.stub === stub).map(({ record }) => record));
    }
    const answers = this.lastCall.then(() => this.collect(cases, requests));
    this.lastCall = answers.catch(() => undefined);
    return answers;
  }

  private request(testCase: Case): Request | Unsupported {
    try {
      return this.prepare(testCase);
    } catch (thrown) {
      if (thrown instanceof Refusal) return { outcome: "unsupported", message: thrown.message };
      throw thrown;
    }
  }

  private async collect(cases: readonly Case[], requests: readonly (Request | Unsupported)[]): Promise<PeerAnswer[]> {
    const answers: PeerAnswer[] = [];
    try {
      if (this.failure !== undefined) throw this.failure;
      for (const request of requests) answers.push("record" in request ? await answerTo(request) : request);
      return answers;
    } catch (thrown) {
      if (!(thrown instanceof PeerError)) throw thrown;
      this.failure = thrown;
      throw new PeerError(thrown.kind, `${this.name} ${thrown.message}`, cases[answers.length], answers);
    }
  }
}

async function answerTo({ stub, mayStray = false, read }: Request): Promise<PeerAnswer> {
  const answer = await stub.receive(mayStray);
  if (typeof answer === "string") return { outcome: "unsupported", message: answer };
  try {
    return read(answer);
  } catch (thrown) {
    throw thrown instanceof RangeError ? stub.process.fail("garbled", "wrote an incomplete answer") : thrown;
  }
}
