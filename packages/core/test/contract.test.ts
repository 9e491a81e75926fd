import type { Batch, FormatPlugin, TableExtension } from "@funtools-ts/core";
import { formatContract } from "@funtools-ts/core/testing";
import { fits } from "@funtools-ts/format-fits";
import { describe, expect, test } from "vitest";
import { imageHdu, tableFile } from "../../../test/support/fits.js";

const column = <T>(cell: (row: number) => T) => Array.from({ length: 1100 }, (_, row) => cell(row));
const table = {
  J: column((row) => row - 500),
  E: column((row) => [row / 3, -row]),
  K: column((row) => 2n ** 62n - BigInt(row)),
  L: column((row) => row % 3 === 0),
  // Wide enough to make two batches.
  A: column((row) => `row ${row}`),
  HALF: column((row) => row / 2),
};
const bytes = tableFile({
  J: ["J", table.J],
  E: ["2E", table.E],
  K: ["K", table.K],
  L: ["L", table.L],
  A: ["1000A", table.A],
  HALF: ["I", column((row) => row), { TSCAL: 0.5 }],
});
const sample = { name: "sample.fits", bytes, table };

describe("a FITS table", () => {
  for (const { name, run } of formatContract(fits(), sample)) test(name, run);
});

describe("a FITS cube", () => {
  const [shape, pixels] = [[40, 30, 2], Array.from({ length: 2400 }, (_, i) => i - 1000)];
  const cube = { name: "cube.fits", bytes: imageHdu(32, shape, pixels), image: { shape, pixels } };
  for (const { name, run } of formatContract(fits(), cube)) test(name, run);
});

type Scan = TableExtension["scan"];

function withScan(change: (scan: Scan) => Scan): FormatPlugin {
  const plugin = fits();
  async function open(source, context) {
    const dataset = await (await plugin.load()).open(source, context);
    async function extension(index: number) {
      const found = await dataset.extension(index);
      return found?.kind === "table" ? { ...found, scan: change((request) => found.scan(request)) } : found;
    }
    return { extension, defaultExtension: async () => 1 };
  }
  return { ...plugin, load: async () => ({ open }) };
}

const mapping = (change: (batch: Batch) => Batch) => (scan: Scan) =>
  async function* (request) {
    for await (const batch of scan(request)) yield change(batch);
  };
const shared = new Uint8Array(bytes.length);

test.each<[string, (scan: Scan) => Scan]>([
  ["reads every row", mapping((batch) => ({ ...batch, length: batch.length - 1 }))],
  ["ranges of rows", mapping((batch) => ({ ...batch, firstRow: batch.firstRow < 1000 ? 0 : batch.firstRow }))],
  ["signal", (scan) => (request) => scan({ ...request, signal: undefined })],
  ["bounds", (scan) => (request) => scan(request.bounds ? { rowRanges: [] } : request)],
  [
    "overlapping",
    mapping((batch) => {
      shared.set(batch.columns[0].bytes);
      return { ...batch, columns: batch.columns.map((data) => ({ ...data, bytes: shared })) };
    }),
  ],
  [
    "cut file",
    (scan) =>
      async function* (request) {
        try {
          yield* scan(request);
        } catch {}
      },
  ],
])("a faulty format fails the check of %s", async (name, change) => {
  const [check] = formatContract(withScan(change), sample).filter((each) => each.name.includes(name));
  await expect(check.run()).rejects.toThrow(/row|ABORTED/);
});

describe("a writer that takes cells as they stand", () => {
  const careless = (scaling: boolean): FormatPlugin => ({
    ...fits(),
    async load() {
      const format = await fits().load();
      return {
        ...format,
        async createWriter(sink, context) {
          const writer = await format.createWriter(sink, context);
          const plain = (column) => ({ ...column, scale: undefined, zero: undefined });
          return {
            ...writer,
            scaling,
            table: (layout) => writer.table({ ...layout, columns: layout.columns.map(plain) }),
          };
        },
      };
    },
  });
  const run = (scaling: boolean) =>
    formatContract(careless(scaling), sample)
      .find(({ name }) => name.includes("unsigned"))
      ?.run();

  test("gets physical values", () => expect(run(false)).resolves.toBeUndefined());
  test("fails the contract if it claims to store scaling", () =>
    expect(run(true)).rejects.toThrow(/12,14,16,18 read back as 1,2,3,4/));
});
