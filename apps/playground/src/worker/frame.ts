import { type Column, FunError, type Handle, isFunError, isIntegerValued, requireColumn } from "funtools-ts";
import type { ArgumentOf, Frame, Pair } from "../protocol.js";
import type { Session } from "./session.js";
import { enclose, roundStep, spanOf } from "./steps.js";

/** Pixels along an axis whose limits come from the data. They are fine, since counts take whole pixels. */
const PIXELS = 4096;
/** The header's limits serve unless they give too many pixels, or squeeze real numbers into too few. */
const [FEWEST_PIXELS, MOST_PIXELS] = [64, 2 ** 17];
/** Axes whose ranges differ less than this keep square pixels. */
const MOST_ASPECT = 8;

export function frameOf(session: Session, request: ArgumentOf<"frame">, signal: AbortSignal): Promise<Frame> {
  const { extension } = request;
  return session.use({ extension }, async (handle) => {
    if (handle.kind === "image") {
      const { fullWidth, fullHeight } = handle.grid();
      const size: Pair = [fullWidth, fullHeight];
      return { columns: [], bincols: undefined, size, origin: [0, 0], step: [1, 1], filled: [[1, 1], size] };
    }
    const usual = usualColumns(handle, extension.numbers);
    const names = request.columns ?? usual ?? likelyColumns(extension.numbers);
    const columns = names.map((name) => handle.columns[requireColumn(handle.columns, name)]);
    const ranges = [
      await session.range(extension, columns[0], signal),
      await session.range(extension, columns[1], signal),
    ];
    const own = columns.every((column, i) => hasOwnLimits(column, ranges[i], column.name === usual?.[i]));
    const axes = own ? names : axesFromData(columns, ranges);
    const bincols = axes.every((axis, i) => axis === usual?.[i]) ? undefined : `(${axes.join(",")})`;

    // One pixel is enough to learn the geometry, and the whole image may be past the limit.
    const { fullWidth, fullHeight, plane } = handle.grid({ bincols, section: "1:1,1:1" });
    const pair = (of: (axis: number) => number): Pair => [of(0), of(1)];
    const size: Pair = [fullWidth, fullHeight];
    const step = pair((i) => plane.axes[i].binSize);
    const origin = pair((i) => {
      const { min = 0, integer } = plane.axes[i];
      return min - (integer ? Math.min(1, step[i]) / 2 : 0) - step[i] / 2;
    });
    const corner = (end: number): Pair =>
      pair((i) => Math.min(size[i], Math.max(1, Math.round((ranges[i][end] - origin[i]) / step[i]))));
    return { columns: names, bincols, size, origin, step, filled: [corner(0), corner(1)] };
  });
}

/** The columns that the tools bin on, if they are more than a guess from a letter in their names. */
function usualColumns(table: Handle, numbers: readonly string[]): string[] | undefined {
  try {
    const names = table.context.plane().axes.map(({ column }) => table.columns[column].name);
    const stated = table.header.has("CPREF1") || table.header.has("PREFX");
    const paired = names[0].toUpperCase().replace("X", "Y") === names[1].toUpperCase();
    return (stated || paired) && names.every((name) => numbers.includes(name)) ? names : undefined;
  } catch (error) {
    if (isFunError(error)) return undefined;
    throw error;
  }
}

function likelyColumns(numbers: readonly string[]): string[] {
  if (numbers.length === 0) throw new FunError("NO_COLUMN", "this table has no column of numbers to bin");
  const [ra, dec] = [/^_?ra(\b|_|j2000|deg)/i, /^_?dec?(\b|_|j2000|deg)/i].map((pattern) =>
    numbers.find((name) => pattern.test(name)),
  );
  return ra && dec ? [ra, dec] : [numbers[0], numbers.at(1) ?? numbers[0]];
}

function hasOwnLimits(column: Column, [least, greatest]: readonly [number, number], isUsual: boolean): boolean {
  const { min = NaN, max = NaN } = column;
  const size = column.binSize || 1;
  const [pixels, filled] = [(max - min) / size, (greatest - least) / size];
  return pixels <= MOST_PIXELS && (isIntegerValued(column) || (isUsual ? pixels : filled) >= FEWEST_PIXELS);
}

/** As `name:min:max:binSize`. */
function axesFromData(columns: readonly Column[], ranges: readonly (readonly [number, number])[]): string[] {
  const spans = ranges.map(spanOf);
  const square = Math.max(...spans) < MOST_ASPECT * Math.min(...spans);
  return columns.map((column, i) => {
    const step = roundStep((square ? Math.max(...spans) : spans[i]) / PIXELS);
    const size = isIntegerValued(column) ? Math.max(1, step) : step;
    // The extra bin makes up for one that rounding may cost the axis.
    const limits = enclose([ranges[i][0], ranges[i][1] + size], size);
    return [column.name, ...limits, size].join(":");
  });
}
