import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createToolkit, memorySink } from "@funtools-ts/core";
import { filters } from "@funtools-ts/filter";
import { fits } from "@funtools-ts/format-fits";
import { raw } from "@funtools-ts/format-raw";
import { describe, expect, test } from "vitest";
import { emptyPrimary, imageHdu, tableHdu } from "../../../test/support/fits.js";
import { tempFolder } from "../../../test/support/run.js";
import { views } from "../src/index.js";

const root = tempFolder();
const size = { TLMIN: 1, TLMAX: 2 };
const events = tableHdu(
  {
    X: ["I", [1, 2, 1, 2], size],
    Y: ["I", [1, 1, 2, 2], size],
    SALARY: ["J", [10, 20, 30, 40], { TUNIT: "ducats", TLMIN: 1, TLMAX: 50 }],
    OWNER: ["7A", ["private", "private", "private", "private"]],
  },
  { OBJECT: "M31", DSTYP1: "salary", DSVAL1: "10:4040", DSTYP2: "x", DSVAL2: "1:2", MFORM1: "x,owner", DATASUM: "77" },
);
const others = tableHdu({ X: ["I", [8, 9]] }, { EXTNAME: "LINES" });
mkdirSync(join(root, "home"));
const files = {
  "t.fits": Buffer.concat([emptyPrimary({ ORIGIN: "private" }), events, others]),
  "mask.fits": imageHdu(16, [2, 2], [1, 1, 1, 1]),
  "top.flt": "y==2",
  "r.dat": Uint8Array.of(1, 2, 3, 4),
};
for (const [name, bytes] of Object.entries(files)) writeFileSync(join(root, name), bytes);

const rows = [
  { view: "rich", file: "t.fits", filter: "salary>15", columns: "y x", format: "I=%2d" },
  { view: "top", file: "t.fits[EVENTS]", filter: "@top.flt" },
  { view: "again", file: "v:rich[x==2]" },
  { view: "both", file: "list: t.fits[y==1] v:top", filter: "x==1" },
  { view: "twice", file: "list: v:rich v:rich" },
  { view: "raw", file: "r.dat[EVENTS(x:B,y:B)]", filter: "x>1" },
  { view: "loop", file: "v:loop" },
  { view: "circle", file: "list: v:circle" },
  { view: "image", file: "mask.fits" },
  { view: "part", file: "mask.fits", filter: "point(1,1)" },
  { view: "left", filter: "x==1" },
];
const toolkitOf = (options: object, more = {}) =>
  createToolkit([fits(), raw(), filters(), views(options)], { root, ...more });

async function xOf(toolkit, name: string, options = {}, scan = {}) {
  const handle = await toolkit.open(name, options);
  try {
    const values: number[] = [];
    for await (const { columns } of handle.batches({ x: "i32" }, scan)) values.push(...columns.x);
    return values;
  } finally {
    await handle.close();
  }
}

describe("views", () => {
  const toolkit = toolkitOf({ rows });

  test.each([
    ["v:rich", [2, 1, 2]],
    ["v:rich[salary<15]", [1]],
    ["v:rich[@top.flt]", [1, 2]],
    ["v:rich[EVENTS,*,2]", [2, 1, 2]],
    ["v:rich[bincols=(y,x)]", [2, 1, 2]],
    ["v:top[lines][x>8]", [9]],
    ["v:again", [2, 2]],
    ["v:both", [1, 1]],
    ["v:raw", [3]],
    ["v::left:t.fits", [1, 1]],
    ["list: v:rich v:top", [2, 1, 2, 1, 2]],
    ["t.fits", [1, 2, 1, 2]],
  ])("%s", async (name, values) => expect(await xOf(toolkit, name)).toEqual(values));

  test("columns and format travel in the spec, also through another view", async () => {
    const handle = await toolkit.open("v:again");
    expect(handle.spec).toMatchObject({ columns: "y x", displayFormat: "I=%2d" });
    await handle.close();
  });

  test.each(["v:loop", "v:circle"])("%s ends at the limit", async (name) => {
    await expect(toolkit.open(name)).rejects.toMatchObject({ code: "LIMIT" });
  });

  test.each(["v:rich", "list: t.fits"])("the literal name %s is a file", async (name) => {
    writeFileSync(join(root, name), Buffer.concat([emptyPrimary(), tableHdu({ X: ["I", [7]] })]));
    expect(await xOf(toolkit, name, { literal: true })).toEqual([7]);
  });

  test("a listed view that does not exist is refused", async () => {
    await expect(xOf(toolkitOf({ rows }), "v::top,lefr:t.fits")).rejects.toThrow(/no view lefr: did you mean left/);
    await expect(xOf(toolkitOf({ rows }), "v:rick")).rejects.toThrow(/no such view or file: did you mean rich/);
    await expect(xOf(toolkitOf({ rows }), "v:left")).rejects.toThrow(/write v::left:FILE/);
  });

  test("the first database that exists is read", async () => {
    const env = { HOME: join(root, "home"), FUN_VIEWFILE: "first", FUN_VIEWNAME: "second" };
    expect(await xOf(toolkitOf({}, { env }), "v:t.fits")).toEqual([1, 2, 1, 2]);
    for (const [i, name] of ["home/.funtools.vu", ".funtools.vu", "second", "first"].entries()) {
      writeFileSync(join(root, name), `view file filter\na t.fits row#=1:${i + 1}\n`);
      expect(await xOf(toolkitOf({}, { env }), "v:a")).toHaveLength(i + 1);
    }
  });
});

