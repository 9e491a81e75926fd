// Nulls and integers of any size, in every back end, against a model in bigints.

import { type Batch, type Column, copyBatch, type FilterContext, stridedOf } from "@funtools-ts/core";
import { describe, expect, test } from "vitest";
import { tableFile } from "../../../test/support/fits.js";
import { cases, dice, type Dice, seeded } from "../../../test/support/random.js";
import { filters } from "../src/index.js";
import { rows, toolkit, withoutEval } from "./support.js";

async function passing(filter: string, context: FilterContext, batch: Batch) {
  const { count, rows } = (await filters().compileRows(filter, context)).select(batch, false);
  return Array.from(rows.subarray(0, count), (row) => row + 1);
}

/** The rows that pass, which must be the same in WebAssembly, in generated code and in the interpreter. */
async function everywhere(file: Uint8Array, filter: string) {
  await using table = await toolkit({ onWarning() {} }).open(file);
  let found: number[] = [];
  for await (const batch of table.scan()) {
    found = await passing(filter, table.context, batch);
    const copy = copyBatch(table.columns, batch);
    expect(await passing(filter, table.context, copy), filter).toEqual(found);
    expect(await withoutEval(() => passing(filter, table.context, copy)), filter).toEqual(found);
  }
  return found;
}

describe("a null", () => {
  // Row 1 is null, row 2 is 1 and row 3 is 7.
  const file = tableFile({
    I: ["I", [-32768, 1, 7], { TNULL: -32768 }],
    B: ["B", [3, 1, 7], { TNULL: 3 }],
    K: ["K", [-(2n ** 63n), 1n, 7n], { TNULL: -(2n ** 63n) }],
    SMALL: ["K", [-1n, 1n, 7n], { TNULL: -1 }],
    U: ["I", [32767, -32767, -32761], { TZERO: 32768, TNULL: 32767 }],
    UK: ["K", [0n, 1n - 2n ** 63n, 7n - 2n ** 63n], { TZERO: 2n ** 63n, TNULL: 0 }],
    HALF: ["I", [-32768, 2, 14], { TSCAL: 0.5, TNULL: -32768 }],
    E: ["E", [NaN, 1, 7]],
    D: ["D", [NaN, 1, 7]],
    V: ["2J", [0, 1, 7].map((value) => [9, value]), { TNULL: 0 }],
    ID: ["J", [1, 2, 3]],
    NAME: ["2A", ["", "a", "b"]],
  });

  describe.each(["i", "b", "k", "small", "u", "uk", "half", "e", "d", "v[1]"])("of %s", (column) => {
    test.each([
      ["@<5", [2]],
      ["!(@>=5)", [2]],
      ["@!=1", [3]],
      ["!(@=1,2)", [3]],
      ["@=-1e30:1e30", [2, 3]],
      ["!(0<@<5)", [3]],
      ["@", [2, 3]],
      ["!@", []],
      ["!!(@>1)", [3]],
      ["@!=id", [2, 3]],
      ["@*0==0 && -@<0 && abs(@)>0", [2, 3]],
      ["!(sqrt(@)>2)", [2]],
      ["min(@,5)<9 || max(@,5)<9 || pow(@,0)==1", [2, 3]],
      ["(int)@%2!=5", [2, 3]],
      ["!feq(@,1)", [3]],
      ["@>5 || id==1", [1, 3]],
      ["!(@>5 && id==2)", [1, 2, 3]],
      ["!(@>5 || id==2)", []],
      ["!(@>5 & id==2)", [1, 2, 3]],
      ["(@>5)^(id>0)", [2]],
      ["(@>5)==0", [2]],
      ["(@>5?1:2)>0", [2, 3]],
      ["(isnull(@)?0:@)<5", [1, 2]],
      ["fmax(@,3)==3", [1, 2]],
      ["isnull(@) && isnan(@) && isnull(@+1) && !isfinite(@)", [1]],
      ["!isnull(@)", [2, 3]],
    ])("%s", async (filter, expected) => {
      expect(await everywhere(file, filter.replaceAll("@", column))).toEqual(expected);
    });
  });

  test.each([
    "i==-32768",
    "i=-32768",
    "-32768==i",
    "i==TNULL1",
    "!(i!=-32768)",
    "b==3",
    "k==-9223372036854775808",
    "small==-1",
    "u==65535",
    "uk==9223372036854775808",
    "half==-16384 && half==-32768",
    "e!=e && !(d==d)",
    "isnull(name)",
    "isnull(sqrt(id-2))",
  ])("is found by %s", async (filter) => {
    expect(await everywhere(file, filter)).toEqual([1]);
  });

  test.each(["i=-32768:0", "i<=-32768", "i!=i", "u==32767", "i+0==-32768", "k==-9223372036854775807"])(
    "is not found by %s",
    async (filter) => {
      expect(await everywhere(file, filter)).toEqual([]);
    },
  );

  test("gives a format no bounds where it passes", async () => {
    const { context } = await toolkit().open(file);
    expect((await filters().compileRows("b==3||b==1", context)).bounds).toEqual([]);
  });

  test.each([
    ["ok", [3]],
    ["!ok", [2]],
    ["ok==F || ok=='F' || ok!=T || ok<1", [2]],
    ["isnull(ok)", [1]],
    ["n<5", [2]],
    ["!(n>5)", [2]],
    ["isnull(n)||row#>2", [1, 3]],
    ["m<5", [2]],
    ["m==-1", [1]],
    ["(n,m)=box(0,0,5,5)", [2]],
  ])("logical, or one that only a batch marks: %s", async (filter, expected) => {
    const { context } = await toolkit().open(file);
    const columns: Column[] = [
      { name: "OK", type: "bool", repeat: 1 },
      { name: "N", type: "i32", repeat: 1 },
      { name: "M", type: "i32", repeat: 1, null: -1 },
    ];
    const marked = { ...stridedOf(Int32Array.of(0, 1, 7)), valid: Uint8Array.of(0b110) };
    const batch = { firstRow: 0, length: 3, columns: [stridedOf(Uint8Array.of(0, 70, 84)), marked, marked] };
    const axes = [1, 2].map((column) => ({ column, integer: true, min: 1, max: 9, binSize: 1 }));
    const plane = () => ({ axes, header: context.header });
    const own = { ...context, columns, plane, extension: { ...context.extension, stored: undefined } };
    expect(await passing(filter, own, batch)).toEqual(expected);
  });
});

