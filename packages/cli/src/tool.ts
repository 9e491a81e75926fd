// What a tool declares, and what it is given when it runs.

import type { TaskOptions, Toolkit } from "@funtools-ts/core";
import type { Results } from "./framework/results.js";
import type { Stdout } from "./framework/stdout.js";

/** A switch. Its key in the table, in kebab case, is its long form: `updateGti` is `--update-gti`. */
export interface Option {
  /** The letter of its short form. */
  readonly short?: string;
  /** The name of its value in the help, if it takes one. Completion offers files for a name that ends in FILE. */
  readonly value?: string;
  readonly type?: "number" | "integer";
  readonly choices?: readonly string[];
  /** Keep every value, not only the last. */
  readonly many?: true;
  /** Digits may follow the letter, as in `-a2 VALUE`. Values are kept by that number, under 0 if there is none. */
  readonly numbered?: true;
  /** Its long form may have one dash, as `-file`. */
  readonly singleDash?: true;
  readonly help: string;
}

export type OptionTable = Readonly<Record<string, Option>>;

type OneValue<O> = O extends { type: string } ? number : O extends { choices: readonly (infer C)[] } ? C : string;

type OptionValue<O> = O extends { numbered: true }
  ? ReadonlyMap<number, OneValue<O>>
  : O extends { many: true }
    ? readonly OneValue<O>[]
    : O extends { value: string }
      ? OneValue<O> | undefined
      : boolean;

type OptionValues<T extends OptionTable> = { readonly [K in keyof T]: OptionValue<T[K]> };

export interface Context<T extends OptionTable = OptionTable> {
  readonly options: OptionValues<T>;
  /** Of some switches, the one that was given last: for those that override each other, or that do not belong. */
  readonly lastOf: <K extends keyof T>(...keys: K[]) => K | undefined;
  readonly operands: readonly string[];
  /** The command as it was typed, less the secrets of its names, and quoted for a shell. */
  readonly commandLine: string;
  readonly version: string;
  /** Every command of `fun`, by name. */
  readonly commands: Readonly<Record<string, Command>>;
  /** Runs another command, and gives what it prints. */
  readonly outputOf: (command: string, words: readonly string[]) => Promise<string>;
  readonly toolkit: Toolkit;
  readonly out: Stdout;
  /** Spread it into the options of long calls: it draws the progress bar on a terminal. */
  readonly task: TaskOptions;
  /** Defined if the user asked for `--json` or `--csv`, which then replace the classic text. */
  readonly results: Results | undefined;
  /** One line on stderr, less the secrets of any name in it. */
  readonly warn: (message: string) => void;
  /** Sets the exit status, and lets the tool go on. The reason is printed on stderr at the end. */
  readonly setStatus: (status: number, reason?: string) => void;
}

export interface Tool<T extends OptionTable = OptionTable> {
  /** Each form of the command line, without the tool's name. */
  readonly usage: readonly string[];
  /** Lines of the help about the operands. */
  readonly details?: readonly string[];
  /** Fewer than `min` and more than `max` are errors. */
  readonly operands: { readonly min: number; readonly max?: number };
  /** What completion offers for the first operand, in place of files. */
  readonly words?: readonly string[];
  readonly options: T;
  /** Switches may follow operands. In the classic tools only long ones may, so that `-circle(...)` is an operand. */
  readonly mixed?: true;
  /** Offers `--json` and `--csv`. */
  readonly results?: true;
  readonly examples: readonly (readonly [purpose: string, command: string])[];
  /** Throws a `FunError` to fail. */
  run(context: Context<T>): Promise<void>;
}

export interface Command {
  readonly summary: string;
  /** The operands, from 0, that list columns, so that `-x` there may leave out X. The first is the input's. */
  readonly columnLists?: readonly number[];
  /** The letters of switches that the C tool takes without listing them, and that change no right result. */
  readonly idle?: string;
  readonly load: () => Promise<{ readonly default: Tool }>;
}

/** Infers the types of the options' values from their table. */
export function defineTool<const T extends OptionTable>(tool: Tool<T>): Tool {
  return tool;
}
