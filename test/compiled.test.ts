import { createHash } from "node:crypto";
import { counts, defaultPlugins, createToolkit, histogram } from "funtools-ts";
import { reduce } from "../packages/core/src/internal.js";
import { afterEach, expect, it, vi } from "vitest";
import { imageHdu, tableFile } from "./support/fits.js";
import { cases, dice, seeded } from "./support/random.js";

// The loops that are compiled to WebAssembly must give what the plain ones give.

const random = seeded(13);
const { below, oneOf } = dice(random);
const { open } = createToolkit(defaultPlugins(), { onWarning: () => undefined });
afterEach(() => vi.unstubAllGlobals());

/** Runs a job twice, and gives the number of loops that were compiled for the first run. */
async function compare(job: () => Promise<unknown>, label: string) {
  const real = WebAssembly;
  let compiled = 0;
  const Instance = new Proxy(real.Instance, { construct: (target, args) => [new target(...args), compiled++][0] });
  vi.stubGlobal("WebAssembly", { Memory: real.Memory, Module: real.Module, Instance });
  const fast = JSON.stringify(await job(), (_, value) => (ArrayBuffer.isView(value) ? value.join() : value));
  vi.stubGlobal("WebAssembly", undefined);
  const plain = JSON.stringify(await job(), (_, value) => (ArrayBuffer.isView(value) ? value.join() : value));
  vi.unstubAllGlobals();
  expect(fast === plain, label).toBe(true);
  return compiled;
}

function positions(rows: number) {
  const form = oneOf("B", "I", "J", "K", "E", "D");
  const whole = "BIJK".includes(form);
  const scaling = form === "K" ? {} : oneOf({}, {}, { TSCAL: 0.5, TZERO: -3 }, whole ? { TNULL: 7 } : {});
  // Quarters fall on the edges of pixels and bins.
  const values = Array.from({ length: rows }, () =>
    whole ? below(70) : oneOf(below(300) / 4 - 5, 70 * random(), below(50) ? 9 : NaN),
  );
  return [
    form,
    values,
    { TLMIN: oneOf(0, 0.5, 1, -4), TLMAX: oneOf(48, 60.5), TDBIN: oneOf(1, 1, 2, 0.75), ...scaling },
  ];
}

it("binning, counts and histograms of tables", async () => {
  for (let round = 0; round < cases(25); round++) {
    const rows = 5000 + below(9000);
    const vectors = Array.from({ length: rows }, () => [below(9), below(30)]);
    const file = tableFile({ V: ["2I", vectors], X: positions(rows), Y: positions(rows) });
    const options = {
      filter: oneOf("", "v[0]>2", "row#=10:4000"),
      section: oneOf("*", "3:20,2:21,2", "*,3a", "5:16,4"),
    };
    const type = oneOf("i32", "u8", "f32");
    const jobs = {
      image: async (handle) => (await handle.image({ type, onOverflow: "wrap" })).data,
      rows: async (handle) => (await handle.image({ rows: [1, 3] })).data,
      line: async (handle) => (await handle.image({ bincols: "y" })).data,
      counts: (handle) =>
        counts(handle, { source: `panda(15,14,0,360,${round % 2 ? 3 : 90},0,12,4)`, background: "box(9,9,9,9)" }),
      histogram: (handle) => histogram(handle, { column: round % 2 ? "x" : "v[1]", min: 2, max: 29, bins: 1 + round }),
    };
    for (const [name, job] of Object.entries(jobs)) {
      expect(await compare(async () => job(await open(file, options)), `${name} in round ${round}`)).toBeGreaterThan(0);
    }
  }
});

