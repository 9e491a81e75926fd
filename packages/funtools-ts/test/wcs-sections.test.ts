// A pixel keeps its place on the sky through any section, block or binning.

import { readColumnWcs, readWcs, type Wcs } from "@funtools-ts/wcs";
import { expect, test } from "vitest";
import { imageHdu, tableFile } from "../../../test/support/fits.js";
import { cases, dice, seeded } from "../../../test/support/random.js";
import {
  asAlternate,
  between,
  type Cards,
  MATRIX_FORMS,
  PROJECTIONS,
  pick,
  plateCards,
  sipCards,
  skyCards,
  tpvCards,
} from "../../wcs/test/headers.js";
import { create, type Grid, memorySink, open } from "../src/index.js";

const SIDE = 60;
const random = seeded(8);
const { whole } = dice(random);

function section() {
  const block = whole(1, 5);
  const [x, y] = [0, 1].map(() => whole(1, 10)).map((from) => ({ from, to: from + block * whole(1, 4) - 1 }));
  return { x, y, block };
}

/** `native` gives the old coordinate of a pixel of the whole image. */
function expectSameSky(
  before: Wcs,
  after: Wcs,
  grid: Grid,
  native: (pixel: number, axis: number) => number = (pixel) => pixel,
) {
  const pixel = [between(random, 0, grid.width), between(random, 0, grid.height)] as const;
  const old = [grid.x0, grid.y0].map((start, axis) => native(start - 0.5 + (pixel[axis] - 0.5) * grid.block, axis));
  expect(before.toPixel(...after.toWorld(...pixel)), `${grid.header}`).toEqual(old.map((v) => expect.closeTo(v, 6)));
  expect(after.frame).toEqual(before.frame);
}

const renamed = (cards: Cards, from: RegExp, to: string) =>
  Object.fromEntries(Object.entries(cards).map(([key, value]) => [key.replace(from, to), value]));

const IMAGES: Record<string, () => Cards> = {
  ...Object.fromEntries(
    MATRIX_FORMS.map((form) => [
      form,
      () => skyCards(random, pick(random, PROJECTIONS), { step: 0.01, form, swapped: random() < 0.3 }),
    ]),
  ),
  "the old PC": () => renamed(skyCards(random, "TAN", { step: 0.01, form: "PC" }), /^PC(.)_(.)/, "PC00$100$2"),
  "PC without CDELT": () => renamed(skyCards(random, "TAN", { step: 0.01, form: "CD" }), /^CD(?=\d)/, "PC"),
  "numbers in quotes": () =>
    Object.fromEntries(
      Object.entries(skyCards(random, "TAN", { step: 0.01 })).map(([key, value]) => [key, `${value}`]),
    ),
  "no CRPIX": () => renamed(skyCards(random, "TAN", { step: 0.01 }), /^CRPIX/, "OTHER"),
  SIP: () => ({ ...skyCards(random, "TAN", { step: 1e-3 }), ...sipCards(random) }),
  TPV: () => ({ ...skyCards(random, "TPV", { step: 1e-3 }), ...tpvCards(random) }),
  "a DSS plate": () => plateCards(random),
  "linear axes": () => ({ CTYPE1: "X", CTYPE2: "Y", CRVAL1: 5, CRPIX2: 3, CDELT2: 0.25 }),
};

test.each(Object.keys(IMAGES))("an image with %s, and its alternate", async (kind) => {
  for (let i = 0; i < cases(10); i++) {
    const second = skyCards(random, "ZEA", { step: 0.1, form: pick(random, ["PC", "CD", "CDELT"]) });
    const cards = { ...IMAGES[kind](), ...asAlternate(second, "C") };
    const image = await open(imageHdu(8, [SIDE, SIDE], new Uint8Array(SIDE * SIDE), cards));
    const [cut, sink] = [section(), memorySink("cut.fits")];
    const output = await create(sink, { reference: image });
    await output.writeImage(image, { section: cut });
    await output.close();
    const { header } = await open(sink.bytes);
    for (const alternate of ["", "C"]) {
      expectSameSky(readWcs(image.header, { alternate }), readWcs(header, { alternate }), image.grid({ section: cut }));
    }
  }
});

const COLUMN_ROOTS = { CTYPE: "TCTYP", CRVAL: "TCRVL", CRPIX: "TCRPX", CDELT: "TCDLT", CROTA: "TCROT" };

/** Axis 1 is column 3, and axis 2 is column 2. */
function asColumnCards(cards: Cards): Cards {
  const column = (axis: string) => 4 - Number(axis);
  const keyOf = (key: string) =>
    key
      .replace(/^(PC|CD)(\d)_(\d)$/, (_, name, i, j) => `T${name}${column(i)}_${column(j)}`)
      .replace(/^PV(\d)/, (_, i) => `TV${column(i)}`)
      .replace(/^(C[A-Z]{4})(\d)$/, (_, name, i) => COLUMN_ROOTS[name] + column(i));
  return Object.fromEntries(Object.entries(cards).map(([key, value]) => [keyOf(key), value]));
}

test.each(["J", "E"])("a table with positions of type %s", async (type) => {
  for (let i = 0; i < cases(40); i++) {
    const cards = { ...skyCards(random, pick(random, PROJECTIONS), { step: 0.01 }), EQUINOX: 1950 };
    const [min, bin] =
      type === "J" ? [whole(-50, 50), whole(1, 4)] : [between(random, -50, 50), pick(random, [0.5, 1, 3])];
    const limits = { TLMIN: min, TLMAX: min + SIDE * bin, TDBIN: bin };
    const columns = { PHA: ["J", [1]], Y: [type, [1], limits], X: [type, [1], limits] } as const;
    const table = await open(tableFile(columns, asColumnCards(cards)));
    const before = readColumnWcs(table.header, [table.columns[2], table.columns[1]]);
    const asImage = readWcs((await open(imageHdu(8, [1, 1], [0], cards))).header);
    expect(before.toWorld(3, 70)).toEqual(asImage.toWorld(3, 70));
    // An integer stands at the centre of its cell, so the first pixel starts half a unit below the minimum.
    const edge = type === "J" ? min - 0.5 : min;
    const grid = table.grid({ section: section() });
    expectSameSky(before, readWcs(grid.header), grid, (pixel) => edge + (pixel - 0.5) * bin);
  }
});
