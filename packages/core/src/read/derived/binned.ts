// An image of up to four axes, which is binned from a table when its pixels are read.

import { type Axis, computed } from "../../engine/plan.js";
import { reduce } from "../../engine/reduce.js";
import { FunError } from "../../errors.js";
import { type Batch, stridedOf } from "../../model/batch.js";
import type { Column } from "../../model/column.js";
import type { BinnedAxis, Binning } from "../../model/dialect.js";
import type { Coverage } from "../../model/filter-plugin.js";
import { doesNotFit, type Grid } from "../../model/grid.js";
import type { Handle } from "../../model/handle.js";
import type { Header } from "../../model/header.js";
import {
  castInto,
  isFloatType,
  newArray,
  type NumericArray,
  rangeOf,
  sizeOf,
  typeOfArray,
} from "../../model/numeric.js";
import type { ImageExtension, PixelWindow, RowRange } from "../../model/plugin.js";
import { isCoordinateKey, positionHeader } from "../../model/position-keywords.js";
import { imageHeader, NAME_KEY } from "../../model/structure.js";
import { aggregateOf } from "../image.js";
import { transformPixels } from "../plane.js";
import { coverageOf } from "../times/coverage-of.js";

const SKY_AXIS = /^(RA--|DEC-|.LON|.LAT)-/;
const MOST_AT_ONCE = 2 ** 28;

const product = (lengths: readonly number[]): number => lengths.reduce((all, length) => all * length, 1);

/** `table` lasts for this call, and `open` gives it again. `columns` are the positions of the axes' columns. */
export async function binnedImage(
  table: Handle,
  open: () => Promise<Handle>,
  binning: Binning,
  columns: readonly number[],
  weight: Grid["weight"],
): Promise<ImageExtension> {
  const { axes, type = weight ? "f64" : "i32" } = binning;
  const { host } = table.context;
  const shape = axes.map(({ length }) => length);
  checkAxes(axes, host.limits.imagePixels, Math.min(MOST_AT_ONCE, host.limits.rowBytes / sizeOf(type)));
  const pixel: Column = { name: "", type, repeat: 1 };
  const changed = await coverageOf(table);
  if (changed?.unknown.length)
    host.warn(`the true exposure is not known, so the image has no ${changed.unknown.join(", ")}: ${changed.lack}`);
  const cards = axisCards(
    changed?.header ?? table.header,
    axes,
    columns.map((column) => table.columns[column]),
  );
  const header = imageHeader(pixel, shape, { cards: cards.cards });

  // One pass makes some steps along the highest axis of which a whole step fits in memory.
  const room = Math.min(MOST_AT_ONCE, host.limits.memoryBytes / (weight ? 8 + sizeOf(type) : 4));
  const split = Math.max(
    1,
    shape.findLastIndex((_, i) => product(shape.slice(0, i)) <= room),
  );
  const [stepRows, steps = 1] = [product(shape.slice(1, split)), shape.at(split)];
  const stepsAtOnce = Math.max(1, Math.floor(room / (stepRows * shape[0])));
  if (stepsAtOnce * stepRows < product(shape.slice(1))) table.keep();
  let held: { readonly rows: RowRange; readonly pixels: NumericArray } | undefined;

  async function partWith(row: number, signal: AbortSignal | undefined): Promise<NonNullable<typeof held>> {
    const step = Math.floor(row / stepRows);
    const first = (step % steps) - ((step % steps) % stepsAtOnce);
    const count = Math.min(stepsAtOnce, steps - first);
    const rangeOn = (i: number): RowRange => {
      if (i <= split) return i < split ? [0, shape[i]] : [first, first + count];
      const at = Math.floor(row / product(shape.slice(1, i))) % shape[i];
      return [at, at + 1];
    };
    const top = (step - (step % steps) + first) * stepRows;
    const pixels = newArray(type, count * stepRows * shape[0]);
    const rows = await open();
    try {
      const plan = {
        axes: axes.map((axis, i) => planAxis(rows, axis, columns[i], rangeOn(i))),
        size: pixels.length,
        aggregates: [aggregateOf(rows, { weight, type }, pixels)],
        inRowOrder: true,
      };
      const [sums] = await reduce(rows, plan, { signal, zeros: pixels });
      if (typeOfArray(sums) === type) return { rows: [top, top + count * stepRows], pixels: sums };
      const [min, max] = rangeOf(type);
      if (!isFloatType(type) && sums.some((sum) => !(sum >= min && sum <= max))) throw doesNotFit(type);
      castInto(pixels, sums);
      return { rows: [top, top + count * stepRows], pixels };
    } finally {
      await rows.close();
    }
  }

  async function* scan({ rows: [top, bottom], columns: [left], signal }: PixelWindow): AsyncGenerator<Batch> {
    for (let firstRow = top; firstRow < bottom; ) {
      if (held && !(firstRow >= held.rows[0] && firstRow < held.rows[1])) held = undefined;
      const { rows, pixels } = (held ??= await partWith(firstRow, signal));
      const cells = stridedOf(pixels, shape[0]);
      const length = Math.min(bottom, rows[1]) - firstRow;
      yield {
        firstRow,
        length,
        columns: [{ ...cells, offset: (firstRow - rows[0]) * cells.stride + left * sizeOf(type) }],
      };
      firstRow += length;
    }
  }

  async function coverage(always: boolean): Promise<Coverage | undefined> {
    const rows = await open();
    const found = await coverageOf(rows, { always }).finally(() => rows.close());
    return found && { ...found, header, unknown: [] };
  }
  return { kind: "image", header, shape, pixel, scan, coverage };
}

