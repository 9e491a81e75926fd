// ENGINES_PYTHON is a Python with pyarrow.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Column, ColumnData, NumericArray } from "@funtools-ts/core";
import { describe, expect, test } from "vitest";
import { dice, seeded } from "../../../test/support/random.js";
import { runProgram, tempFolder } from "../../../test/support/run.js";
import { column, EVERY_KIND, rowsOf, tableOf, toolkit, variableOf, write } from "./support.js";

const folder = tempFolder();
const { below } = dice(seeded(11));
const ROWS = 3000;
const each = <T>(cell: (row: number) => T, length = ROWS): T[] => Array.from({ length }, (_, row) => cell(row));
const orNull = <T>(value: T): T | null => (below(5) === 0 ? null : value);

function python(code: string, input: unknown): string {
  const start = "import json, sys, pyarrow as pa, pyarrow.parquet as pq\ngiven = json.load(sys.stdin)";
  const { status, stdout, stderr } = runProgram(process.env.ENGINES_PYTHON ?? "python3", ["-c", `${start}\n${code}`], {
    cwd: folder,
    input: JSON.stringify(input),
  });
  expect(status, stderr).toBe(0);
  return stdout;
}

describe.each(["ours.parquet", "ours.arrow"])("pyarrow reads %s", (name) => {
  /** What JSON cannot hold comes as Python prints it. */
  const READ = `
def plain(v):
    if isinstance(v, list): return [plain(one) for one in v]
    return repr(v) if isinstance(v, (int, float)) and not abs(v) < 2**53 else v
table = pq.read_table(given) if given.endswith("parquet") else pa.ipc.open_file(given).read_all()
table.validate(full=True)
kind = lambda t: f"{t.value_type}[]" if hasattr(t, "value_type") else str(t)
print(json.dumps([[f.name, kind(f.type), plain(c.to_pylist())] for f, c in zip(table.schema, table.columns)]))`;

  async function theirs(table: Parameters<typeof write>[1]): Promise<[string, string, unknown[]][]> {
    writeFileSync(join(folder, name), await write(name, table));
    return JSON.parse(python(READ, name)) as [string, string, unknown[]][];
  }

  test("with every kind of column", async () => {
    const pairs = (...six: (number | null)[]): unknown[] => each((row) => six.slice(2 * row, 2 * row + 2), 3);
    expect(await theirs(EVERY_KIND)).toEqual([
      ["X", "float", [1.5, "nan", -0]],
      ["time", "double", [0.1, "1e+300", "-inf"]],
      ["b", "uint8", [0, 128, 255]],
      ["sb", "int8", [-128, 0, 127]],
      ["pha", "int16", [-32768, null, 32767]],
      ["u", "uint16", [0, 32768, 65535]],
      ["v", "uint32", [0, 2 ** 31, 2 ** 32 - 1]],
      ["id", "int64", [`${2n ** 53n + 1n}`, null, `${-(2n ** 63n)}`]],
      ["uid", "uint64", [0, `${2n ** 63n + 1n}`, `${2n ** 64n - 1n}`]],
      ["volts", "double", [11.5, null, 8]],
      ["ok", "bool", [true, null, false]],
      ["status", "uint16", [0x0102, 0, 0xfffe]],
      ["name", "string", ["M31", "", "é a"]],
      ["pair", "int32[]", pairs(1, 2, null, 4, 5, 6)],
      ["z", "float[]", pairs(1, 2, 3, 4, 5, 6)],
      ["spectrum", "float[]", [[1, 2, 3], [], [4]]],
      ["__proto__", "int32", [7, 8, 9]],
    ]);
  });

  test("with dictionaries of many widths, nulls, strings and arrays", async () => {
    const rows = 30_001;
    const letters = (texts: string[]): Uint8Array => Buffer.from(texts.map((text) => text.padEnd(6)).join(""));
    const words = each(() => ["", "a", "bb c", "longer"][below(4)], 2 * rows);
    const names = each((row) => `n${row}`, rows);
    const flags = each(() => orNull(below(2) === 1), rows);
    const lists = each(() => each(() => orNull(below(9)), below(4)), rows);
    const pairs = each(() => each(() => below(1000) / 8, 2), rows);
    const parts: [Column, NumericArray | ColumnData, unknown[]][] = [
      ...each((width): [Column, NumericArray, unknown[]] => {
        const values = each(() => (width % 2 ? orNull : Number)(below(2 ** width) - 7), rows);
        const stored = Int32Array.from(values, (value) => value ?? -99);
        return [column(`w${width}`, "i32", width % 2 ? { null: -99 } : {}), stored, values];
      }, 17),
      [column("word", "string", { repeat: 6 }), letters(words.slice(0, rows)), words.slice(0, rows)],
      [column("name", "string", { repeat: 6 }), letters(names), names],
      [
        column("words", "string", { repeat: 12, shape: [6, 2] }),
        letters(words),
        each((row) => words.slice(2 * row, 2 * row + 2), rows),
      ],
      [column("flag", "bool"), Uint8Array.from(flags, (flag) => (flag === null ? 0 : flag ? 0x54 : 0x46)), flags],
      [column("pair", "f64", { repeat: 2 }), Float64Array.from(pairs.flat()), pairs],
      [
        column("list", "i16", { repeat: 3, variable: true, null: -1 }),
        variableOf(
          Int16Array.from(lists.flat(), (value) => value ?? -1),
          lists.map(({ length }) => length),
        ),
        lists,
      ],
    ];
    const read = await theirs(
      tableOf(
        rows,
        parts.map(([own, data]) => [own, data]),
      ),
    );
    const differing = parts.filter(([, , cells], i) => JSON.stringify(read[i][2]) !== JSON.stringify(cells));
    expect(differing.map(([own]) => own.name)).toEqual([]);
  });
});

