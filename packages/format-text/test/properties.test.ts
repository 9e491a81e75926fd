import { type Batch, type Column, type ColumnData, isFunError, memorySink, stridedOf } from "@funtools-ts/core";
import { expect, test } from "vitest";
import { cases, dice, seeded } from "../../../test/support/random.js";
import { csvLine, text } from "../src/index.js";
import { hostOf, openTable, read, rowsOf, type Value } from "./support.js";

const random = seeded(4);
const { below, pick } = dice(random);
const digits = (count: number): string => Array.from({ length: count }, () => below(10)).join("");

function anyDouble(): number {
  return new Float64Array(Uint32Array.of(below(2 ** 32), below(2 ** 32)).buffer)[0];
}

async function write(name: string, columns: readonly Column[], batch: Batch): Promise<string> {
  const sink = memorySink(name);
  const format = await text().load();
  const writer = await format.createWriter?.(sink, { host: hostOf({}), spec: { file: name, settings: {} } });
  const table = await writer?.table({ columns } as Parameters<typeof writer.table>[0]);
  await table?.write(batch);
  await table?.end();
  return new TextDecoder().decode(sink.bytes);
}

function stringsOf(values: readonly string[]): ColumnData {
  const cells = values.map((value) => Buffer.from(value));
  let size = 0;
  const starts = Uint32Array.from(cells, ({ length }) => (size += length) - length);
  return {
    bytes: Buffer.concat(cells),
    starts,
    counts: Uint32Array.from(cells, ({ length }) => length),
    littleEndian: true,
  };
}

test("every decimal is read as the nearest double", async () => {
  const makers = [
    () => `${digits(1 + below(12))}.${digits(below(25))}`,
    () => `-${digits(1)}.${digits(below(20))}e${below(600) - 320}`,
    () => `0.${"0".repeat(below(30))}${digits(1 + below(18))}`,
    () => (random() * 10 ** (below(40) - 20)).toExponential(16),
    // Halfway between two doubles, and just beside that.
    () => `${2n ** 53n + 2n * BigInt(below(1e6)) + 1n}.${"0".repeat(below(14))}${below(2)}`,
    () => `${(2n ** 53n + 2n * BigInt(below(1e6)) + 1n) * 125n}e-3`,
  ];
  const texts = Array.from({ length: cases(30_000) }, () => pick(makers)());
  const { rows } = await read(`v\n${texts.join("\n")}\n`);
  expect(rows).toHaveLength(texts.length);
  expect(texts.filter((number, row) => !Object.is(rows[row][0], Number(number)))).toEqual([]);
});

test("what is written reads back as the same values", async () => {
  const pieces = [..."ab1.,;|\t\n\r\"' #=+-@\\é\f", "nan", "0x1f", "---", "NA", "deg", "x:I", "1,5", "1e5"];
  const anyString = (): string =>
    Array.from({ length: below(4) }, () => pick(pieces))
      .join("")
      .replace(/ +$/, "");
  const anyLong = (): bigint => BigInt.asIntN(64, (BigInt(below(2 ** 32)) << 32n) | BigInt(below(2 ** 32)));
  const makers: Record<string, (length: number) => [Value[], ColumnData]> = {
    f64: (length) =>
      numbers(Float64Array.from({ length }, () => pick([anyDouble(), below(9), -0, NaN, -Infinity, 1e20]))),
    f32: (length) => numbers(Float32Array.from({ length }, () => random() * 1000)),
    i32: (length) => numbers(Int32Array.from({ length }, () => below(2 ** 32))),
    i64: (length) => numbers(BigInt64Array.from({ length }, anyLong)),
    string: (length) => {
      const values = Array.from({ length }, anyString);
      return [values, stringsOf(values)];
    },
  };
  const numbers = (array: Parameters<typeof stridedOf>[0]): [Value[], ColumnData] => [[...array], stridedOf(array)];

  for (let left = cases(400); left > 0; left--) {
    const length = pick([0, 1, 2, 3, 5, 80]);
    const types = Array.from({ length: 1 + below(3) }, () => pick([...Object.keys(makers), "string"]));
    const columns = types.map(
      (type, i) => ({ name: pick(["C", "A B", "E_"]) + i, type, repeat: type === "string" ? 40 : 1 }) as Column,
    );
    const made = types.map((type) => makers[type](length));
    const name = pick(["t.csv", "t.tsv"]);
    const file = await write(name, columns, { firstRow: 0, length, columns: made.map(([, data]) => data) });
    // A string may imitate the rows between two ditto marks, which is refused unless quotes are vouched for.
    const table = await read(file, { name, options: "quotes=true" }).catch((error: unknown) =>
      expect.fail(`${JSON.stringify(file)}: ${String(error)}`),
    );
    // One column of nothing but empty cells does not show its type.
    const isVoid = made.length === 1 && made[0][0].every((value) => value === "");
    const expected = Array.from({ length }, (_, row) => made.map(([values]) => (isVoid ? NaN : values[row])));
    expect([table.columns.replace(/:\w+/g, ""), table.rows], JSON.stringify(file)).toEqual([
      columns.map((column) => column.name).join(" "),
      expected,
    ]);
  }
});

