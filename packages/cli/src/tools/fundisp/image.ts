// An image as a grid of numbers, or as a list of pixels.

import {
  type Batch,
  castInto,
  type Grid,
  type Handle,
  type ImageOptions,
  isBigType,
  isFloatType,
  isScaled,
  type NumericArray,
  type NumericType,
  stridedOf,
  typeOfArray,
} from "@funtools-ts/core";
import { shortestSingle, sprintf } from "@funtools-ts/core/printf";
import type { Results } from "../../framework/results.js";
import type { Stdout } from "../../framework/stdout.js";
import { CellFormat, displayLetter } from "./formats.js";
import { displayTable, type TableStyle } from "./table.js";

interface Plan {
  readonly options: ImageOptions;
  readonly grid: Grid;
  /** The type whose format displays a pixel. */
  readonly shown: NumericType;
}

/** Without `bitpix=`, a scaled image is shown as floats and any other as it is stored, but read without loss. */
function planOf(input: Handle, request: ImageOptions): Plan {
  const asked = request.mask ? "i32" : request.type;
  const grid = input.grid({ ...request, type: asked });
  const { extension, spec } = input;
  const options = { ...request, type: grid.type, onOverflow: grid.onOverflow };
  const isAverage = grid.average && grid.block > 1;
  if (asked !== undefined || spec.settings.bitpix !== undefined || extension.kind !== "image")
    return { options, grid, shown: grid.type };
  const stored = extension.pixel.type as NumericType;
  const scaled = !request.unscaled && isScaled(extension.pixel);
  return { options, grid, shown: (scaled || isAverage) && !isFloatType(stored) ? "f32" : stored };
}

function formatOfType(type: NumericType): CellFormat {
  return CellFormat.ofLetter(displayLetter({ name: "", type, repeat: 1 }));
}

export async function displayGrid(out: Stdout, input: Handle, request: ImageOptions, separator: string): Promise<void> {
  const { options, grid, shown } = planOf(input, request);
  const { data, width, height } = await input.image(options);
  const { block, x0, y0 } = grid;
  const format = request.mask ? new CellFormat("%1x") : formatOfType(shown);
  const label = (origin: number, i: number): string =>
    block === 1 ? String(origin + i) : sprintf("%.1f", origin + i * block + (block - 1) / 2);
  const labels = Array.from({ length: width }, (_, x) => label(x0, x).slice(-format.width).padStart(format.width));
  out.line(" ".repeat(10) + labels.join(separator));
  out.line(" ".repeat(10) + labels.map(() => "-".repeat(format.width)).join(separator));
  const printRow = rowPrinter(out, format, separator, width, request.mask === true);
  for (let y = height - 1; y >= 0; y--) {
    out.addText(`${label(y0, y).padStart(8)}:`);
    printRow(data.subarray(y * width, (y + 1) * width));
    out.line();
  }
}

/** Prints each pixel after a separator, all at once if they fit their format. */
function rowPrinter(
  out: Stdout,
  { printer, width }: CellFormat,
  separator: string,
  count: number,
  isMask: boolean,
): (pixels: NumericArray) => void {
  const blank = Buffer.from((separator + " ".repeat(width)).repeat(count));
  const lineLength = blank.length / count;
  const [values, misfits] = [new Float64Array(count), new Uint8Array(count)];
  return (pixels) => {
    if (printer.fillColumn && !isBigType(typeOfArray(pixels))) {
      const start = out.length;
      castInto(values, pixels);
      out.addBytes(blank);
      printer.fillColumn({ bytes: out.bytes, offset: start + lineLength - width, lineLength, misfits }, values, 0, 1);
      if (!misfits.includes(1)) return;
      misfits.fill(0);
      out.length = start;
    }
    for (let x = 0; x < count; x++) {
      out.addText(separator);
      if (isMask && pixels[x] === 0) out.addText(".");
      else printer.printOne(out, pixels[x]);
    }
  };
}

export async function displayList(out: Stdout, input: Handle, request: ImageOptions, style: TableStyle): Promise<void> {
  const { options, grid, shown } = planOf(input, request);
  // The first band tells the type, which sums may have widened.
  const bands = input.imageRows(options)[Symbol.asyncIterator]();
  let band = await bands.next();
  const types = { X: "i32", Y: "i32", VALUE: band.done ? grid.type : band.value.grid.type } as const;
  const columns = Object.entries(types).map(([name, type], choice) => ({ choice, column: { name, type, repeat: 1 } }));
  async function* rows(): AsyncGenerator<Batch> {
    const xs = Int32Array.from({ length: grid.width }, (_, x) => grid.x0 + x);
    const ys = new Int32Array(grid.width);
    for (; !band.done; band = await bands.next()) {
      const { data, width, height, firstRow } = band.value;
      // Unlike a table's NaN, a pixel's shows no sign.
      if (isFloatType(types.VALUE)) for (let i = 0; i < data.length; i++) if (data[i] !== data[i]) data[i] = Number.NaN;
      for (let row = 0; row < height; row++) {
        const arrays = [xs, ys.fill(grid.y0 + firstRow + row), data.subarray(row * width, (row + 1) * width)];
        yield { firstRow: 0, length: width, columns: arrays.map((array) => stridedOf(array)) };
      }
    }
  }
  try {
    await displayTable(
      out,
      columns,
      rows(),
      { of: ({ name }) => formatOfType(name === "VALUE" ? shown : "i32") },
      style,
    );
  } finally {
    await bands.return?.();
  }
}

export async function printPixelValues(results: Results, input: Handle, request: ImageOptions): Promise<void> {
  const { options } = planOf(input, request);
  const table = results.table(["X", "Y", "VALUE"]);
  for await (const { data, width, height, firstRow, grid } of input.imageRows(options)) {
    const blank = request.mask || grid.blank === undefined ? undefined : String(grid.blank);
    for (let at = 0; at < width * height; at++) {
      const pixel = data instanceof Float32Array ? shortestSingle(data[at]) : data[at];
      const isNull = Number.isNaN(pixel) || (blank !== undefined && String(pixel) === blank);
      table.add([grid.x0 + (at % width), grid.y0 + firstRow + Math.floor(at / width), isNull ? null : pixel]);
    }
  }
  table.end();
}
