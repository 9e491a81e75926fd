import { FunError, untilAborted } from "../errors.js";
import { type Client, Setback } from "./request.js";

const MOST_IN_A_ROW = 4;
/** Also where each try brings a few bytes. */
const MOST_IN_ALL = 30;
const LONGEST_WAIT_SECONDS = 120;

/** The patience for one transfer. */
export class Retries {
  private inARow = 0;
  private inAll = 0;

  constructor(private readonly client: Client) {}

  /** New bytes have arrived. */
  progress(): void {
    this.inARow = 0;
  }

  /** Runs `attempt` until it meets no setback. */
  async run<T>(attempt: () => Promise<T>): Promise<T> {
    for (;;) {
      try {
        return await attempt();
      } catch (error) {
        if (!(error instanceof Setback)) throw error;
        await this.waitAfter(error);
      }
    }
  }

  private async waitAfter(cause: Setback): Promise<void> {
    const { name: file, signal } = this.client;
    const seconds = cause.seconds ?? 0.1 * 3 ** this.inARow;
    if (seconds > LONGEST_WAIT_SECONDS) {
      throw new FunError("IO", `${cause.message}, and asks to wait ${Math.ceil(seconds)} s`, { file, cause });
    }
    this.inAll++;
    if (++this.inARow > MOST_IN_A_ROW || this.inAll > MOST_IN_ALL) {
      throw new FunError("IO", `the transfer failed ${this.inAll} times: ${cause.message}`, { file, cause });
    }
    let timer: ReturnType<typeof setTimeout>;
    const waiting = new Promise((resolve) => (timer = setTimeout(resolve, 1000 * seconds)));
    await untilAborted(waiting, signal).finally(() => clearTimeout(timer));
  }
}