describe.each([
  ["J", -1, { TNULL: -1 }],
  ["J", -99, { TNULL: -99 }],
  ["E", NaN, {}],
] as const)("a position of type %s that is the null %d", (form, blank, cards) => {
  const file = tableFile({ X: [form, [blank, 1, 9], cards], Y: [form, [1, 1, 9], cards], ID: ["J", [1, 2, 3]] });
  test.each([
    ["circle(0,0,5)", [2]],
    ["box(0,0,9,9,30)||polygon(-5,-5,5,-5,0,9)||ellipse(0,0,5,4)||panda(0,0,0,360,2,0,5,2)", [2]],
    ["pie(0,0,10,350)", [2, 3]],
    ["-circle(9,9,1)", [2]],
    ["field()&&!circle(9,9,1)", [2]],
    ["field()", [1, 2, 3]],
    ["field()||circle(9,9,1)", [1, 2, 3]],
    ["field()^circle(9,9,1)", [2]],
    ["circle(9,9,1)||id==1", [1, 3]],
    ["field()&&!(circle(9,9,1)&&id<3)", [2, 3]],
    ["field()&&!(circle(9,9,1)&&id>1)", [1, 2]],
    ["circle(9,9,1)^id>0", [2]],
    ["circle(9,9,1)==0", [2]],
  ])("%s", async (filter, expected) => {
    expect(await everywhere(file, filter)).toEqual(expected);
  });
});

