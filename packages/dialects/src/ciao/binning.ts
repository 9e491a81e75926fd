// `[bin x=min:max:step,y=min:max:#bins;weight]`.

import { type BinnedAxis, type Derivation, isIntegerValued, type NumericType, parseNumber } from "@funtools-ts/core";
import { call, real } from "../queries.js";
import { errorAt, type Position, type Scanner } from "../scanner.js";
import { COLUMN, componentsOf, requireNamed } from "./columns.js";

interface Axes {
  readonly at: Position;
  readonly names: readonly string[];
  readonly min: number | undefined;
  readonly max: number | undefined;
  readonly step: number | undefined;
  readonly bins: number | undefined;
}

export interface Binning {
  readonly axes: readonly Axes[];
  readonly weight: { readonly name: string; readonly at: Position } | undefined;
}

export interface BinOptions {
  type?: NumericType | undefined;
  /** The filter does not narrow the default limits. */
  full?: boolean;
}

export function binning(scanner: Scanner): Binning {
  const column = (): string => scanner.expect(COLUMN, "a column")[0];
  function axes(): Axes {
    const { at } = scanner;
    const isList = scanner.take("(");
    const names = isList ? scanner.list(column) : [column()];
    if (isList) scanner.expect(")");
    const parts = scanner.take("=")
      ? scanner
          .expect(/[^,;\]]*/y)[0]
          .split(":")
          .map((part) => part.trim())
      : [];
    const [from = "", to = "", size = "", ...more] = parts.length === 1 ? ["", "", ...parts] : parts;
    const [min, max, third] = [from, to, size.replace(/^#/, "")].map((text) => {
      if (more.length > 0 || (text && parseNumber(text) === undefined))
        throw errorAt(at, "the limits of an axis are min:max:step or min:max:#bins");
      return text ? parseNumber(text) : undefined;
    });
    const isCount = size.startsWith("#");
    return { at, names, min, max, step: isCount ? undefined : third, bins: isCount ? (third ?? NaN) : undefined };
  }
  return { axes: scanner.list(axes), weight: scanner.take(";") && { at: scanner.at, name: column() } };
}

export async function bin(
  { axes, weight }: Binning,
  { type, full }: BinOptions,
  derivation: Derivation,
): Promise<void> {
  const binned: BinnedAxis[] = [];
  for (const written of axes) {
    for (const name of written.names.flatMap((one) => componentsOf(one, derivation.context))) {
      if (binned.length === 4) throw errorAt(written.at, "a table is binned on at most four axes");
      binned.push(await binnedAxis(name, written, derivation, full));
    }
  }
  if (!weight) return derivation.bin({ axes: binned, type });
  // A row whose weight is null adds nothing.
  const { name } = requireNamed(derivation.context, weight.name, weight.at);
  const values = [call("nansum", { kind: "name", name, at: weight.at }, real(0))];
  await derivation.compute({ column: { name: "#weight" }, values, hidden: true });
  return derivation.bin({ axes: binned, type, weight: { column: "#weight" } });
}

/** A part of a bin that round-off may leave. */
const SLACK = 1e-9;

/** A limit that is not given is the column's own, as far as the filter leaves it; else that of the rows. */
async function binnedAxis(name: string, written: Axes, derivation: Derivation, full = false): Promise<BinnedAxis> {
  const column = requireNamed(derivation.context, name, written.at);
  const isWhole = isIntegerValued(column);
  const isOpen = written.min === undefined || written.max === undefined;
  const [least, most] = isOpen && !full ? await derivation.range(name, "filter") : [-Infinity, Infinity];
  const stated = [
    written.min ?? Math.max(least, column.min ?? -Infinity),
    written.max ?? Math.min(most, column.max ?? Infinity),
  ];
  const data = stated.every(Number.isFinite) ? stated : await derivation.range(name, "rows");
  const [min, max] = stated.map((limit, i) => (Number.isFinite(limit) ? limit : data[i]));
  // The limits of an integer column both count.
  const half = (limit: number): number => (isWhole && Number.isInteger(limit) ? 0.5 : 0);
  const [edge, end] = [min - half(min), max + half(max)];
  const step = written.bins === undefined ? (written.step ?? 1) : (end - edge) / written.bins;
  if (!(step > 0 && end >= edge))
    throw errorAt(written.at, `the limits and the step of ${name} give no bins`, "BAD_ARGUMENT");
  const steps = (end - edge) / step;
  // The greatest value of the rows must have a bin too.
  const isOfRows = !isWhole && !Number.isFinite(stated[1]);
  const length = written.bins ?? (isOfRows ? Math.floor(steps) + 1 : Math.ceil(steps - SLACK));
  const last = isOfRows ? end : steps < length - SLACK ? end - Math.abs(end) * 2 * Number.EPSILON : undefined;
  return { column: column.name, edge, step, length, last };
}
