import { type Card, FunError, Header, isFunError, makeCard, realCard } from "@funtools-ts/core";
import type { CardValue } from "@funtools-ts/core/internal";
import type { Input } from "./input.js";
import { PrimaryView, stateOf } from "./state.js";
import { Target } from "./target.js";
import type { Append, Fun, Param, RawName } from "./types.js";

export const FUN_PAR_UNKNOWN = "u";
export const FUN_PAR_COMMENT = "c";
export const FUN_PAR_LOGICAL = "l";
export const FUN_PAR_INTEGER = "i";
export const FUN_PAR_STRING = "s";
export const FUN_PAR_REAL = "r";
export const FUN_PAR_COMPLEX = "x";

const CODES = {
  undefined: "u",
  commentary: "c",
  logical: "l",
  integer: "i",
  string: "s",
  real: "r",
  complex: "x",
} as const;
const LINE = 80;

/** @deprecated Use FUN_PRIMARYHEADER. Stands for the handle in a parameter call that is to reach its primary header. */
export function FUN_PRIMARY(fun: Fun): Fun {
  return new PrimaryView(stateOf(fun)) as unknown as Fun;
}

/** @deprecated Use FUN_RAWPARAM. Stands for the name in a call of FunParamGets that is to give the whole card. */
export function FUN_RAW(name: string): RawName {
  return { raw: name } as unknown as RawName;
}

function wantsPrimary(fun: Fun): boolean {
  return stateOf(fun).primary || fun instanceof PrimaryView;
}

function headerToRead(fun: Fun): Header | undefined {
  const state = stateOf(fun) as Input | Target;
  if (state instanceof Target) return wantsPrimary(fun) ? state.output.primaryHeader : state.fullHeader;
  return wantsPrimary(fun) ? state.handle.primaryHeader : state.handle.header;
}

function keyOf(name: string, n: number): string {
  return name.trim().replace(/^HIERARCH +/, "") + (n ? String(n) : "");
}

/** In C the case of a name counts. */
function exactCard(header: Header | undefined, key: string): Card | undefined {
  const card = header?.card(key);
  return card?.key === key ? card : undefined;
}

function get<T, D>(fun: Fun, name: string, n: number, defval: D, valueOf: (card: Card) => T): Param<T | D> {
  const card = exactCard(headerToRead(fun), keyOf(name, n));
  return card ? { value: valueOf(card), got: CODES[card.type] } : { value: defval, got: 0 };
}

/** As in C, text counts as far as it looks like a number. */
function numberOf({ value, literal }: Card): number {
  if (typeof value === "number" || typeof value === "bigint") return Number(value);
  return typeof value === "object"
    ? value[0]
    : Number.parseFloat(literal.replace(/(?<=[\d.])[dD](?=[+-]?\d)/, "e")) || 0;
}

export function FunParamGetb(fun: Fun, name: string, n: number, defval: boolean): Param<boolean> {
  return get(fun, name, n, defval, ({ literal }) => literal === "T");
}

export function FunParamGeti(fun: Fun, name: string, n: number, defval: number): Param<number> {
  return get(fun, name, n, defval, (card) => Math.trunc(numberOf(card)) + 0);
}

/** All 64 bits of an integer. */
export function FunParamGetl(fun: Fun, name: string, n: number, defval: number | bigint): Param<bigint> {
  return get(fun, name, n, BigInt(defval), (card) =>
    typeof card.value === "bigint" ? card.value : BigInt(Math.trunc(numberOf(card))),
  );
}

export function FunParamGetd(fun: Fun, name: string, n: number, defval: number): Param<number> {
  return get(fun, name, n, defval, numberOf);
}

/** With a null name it gives line `n` of the header, where the first is 1 and the last is END. */
export function FunParamGets<D extends string | null>(
  fun: Fun,
  name: string | RawName | null,
  n: number,
  defval: D,
): Param<string | D> {
  if (name === null) return lineOf(headerToRead(fun), n) ?? { value: defval, got: 0 };
  const raw = typeof name !== "string" || stateOf(fun).rawParameters;
  const key = typeof name === "string" ? name : (name as unknown as { raw: string }).raw;
  return get(fun, key, n, defval, ({ text, literal }) => (raw ? text.slice(0, LINE) : literal));
}

