// Images to and from lists of pixels.

import {
  type Column,
  FunError,
  type Handle,
  isBigType,
  isFloatType,
  isIntegerValued,
  type NumericType,
  type Output,
  requireColumn,
  stridedOf,
  type TaskOptions,
} from "@funtools-ts/core";
import {
  computed,
  type GridOptions,
  holdsOneNumber,
  positionKeywords,
  type Quantity,
  reduce,
  wholeAxis,
  widened,
} from "@funtools-ts/core/internal";
import { requireTable } from "../tables/columns.js";

/** A position p lies in pixel `floor((p - min) / binSize) + 1`, and the last pixel is the one that holds `max`. */
export interface ListAxis {
  /** By default the table's first column for x, and its second for y. */
  readonly column?: string | undefined;
  /** By default the column's TLMIN and TLMAX. */
  readonly min?: number | undefined;
  readonly max?: number | undefined;
  readonly binSize?: number | undefined;
}

export interface ListImageOptions extends TaskOptions {
  readonly x: ListAxis;
  readonly y: ListAxis;
  /** The column of values: by default the table's third. */
  readonly value?: string | undefined;
  /** By default `bitpix=`; else i32 or the wider type that the sums need, and f64 for a column of floats. */
  readonly type?: NumericType | undefined;
}

/** The image is held whole. */
const MOST_PIXELS = 2 ** 29;

interface Axis {
  readonly index: number;
  readonly name: string;
  readonly min: number;
  readonly max: number;
  readonly binSize: number;
  readonly size: number;
}

/** Writes the image whose pixels a table lists. Values at one position add up; a position outside is an error. */
export async function listToImage(input: Handle, output: Output, options: ListImageOptions): Promise<void> {
  requireTable(input, "a list of pixels");
  const [x, y] = [axisOf(input, options.x, 0), axisOf(input, options.y, 1)];
  const columns = [x.index, y.index, numberColumn(input, options.value, 2)];
  const bincols = `(${binning(x, input)},${binning(y, input)})`;
  const { onOverflow, type: asked } = input.grid({ bincols, section: "1:1,1:1", type: options.type });
  const type = onOverflow !== "widen" ? asked : isIntegerValued(input.columns[columns[2]]) ? "i32" : "f64";
  const imagePixels = Math.min(input.context.host.limits.imagePixels, MOST_PIXELS);
  if (x.size * y.size > imagePixels) {
    throw new FunError("LIMIT", `an image of ${x.size} by ${y.size} is past the limit of ${imagePixels} pixels`);
  }

  const of = computed(input, { column: columns[2] }, (values) => {
    if (!isFloatType(type)) for (let i = 0; i < values.length; i++) values[i] = Math.trunc(values[i]);
  });
  const axes = [x, y].map((axis) => wholeAxis(pixelsAlong(axis, input), axis.size));
  const aggregates = [{ kind: type === "f32" ? "singles" : "sum", of } as const];
  const [data] = await reduce(input, { axes, size: x.size * y.size, aggregates, inRowOrder: true }, options);
  const result = onOverflow === "widen" ? widened(data, type) : type;
  await output.writeImage({ data, shape: [x.size, y.size], type: result, grid: input.grid({ bincols, section: {} }) });
}

/** The binning that has the same pixels, which gives the header its WCS. Binned floats leave out their maximum. */
function binning({ index, name, min, max, binSize }: Axis, { columns }: Handle): string {
  return [name, min, isIntegerValued(columns[index]) ? max : max + binSize, binSize].join(":");
}

function pixelsAlong({ index, name, min, max, binSize, size }: Axis, input: Handle): Quantity {
  const positions = computed(input, { column: index });
  return {
    ...positions,
    read: (batch) =>
      positions.read(batch).map((position, i) => {
        const pixel = Math.floor((position - min) / binSize);
        if (pixel >= 0 && pixel < size) return pixel;
        const row = batch.firstRow + (batch.selection?.rows[i] ?? i) + 1;
        const problem = `row ${row} has ${name} = ${position}, outside the image's range of ${min} to ${max}`;
        throw new FunError("BAD_DATA", problem, { file: input.name });
      }),
  };
}

