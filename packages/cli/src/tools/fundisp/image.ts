// An image as a grid of numbers, or as a list of pixels.

import {
  type Column,
  type Grid,
  type Handle,
  type Image,
  type ImageOptions,
  isBigType,
  isFloatType,
  isScaled,
  type NumericArray,
  type NumericType,
} from "@funtools-ts/core";
import { compileFormat, sprintf } from "@funtools-ts/core/printf";
import type { Results } from "../../framework/results.js";
import type { Stdout } from "../../framework/stdout.js";
import { CellFormat, displayLetter } from "./formats.js";
import { printHeading, type TableStyle } from "./table.js";
import { shortestSingle } from "./values.js";

interface Plan {
  readonly options: ImageOptions;
  readonly grid: Grid;
  /** The type whose format displays a pixel. */
  readonly shown: NumericType;
}

const NEWLINE = 10;

/** Without `bitpix=`, a scaled image is shown as floats and any other as it is stored, but read without loss. */
function planOf(input: Handle, request: ImageOptions): Plan {
  const asked = request.mask ? "i32" : request.type;
  const grid = input.grid({ ...request, type: asked });
  const { extension, spec } = input;
  if (asked !== undefined || spec.settings.bitpix !== undefined || extension.kind !== "image") {
    return { options: { ...request, type: grid.type }, grid, shown: grid.type };
  }
  const stored = extension.pixel.type as NumericType;
  const scaled = !request.unscaled && isScaled(extension.pixel);
  const shown = scaled && !isFloatType(stored) ? "f32" : stored;
  const mayOverflow = grid.block > 1 && !isFloatType(grid.type) && !isBigType(grid.type);
  return { options: { ...request, type: mayOverflow ? "f64" : grid.type }, grid, shown };
}

function valueColumn(type: NumericType): Column {
  return { name: "VALUE", type, repeat: 1 };
}

/** Prints the pixels of one row at a time. */
class RowPrinter {
  private readonly doubles: Float64Array;
  private big: NumericArray | undefined;

  constructor(
    private readonly format: CellFormat,
    width: number,
  ) {
    this.doubles = new Float64Array(width);
  }

  load({ data, width }: Image, row: number): void {
    const pixels = data.subarray(row * width, (row + 1) * width);
    if (pixels instanceof BigInt64Array || pixels instanceof BigUint64Array) this.big = pixels;
    else this.doubles.set(pixels);
  }

  print(out: Stdout, x: number): void {
    if (this.big) this.format.printer.printOne(out, this.big[x]);
    else this.format.printFrom(out, this.doubles, x);
  }
}

export async function displayGrid(out: Stdout, input: Handle, request: ImageOptions, separator: string): Promise<void> {
  const { options, grid, shown } = planOf(input, request);
  const image = await input.image(options);
  const { width, height, block, x0, y0, planes } = grid;
  const format = request.mask ? new CellFormat("%1x") : CellFormat.ofLetter(displayLetter(valueColumn(shown)));
  const printer = new RowPrinter(format, width);
  const label = (origin: number, i: number): string =>
    block === 1 ? String(origin + i) : sprintf("%.1f", origin + i * block + (block - 1) / 2);
  const labels = Array.from({ length: width }, (_, x) => label(x0, x).slice(-format.width).padStart(format.width));
  for (let plane = 0; plane < planes; plane++) {
    if (plane > 0) out.line();
    out.line(" ".repeat(10) + labels.join(separator));
    out.line(" ".repeat(10) + labels.map(() => "-".repeat(format.width)).join(separator));
    for (let y = height - 1; y >= 0; y--) {
      const row = plane * height + y;
      printer.load(image, row);
      out.addText(`${label(y0, y).padStart(8)}:`);
      for (let x = 0; x < width; x++) {
        out.addText(separator);
        if (request.mask && image.data[row * width + x] === 0) out.addText(".");
        else printer.print(out, x);
      }
      out.line();
    }
  }
}

/** The planes of a cube, where all are read, are told apart by Z. */
function positionNames({ planes }: Grid): string[] {
  return planes > 1 ? ["X", "Y", "Z"] : ["X", "Y"];
}

/** Calls `visit` for each row, with its position in a band and its Y and perhaps Z. */
async function eachRow(
  input: Handle,
  { options, grid }: Plan,
  visit: (band: Image, row: number, position: number[]) => void,
): Promise<void> {
  for await (const band of input.imageRows(options)) {
    for (let row = 0; row < band.height; row++) {
      const y = grid.y0 + ((band.firstRow + row) % grid.height);
      const z = grid.firstPlane + Math.floor((band.firstRow + row) / grid.height) + 1;
      visit(band, row, grid.planes > 1 ? [y, z] : [y]);
    }
  }
}

export async function displayList(out: Stdout, input: Handle, request: ImageOptions, style: TableStyle): Promise<void> {
  const plan = planOf(input, request);
  const { width, x0 } = plan.grid;
  const positions = positionNames(plan.grid).map((name): Column => ({ name, type: "i32", repeat: 1 }));
  const columns = [...positions, valueColumn(plan.shown)].map((column) => ({
    column,
    format: CellFormat.ofLetter(displayLetter(column)),
  }));
  const integer = compileFormat(columns[0].format.text);
  const printer = new RowPrinter(columns[positions.length].format, width);
  let pending = style.heading;
  await eachRow(input, plan, (band, row, position) => {
    if (pending) printHeading(out, columns, style);
    pending = false;
    printer.load(band, row);
    const middle = ["", ...position.map((value) => sprintf(columns[0].format.text, value)), ""].join(style.separator);
    for (let x = 0; x < width; x++) {
      integer.printOne(out, x0 + x);
      out.addText(middle);
      printer.print(out, x);
      out.addByte(NEWLINE);
      out.flushIfFull();
    }
  });
}

export async function printPixelValues(results: Results, input: Handle, request: ImageOptions): Promise<void> {
  const plan = planOf(input, request);
  const table = results.table([...positionNames(plan.grid), "VALUE"]);
  await eachRow(input, plan, ({ data, width, grid }, row, position) => {
    for (let x = 0; x < width; x++) {
      const pixel = data[row * width + x];
      const isBlank = !request.mask && grid.blank !== undefined && String(pixel) === String(grid.blank);
      const value = isBlank ? null : data instanceof Float32Array ? shortestSingle(pixel as number) : pixel;
      table.add([grid.x0 + x, ...position, value]);
    }
  });
  table.end();
}