function lineOf(header: Header | undefined, n: number): Param<string> | undefined {
  if (!header || !Number.isInteger(n) || n < 1) return undefined;
  let at = (n - 1) * LINE;
  for (const { text, type } of header.cards) {
    if (at < text.length) return { value: text.slice(at, at + LINE), got: at === 0 ? CODES[type] : "c" };
    at -= text.length;
  }
  return at === 0 ? { value: "END".padEnd(LINE), got: "c" } : undefined;
}

/** The card to replace: that of the key, or with append 2 the blank one that names it. */
function placeOf(header: Header | undefined, { key }: Card, append: Append): Card | undefined {
  const reserves = ({ key: own, literal }: Card): boolean => own === "" && literal.split("/")[0].trim() === key;
  return exactCard(header, key) ?? (append === 2 ? header?.cards.find(reserves) : undefined);
}

function setCard(header: Header | undefined, card: Card, append: Append, adds: boolean): boolean {
  const old = card.type === "commentary" ? undefined : placeOf(header, card, append);
  if (!header || !(old ?? (adds || card.type === "commentary"))) return false;
  try {
    if (old) header.replace(old, card);
    else header.add(card);
    return true;
  } catch (error) {
    // There is no room before data that are written.
    if (isFunError(error, "BAD_STATE")) return false;
    throw error;
  }
}

async function put(fun: Fun, append: Append, make: () => Card): Promise<boolean> {
  const state = stateOf(fun);
  const card = make();
  if (!(state instanceof Target) || wantsPrimary(fun)) return setCard(headerToRead(fun), card, append, append !== 0);
  const { output, reference, flushedHeader } = state;
  if (output.writing) {
    // A card that describes a column is written though `header` lacks it, so its new value takes no more room.
    const column =
      /^T(?!FORM|FIELDS|HEAP)/.test(card.key) && !output.header.has(card.key) && exactCard(state.fullHeader, card.key);
    if (column) output.header.inherit(new Header([column]));
    return setCard(output.header, card, append, false);
  }
  if (append !== 1 && !output.header.has(card.key) && setCard(flushedHeader, card, append, false)) return true;
  return setCard(
    output.header,
    card,
    append,
    append !== 0 || exactCard(reference?.handle.header, card.key) !== undefined,
  );
}

function cardOf(name: string | null, n: number, value: CardValue, comment: string | null): Card {
  const key = name === null ? "" : keyOf(name, n);
  const card = makeCard(key, value, comment ?? "", { keepCase: true });
  return card.type === "commentary" && comment ? makeCard(key, `${card.literal.padEnd(22)} / ${comment}`) : card;
}

export function FunParamPutb(
  fun: Fun,
  name: string,
  n: number,
  value: boolean,
  comm: string | null,
  append: Append,
): Promise<boolean> {
  return put(fun, append, () => cardOf(name, n, Boolean(value), comm));
}

export function FunParamPuti(
  fun: Fun,
  name: string,
  n: number,
  value: number | bigint,
  comm: string | null,
  append: Append,
): Promise<boolean> {
  return put(fun, append, () => {
    if (typeof value === "bigint") return cardOf(name, n, value, comm);
    if (Number.isFinite(value)) return cardOf(name, n, BigInt(Math.trunc(value)), comm);
    throw new FunError("BAD_ARGUMENT", `the keyword ${name} needs an integer, not ${value}`);
  });
}

export const FunParamPutl: typeof FunParamPuti = FunParamPuti;

/** Writes `prec` decimals, with an exponent for a value below 0.1 or too wide for its 20 columns. */
export function FunParamPutd(
  fun: Fun,
  name: string,
  n: number,
  value: number,
  prec: number,
  comm: string | null,
  append: Append,
): Promise<boolean> {
  return put(fun, append, () => realCard(keyOf(name, n), value, prec, comm ?? "", { keepCase: true }));
}

/** With a null name it adds a blank card, which reserves room for the keyword that is its value. */
export function FunParamPuts(
  fun: Fun,
  name: string | null,
  n: number,
  value: string,
  comm: string | null,
  append: Append,
): Promise<boolean> {
  return put(fun, append, () => cardOf(name, n, String(value), comm));
}
