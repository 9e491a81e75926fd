import { createToolkit, type OpenOptions, type ToolkitOptions } from "@funtools-ts/core";
import { imageHdu, tableFile } from "../../../test/support/fits.js";
import { fits } from "../../format-fits/src/index.js";
import { filters } from "../src/index.js";

export function toolkit(options?: ToolkitOptions) {
  return createToolkit([fits(), filters()], options);
}

function opened(file: Uint8Array | string, filter: string, options: ToolkitOptions & OpenOptions = {}) {
  const { section, settings, extension, format, ...others } = options;
  return toolkit(others).open(file, { section, settings, extension, format, filter });
}

/** The rows that pass, counted from 1, with their region numbers. */
export async function numbered(file: Uint8Array | string, filter: string, options?: ToolkitOptions & OpenOptions) {
  const handle = await opened(file, filter, options);
  const found = new Map<number, number>();
  try {
    for await (const { firstRow, selection } of handle.scan({ regions: true })) {
      for (let i = 0; i < selection.count; i++) found.set(firstRow + selection.rows[i] + 1, selection.regions[i]);
    }
  } finally {
    await handle.close();
  }
  return found;
}

export async function rows(file: Uint8Array | string, filter: string, options?: ToolkitOptions & OpenOptions) {
  return [...(await numbered(file, filter, options)).keys()];
}

/** The region number of each pixel. */
export async function maskOf(file: Uint8Array | string, filter: string, options?: ToolkitOptions & OpenOptions) {
  const handle = await opened(file, filter, options);
  try {
    return [...(await handle.image({ mask: true, type: "i32" })).data];
  } finally {
    await handle.close();
  }
}

export function blankImage(width: number, height: number, cards = {}) {
  return imageHdu(8, [width, height], new Uint8Array(width * height), cards);
}

/** The centres of an image's pixels, in the order of its data. */
export function centres(width: number, height: number) {
  return Array.from({ length: width * height }, (_, i) => [1 + (i % width), 1 + Math.floor(i / width)]);
}

export function positionsFile(points: number[][], more = {}) {
  return tableFile({ X: ["D", points.map(([x]) => x)], Y: ["D", points.map(([, y]) => y)], ...more });
}

/** Runs as on a page whose security policy forbids making code. */
export async function withoutEval<T>(run: () => Promise<T>) {
  const real = globalThis.Function;
  globalThis.Function = new Proxy(real, {
    construct() {
      throw new EvalError("forbidden");
    },
  });
  try {
    return await run();
  } finally {
    globalThis.Function = real;
  }
}
