import { createToolkit, memorySink } from "@funtools-ts/core";
import { emptyPrimary, hdu, imageHdu, tableHdu } from "../../../test/support/fits.js";
import { fits } from "../src/index.js";

export const warnings: string[] = [];
export const toolkit = createToolkit([fits()], { onWarning: (message) => warnings.push(message) });

/** Every row of a table, or the pixels of an image. */
export async function contents(handle, options?) {
  if (handle.kind === "image") return [...(await handle.image({ plane: "all" })).data];
  const rows = [];
  for await (const row of handle.rows(undefined, options)) rows.push(row);
  return rows;
}

export async function rewritten(input, options?) {
  const sink = memorySink();
  const output = await toolkit.create(sink, { reference: input });
  await (input.kind === "image" ? output.writeImage(input, { plane: "all" }) : output.writeTable(input, options));
  await output.close();
  return sink.bytes;
}

export const EVERY_TYPE = tableHdu({
  FLAG: ["L", [true, false]],
  BITS: [
    "16X",
    [
      [0x80, 0x01],
      [0, 2],
    ],
  ],
  FEW: [
    "11X",
    [
      [0xff, 0xe0],
      [1, 0],
    ],
  ],
  BYTE: ["B", [0, 255]],
  TINY: ["B", [0, 255], { TZERO: -128 }],
  SHORT: ["I", [-32768, 7], { TNULL: 7 }],
  USHORT: ["I", [-32768, 32767], { TZERO: 32768 }],
  UINT: ["J", [-(2 ** 31), 2 ** 31 - 1], { TZERO: 2 ** 31 }],
  LONG: ["K", [2n ** 63n - 1n, -(2n ** 53n) - 1n]],
  ULONG: ["K", [2n ** 63n - 2n, -(2n ** 63n)], { TZERO: 2n ** 63n }],
  SCALED: ["I", [3, -1], { TSCAL: 0.5, TZERO: 100, TNULL: -1, TUNIT: "keV" }],
  NAME: ["5A", ["a b", "xy\0z"]],
  SINGLE: ["E", [1.5, NaN]],
  DOUBLE: ["D", [0.1, -Infinity]],
  PAIR: [
    "C",
    [
      [1, -2],
      [3, 4],
    ],
  ],
  WIDE: [
    "M",
    [
      [0.1, 0.2],
      [0, 0],
    ],
  ],
  GRID: [
    "4J",
    [
      [1, 2, 3, 4],
      [5, 6, 7, 8],
    ],
    { TDIM: "(2,2)" },
  ],
  NONE: ["0J", [[], []]],
});

/** Three rows whose cells lie in the heap out of order, after a gap, with two that overlap. */
export function heapTable(letter: "P" | "Q") {
  const size = letter === "P" ? 4 : 8;
  const width = 2 + 2 * size;
  const data = Buffer.alloc(3 * width + 5 + 8);
  [
    [3, 2],
    [0, 0],
    [2, 0],
  ].forEach(([count, offset], row) => {
    data.writeInt16BE(row + 1, row * width);
    data.writeUInt32BE(count, row * width + size - 2);
    data.writeUInt32BE(offset, row * width + 2 * size - 2);
  });
  [10, 20, 30, 40].forEach((value, i) => data.writeInt16BE(value, 3 * width + 5 + 2 * i));
  const layout = {
    XTENSION: "BINTABLE",
    BITPIX: 8,
    NAXIS: 2,
    NAXIS1: width,
    NAXIS2: 3,
    PCOUNT: 13,
    GCOUNT: 1,
    TFIELDS: 2,
  };
  const columns = { TTYPE1: "ID", TFORM1: "I", TTYPE2: "V", TFORM2: `${letter}I(3)`, THEAP: 3 * width + 5 };
  return hdu({ ...layout, ...columns, EXTNAME: "HEAP" }, data);
}

export function asciiTable(rows: string[]) {
  const layout = {
    XTENSION: "TABLE",
    BITPIX: 8,
    NAXIS: 2,
    NAXIS1: 17,
    NAXIS2: rows.length,
    PCOUNT: 0,
    GCOUNT: 1,
    TFIELDS: 3,
  };
  const columns = { TTYPE1: "NAME", TFORM1: "A3", TBCOL1: 1, TTYPE2: "N", TFORM2: "I4", TBCOL2: 5, TNULL2: "*" };
  return hdu(
    { ...layout, ...columns, TTYPE3: "X", TFORM3: "E8.2", TBCOL3: 10, EXTNAME: "ASCII" },
    Buffer.from(rows.map((row) => row.padEnd(17)).join("")),
  );
}

export const withPrimary = (...hdus: Uint8Array[]) => Buffer.concat([emptyPrimary(), ...hdus]);

export const MIXED = withPrimary(
  EVERY_TYPE,
  imageHdu(
    16,
    [40, 40],
    Array.from({ length: 1600 }, (_, i) => i),
    { EXTNAME: "SCI" },
  ),
  heapTable("P"),
  asciiTable(["abc   12   1.5D2"]),
);