describe("we read what pyarrow writes", () => {
  const word = (): string | null => orNull(["", "a", "é b", "the longest"][below(4)]);
  const list = <T>(element: () => T): T[] | null => orNull(each(element, below(4)));
  /** By name: the type, whether it is a list, and the cells. */
  const columns: Record<string, [string, boolean, unknown[]]> = {
    word: ["string", false, each(word)],
    name: ["string", false, each((row) => orNull(`star ${row}`))],
    none: ["string", false, each(() => null)],
    small: ["int16", false, each(() => orNull(below(300) - 9))],
    high: ["uint32", false, each(() => 2 ** 32 - 2 - below(5000))],
    real: ["float64", false, each(() => orNull(below(50) / 7))],
    flag: ["bool", false, each(() => below(2) === 1)],
    reals: ["float32", true, each(() => list(() => orNull(below(99) / 4)))],
    counts: ["int32", true, each(() => list(() => orNull(below(99))))],
    pair: ["int32", true, each((row) => [row, -row - 1])],
    words: ["string", true, each(() => list(word))],
    // Some rows are longer than a page.
    long: ["float64", true, each((row) => each((i) => row + i, row % 1000 === 999 ? 700 : 1))],
    longWords: ["string", true, each((row) => each((i) => `w${i}`, row % 1000 === 999 ? 300 : 1))],
  };
  const small = { row_group_size: 2000, data_page_size: 256, write_batch_size: 64 };
  const files = [
    ...["1.0", "2.0"].flatMap((data_page_version) =>
      [true, false].flatMap((use_dictionary) =>
        ["none", "zstd"].map((compression) => ({ ...small, data_page_version, use_dictionary, compression })),
      ),
    ),
    // A dictionary that fills up is followed by plain pages.
    { ...small, dictionary_pagesize_limit: 512 },
    {},
  ];
  const WRITE = `
kind = lambda name, is_list: pa.list_(pa.type_for_alias(name)) if is_list else pa.type_for_alias(name)
table = pa.table({name: pa.array(cells, kind(*type)) for name, (*type, cells) in given["columns"].items()})
for i, options in enumerate(given["files"]): pq.write_table(table, f"{i}.parquet", **options)
for codec in ["lz4", "zstd"]:
    with pa.ipc.new_file(f"{codec}.arrow", table.schema, options=pa.ipc.IpcWriteOptions(compression=codec)) as file:
        file.write_table(table, max_chunksize=1100)`;
  let isWritten = false;

  test.each([
    ...files.map((options, i) => [`${i}.parquet`, JSON.stringify(options)]),
    ...["lz4", "zstd"].map((codec) => [`${codec}.arrow`, codec]),
  ])("%s, with %s", async (name) => {
    if (!isWritten) python(WRITE, { columns, files });
    isWritten = true;
    const handle = await toolkit.open(readFileSync(join(folder, name)));
    const rows = await rowsOf(handle);
    Object.entries(columns).forEach(([key, [type, isList, cells]], i) => {
      const blank = type === "string" ? "" : (handle.columns[i].null ?? NaN);
      const filled = (cell: unknown): unknown => (Array.isArray(cell) ? cell.map(filled) : (cell ?? blank));
      const expected = cells.map((cell) => filled(isList ? (cell ?? []) : cell));
      expect(
        rows.map((row) => row[i]),
        key,
      ).toEqual(expected);
    });
    expect(handle.columns[9]).toMatchObject({ repeat: 2, variable: undefined });
  });
});