describe("integers", () => {
  const VALUES = {
    b: [0n, 255n, 3n, 40n, 1n, 200n],
    i: [-32768n, 32767n, -1n, 5n, 0n, 31n],
    j: [-(2n ** 31n), 2n ** 31n - 1n, -1n, 70000n, 0n, 3n],
    n: [7n, -99n, 2n ** 31n - 1n, -99n, -5n, 0n],
    k: [-(2n ** 63n), 2n ** 63n - 1n, 2n ** 53n + 1n, -1n, 94906267n, 2n],
    uk: [2n ** 64n - 1n, 0n, 2n ** 63n, 5n, 2n ** 53n, 1n],
    bits: [2n ** 32n - 1n, 0n, 2n ** 31n, 5n, 1n, 70000n],
  };
  const numbers = (values: bigint[]) => values.map(Number);
  const file = tableFile({
    B: ["B", numbers(VALUES.b)],
    I: ["I", numbers(VALUES.i)],
    J: ["J", numbers(VALUES.j)],
    N: ["J", numbers(VALUES.n), { TNULL: -99 }],
    K: ["K", VALUES.k],
    UK: ["K", VALUES.uk.map((value) => value - 2n ** 63n), { TZERO: 2n ** 63n }],
    BITS: ["32X", VALUES.bits.map((value) => [24n, 16n, 8n, 0n].map((by) => Number((value >> by) & 255n)))],
  });

  type Value = bigint | null;
  type Model = readonly [text: string, values: Value[]];
  const each = (text: string, run: (...values: bigint[]) => bigint | boolean | null, ...parts: Model[]): Model => [
    text,
    VALUES.b.map((_, row) => {
      const operands = parts.map(([, values]) => values[row]);
      const value = operands.includes(null) ? null : run(...(operands as bigint[]));
      return value === null ? null : BigInt(value);
    }),
  ];

  function model(d: Dice, depth: number): Model {
    if (depth === 0) {
      const number = d.pick([0n, 1n, 3n, 100n, 70000n, 2n ** 31n - 1n, 2n ** 31n, 2n ** 53n - 1n, 2n ** 63n]);
      const [name, values] = d.pick(Object.entries(VALUES));
      if (d.chance(0.3)) return each(String(number), () => number);
      return [name, values.map((value) => (name === "n" && value === -99n ? null : value))];
    }
    const [a, b, c] = d.times(3, () => model(d, d.whole(0, depth - 1)));
    const binary = (operator: string, run: Parameters<typeof each>[1]) => () =>
      each(`(${a[0]} ${operator} ${b[0]})`, run, a, b);
    const count = d.pick([each("3", () => 3n), each("40", () => 40n), ["b", VALUES.b] as Model]);
    const divisor = each(`(abs(${b[0]})+1)`, (y) => (y < 0n ? -y : y) + 1n, b);
    const mask = d.pick([5n, 2n ** 31n - 1n]);
    const chosen = a[1].map((test, row) => (test === null ? null : (test ? b : c)[1][row]));
    return d.pick([
      binary("+", (x, y) => x + y),
      binary("-", (x, y) => x - y),
      binary("*", (x, y) => x * y),
      binary("<", (x, y) => x < y),
      binary(">=", (x, y) => x >= y),
      () => each(`(${a[0]}/${divisor[0]})`, (x, y) => x / y, a, divisor),
      () => each(`(${a[0]}%${divisor[0]})`, (x, y) => x % y, a, divisor),
      () => each(`(${a[0]}<<${count[0]})`, (x, y) => x << y, a, count),
      () => each(`(${a[0]}>>${count[0]})`, (x, y) => x >> y, a, count),
      () => each(`(${a[0]}&${mask})`, (x) => x & mask, a),
      () => each(`(- ${a[0]})`, (x) => -x, a),
      () => each(`(!${a[0]})`, (x) => !x, a),
      () => each(`min(${a[0]},${b[0]})`, (x, y) => (x < y ? x : y), a, b),
      () => each(`max(${a[0]},${b[0]})`, (x, y) => (x > y ? x : y), a, b),
      (): Model => [`(${a[0]}?${b[0]}:${c[0]})`, chosen],
    ])();
  }

  /** An integer of any size, from constants that are exact. */
  const spelt = (value: bigint): string =>
    value > -(2n ** 62n) && value < 2n ** 62n
      ? `(${value})`
      : `(${spelt(value >> 60n)}*${2n ** 60n}+${value & (2n ** 60n - 1n)})`;

  test("of random expressions do not wrap", async () => {
    for (let seed = 0; seed < cases(300); seed++) {
      const d = dice(seeded(seed));
      const [text, values] = model(d, 3);
      const limit = d.pick(values) ?? 0n;
      const where = (holds: (value: bigint) => boolean) =>
        values.flatMap((value, row) => (value !== null && holds(value) ? row + 1 : []));
      expect(await everywhere(file, `${text}==${spelt(limit)}`), text).toEqual(where((value) => value === limit));
      expect(await everywhere(file, `!(${text}>${spelt(limit)})`), text).toEqual(where((value) => value <= limit));
    }
  }, 3_600_000);

  test.each([
    ["j/-1>0", [1, 3]],
    ["j/i==65536", [1]],
    ["bits>-1 && j<0x80000000 && uk>i", [1, 3, 5]],
    ["j==0x80000000 || j==0xffffffff", [1, 3]],
    ["j==1<<31", [1]],
    ["(j&~(1<<31))==0", [1, 5]],
    ["(j|0x80000000)==0xffffffff && ~bits>0", [2, 3]],
    ["((j+j)|1)==4294967295 || ((k*2)^1)==5", [2, 6]],
    ["~(j+1)==-2147483649", [2]],
    ["(int)(j+1)<0 && (unsigned char)(i+1)==0", [2]],
    ["!(1<<i<2)", [4, 6]],
    ["labs(k)>9223372036854775807 && div(j,-1)>0", [1]],
    ["1/(double)(j*0)>0", [1, 2, 3, 4, 5, 6]],
  ])("%s", async (filter, expected) => {
    expect(await everywhere(file, filter)).toEqual(expected);
  });

  test("repeated within each other cannot take time without end", async () => {
    const nested = (wrap: (inner: string) => string) => Array<string>(40).fill("n").reduce(wrap);
    await expect(
      rows(
        file,
        nested((inner) => `((${inner}>1||n<0)+1)`),
      ),
    ).rejects.toMatchObject({ code: "LIMIT" });
    await expect(
      rows(
        file,
        nested((inner) => `(0<${inner}<9)`),
      ),
    ).rejects.toThrow(/two readings/);
    expect(await rows(file, `${nested((inner) => `(int)(${inner}*j*0.)`)}==0`)).toEqual([1, 3, 5, 6]);
  });
});

test.each([
  ["obs==010", [2]],
  ["008==obs", [1]],
  ["obs=008,09", [1, 3]],
  ["obs=09:010", [2, 3]],
  ["008<obs<010", [3]],
  ["abs(obs-010)==(01)", [3]],
  ["obs>0 && id==010", [1]],
])("beside a zero-padded column, %s is decimal", async (filter, expected) => {
  const values = [8, 10, 9];
  const file = tableFile({ OBS: ["J", values, { TDISP: "I3.3" }], ID: ["J", values] });
  expect(await rows(file, filter)).toEqual(expected);
});
