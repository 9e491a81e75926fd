import { expect, test } from "vitest";
import { tableFile } from "../../../test/support/fits.js";
import { filters } from "../src/index.js";
import { centres, numbered, rows, toolkit } from "./support.js";

// Enough rows for the compiled count.
const POINTS = [...centres(80, 80), [0, 5], [99, 5]];
const limits = { TLMIN: 1, TLMAX: 80 };
const FILE = tableFile({
  X: ["J", POINTS.map(([x]) => x), limits],
  Y: ["E", POINTS.map(([, y]) => y + 100), { TLMIN: 100.5, TLMAX: 180.5 }],
  TIME: ["D", POINTS.map((_, i) => i), { TLMIN: 0, TLMAX: 7000 }],
});
const where = (holds: (x: number, y: number) => boolean) => POINTS.flatMap(([x, y], i) => (holds(x, y) ? i + 1 : []));

test.each<[string, Parameters<typeof where>[0]]>([
  ["3:5,10:11", (x, y) => x >= 3 && x <= 5 && y >= 10 && y <= 11],
  ["3:5,110:111p", (x, y) => x >= 3 && x <= 5 && y >= 10 && y <= 11],
  ["3@10@20", (x, y) => Math.abs(x - 10) <= 1 && Math.abs(y - 20) <= 1],
  ["1:5,1:5,2", (x, y) => x >= 1 && x <= 5 && y <= 5],
  ["79:*,*", (x) => x >= 79],
  ["*,*,3", () => true],
])("the section %s of a table selects its rows", async (section, holds) => {
  expect(await rows(FILE, "", { section })).toEqual(where(holds));
  expect(await rows(FILE, "x!=4", { section })).toEqual(where((x, y) => holds(x, y) && x !== 4));
});

test("a section leaves regions their numbers", async () => {
  const found = await numbered(FILE, "point(1,101),point(2,101),point(3,101)", { section: "2:9,*" });
  expect([...found]).toEqual([
    [2, 2],
    [3, 3],
  ]);
});

test("binning cuts only the section that it is asked for", async () => {
  await using table = await toolkit().open(FILE, { section: "3:4,3:4" });
  for (const options of [{}, { section: "7:8,7:8" }, { section: "7:8,7:8", transparent: true }])
    expect([...(await table.image(options)).data]).toEqual([1, 1, 1, 1]);
});

test("a section or a region on the time column cuts time", async () => {
  await using table = await toolkit().open(FILE, { section: "11:30,*", settings: { bincols: "(time,x)" } });
  expect([...(await table.timeCondition()).intervals]).toEqual([10, 30]);
  expect([...(await table.timeCondition("20<time<90,!isnull(time)")).intervals]).toEqual([20, 30]);
  for (const region of ["box(20,5,4,4)", "(x,time)=box(5,20,4,4)"])
    await expect(table.timeCondition(region)).rejects.toMatchObject({ code: "UNSUPPORTED" });
});

test.each(["x>1,@,#", "@,#,x>1", "@;x>1\n#", "x<0||x>1,@||#"])(
  "the test in %j holds for all the regions",
  async (form) => {
    const filter = form.replace("@", "box(1.5,101,2,1)").replace("#", "box(1.5,102,2,1)");
    expect(await rows(FILE, filter)).toEqual([2, 82]);
  },
);

test("an unknown setting is refused", async () => {
  await expect(toolkit().open(FILE, { settings: { bitpx: -32 } })).rejects.toThrow(/no setting bitpx.*bitpix/);
});

test("an address after @ keeps its whole query", async () => {
  await using table = await toolkit().open(FILE);
  const asked: unknown[] = [];
  const source = async (name: unknown) => {
    asked.push(name);
    throw new Error("seen");
  };
  const context = { ...table.context, host: { ...table.context.host, source } };
  await expect(filters().compileRows("@http://127.0.0.1/r.reg?a=1,2&token=S&&x>1", context)).rejects.toThrow("seen");
  expect(asked).toEqual(["http://127.0.0.1/r.reg?a=1,2&token=S"]);
});
