import {
  type Column,
  type DataRange,
  distortionTables,
  FunError,
  type Handle,
  type Header,
  isFunError,
  isIntegerValued,
  readWcs,
  requireColumn,
} from "funtools-ts";
import type { ArgumentOf, Frame, Pair } from "../protocol.js";
import { enclose, roundStep, spanOf } from "../steps.js";
import type { Session } from "./session.js";

/** Pixels along an axis whose limits come from the data. They are fine, since counts take whole pixels. */
const PIXELS = 4096;
/** The header's limits serve unless they give too many pixels, or squeeze real numbers into too few. */
const [FEWEST_PIXELS, MOST_PIXELS] = [64, 2 ** 17];
/** Axes whose ranges differ less than this keep square pixels. */
const MOST_ASPECT = 8;
/** Room around the data, as a part of their range. It keeps the outermost rows clear of the edge and its cut blocks. */
const MARGIN = 0.04;
/** The columns to bin where the header has no preference, from the likeliest. */
const LIKELY_PAIRS = [
  [/^_?ra(\b|_|j2000|deg)/i, /^_?dec?(\b|_|j2000|deg)/i],
  [/^_?(glon|lii|l)$/i, /^_?(glat|bii|b)$/i],
  [/^(time|channel)$/i, /^(rate|counts|flux)$/i],
  [/^time$/i, /^(pi|pha|energy)$/i],
];

export function frameOf(session: Session, request: ArgumentOf<"frame">, signal: AbortSignal): Promise<Frame> {
  const { extension } = request;
  return session.use({ extension }, async (handle) => {
    if (handle.kind === "image") {
      const { fullWidth, fullHeight } = handle.grid();
      const size: Pair = [fullWidth, fullHeight];
      const sky = await skyOf(handle, handle.header);
      return { columns: [], bincols: undefined, size, origin: [0, 0], step: [1, 1], filled: [[1, 1], size], sky };
    }
    const usual = usualColumns(handle, extension.numbers);
    const names = request.columns ?? usual ?? likelyColumns(extension.numbers);
    const columns = names.map((name) => handle.columns[requireColumn(handle.columns, name)]);
    const ranges = [
      await session.range(extension, columns[0], signal),
      await session.range(extension, columns[1], signal),
    ];
    const isUsual = names.every((name, i) => name === usual?.[i]);
    const own = columns.every((column, i) => hasOwnLimits(column, ranges[i], isUsual)) && (isUsual || isSquare(ranges));
    const axes = own
      ? names
      : axesFromData(
          columns.map((column, i) => ({ ...column, name: names[i] })),
          ranges,
        );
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
    const shown = withMargins(ranges, step[0] === step[1]);
    const corner = (end: number): Pair =>
      pair((i) => Math.min(size[i], Math.max(1, Math.round((shown[i][end] - origin[i]) / step[i]))));
    const sky = await skyOf(handle, plane.header);
    return { columns: names, bincols, size, origin, step, filled: [corner(0), corner(1)], sky };
  });
}

/** A WCS that cannot be read leaves the pixels. */
async function skyOf(handle: Handle, header: Header): Promise<string | undefined> {
  try {
    return readWcs(header, { tables: await distortionTables(handle) })?.frame?.system;
  } catch (error) {
    if (isFunError(error)) return undefined;
    throw error;
  }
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
  const pairs = LIKELY_PAIRS.map((pair) => pair.flatMap((pattern) => numbers.find((name) => pattern.test(name)) ?? []));
  return pairs.find((pair) => pair.length === 2) ?? [numbers[0], numbers.at(1) ?? numbers[0]];
}

/** The usual columns keep the tools' own image if any data lie in it. Others must lose no row. */
function hasOwnLimits(column: Column, [least, greatest]: DataRange, isUsual: boolean): boolean {
  const { min = NaN, max = NaN } = column;
  const size = column.binSize || 1;
  const [pixels, filled] = [(max - min) / size, (greatest - least) / size];
  const holdsData = isUsual ? least <= max && greatest >= min : least >= min && greatest <= max;
  const isFine = isIntegerValued(column) || (isUsual ? pixels : filled) >= FEWEST_PIXELS;
  return holdsData && isFine && pixels <= MOST_PIXELS;
}

function isSquare(ranges: readonly DataRange[]): boolean {
  const spans = ranges.map(spanOf);
  return Math.max(...spans) < MOST_ASPECT * Math.min(...spans);
}

function withMargins(ranges: readonly DataRange[], square: boolean): DataRange[] {
  const spans = ranges.map(spanOf);
  return ranges.map(([least, greatest], i) => {
    const margin = MARGIN * (square ? Math.max(...spans) : spans[i]);
    return [least - margin, greatest + margin];
  });
}

/** As `name:min:max:binSize`. */
function axesFromData(columns: readonly Column[], ranges: readonly DataRange[]): string[] {
  const [spans, square] = [ranges.map(spanOf), isSquare(ranges)];
  const finest = square && columns.every(isIntegerValued) ? 1 : 0;
  return withMargins(ranges, square).map((range, i) => {
    const size = Math.max(finest, roundStep((square ? Math.max(...spans) : spans[i]) / PIXELS));
    // Round limits make a short command, and those of a column of integers are whole.
    const unit = Math.max(isIntegerValued(columns[i]) ? 1 : 0, finest === size ? size : roundStep(20 * size));
    return [columns[i].name, ...enclose(range, unit), size].join(":");
  });
}
