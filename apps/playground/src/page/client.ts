import type { ArgumentOf, Failure, Method, Reply, Request, ResultOf } from "../protocol.js";

/** Stale work may finish if it takes less than this, so that results follow a drag. Longer work is cancelled. */
const PATIENCE_MS = 300;

type Outcome = Exclude<Reply, { warning: string }>;

/** The page's end of the worker. */
export class Client {
  private readonly worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
  private readonly waiting = new Map<number, (outcome: Outcome) => void>();
  private lastId = 0;

  constructor(onWarning: (message: string) => void, onCrash: (failure: Failure) => void) {
    this.worker.addEventListener("message", ({ data }: MessageEvent<Reply>) => {
      if ("warning" in data) return onWarning(data.warning);
      const settle = this.waiting.get(data.id);
      this.waiting.delete(data.id);
      settle?.(data);
    });
    this.worker.addEventListener("error", () => onCrash({ message: "The worker has failed: reload the page." }));
  }

  /** Gives a function that cancels the call, after which `settle` is not called. */
  call(method: Method, argument: unknown, settle: (outcome: Outcome) => void): () => void {
    const id = ++this.lastId;
    this.waiting.set(id, settle);
    this.worker.postMessage({ id, method, argument } satisfies Request);
    return () => {
      if (this.waiting.delete(id)) this.worker.postMessage({ cancel: id } satisfies Request);
    };
  }
}

export interface Listener<M extends Method> {
  /** Marked with `aria-busy` until it shows the answer to the last question. */
  readonly element?: Element;
  show(result: ResultOf<M>, argument: ArgumentOf<M>): void;
  fail(failure: Failure, argument: ArgumentOf<M>): void;
}

/** Asks one kind of question, of which only the latest matters. */
export class Channel<M extends Method> {
  private running: { readonly cancel: () => void; readonly since: number } | undefined;
  private next: { readonly argument: ArgumentOf<M> } | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private asked: string | undefined;

  constructor(
    private readonly client: Client,
    private readonly method: M,
    private readonly listener: Listener<M>,
  ) {}

  /** Does nothing if the question is the same as the last. */
  ask(argument: ArgumentOf<M>): void {
    const asked = JSON.stringify(argument);
    if (asked === this.asked) return;
    [this.asked, this.next] = [asked, { argument }];
    this.listener.element?.setAttribute("aria-busy", "true");
    if (!this.running) return this.advance();
    this.timer ??= setTimeout(() => this.advance(), this.running.since + PATIENCE_MS - performance.now());
  }

  /** Asks at once, in place of all that came before. */
  restart(argument: ArgumentOf<M>): void {
    this.cancel();
    this.ask(argument);
  }

  cancel(): void {
    [this.asked, this.next] = [undefined, undefined];
    this.advance();
  }

  private advance(): void {
    const { next, listener } = this;
    clearTimeout(this.timer);
    this.running?.cancel();
    [this.running, this.next, this.timer] = [undefined, undefined, undefined];
    if (!next) return listener.element?.setAttribute("aria-busy", "false");
    const cancel = this.client.call(this.method, next.argument, (outcome) => {
      this.advance();
      if ("failure" in outcome) listener.fail(outcome.failure, next.argument);
      else listener.show(outcome.result as ResultOf<M>, next.argument);
    });
    this.running = { cancel, since: performance.now() };
  }
}
