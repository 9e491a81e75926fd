// ds9 draws random shapes on random headers, and saves them in each of its formats and systems.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { cases, type Dice, dice, seeded } from "../../../test/support/random.js";
import { tempFolder } from "../../../test/support/run.js";
import { runDs9 } from "./ds9-support.js";
import { listOf, type NaiveShape, randomShape } from "./naive.js";
import { blankImage, centres, maskOf } from "./support.js";

const root = tempFolder();
const SIDE = 40;
const KINDS = ["circle", "annulus", "box", "ellipse", "polygon", "panda", "epanda", "bpanda"];
const FRAMES = ["fk5", "fk4", "icrs", "galactic", "ecliptic"];

const GALACTIC = { CTYPE1: "GLON-TAN", CTYPE2: "GLAT-TAN" };
const blocked = (d: Dice, x: number, y = x) => ({ LTM1_1: x, LTM2_2: y, LTV1: d.real(-50, 50), LTV2: d.real(-50, 50) });
const HEADERS: Record<string, (d: Dice) => object> = {
  upright: () => ({ CROTA2: 0 }),
  turned: () => ({}),
  mirrored: () => ({ CDELT1: 0.0005 }),
  oblong: (d) => ({ CDELT1: d.oneOf(-1, 1) * 0.0005, CDELT2: d.oneOf(0.0003, 0.001) }),
  far: (d) => ({ CRPIX1: d.real(-3000, 3000), CRPIX2: d.oneOf(-2000, 2000), CRVAL2: d.oneOf(-1, 1) * d.real(60, 85) }),
  wide: () => ({ CDELT1: -0.03, CDELT2: 0.03 }),
  galactic: (d) => ({ ...GALACTIC, CDELT1: d.oneOf(-1, 1) * 0.0005 }),
  dated: () => ({ "DATE-OBS": "2021-03-04" }),
  b1950: () => ({ RADESYS: "FK4", EQUINOX: 1950 }),
  blocked: (d) => blocked(d, d.oneOf(0.5, 0.125)),
  flipped: (d) => blocked(d, -1, 1),
  "blocked unequally": (d) => blocked(d, 0.5, 0.25),
  WCSNAMEP: (d) => ({
    WCSNAMEP: "PHYSICAL",
    ...Object.fromEntries(
      [1, 2].flatMap((i) =>
        Object.entries({ CTYPE: "XY"[i - 1], CRPIX: 0.5, CRVAL: d.real(0, 900), CDELT: 4 }).map(([key, value]) => [
          `${key}${i}P`,
          value,
        ]),
      ),
    ),
  }),
};

/** A format, a system, and what the format can hold of the kinds. */
type Saving = [format: string, system: string, holds: RegExp];

function savings(d: Dice, header: string): Saving[] {
  const simple = /^(circle|polygon|point)|^(box|ellipse)\(([^,]*,){4}[^,]*\)/;
  const list: Saving[] = [
    ...["image", "physical", ...FRAMES].map((system): Saving => ["ds9", system, /./]),
    ...["image", "physical", d.pick(FRAMES)].map((system): Saving => ["xml", system, /./]),
    ["ciao", "physical", simple],
    ["ciao", "physical", /^(annulus|panda)/],
    ["ciao", "fk5", /^(annulus|panda)/],
    ["ciao", "fk5", simple],
    ...["image", "fk5", d.pick(FRAMES)].map((system): Saving => ["saotng", system, simple]),
    ...["image", "physical"].map((system): Saving => ["pros", system, simple]),
    // A sky circle or polygon of PROS does not show that it is ds9's, so it is read by the general rules.
    ["pros", d.pick(FRAMES), /^(box|ellipse)\(([^,]*,){4}[^,]*\)/],
    ["pros", "fk5", header === "oblong" ? /^polygon/ : simple],
  ];
  // SAOimage's format is in image pixels, and does not say so.
  if (!/blocked|flipped|WCSNAMEP/.test(header)) list.push(["saoimage", "image", simple]);
  return list;
}

/** Whether what ds9 saves in physical coordinates has two readings, and so must be refused. */
function isDoubtful(header: string, format: string, text: string): boolean {
  if (format === "pros") return /^(blocked|WCSNAMEP)/.test(header) && /^(circle|box|ellipse)/.test(text);
  return format === "xml" && header.includes("unequally") && /^(box|ellipse)\(([^,]*,){3,4}[^,]*\)/.test(text);
}

function drawn(d: Dice, kind: string): NaiveShape {
  const shape = randomShape(d, { low: 12, high: 28, size: 12, kinds: [kind] });
  const isForeign = shape.text.includes("n=") || (kind === "circle" && shape.text.split(",").length > 3);
  return isForeign ? drawn(d, kind) : shape;
}

