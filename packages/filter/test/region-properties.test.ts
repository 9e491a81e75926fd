import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { allowedPixels, type PixelSelector } from "@funtools-ts/core";
import { describe, expect, test, vi } from "vitest";
import { tableFile } from "../../../test/support/fits.js";
import { tempFolder } from "../../../test/support/run.js";
import { blankImage, centres, numbered, positionsFile, rows, toolkit } from "./support.js";

const root = tempFolder();
const save = (name: string, text: string) => writeFileSync(join(root, name), text);
/** The pixels from one x to another, of the first row. */
const span = (from: number, to = from) => `box(${(from + to) / 2},1,${to - from + 1},1)`;

function drawn(selector: PixelSelector | undefined, row = 0, width = 8) {
  if (!selector) return undefined;
  const line = Array<string>(width).fill(".");
  const { count, starts, ends, regions } = selector.spans(row);
  for (let i = 0; i < count; i++) line.fill(String(regions[i]), starts[i], ends[i]);
  return line.join("");
}

async function selectorFor(regions: string) {
  const onWarning = vi.fn();
  await using image = await toolkit({ root, onWarning }).open(blankImage(8, 1));
  const selector = await image.pixelSelector(regions);
  expect(onWarning).not.toHaveBeenCalled();
  return selector;
}

describe("ds9's properties", () => {
  test.each([
    [`${span(1, 4)}\n${span(2)} # color=red include=0`, "1.11....", undefined],
    [`${span(2)} # include = False`, "1.111111", undefined],
    [`${span(1, 4)}\n-${span(2)} # include=0`, "1.11....", undefined],
    [`global include=0\n${span(1, 4)} # include=1\n${span(2)}\n+${span(6)}`, "1.11.2..", undefined],
    [
      `${span(1)} # text={include=0 background} tag="background"\n${span(3)} # no background here`,
      "1.2.....",
      undefined,
    ],
    [`${span(5, 7)} # background\n${span(1, 2)}\n${span(3)}`, "112.....", "....111."],
    [`${span(1)};${span(5)} # dashlist=8 3 font="a b" background\r\n${span(7)} # source=0`, "1.......", "....1.2."],
    [`${span(1)} # source,include\n${span(5)} {"a":1} # background,include`, "1.......", "....1..."],
    [`global source=0\n${span(5)}\n${span(1)} # source`, "1.......", "....1..."],
    [`${span(1, 3)}\n${span(5, 7)} # background\n-${span(3, 5)}`, "11......", ".....11."],
    [`${span(3, 4)}\n${span(1, 6)} # background\n-${span(3, 4)} # background`, "..11....", "11..11.."],
    [`${span(1, 3)}\n-${span(2)} # background`, "1.1.....", undefined],
    [`# composite(1,1,0) || composite=1 background\n${span(5)} ||\n${span(7)}\n${span(1)}`, "1.......", "....1.1."],
    [`${span(1, 5)}\n# -composite(1,1,0) || composite=1\n${span(2)} ||\n${span(4)}`, "1.1.1...", undefined],
    [`${span(1, 5)} ||\n${span(2)} || # include=0\n-${span(4)}`, "1.1.1...", undefined],
  ])("of %j", async (text, source, background) => {
    save("r.reg", text);
    for (const regions of ["@r.reg", "(@r.reg)&&field()"]) {
      const selector = await selectorFor(regions);
      const plain = (line?: string) => (regions === "@r.reg" ? line : line?.replace(/\d/g, "1"));
      expect([drawn(selector), drawn(selector.background)].map(plain)).toEqual([source, background].map(plain));
      expect(selector.onlyBackground).toBeFalsy();
    }
    const found = await numbered(positionsFile(centres(8, 1)), "@r.reg", { root });
    expect(centres(8, 1).map(([x]) => found.get(x) ?? ".")).toEqual([...source].map((n) => Number(n) || "."));
  });

  test("a file of background alone selects it, and says that it has no source", async () => {
    save("source.reg", span(1));
    save("back.reg", `${span(5)} # background`);
    const alone = await selectorFor("@back.reg");
    expect([drawn(alone), drawn(alone.background), alone.onlyBackground]).toEqual(["....1...", "....1...", true]);
    for (const joined of ["@source.reg,@back.reg", "@source.reg||@back.reg"]) {
      const both = await selectorFor(joined);
      expect([drawn(both), drawn(both.background)]).toEqual(["1.......", "....1..."]);
    }
    expect(drawn(await selectorFor("field()&&!@back.reg"))).toBe("1111.111");
  });

  test.each([
    "",
    "# Region file format: DS9\nglobal color=red\nfk5\n",
    "image\n# text(1,1) text={a}",
    "ruler(1,1,2,2)",
  ])("the file %j has no shape, and is refused", async (text) => {
    save("none.reg", text);
    await expect(selectorFor(`${span(1)},@none.reg`)).rejects.toThrow(/^none\.reg: the file holds .*field\(\)/);
    await expect(rows(positionsFile([[1, 1]]), "@none.reg", { root })).rejects.toThrow(/the file holds/);
  });
});

describe("the pixels that a table's filter allows", () => {
  const points = centres(21, 21);
  const limits = { TLMIN: 1, TLMAX: 21 };
  const file = tableFile({
    X: ["J", points.map(([x]) => x), limits],
    Y: ["J", points.map(([, y]) => y), limits],
    PI: ["J", points.map(() => 7)],
  });

  async function allowed(filter: string, section?: string) {
    await using table = await toolkit().open(file, { filter, section });
    const grid = table.grid();
    const [selector] = await allowedPixels(table, grid);
    return selector && Array.from({ length: grid.height }, (_, row) => drawn(selector, row, grid.width)).join("");
  }

  test.each([
    "circle(11,11,5)&&pi>5",
    "pi>5,annulus(11,11,5,10)",
    "box(8,8,6,4)&&pi>5,ellipse(14,14,5,3)&&pi>5",
    "pi>5,-circle(11,11,5)",
    "pie(11,11,0,45)&&!point(15,12)",
    "polygon(2,2,12,2,7,12)^box(7,7,4,4)",
  ])("of %s are those whose centres pass", async (filter) => {
    const passing = new Set(await rows(file, filter));
    expect(await allowed(filter)).toBe(points.map((_, i) => (passing.has(i + 1) ? "1" : ".")).join(""));
  });

  test("follow a section and a block", async () => {
    expect(await allowed("box(7,5.5,4,2)&&pi>5", "3:10,3:6,2")).toBe(".....11.");
  });

  test.each(["pi>5", "(x,pi)=box(5,5,4,4)", "field()&&!(x,pi)=box(5,5,4,4)"])("%s sets no limit", async (filter) => {
    expect(await allowed(filter)).toBeUndefined();
  });

  test.each(["circle(5,5,2)||pi>5", "circle(5,5,2)&&pi>5,box(9,9,2,2)", "circle(5,5,2)?pi>5:pi>9"])(
    "%s has no single area",
    async (filter) => {
      await expect(allowed(filter)).rejects.toThrow(/no single area/);
    },
  );
});
