// Random regions, filters, sections and tables, through the C tools and through ours. The generators stay clear of
// the faults that the page of differences lists.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { imageHdu, tableFile } from "../../../test/support/fits.js";
import { runOracle } from "../../../test/support/oracle.js";
import { cases, dice, type Dice, seeded } from "../../../test/support/random.js";
import { tempFolder } from "../../../test/support/run.js";
import { counts } from "funtools-ts";
import { randomShape, type ShapeOptions } from "./naive.js";
import { numbered, rows, toolkit } from "./support.js";

const cwd = tempFolder();
const FIRST_SEED = Number(process.env.TEST_SEED ?? 0);
const SIDE = 48;

function save(name: string, content: Uint8Array | string) {
  writeFileSync(join(cwd, name), content);
  return join(cwd, name);
}

function oracle(tool: string, args: string[]) {
  const { stdout, stderr } = runOracle(tool, args, { cwd });
  if (/error/i.test(stderr)) throw new Error(`${tool} ${args.join(" ")}: ${stderr.slice(0, 300)}`);
  return stdout;
}

const table = (text: string) =>
  text
    .split("\n")
    .filter((line) => /^\s*\d/.test(line))
    .map((line) => line.trim().split(/:?\s+/).map(Number));

async function property(quick: number, check: (d: Dice) => Promise<void>) {
  for (let seed = FIRST_SEED; seed < FIRST_SEED + cases(quick); seed++) await check(dice(seeded(seed)));
}

/** Events on a grid of 48 pixels a side, with columns of a random type, origin and bin size. */
function events(d: Dice) {
  const form = d.pick(["I", "J", "E", "D"]);
  const integer = form === "I" || form === "J";
  const bin = d.pick([1, 1, 2]);
  const low = d.pick([1, 101]) - (integer ? 0 : 0.5);
  const high = low + SIDE * bin - (integer ? 1 : 0);
  const axis = () => [
    form,
    d.times(1500, () => (integer ? d.whole(low, high) : d.real(low + 0.01, high - 0.01))),
    { TLMIN: low, TLMAX: high, TDBIN: bin },
  ];
  const columns = {
    X: axis(),
    Y: axis(),
    ID: ["J", d.times(1500, (i) => i + 1)],
    PHA: ["I", d.times(1500, () => d.whole(0, 9))],
  };
  const physical = { low: low + 8 * bin, high: high - 8 * bin, size: 7 * bin, label: `${form} from ${low} by ${bin}` };
  return {
    file: save("events.fits", tableFile(columns as never)),
    physical,
    bin,
    zero: low - (integer ? 1 : 0.5) * bin,
  };
}

const IN_IMAGE = { low: 12, high: SIDE - 12, size: 7 };

/** Shapes for pixels, in coordinates p where the image's are `scale * p + shift`. */
function forPixels(scale: number, shift: number): ShapeOptions {
  return {
    low: (IN_IMAGE.low - shift) / scale,
    high: (IN_IMAGE.high - shift) / scale,
    size: IN_IMAGE.size / scale,
    // C scales the angle of a panda as if it were a size.
    pandaAngle: scale === 1 ? 360 : 0,
    // C takes two stray pixels in a row that crosses an ellipse between the pixels' centres.
    fitsEllipse(x, y, width, height, angle) {
      const [cos, sin] = [Math.cos, Math.sin].map((f) => f((angle * Math.PI) / 180));
      const [a, b, middleY] = [width * scale, height * scale, y * scale + shift];
      const reach = (a * sin) ** 2 + (b * cos) ** 2;
      return Array.from({ length: SIDE }, (_, row) => row + 1 - middleY).every((dy) => {
        if (dy * dy >= reach) return true;
        const middle = x * scale + shift + (dy * sin * cos * (a * a - b * b)) / reach;
        return Math.abs(middle - Math.round(middle)) < (a * b * Math.sqrt(reach - dy * dy)) / reach;
      });
    },
  };
}

/** Regions with operators and global excludes. Pies come last, as they would hide the others. */
function regionList(d: Dice, options: ShapeOptions, tests: boolean) {
  const closed = ["circle", "annulus", "box", "ellipse", "polygon"];
  const plain = (kinds = closed) => randomShape(d, { ...options, plain: true, kinds }).text;
  const regions = d.times(7, () => {
    if (d.chance(0.6))
      return randomShape(d, { pandaAngle: 360, ...options, kinds: [...closed, "panda", "bpanda", "epanda"] }).text;
    const last = d.pick([`&&!${plain()}`, `&&${plain(["pie"])}`, tests ? `&&pha>${d.whole(0, 8)}` : "", ""]);
    return `${plain()}${d.pick(["&&", "||", "&", "|", "^", "&&!"])}${plain()}${last}`;
  });
  if (d.chance(0.3)) regions.push(randomShape(d, { ...options, kinds: ["pie"] }).text);
  if (d.chance(0.4)) regions.splice(d.whole(1, 7), 0, `-${plain()}`);
  return regions.join(d.pick([";", "\n", ","]));
}

