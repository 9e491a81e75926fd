import { type Handle, type Header, type Host, isFunError } from "@funtools-ts/core";
import { ByteBuffer } from "@funtools-ts/core/printf";
import { errorAt, type Position } from "../expression/syntax.js";
import { Memory } from "./memory.js";

export type TextStream = "stdout" | "stderr";

/** What a program is given. It reaches nothing else. */
export interface ProgramOptions {
  /** For `fun`, and for its host's limits and environment. It is not changed. */
  readonly input: Handle;
  /** Gives the output's header, for `ofun`. Without it no rows are written. */
  readonly outputHeader?: (() => Header) | undefined;
  /** The words of ARGV. */
  readonly args?: readonly string[] | undefined;
  /** Refuse a variable that is not declared, in place of making it a double. */
  readonly strict?: boolean | undefined;
  /** The most loop passes, jumps and calls for one row or section. */
  readonly maxSteps?: number | undefined;
  /** Generate no code. That is also what happens where `eval` is forbidden. */
  readonly interpret?: boolean | undefined;
  /** Receives what is printed. The bytes last until it returns. */
  readonly onText?: ((bytes: Uint8Array, stream: TextStream) => void) | undefined;
}

const FLUSH_BYTES = 2 ** 16;

/** Thrown by `exit()`. */
export class Exit extends Error {
  constructor(readonly status: number) {
    super("exit");
  }
}

/** The state of one run. */
export class Machine {
  readonly memory = new Memory();
  private readonly text = new ByteBuffer();
  private stream: TextStream = "stdout";

  /** Set by each loop, call of a function and print that is compiled. */
  mayStall = false;
  readonly host: Host;

  constructor(readonly options: ProgramOptions) {
    this.host = options.input.context.host;
  }

  /** The buffer to print into next. */
  printer(stream: TextStream): ByteBuffer {
    if (stream !== this.stream || this.text.length >= FLUSH_BYTES) this.flush();
    this.stream = stream;
    return this.text;
  }

  flush(): void {
    const bytes = this.text.view();
    this.text.length = 0;
    if (bytes.length > 0) this.options.onText?.(bytes, this.stream);
  }
}

/** Runs something, and gives a place in the program to a complaint about its values. */
export function located<T>(at: Position, act: () => T): T {
  try {
    return act();
  } catch (error) {
    if (!isFunError(error) || error.place?.text === at.source.text) throw error;
    if (!/^(BAD_ARGUMENT|BAD_STATE|SYNTAX|LIMIT|NO_COLUMN)$/.test(error.code)) throw error;
    throw errorAt(at, error.message, error.code);
  }
}
