import { FunError, type Host, suggest } from "@funtools-ts/core";
import type { Selection } from "./selection.js";
import type { Fun, Plist } from "./types.js";

/** As in C, one plist may serve several calls, each of which takes its own keywords. */
const KEYWORDS = ["bitpix", "mask", "convert", "merge", "org", "copy"];

export const MASKS = { all: "all", transparent: "transparent" } as const;

/** The value of a keyword in lower case. One that no call knows is refused. */
export function valueIn(plist: Plist | undefined, keyword: string): string | undefined {
  let found: string | undefined;
  for (const pair of plist ? plist.toLowerCase().split(",") : []) {
    const [key, value = ""] = pair.split("=").map((part) => part.replace(/["']/g, "").trim());
    if (key === keyword) found ??= value;
    if (key && !KEYWORDS.includes(key)) {
      throw new FunError("BAD_ARGUMENT", `a plist has no keyword ${key}: ${suggest(key, KEYWORDS)}`);
    }
  }
  return found;
}

/** What a keyword's value stands for, among the values that it may have. */
export function choiceIn<T>(plist: Plist | undefined, keyword: string, choices: Record<string, T>): T | undefined {
  const value = valueIn(plist, keyword);
  if (value === undefined || Object.hasOwn(choices, value)) return value === undefined ? value : choices[value];
  throw new FunError("BAD_ARGUMENT", `${keyword}=${value} is none of ${Object.keys(choices).join(", ")}`);
}

/** What stands behind a `Fun`. */
export abstract class State {
  closed = false;
  /** FUN_PRIMARYHEADER and FUN_RAWPARAM. */
  primary = false;
  rawParameters = false;
  /** What FunColumnSelect or FunColumnActivate left. */
  selection: Selection | undefined;
  private running: Promise<unknown> | undefined;
  private readonly warned = new Set<string>();

  constructor(
    readonly name: string,
    readonly host: Host,
  ) {}

  get fun(): Fun {
    return this as unknown as Fun;
  }

  /** A handle has one position and one set of buffers, so its calls must not overlap. */
  async alone<T>(call: () => Promise<T>): Promise<T> {
    this.checkIdle();
    try {
      return await (this.running = call());
    } finally {
      this.running = undefined;
    }
  }

  checkIdle(): void {
    if (this.running) throw this.error("BAD_STATE", "an earlier call on this handle is still under way: await it");
  }

  async close(): Promise<void> {
    this.closed = true;
    await this.running?.catch(() => undefined);
    await this.release();
  }

  error(code: FunError["code"], message: string): FunError {
    return new FunError(code, message, { file: this.name });
  }

  warn(message: string): void {
    if (!this.warned.has(message)) this.host.warn(`${this.name}: ${message}`);
    this.warned.add(message);
  }

  protected abstract release(): Promise<void>;
}

/** The result of FUN_PRIMARY. */
export class PrimaryView {
  constructor(readonly state: State) {}
}

export function anyStateOf(fun: Fun): State {
  const state: unknown = fun instanceof PrimaryView ? fun.state : fun;
  if (state instanceof State) return state;
  throw new FunError("BAD_ARGUMENT", "this is no handle from FunOpen; was that call awaited?");
}

export function stateOf(fun: Fun): State {
  const state = anyStateOf(fun);
  if (state.closed) throw state.error("BAD_STATE", "the handle is closed");
  return state;
}