it("the rows that filters select, and their regions", async () => {
  const near = () => below(240) / 4;
  const term = (depth: number): string =>
    depth === 0
      ? oneOf("x", "y", "v[0]", "v[1]", below(9), 0.1, 2_000_000_000)
      : `${oneOf("", "", "-", "sqrt", "abs")}(${term(depth - 1)}${oneOf("+", "-", "*", "/")}${term(depth - 1)})`;
  const condition = (depth: number): string => {
    const name = oneOf("x", "y", "v[1]");
    const simple = oneOf(
      `${name}${oneOf("<", "<=", ">", ">=", "==", "!=")}${near()}`,
      `${name}=${near() / 2}:${30 + near()},:${below(9)}`,
      `circle(${near()},${near()},${near()})`,
      `annulus(${near()},${near()},3,${4 + near()},n=3)`,
      `box(${near()},${near()},20,9,${below(90)})`,
      `box(${near()},${near()},9,4,30,20,${oneOf(0, 45, 90)})`,
      `ellipse(${near()},${near()},${oneOf("20,9", "0,5,20,9", "4,2,25,15")},${oneOf(0, 90, below(90))})`,
      `polygon(${Array.from({ length: 6 + 2 * below(5) }, () => below(60)).join()})`,
      `pie(${below(60)},${near()},${45 * below(8)},${oneOf(45 * below(9), below(360))})`,
      `panda(30,30,${below(180)},270,2,${oneOf(0, 5)},20,2)`,
      `bpanda(30,30,${below(180)},270,2,5,9,20,30,1,${below(90)})`,
      `circle(${near()},20,15)${oneOf("^", "||", "&&!")}box(${near()},20,15,25)`,
      `${term(2)}${oneOf("<", "<=", "==", "!=")}${term(1)}`,
      `${term(2)}>${near()}`,
      `(v[1]*${oneOf(3, -7, 999_999)}*${oneOf(1, 5000)}-v[0]&${oneOf(6, -2)})>${oneOf(0, 3)}`,
    );
    if (depth === 0) return simple;
    return oneOf(
      simple,
      `!(${simple})`,
      `(${condition(depth - 1)})${oneOf("&&", "&&", "||")}(${condition(depth - 1)})`,
    );
  };
  let compiled = 0;
  for (let round = 0; round < cases(3); round++) {
    const rows = 25_000 + below(9000);
    const vectors = Array.from({ length: rows }, () => [below(9), below(30)]);
    const file = tableFile({ V: ["2I", vectors], X: positions(rows), Y: positions(rows) });
    for (let i = 0; i < 25; i++) {
      const filter = oneOf(condition(0), condition(2), `(${condition(1)})&&(${condition(1)})`);
      compiled += await compare(async () => {
        const hash = createHash("sha1");
        for await (const { columns } of (await open(file, { filter })).batches({ $n: "i32", $region: "i32" })) {
          hash.update(columns.$n).update(columns.$region);
        }
        return hash.digest("hex");
      }, filter);
    }
  }
  expect(compiled).toBeGreaterThan(0);
});

it("a reduction counts by cell, and refuses a plan without room for its cells", async () => {
  const handle = await open(tableFile({ N: ["J", Array.from({ length: 6000 }, (_, i) => i)] }));
  const axes = [{ of: { column: 0 }, min: 0, divisor: 1000, factor: 1, start: 1, end: 6, block: 2 }];
  const plan = { axes, aggregates: [{ kind: "count" }] };
  expect([...(await reduce(handle, { ...plan, size: 3 }))[0]]).toEqual([2000, 2000, 1000]);
  await expect(reduce(handle, { ...plan, size: 2 })).rejects.toMatchObject({ code: "BAD_ARGUMENT" });
});

it("records of the other byte order", async () => {
  const values = Uint16Array.from({ length: 2 * 20_000 }, () => below(40));
  const job = async () =>
    (await (await open(new Uint8Array(values.buffer), { format: "EVENTS(x:U:32,y:U:32)" })).image()).data;
  expect(await compare(job, "raw")).toBeGreaterThan(0);
});

it("blocks of images", async () => {
  for (let round = 0; round < cases(15); round++) {
    const bitpix = [8, 16, 32, -32, -64][round % 5];
    const pixels = Array.from({ length: 300 * 280 }, () =>
      bitpix > 0 ? below(200) : below(999) ? 99 * random() - 30 : NaN,
    );
    const file = imageHdu(
      bitpix,
      [300, 280],
      pixels,
      oneOf({}, { BSCALE: 0.3, BZERO: 5 }, bitpix > 0 ? { BLANK: 3 } : {}),
    );
    const options = { section: `2:299,*,${oneOf(2, 3, 8, 11)}${oneOf("", "a")}`, type: oneOf("f32", "f64", "i32") };
    expect(await compare(async () => (await (await open(file)).image(options)).data, `round ${round}`)).toBeGreaterThan(
      0,
    );
  }
});