test("the rows in regions, and their numbers", () =>
  property(3, async (d) => {
    const { file, physical } = events(d);
    const text = d.chance(0.3)
      ? `image;${regionList(d, { ...IN_IMAGE, pandaAngle: 0 }, true)}`
      : regionList(d, physical, true);
    const filter = `${d.pick(["", "pha=2:7,"])}@${save("rows.reg", text)}`;
    const expected = new Map(
      table(oracle("fundisp", ["-n", `${file}[${filter}]`, "id $region"])) as [number, number][],
    );
    const found = await numbered(file, filter);
    expect(
      d
        .times(1500, (i) => [i + 1, found.get(i + 1), expected.get(i + 1)])
        .filter(([, a, b]) => a !== b)
        .slice(0, 5)
        .join(" "),
      `${physical.label}\n${text}\n`,
    ).toBe("");
  }));

async function expectCounts(name: string, text: string, label = "") {
  const source = `@${save("source.reg", text)}`;
  const expected = table(oracle("funcnts", ["-z", name, source]).split("# source_data")[1]);
  const handle = await toolkit().open(name);
  const result = await counts(handle, { source }).finally(() => handle.close());
  const found = result.source.regions.map((region, i) => [i + 1, region.counts, region.pixels]);
  const wrong = expected.flatMap((row, i) => (row.join() === found[i]?.join() ? [] : [`${row} is ${found[i]}`]));
  expect([found.length, wrong.join("; ")], `${label} ${name}\n${text}\n`).toEqual([expected.length, ""]);
}

function section(d: Dice) {
  return d.chance(0.5) ? "" : `[${d.whole(1, 6)}:${SIDE - d.whole(0, 6)},${d.whole(1, 6)}:${SIDE - d.whole(0, 6)}]`;
}

function image(d: Dice, cards = {}) {
  return save(
    "image.fits",
    imageHdu(
      32,
      [SIDE, SIDE],
      d.times(SIDE * SIDE, () => d.whole(1, 9999)),
      cards,
    ),
  );
}

test("the counts of events in pixels", () =>
  property(2, async (d) => {
    const { file, physical, bin, zero } = events(d);
    await expectCounts(
      file + section(d),
      d.chance(0.3)
        ? `image;${regionList(d, forPixels(1, 0), false)}`
        : regionList(d, forPixels(1 / bin, -zero / bin), false),
      physical.label,
    );
  }));

test("the counts of an image with LTM and LTV", () =>
  property(3, async (d) => {
    const [scale, shift] = [d.pick([1, 0.5, 0.25]), d.whole(-20, 20)];
    const file = image(d, { LTM1_1: scale, LTM2_2: scale, LTV1: shift, LTV2: shift });
    await expectCounts(file + section(d), regionList(d, forPixels(scale, shift), false));
  }));

test("the counts in sectors whose rays pass through the centres of pixels", async () => {
  const file = image(dice(seeded(1)));
  for (const text of [
    "panda(24,25,0,360,8,0,20,2)",
    "panda(23.5,25.5,45,405,4,5,20,1)",
    "pie(25,24,-45,45)",
    "pie(25,24,135,225)",
  ])
    await expectCounts(file, text);
});