test("vectors, nulls, scaling, logicals, bits and variable arrays are written", async () => {
  const columns: Column[] = [
    { name: "v", type: "i16", repeat: 2, null: -1 },
    { name: "s", type: "i16", repeat: 1, scale: 0.5 },
    { name: "u", type: "i64", repeat: 1, zero: 2 ** 63 },
    { name: "ok", type: "bool", repeat: 1 },
    { name: "m", type: "bits", repeat: 16 },
    { name: "a", type: "u8", repeat: 3, variable: true },
  ];
  const data = [
    stridedOf(Int16Array.of(1, -1, 3, 4), 2),
    stridedOf(Int16Array.of(3, 4)),
    stridedOf(BigInt64Array.of(2n ** 63n - 1n, 0n)),
    stridedOf(Uint8Array.of(0x54, 0)),
    stridedOf(Uint8Array.of(1, 2, 0, 255), 2),
    stringsOf(["\x01\x02\x03", ""]),
  ];
  expect((await write("t.csv", columns, { firstRow: 0, length: 2, columns: data })).split("\n")).toEqual([
    "v_1,v_2,s,u,ok,m,a",
    '1,,1.5,18446744073709551615,T,0x0102,"[1 2 3]"',
    '3,4,2.0,9223372036854775808,,0x00ff,"[]"',
    "",
  ]);
});

test("a formula stays text, and a negative number a number", () => {
  expect(csvLine(["=1+1", "@x", "-a", -1.5, 'a"b', null, 2n ** 63n])).toBe(
    `"'=1+1","'@x","'-a",-1.5,"a""b",,9223372036854775808`,
  );
});

test("a damaged file gives a table that is true to its header, or a coded error", async () => {
  const samples = [
    '# a = 1\nid,name,v\n1,"x, y",2.5\n2,z,\n# b\nc d\n3 0x1f\n',
    "a\tb:E\ndeg\tm\n-\t-\n1\t2\n\fc\td\n-\t-\nx\t4\n",
    "\\k = 1\n|  a|   b|\n|int|char|\n   1    x\n   2 null\n",
    "name       ra n\n---- -------- -\nM 31 1:30:0.5  \n M33          2\n",
    'a\tb\n5N\t9S\n1\t"\n2\t""\n',
    "Title\n\na;b\n1,5;9007199254740993\nEND\n2;3\n",
  ];
  const options = [
    "",
    "",
    "",
    'eot="END"',
    "comeot=0",
    "header=true",
    "units=true",
    "i2f=true",
    "ragged=true",
    'decimal=","',
  ];
  const pieces = [..."\"',;|\t\n\r\f #-:=\\.e0\0é", "\n\n", "99999999999999999999", "nan"];
  let readable = 0;
  for (let left = cases(1000); left > 0; left--) {
    let file = pick(samples);
    for (let edits = 1 + below(4); edits > 0; edits--) {
      const at = below(file.length);
      file = file.slice(0, at) + pick([pick(pieces), ""]) + file.slice(at + pick([0, 0, 1, 3, 99]));
    }
    const request = { options: pick(options) };
    try {
      const { dataset } = await openTable(file, request);
      for (let number = 1, table; (table = await dataset.extension(number)); number++) {
        expect(table.kind === "table" && (await rowsOf(table)).length).toBe(table.header.number("NAXIS2"));
        expect(number).toBeLessThan(file.length + 1);
      }
      readable++;
    } catch (error) {
      if (!isFunError(error) || error.message.includes("\n") || error.message.includes("changed")) {
        expect.fail(`${JSON.stringify([file, request])}: ${String(error)}`);
      }
    }
  }
  expect(readable).toBeGreaterThan(cases(300));
});
