// POSIX getopt, as the C tools use it, with long options added.

import { FunError, suggest } from "@funtools-ts/core";
import type { Option, OptionTable, Tool } from "../tool.js";

const COMMON_OPTIONS = {
  plugin: { value: "FILE", many: true, help: "load plugins from a module or a package, as FUN_PLUGINS does" },
  threads: { value: "N", type: "integer", help: "threads for a large table, as FUN_THREADS (default: up to 4)" },
  help: { help: "show this help" },
  version: { help: "show the version" },
} as const satisfies OptionTable;

const RESULT_OPTIONS = {
  json: { help: "print the results as JSON" },
  csv: { help: "print the results as CSV" },
} as const satisfies OptionTable;

export interface Arguments {
  readonly options: Record<string, unknown>;
  readonly given: string[];
  readonly operands: string[];
  /** The positions of the operands that would have been switches, had they stood first. */
  readonly late: number[];
}

export function optionsOf(tool: Tool): OptionTable {
  return { ...tool.options, ...(tool.results && RESULT_OPTIONS), ...COMMON_OPTIONS };
}

export function longName(key: string): string {
  let name = "--";
  for (const letter of key) name += letter >= "A" && letter <= "Z" ? `-${letter.toLowerCase()}` : letter;
  return name;
}

/** Short switches end at the first operand unless `mixed`, and all switches end at `--`. */
export function parseArguments(table: OptionTable, words: readonly string[], mixed = false, idle = ""): Arguments {
  const parser = new Parser(table, words, idle);
  parser.run(mixed);
  return parser.result;
}

class Parser {
  readonly result: Arguments = { options: {}, given: [], operands: [], late: [] };
  private readonly keys: readonly string[];
  private next = 0;

  constructor(
    private readonly table: OptionTable,
    private readonly words: readonly string[],
    private readonly idle: string,
  ) {
    this.keys = Object.keys(table);
    for (const key of this.keys) {
      const { numbered, many, value } = table[key];
      this.result.options[key] = numbered ? new Map() : many ? [] : value === undefined ? false : undefined;
    }
  }

  run(mixed: boolean): void {
    const { operands, late } = this.result;
    let ended = false;
    while (this.next < this.words.length) {
      const word = this.words[this.next++];
      if (ended || word.length < 2 || word[0] !== "-") operands.push(word);
      else if (word === "--") ended = true;
      else if (word[1] === "-") this.long(word);
      else if (word === "-help" && (mixed || operands.length === 0)) this.long("--help");
      else if (this.keys.some((key) => this.table[key].singleDash && word === `-${key}`)) this.long(`-${word}`);
      else if (this.isNegativeNumber(word)) operands.push(word);
      else if (operands.length > 0 && !mixed) late.push(operands.push(word) - 1);
      else this.group(word);
    }
  }

  private isNegativeNumber(word: string): boolean {
    if (this.idle.includes(word[1]) && this.result.operands.length === 0) return false;
    return "0123456789.".includes(word[1]) && this.keyOfLetter(word[1]) === undefined;
  }

  private keyOfLetter(letter: string): string | undefined {
    return this.keys.find((key) => this.table[key].short === letter);
  }

  private long(word: string): void {
    const equals = word.indexOf("=");
    const name = equals < 0 ? word : word.slice(0, equals);
    const key = this.keys.find((candidate) => longName(candidate) === name);
    if (key === undefined) throw usageError(`unknown option ${name}: ${suggest(name, this.keys.map(longName))}`);
    if (equals >= 0 && this.table[key].value === undefined) throw usageError(`${name} takes no value`);
    this.set(key, name, equals < 0 ? undefined : word.slice(equals + 1));
  }

  private group(word: string): void {
    for (let at = 1; at < word.length; at++) {
      if (this.idle.includes(word[at])) continue;
      const name = `-${word[at]}`;
      const key = this.keyOfLetter(word[at]) ?? (word === "-h" || word === "-?" ? "help" : undefined);
      if (key === undefined) {
        const known = this.keys.flatMap((other) => this.table[other].short ?? []).map((letter) => `-${letter}`);
        throw usageError(`unknown switch ${name}: ${suggest("", [...known, "--help"])}`);
      }
      const { value, numbered } = this.table[key];
      const rest = word.slice(at + 1);
      if (value === undefined) this.set(key, name, undefined);
      else if (numbered && /^\d+$/.test(rest)) return this.set(key, name + rest, undefined, Number(rest));
      else return this.set(key, name, rest === "" ? undefined : rest);
    }
  }

  private set(key: string, name: string, attached: string | undefined, number = 0): void {
    const option = this.table[key];
    const { options, given } = this.result;
    given.push(key);
    if (option.value === undefined) {
      options[key] = true;
      return;
    }
    const text = attached ?? this.words.at(this.next++);
    if (text === undefined) throw usageError(`${name} needs a value: ${name} ${option.value}`);
    const value = checkedValue(option, name, text);
    if (option.numbered) (options[key] as Map<number, unknown>).set(number, value);
    else if (option.many) (options[key] as unknown[]).push(value);
    else options[key] = value;
  }
}

function checkedValue({ type, choices }: Option, name: string, text: string): string | number {
  if (choices && !choices.includes(text)) throw usageError(`${name} cannot be "${text}": ${suggest(text, choices)}`);
  if (type === undefined) return text;
  const number = text.trim() === "" ? Number.NaN : Number(text);
  if (type === "integer" ? Number.isSafeInteger(number) : Number.isFinite(number)) return number;
  throw usageError(`${name} needs ${type === "integer" ? "a whole number" : "a number"}, not "${text}"`);
}

export function usageError(message: string): FunError {
  return new FunError("BAD_ARGUMENT", message);
}
