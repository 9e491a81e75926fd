// `[bin ...]`: a histogram of one to four axes.

import { type BinnedAxis, type Derivation, type NumericType, parseNumber } from "@funtools-ts/core";
import type { Meaning } from "../expression/meaning.js";
import { operate, prefixed } from "../expression/operators.js";
import type { Syntax } from "../expression/syntax.js";
import { isNumber, literal, scalar, wrongTypes } from "../expression/value.js";
import { call, columnNamed, real } from "../queries.js";
import { errorAt, type Position, type Scanner } from "../scanner.js";
import { expression } from "./expression.js";

interface Axis {
  readonly at: Position;
  /** Empty for the default one. */
  readonly name: string;
  readonly value?: Syntax | undefined;
  /** The minimum, the maximum and the bin size: numbers or keywords, and empty for a default. */
  readonly limits: readonly string[];
}

export interface Histogram {
  readonly axes: readonly Axis[];
  readonly weight: { readonly value: Syntax; readonly reciprocal: boolean } | undefined;
}

const TYPES: Readonly<Record<string, NumericType | undefined>> = { b: "u8", i: "i16", j: "i32", r: "f32", d: "f64" };
const NAME = /#\d+|[a-z_][\w-]*(?![\w-]*:)/iy;

export function histogram(scanner: Scanner): Histogram {
  function limits(): string[] {
    const { at } = scanner;
    const parts = scanner.expect(/[^\s,;\]]*/y)[0].split(":");
    if (parts.length > 3) throw errorAt(at, "the limits of an axis are min:max:binsize");
    return parts.length === 1 ? ["", "", parts[0]] : parts;
  }
  function axes(): Axis[] {
    const { at } = scanner;
    const listed = scanner
      .take(/\(([^()]*)\)/y)?.[1]
      .split(",")
      .map((name) => name.trim());
    const names = listed ?? scanner.take(NAME)?.slice(0, 1);
    if (!names) return [{ at, name: "", limits: limits() }];
    const value = !listed && scanner.take("(") ? expression(scanner) : undefined;
    if (value) scanner.expect(")");
    const own = scanner.take("=") ? limits() : [];
    return names.map((name) => ({ at, name, value, limits: own }));
  }
  const all = scanner.list(axes).flat();
  if (all.length > 4) throw errorAt(all[4].at, "a histogram has at most four axes");
  const weight = scanner.take(";") && { reciprocal: !!scanner.take("/"), value: expression(scanner) };
  return { axes: all.length === 1 && all[0].name === "" ? [all[0], all[0]] : all, weight };
}

type Binning = Parameters<Derivation["bin"]>[0];

/** `letter` is the one after `bin`. The limits of the data are those of all rows, so this comes before the filter. */
export async function binningOf({ axes, weight }: Histogram, letter: string, meaning: Meaning): Promise<Binning> {
  const binned: BinnedAxis[] = [];
  // From the first axis that is given no maximum on, fitscopy has a bin for the maximum itself.
  const isOpen = (i: number): boolean => axes.slice(0, i + 1).some(({ limits }) => !limits.at(1));
  for (const [i, axis] of axes.entries()) binned.push(await binnedAxis(axis, i, isOpen(i), meaning));
  const type = TYPES[letter.toLowerCase()] ?? (weight ? "f32" : "i32");
  if (!weight) return { axes: binned, type };
  const { at } = weight.value;
  const given = await meaning.value(weight.value);
  if (!isNumber(given) || given.shape.length > 0) throw wrongTypes(at, "a weight", [given]);
  const value = weight.reciprocal ? operate("/", literal(1, true), prefixed("float", given, at), at) : given;
  // A row whose weight is null adds nothing.
  const column = await meaning.columnOf(scalar("real", call("nansum", value.items[0], real(0))), at);
  return { axes: binned, type, weight: { column } };
}

async function binnedAxis(
  { at, name: written, value: formula, limits }: Axis,
  i: number,
  isOpen: boolean,
  meaning: Meaning,
): Promise<BinnedAxis> {
  const { derivation } = meaning;
  const preferred = derivation.context.header.string("CPREF", "").split(",").at(i)?.trim();
  const numbered = /^#\d+$/.test(written) ? derivation.shown[Number(written.slice(1)) - 1]?.name : undefined;
  const label = numbered ?? (written || preferred || "XYZT"[i]);
  if (!formula && !columnNamed(derivation.context, label)) throw errorAt(at, `no column ${label} to bin`, "NO_COLUMN");
  const value = await meaning.value(formula ?? { kind: "word", text: label, at });
  const column = await meaning.columnOf(value, at);
  const own = formula ? undefined : columnNamed(derivation.context, column);

  const [givenMin, givenMax, givenSize] = [0, 1, 2].map((part) => {
    const text = limits.at(part);
    const number = text ? (parseNumber(text) ?? derivation.context.header.number(text.replace(/^#/, ""))) : undefined;
    if (text && number === undefined) throw errorAt(at, `${text} is neither a number nor a keyword that holds one`);
    return number;
  });
  const [stated, statedMax] = [givenMin ?? own?.min, givenMax ?? own?.max];
  const data = stated === undefined || statedMax === undefined ? await derivation.range(column, "rows") : [];
  const [min, max] = [stated ?? data[0], statedMax ?? data[1]];
  const size = givenSize ?? own?.binSize ?? (Math.min(1, Math.abs(max - min) / 10) || 1);
  const step = max < min ? -Math.abs(size) : Math.abs(size);
  const axis = { column, label: own?.name ?? label, step };
  const steps = (max - min) / step;
  if (value.type === "integer" && [min, max, step].every(Number.isInteger)) {
    const half = Math.sign(step) / 2;
    return { ...axis, edge: min - half, length: Math.floor(steps) + 1, last: max + half };
  }
  const length = isOpen ? Math.floor(steps) + 1 : Math.ceil(steps);
  return { ...axis, edge: min, length, last: steps < length ? max : undefined };
}