test("the counts in sky regions under a turned WCS", () =>
  property(2, async (d) => {
    const [ra, dec, scale] = [d.real(5, 355), d.real(-70, 70), 0.001];
    const wcs = {
      CTYPE1: "RA---TAN",
      CTYPE2: "DEC--TAN",
      CRVAL1: ra,
      CRVAL2: dec,
      CRPIX1: 24,
      CRPIX2: 25,
      EQUINOX: 2000,
    };
    const file = image(d, { ...wcs, CDELT1: -scale, CDELT2: scale, CROTA2: d.pick([0, d.real(-80, 80)]) });
    const place = () =>
      `${(ra + (d.real(-12, 12) * scale) / Math.cos((dec * Math.PI) / 180)).toFixed(8)},${(dec + d.real(-12, 12) * scale).toFixed(8)}`;
    const size = (least = 2) =>
      d.pick([`${(d.real(least, least + 4) * 3.6).toFixed(5)}"`, (d.real(least, least + 4) * scale).toFixed(8)]);
    const shapes = [
      () => `circle(${place()},${size()})`,
      () => `annulus(${place()},${size(1)},${size(5)},n=2)`,
      () => `box(${place()},${size()},${size()},${d.real(0, 360)})`,
      () => `polygon(${d.times(4, place).join()})`,
      () => `panda(${place()},${d.real(85, 120)},${d.real(150, 270)},2,${size(1)},${size(5)},2)`,
    ];
    await expectCounts(
      file + section(d),
      `${d.pick(["fk5", "icrs"])}\n${d.times(8, () => d.pick(shapes)()).join("\n")}`,
    );
  }));

test("the rows that pass tests", () =>
  property(3, async (d) => {
    const [group, groups] = [40, 12];
    const column = (form: string, make: () => number, cards = {}) => [form, d.times(group * groups, make), cards];
    const columns = {
      ID: ["J", d.times(group * groups, (i) => i + 1)],
      PART: ["I", d.times(group * groups, (i) => Math.floor(i / group))],
      CB: column("B", () => d.whole(0, 20)),
      CI: column("I", () => d.whole(-9, 9)),
      CJ: column("J", () => d.whole(-30, 30)),
      CK: column("K", () => d.whole(-30, 30)),
      POS: column("J", () => d.whole(1, 6)),
      CE: column("E", () => d.whole(-90, 90) / 10),
      CD: column("D", () => d.whole(-90, 90) / 10),
      CS: column("I", () => d.whole(-9, 9), { TSCAL: 0.5, TZERO: 2 }),
    };
    const file = save("table.fits", tableFile(columns as never, { HINT: 3, HREAL: 2.5 }));
    const integer = () => d.pick(["cb", "ci", "cj", "ck", "pos", "HINT", `${d.whole(3, 9)}`, "0x1f", "011"]);
    const real = () => d.pick(["ce", "cd", "cs", "HREAL", `${d.whole(1, 50) / 10}`, integer()]);
    // Nothing here is NaN, which is a null to us alone.
    const call = () =>
      d.pick([
        `${d.pick(["min", "max"])}(${real()},${real()})`,
        `${d.pick(["fmod", "div"])}(${real()},pos)`,
        `sqrt(${d.pick(["cb", "pos"])})`,
        `${d.pick(["abs", "floor", "rint", "round"])}(${real()})`,
      ]);
    const integers = () =>
      integer() +
      d.times(d.whole(0, 3), () => d.pick([d.pick([..."+-*&|^"]) + integer(), `${d.pick([..."/%"])}pos`])).join("");
    const reals = () =>
      d.chance(0.3)
        ? call()
        : real() + d.times(d.whole(0, 3), () => d.pick([d.pick([..."+-*"]) + real(), "/pos"])).join("");
    const range = () =>
      d.pick([
        `${d.whole(-9, 9)}`,
        `${d.whole(-9, 0)}:${d.whole(0, 90) / 10}`,
        `:${d.whole(-9, 0)}`,
        `${d.whole(3, 9)}:`,
      ]);
    const comparison = () => d.pick(["<", "<=", ">", ">=", "==", "!="]);
    const one = () =>
      d.pick([
        () => `((${integers()})${comparison()}(${integers()}))`,
        () => reals() + comparison() + reals(),
        () => `${d.pick(["ci", "ck", "ce", "cs"])}${comparison()}${d.whole(-40, 40) / 10}`,
        () => `${d.pick(["ci", "ck", "ce", "cs"])}=${d.times(d.pick([1, 3]), range).join()}`,
      ])();
    const tests = () =>
      d.times(d.whole(1, 3), (i) => (i ? d.pick(["&&", "||"]) : "") + (d.chance(0.2) ? `!(${one()})` : one())).join("");
    const parts = d.times(groups, tests);
    const filter = `@${save("tests.flt", parts.map((part, i) => `(part==${i}&&(${part}))`).join("||"))}`;
    const expected = table(oracle("fundisp", ["-n", `${file}[${filter}]`, "id"])).flat();
    const found = await rows(file, filter);
    parts.forEach((part, i) => {
      const own = (ids: number[]) => ids.filter((id) => Math.floor((id - 1) / group) === i);
      expect(own(found), part).toEqual(own(expected));
    });
  }));
