// An image as a grid of numbers, or as a list of pixels.

import {
  type Column,
  type Grid,
  type Handle,
  type ImageOptions,
  isBigType,
  isFloatType,
  isScaled,
  type NumericType,
} from "@funtools-ts/core";
import { sprintf } from "@funtools-ts/core/printf";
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

function withFormat(name: string, type: NumericType): { column: Column; format: CellFormat } {
  const column = { name, type, repeat: 1 };
  return { column, format: CellFormat.ofLetter(displayLetter(column)) };
}

export async function displayGrid(out: Stdout, input: Handle, request: ImageOptions, separator: string): Promise<void> {
  const { options, grid, shown } = planOf(input, request);
  const { data, width, height } = await input.image(options);
  const { block, x0, y0 } = grid;
  const format = request.mask ? new CellFormat("%1x") : withFormat("", shown).format;
  const label = (origin: number, i: number): string =>
    block === 1 ? String(origin + i) : sprintf("%.1f", origin + i * block + (block - 1) / 2);
  const labels = Array.from({ length: width }, (_, x) => label(x0, x).slice(-format.width).padStart(format.width));
  out.line(" ".repeat(10) + labels.join(separator));
  out.line(" ".repeat(10) + labels.map(() => "-".repeat(format.width)).join(separator));
  for (let y = height - 1; y >= 0; y--) {
    out.addText(`${label(y0, y).padStart(8)}:`);
    for (let at = y * width; at < (y + 1) * width; at++) {
      out.addText(separator);
      if (request.mask && data[at] === 0) out.addText(".");
      else format.printer.printOne(out, data[at]);
    }
    out.line();
  }
}

export async function displayList(out: Stdout, input: Handle, request: ImageOptions, style: TableStyle): Promise<void> {
  const { options, grid, shown } = planOf(input, request);
  const columns = [withFormat("X", "i32"), withFormat("Y", "i32"), withFormat("VALUE", shown)];
  const [position, , value] = columns.map(({ format }) => format);
  for await (const { data, width, height, firstRow } of input.imageRows(options)) {
    if (firstRow === 0 && style.heading) printHeading(out, columns, style);
    for (let row = 0; row < height; row++) {
      const y = style.separator + sprintf(position.text, grid.y0 + firstRow + row) + style.separator;
      for (let x = 0; x < width; x++) {
        position.printer.printOne(out, grid.x0 + x);
        out.addText(y);
        value.printer.printOne(out, data[row * width + x]);
        out.addByte(NEWLINE);
        out.flushIfFull();
      }
    }
  }
}

export async function printPixelValues(results: Results, input: Handle, request: ImageOptions): Promise<void> {
  const { options, grid } = planOf(input, request);
  const blank = request.mask || grid.blank === undefined ? undefined : String(grid.blank);
  const table = results.table(["X", "Y", "VALUE"]);
  for await (const { data, width, height, firstRow } of input.imageRows(options)) {
    for (let at = 0; at < width * height; at++) {
      const pixel = data instanceof Float32Array ? shortestSingle(data[at]) : data[at];
      const isNull = Number.isNaN(pixel) || (blank !== undefined && String(pixel) === blank);
      table.add([grid.x0 + (at % width), grid.y0 + firstRow + Math.floor(at / width), isNull ? null : pixel]);
    }
  }
  table.end();
}