function checkAxes(axes: readonly BinnedAxis[], mostPixels: number, mostInRow: number): void {
  if (axes.length < 1 || axes.length > 4) throw new FunError("BAD_ARGUMENT", "a table is binned on one to four axes");
  for (const { column, label = column, edge, step, length } of axes) {
    if (!(Number.isFinite(edge + step) && step !== 0 && Number.isInteger(length) && length >= 1))
      throw new FunError("BAD_ARGUMENT", `the limits and the bin size of ${label} give no pixels`);
  }
  const shape = axes.map(({ length }) => length);
  if (product(shape) > mostPixels || shape[0] > mostInRow || Math.max(...shape) >= 2 ** 31)
    throw new FunError(
      "LIMIT",
      `a binned image of ${shape.join(" by ")} pixels is too large: give limits or a bin size`,
    );
}

/** The pixels from `start` to before `end`. An axis that runs backward is one of the negated values. */
function planAxis(
  rows: Handle,
  { edge, step, length, last }: BinnedAxis,
  column: number,
  [start, end]: RowRange,
): Axis {
  const sign = Math.sign(step);
  const of =
    sign > 0 ? { column } : computed(rows, { column }, (values) => values.forEach((value, i) => (values[i] = -value)));
  const axis = { of, min: sign * edge, divisor: sign * step, factor: 1, start, end, block: 1 };
  if (last === undefined || end < length) return axis;
  return { ...axis, below: sign * last + (Math.abs(last) * Number.EPSILON || Number.MIN_VALUE) };
}

/** The table's cards with a WCS for each axis: that of its column, or else the column's own values. */
function axisCards(header: Header, axes: readonly BinnedAxis[], columns: readonly Column[]): Header {
  const typeOf = ({ keywords }: Column): string =>
    keywords?.find(({ pattern }) => pattern === "TCTYP#")?.card.literal ?? "";
  // One axis of the sky is no WCS without the other.
  const isPair = columns.filter((column) => SKY_AXIS.test(typeOf(column))).length === 2;
  const usable = columns.map((column) =>
    SKY_AXIS.test(typeOf(column)) && !isPair ? { ...column, keywords: [] } : column,
  );
  // Image keywords in a table's header are those of X and Y.
  const isPlane =
    columns
      .slice(0, 2)
      .map(({ name }) => name.toUpperCase())
      .join() === "X,Y";
  const inherited = header.filter(({ key }) => !NAME_KEY.test(key) && (isPlane || !isCoordinateKey(key)));
  const native = positionHeader(inherited, usable);
  native.delete("WCSAXES");
  const hasMatrix = native.cards.some(({ key }) => /^CD\d_\d$/.test(key));
  const stepKey = (n: number): string => (hasMatrix ? `CD${n}_${n}` : `CDELT${n}`);
  const isOwn = axes.map((_, i) => ["CRVAL", "CRPIX", "CDELT"].some((key) => native.has(`${key}${i + 1}`)));
  isOwn.forEach((own, i) => {
    if (own && !native.has(`CRPIX${i + 1}`)) native.set(`CRPIX${i + 1}`, 0, "reference pixel", { real: true });
    if (own && !native.cards.some(({ key }) => key === stepKey(i + 1) || (hasMatrix && key.startsWith(`CD${i + 1}_`))))
      native.set(stepKey(i + 1), native.number(`CDELT${i + 1}`, 1), "coordinate step", { real: true });
  });
  const maps = axes.map(({ edge, step, shift = 0 }) => ({ step, edge: edge - shift }));
  const cards = transformPixels(native, maps, [axes[0].length, axes.at(1)?.length ?? 1]).header;
  maps.forEach(({ edge, step }, i) => {
    const [n, { name, unit }] = [i + 1, columns[i]];
    if (!cards.has(`CTYPE${n}`)) cards.set(`CTYPE${n}`, axes[i].label ?? name, "the column that was binned");
    if (isOwn[i]) return;
    cards.set(`CRPIX${n}`, 1, "reference pixel", { real: true });
    cards.set(`CRVAL${n}`, edge + step / 2, "the value at its centre", { real: true });
    cards.set(stepKey(n), step, "bin size", { real: true });
    if (unit) cards.set(`CUNIT${n}`, unit);
  });
  return cards;
}