const trials = Object.entries(HEADERS).flatMap(([name, more], h) =>
  Array.from({ length: cases(1) }, (_, round) => {
    const d = dice(seeded(1000 * round + h));
    const cards = {
      ...{ CTYPE1: "RA---TAN", CTYPE2: "DEC--TAN", CRPIX1: 20, CRPIX2: 21, EQUINOX: 2000 },
      ...{
        CRVAL1: d.real(0, 360),
        CRVAL2: d.real(-75, 75),
        CDELT1: -0.0005,
        CDELT2: 0.0005,
        CROTA2: d.real(-180, 180),
      },
      ...more(d),
    };
    const shapes = KINDS.map((kind) => drawn(d, kind));
    const plain = (kind: string) => randomShape(d, { low: 12, high: 28, size: 12, kinds: [kind], plain: true });
    const full = d.real(0, 90);
    const ring: NaiveShape = {
      text: `panda(20.2,20.1,${full},${full},1,3,14,1)`,
      cells: 1,
      cell: (x, y) => +(Math.abs(Math.hypot(x - 20.2, y - 20.1) - 8.5) < 5.5),
    };
    const [px, py] = d.times(2, () => d.whole(5, 35) + d.real(-0.4, 0.4));
    const point: NaiveShape = {
      text: `point(${px},${py})`,
      cells: 1,
      cell: (x, y) => +(Math.max(Math.abs(x - px), Math.abs(y - py)) < 0.5),
    };
    const lists = [plain("box"), plain("ellipse"), ring, listOf([plain("box"), plain("circle")], [plain("ellipse")])];
    const drawings = [...shapes, point, ...lists].map((shape, s) => ({
      shape,
      files: savings(d, name)
        .filter(([format, , holds]) => holds.test(shape.text) && !(format === "pros" && shape.text.includes(";")))
        .map(([format, system], i) => ({ format, system, path: `${h}-${round}-${s}-${i}.reg` })),
    }));
    return { name: `${name} ${round}`, image: `${h}-${round}.fits`, cards, drawings };
  }),
);

beforeAll(() => {
  const steps = trials.flatMap(({ image, cards, drawings }) => {
    writeFileSync(join(root, image), blankImage(SIDE, SIDE, cards));
    return [
      `LoadFitsFile ${image} {} {}`,
      ...drawings.flatMap(({ shape, files }) => [
        "$current(frame) marker delete all",
        ...shape.text.split(";").map((text) => `$current(frame) marker command ds9 {"image;${text}"}`),
        ...files.map(({ format, system, path }, i) => {
          const [kind, frame] = FRAMES.includes(system) ? ["wcs", system] : [system, "fk5"];
          return `save ${format} ${kind} ${frame} ${i % 2 ? "degrees" : "sexagesimal"} ${path}`;
        }),
      ]),
    ];
  });
  const procedures = `
proc save {format system sky skyformat path} {
  set file [open $path w]
  puts -nonewline $file [$::current(frame) marker list $format $system $sky $skyformat no]
  close $file
}
`;
  runDs9(root, procedures, steps);
});

/** ds9 rounds what it writes, and a flat shape may be a thousandth off, so a centre this near an edge may go either way. */
const NEAR = [0, 1, 2, 3, 4, 5, 6, 7].map((i) => [
  0.04 * Math.cos((i * Math.PI) / 4),
  0.04 * Math.sin((i * Math.PI) / 4),
]);

test.each(trials)(
  "what ds9 saves on the header $name selects the pixels that were drawn",
  async ({ name, image, drawings }) => {
    const faults: string[] = [];
    let covered = 0;
    for (const { shape, files } of drawings) {
      const pixels = centres(SIDE, SIDE);
      const own = pixels.map(([x, y]) => shape.cell(x, y, false));
      covered += +own.some(Boolean);
      for (const { format, system, path } of files) {
        if (system === "physical" && isDoubtful(name, format, shape.text)) {
          await expect(maskOf(image, `@${path}`, { root }), shape.text).rejects.toThrow(/two readings/);
          continue;
        }
        // Without the heading, a panda's two radii and two angles may as well be three sectors.
        if (system === "physical" && format === "ciao" && shape.text.startsWith("panda")) {
          writeFileSync(join(root, path), `# Region file format: CIAO\n${readFileSync(join(root, path), "utf8")}`);
        }
        // Only ds9's own formats keep the order of the cells.
        const same = (a: number, b: number) => (format === "ds9" ? a === b : !a === !b);
        const isWrong = (found: number, i: number) =>
          !same(found, own[i]) &&
          !NEAR.some(([dx, dy]) => same(found, shape.cell(pixels[i][0] + dx, pixels[i][1] + dy, false)));
        const wrong = await maskOf(image, `@${path}`, { root }).then((mask) => mask.filter(isWrong).length, String);
        if (wrong)
          faults.push(
            `${format} ${system} ${shape.text}: ${wrong}\n${readFileSync(join(root, path), "utf8").slice(-300)}`,
          );
      }
    }
    expect(faults).toEqual([]);
    expect(covered).toBeGreaterThan(KINDS.length);
  },
);
