// Colour bars, and the unit of what they show.

import type { Grid, Handle } from "@funtools-ts/core";
import type { Wcs } from "@funtools-ts/wcs";
import type { Shading } from "../picture/shading.js";
import { angleText, multiples, PLAIN, plainText, unitText } from "./notation.js";
import { apart, border, CAPITAL, caption, extentOf, type Item, type Point, rule, type Sheet } from "./scene.js";

/** In pens. */
const [BAR, TICK, GAP] = [14, 4, 3];

/** As high as the image, but never too short to read. `left` is a whole pixel. */
export function colorbar(sheet: Sheet, shading: Shading, title: string, left: number): Item[] {
  const { pen, size } = sheet;
  const [width, height] = [Math.round(BAR * pen), Math.max(sheet.height, Math.round(8 * size))];
  const { colors } = shading;
  const pixels = new Uint32Array(width * height);
  for (let y = 0; y < height; y++)
    pixels.fill(colors[Math.round((colors.length - 1) * (1 - (y + 0.5) / height))], y * width, (y + 1) * width);
  const right = left + width;
  const heightOf = (value: number): number => height * (1 - shading.fraction(value));
  const values = tickValues(shading, Math.max(3, Math.round(height / size / 5)));
  const sizes = values.map(Math.abs).filter(Boolean);
  const hasPower = Math.min(...sizes) < 1e-4 || Math.max(...sizes) >= 1e6;
  const labels = values.map((value) => {
    const at: Point = [right + (TICK + GAP) * pen, heightOf(value) + (size * CAPITAL) / 2];
    return caption(sheet, "value", plainText(value, hasPower), at, "start");
  });
  const shown = apart(sheet, labels);
  const marks = values
    .filter((_, i) => shown.includes(labels[i]))
    .map((value) => [0, TICK * pen].map((out): Point => [right + out, heightOf(value)]));
  const items: Item[] = [
    { kind: "raster", role: "colorbar", at: [left, 0], width, height, data: new Uint8ClampedArray(pixels.buffer) },
    rule(sheet, "colorbar", [border({ left, top: 0, right, bottom: height }), ...marks]),
    ...shown,
  ];
  const at: Point = [extentOf(sheet, items).right + 1.2 * size, height / 2];
  return title ? [...items, { ...caption(sheet, "unit", title, at, "middle"), upright: true }] : items;
}

/** Round values that lie about evenly along the bar, whatever its stretch. */
function tickValues({ min, max, fraction }: Shading, count: number): number[] {
  if (!(max > min)) return [min];
  function valueAt(wanted: number): number {
    let [low, high] = [min, max];
    for (let i = 0; i < 60; i++) {
      const middle = (low + high) / 2;
      [low, high] = fraction(middle) < wanted ? [middle, high] : [low, middle];
    }
    return wanted <= 0 ? min : wanted >= 1 ? max : low;
  }
  if (Math.abs(fraction((min + max) / 2) - 0.5) < 1e-3) return multiples(PLAIN.step((max - min) / count), min, max);
  const windows = Array.from({ length: count + 1 }, (_, i) => [i - 0.35, i + 0.35].map((end) => valueAt(end / count)));
  return [...new Set(windows.map(([low, high]) => roundest(low, high)))];
}

function roundest(low: number, high: number): number {
  if (low <= 0 && high >= 0) return 0;
  const top = Math.ceil(Math.log10(Math.max(-low, high)));
  for (let power = top; power > top - 16; power--) {
    for (const step of [1, 0.5, 0.2].map((part) => part * 10 ** power)) {
      const value = Math.round((low + high) / 2 / step) * step;
      if (value >= low && value <= high) return value;
    }
  }
  return low;
}

/** What a pixel's value is. Blocks change it, and `fit` chooses them unasked, so it says how large they are. */
export function unitOf(input: Handle, grid: Grid, wcs: Wcs | undefined): string {
  const { block, average, weight } = grid;
  if (input.kind === "image") {
    const unit = unitText(input.header.string("BUNIT")?.trim() ?? "");
    return block === 1 || average ? unit : `${unit}${unit && ", "}sum of ${block}×${block} pixels`;
  }
  const column = weight && input.columns[weight.column];
  const own = column?.unit?.trim() ? `${column.name} (${unitText(column.unit.trim())})` : column?.name;
  const summed = own === undefined ? "counts" : weight?.reciprocal ? `1 / ${own}` : own;
  if (!wcs?.celestial) return `${summed} per ${block === 1 || average ? "pixel" : `${block}×${block} pixels`}`;
  const sides = new Set(wcs.scale.map((side) => angleText(average ? side / block : side, 3)));
  return `${summed} per ${[...sides].join("×")} pixel`;
}