describe("enforced views", () => {
  const toolkit = toolkitOf({ rows, enforce: true });

  test.each([
    ["v:rich", {}, [2, 1, 2]],
    ["v:rich[x==1]", {}, [1]],
    ["v:rich[EVENTS,x==1||1]", {}, [2, 1, 2]],
    ["v:rich", { filter: "y==1" }, [2]],
    ["v:top", {}, [1, 2]],
    ["v:both[y==2]", {}, [1]],
  ])("%s %j only narrows", async (name, options, values) => expect(await xOf(toolkit, name, options)).toEqual(values));

  test("transparent rows and binning show only the view's rows", async () => {
    expect(await xOf(toolkit, "v:rich[x==9]", {}, { transparent: true })).toEqual([2, 1, 2]);
    const handle = await toolkit.open("v:rich[bincols=(x,y)]");
    expect([...(await handle.image()).data]).toEqual([0, 1, 1, 1]);
    await handle.close();
  });

  test.each([
    ["t.fits", "FORBIDDEN"],
    ["v:t.fits", "FORBIDDEN"],
    ["v:left", "FORBIDDEN"],
    ["v::left:t.fits", "FORBIDDEN"],
    ["v::left:rich", "FORBIDDEN"],
    ["list: v:rich t.fits", "FORBIDDEN"],
    ["v:rich[EVENTS(x:B)]", "FORBIDDEN"],
    ["v:rich[@top.flt]", "FORBIDDEN"],
    ["v:rich[@mask.fits]", "FORBIDDEN"],
    ["v:rich[salary>25]", "NO_COLUMN"],
    ["v:twice[salary>25]", "NO_COLUMN"],
    ["v:rich[LINES]", "NO_EXTENSION"],
    ["v:rich[2]", "NO_EXTENSION"],
    ["v:part", "UNSUPPORTED"],
  ])("%s is refused", async (name, code) => expect(xOf(toolkit, name)).rejects.toMatchObject({ code }));

  test("a literal name is refused too", async () => {
    await expect(toolkit.open("t.fits", { literal: true })).rejects.toMatchObject({ code: "FORBIDDEN" });
  });

  test.each(["vcol=salary", "bincols=(x,salary)"])("%s cannot bin a hidden column", async (setting) => {
    const handle = await toolkit.open(`v:rich[${setting}]`);
    await expect((async () => handle.image())()).rejects.toMatchObject({ code: "NO_COLUMN" });
    await handle.close();
  });

  test("a whole image opens", async () => {
    const handle = await toolkit.open("v:image");
    expect([...(await handle.image()).data]).toEqual([1, 1, 1, 1]);
    await handle.close();
  });

  test("neither a batch nor a copy of the whole file holds a trace of what is hidden", async () => {
    const [handle, sink] = [await toolkit.open("v:rich[EVENTS+]"), memorySink("copy.fits")];
    for await (const { columns } of handle.scan())
      expect(columns.map(({ bytes }) => bytes.buffer.byteLength)).toEqual([12, 12]);
    const output = await toolkit.create(sink, { reference: handle });
    await output.writeTable(handle);
    await output.copyReference();
    await output.close();
    await handle.close();
    const text = Buffer.from(sink.bytes).toString("latin1");
    expect(text).not.toMatch(/salary|owner|private|ducats|4040|LINES|DATASUM|NAXIS2 += +4/i);
    expect(text).toMatch(/OBJECT += 'M31.*DSVAL2/);
  });
});

test("an unknown option of open is refused", async () => {
  const { open } = createToolkit([fits(), filters()], { root });
  await expect(open("t.fits", { filtr: "x==1" } as object)).rejects.toThrow(/no option filtr: did you mean filter/);
});
