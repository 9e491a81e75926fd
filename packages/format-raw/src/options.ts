import { type FormatContext, FunError, HOST_IS_LITTLE_ENDIAN } from "@funtools-ts/core";

/** Each word also starts the names of its environment variables. */
export type Word = "EVENTS" | "ARRAY";

interface Option {
  /** As the user wrote it: `endian` or `EVENTS_ENDIAN`. */
  readonly name: string;
  readonly key: string;
  readonly value: string;
}

/** What stands in the word's parentheses, or else in its variable. Empty if neither has it. */
export function descriptionOf(word: Word, { spec, host }: FormatContext): string {
  return unwrap(spec.format?.argument ?? "") || unwrap(host.env(word) ?? "");
}

function unwrap(text: string): string {
  const trimmed = text.trim();
  return /^(\(.*\)|".*"|'.*')$/s.test(trimmed) ? trimmed.slice(1, -1).trim() : trimmed;
}

/** The first of the keys that the bracket sets, or else the first that the environment sets. */
function optionOf(word: Word, keys: readonly string[], { spec, host }: FormatContext): Option | undefined {
  const variable = (key: string): string => `${word}_${key.toUpperCase()}`;
  const candidates = [
    ...keys.map((key) => ({ name: key, key, value: spec.settings[key]?.replace(/^(["'])(.*)\1$/, "$2") })),
    ...keys.map((key) => ({ name: variable(key), key, value: host.env(variable(key)) || undefined })),
  ];
  return candidates.find((option): option is Option => option.value !== undefined);
}

function refuse({ name, value }: Option, expected: string, { spec }: FormatContext): never {
  throw new FunError("BAD_ARGUMENT", `${name} must be ${expected}, not "${value}"`, { file: spec.file });
}

function isTrue(option: Option, context: FormatContext): boolean {
  if (/^(t|true|y|yes|on|1)$/i.test(option.value)) return true;
  return /^(f|false|n|no|off|0)$/i.test(option.value) ? false : refuse(option, "true or false", context);
}

export function isLittleEndian(word: Word, context: FormatContext): boolean {
  const option = optionOf(word, ["endian", "bigendian"], context);
  if (!option) return HOST_IS_LITTLE_ENDIAN;
  if (option.key === "bigendian") return !isTrue(option, context);
  if (/^l(ittle)?$/i.test(option.value)) return true;
  return /^b(ig)?$/i.test(option.value) ? false : refuse(option, "big or little", context);
}

/** The bytes before the data. */
export function skipOf(word: Word, context: FormatContext): number {
  const option = optionOf(word, ["skip"], context);
  if (!option) return 0;
  return /^\d{1,15}$/.test(option.value) ? Number(option.value) : refuse(option, "a number of bytes", context);
}

export function checksAlignment(context: FormatContext): boolean {
  const option = optionOf("EVENTS", ["align"], context);
  return option !== undefined && isTrue(option, context);
}