function axisOf(input: Handle, axis: ListAxis, position: number): Axis {
  const index = numberColumn(input, axis.column, position);
  const column = input.columns[index];
  const { name } = column;
  const { min = column.min ?? 1, max = column.max, binSize = 1 } = axis;
  if (max === undefined)
    throw new FunError("BAD_ARGUMENT", `${name} needs a size: give ${name}:dim or ${name}:min:max`);
  if (!(max >= min && binSize > 0)) {
    throw new FunError("BAD_ARGUMENT", `${name}:${min}:${max}:${binSize} has no pixels: give ${name}:min:max:binsize`);
  }
  return { index, name, min, max, binSize, size: Math.floor((max - min) / binSize) + 1 };
}

function numberColumn({ columns, name: file }: Handle, name: string | undefined, position: number): number {
  if (!name && position >= columns.length) {
    throw new FunError("NO_COLUMN", `a list needs x, y and a value, and has ${columns.length} columns`, { file });
  }
  const index = name ? requireColumn(columns, name, file) : position;
  if (holdsOneNumber(columns[index])) return index;
  throw new FunError("BAD_ARGUMENT", `column ${columns[index].name} does not hold one number a row`, { file });
}

export interface ImageToTableOptions extends Pick<GridOptions, "section" | "block">, TaskOptions {
  /**
   * `values`, the default, writes X, Y and VALUE for each pixel that is neither 0 nor undefined, and `all` for every
   * pixel. `events` writes X and Y once for each count, with a value rounded to the nearest.
   */
  readonly rows?: "values" | "all" | "events" | undefined;
}

const BATCH_ROWS = 2 ** 16;
const MOST_EVENTS = 2 ** 31 - 1;

/** Writes an image's pixels as the rows of a table, with positions counted from 1 in its section, and its WCS. */
export async function imageToTable(input: Handle, output: Output, options: ImageToTableOptions = {}): Promise<void> {
  const { rows = "values", ...reading } = options;
  const grid = input.grid(reading);
  const names = ["X", "Y"].slice(0, grid.shape.length);
  // Without its distortion the WCS would give wrong positions.
  const isDistorted = grid.header.cards.some(({ key }) => /^(A_ORDER|(C[PQ]|D2IM)DIS[12])$/.test(key));
  const keywords = isDistorted ? [] : positionKeywords(grid.header, names);
  const columns = names.map(
    (name, i): Column => ({ name, type: "i32", repeat: 1, min: 1, max: grid.shape[i], keywords: keywords[i] }),
  );
  if (rows !== "events") columns.push({ name: "VALUE", type: "f64", repeat: 1, unit: grid.header.string("BUNIT") });
  if (isDistorted) input.context.host.warn(`${input.name}: the WCS is left out, as a table cannot hold its distortion`);
  const table = await output.table(columns);

  const [xs, ys, values] = [new Int32Array(BATCH_ROWS), new Int32Array(BATCH_ROWS), new Float64Array(BATCH_ROWS)];
  const data = [...[xs, ys].slice(0, names.length), ...(rows === "events" ? [] : [values])].map((a) => stridedOf(a));
  const largest = isBigType(grid.type) ? Number.MAX_SAFE_INTEGER : Infinity;
  let length = 0;
  for await (const band of input.imageRows({ ...reading, type: "f64" })) {
    for (let y = 0, at = 0; y < band.height; y++) {
      for (let x = 0; x < band.width; x++) {
        const value = band.data[at++];
        const copies = rows === "events" ? Math.floor(value + 0.5) : rows === "all" || value < 0 || value > 0 ? 1 : 0;
        if (copies > MOST_EVENTS || Math.abs(value) > largest) {
          const pixel = `pixel ${x + 1},${band.firstRow + y + 1}`;
          const problem = rows === "events" ? "too many for one row a count" : "which a double may have rounded";
          throw new FunError("LIMIT", `${pixel} holds ${value}, ${problem}`, { file: input.name });
        }
        for (let copy = 0; copy < copies; copy++) {
          xs[length] = x + 1;
          ys[length] = band.firstRow + y + 1;
          values[length] = value;
          if (++length < BATCH_ROWS) continue;
          await table.writeBatch({ firstRow: 0, length, columns: data });
          length = 0;
        }
      }
    }
  }
  if (length > 0) await table.writeBatch({ firstRow: 0, length, columns: data });
}
