import { type Dice, dice, seeded } from "../../../test/support/random.js";
import { ds9Regions, type RegionListOptions } from "../src/index.js";
import { listOf, type NaiveShape, randomShape } from "./naive.js";
import { blankImage, centres, toolkit } from "./support.js";

export const SIDE = 40;
export const SYSTEMS = ["image", "physical", "fk5", "icrs", "fk4", "galactic", "ecliptic"] as const;
const KINDS = ["circle", "annulus", "box", "ellipse", "polygon", "panda", "epanda", "bpanda"];

const HEADERS: Record<string, (d: Dice) => object> = {
  upright: () => ({ CROTA2: 0 }),
  turned: () => ({}),
  mirrored: () => ({ CDELT1: 0.0005, CROTA2: 0 }),
  "mirrored and turned": () => ({ CDELT1: 0.0005 }),
  oblong: () => ({ CDELT2: 0.001 }),
  wide: () => ({ CDELT1: -0.5, CDELT2: 0.5 }),
  galactic: () => ({ CTYPE1: "GLON-TAN", CTYPE2: "GLAT-TAN" }),
  b1950: () => ({ RADESYS: "FK4", EQUINOX: 1950 }),
  dated: () => ({ "DATE-OBS": "2021-03-04" }),
  blocked: (d) => ({ LTM1_1: 0.25, LTM2_2: 0.25, LTV1: d.real(-50, 50), LTV2: d.real(-50, 50) }),
};

/** Random shapes of every kind that ds9 has, in the pixels of an image of each header. */
export const trials = Object.entries(HEADERS).map(([name, more], h) => {
  const d = dice(seeded(h + 1));
  const cards = {
    ...{ CTYPE1: "RA---TAN", CTYPE2: "DEC--TAN", CRPIX1: 20, CRPIX2: 21, EQUINOX: 2000, CDELT1: -0.0005 },
    ...{ CDELT2: 0.0005, CRVAL1: d.real(0, 360), CRVAL2: d.real(-60, 60), CROTA2: d.real(-180, 180) },
    ...more(d),
  };
  const one = (kind: string, plain = false) => randomShape(d, { low: 12, high: 28, size: 12, kinds: [kind], plain });
  const [box, ellipse] = [one("box", true), one("ellipse", true)];
  const composite: NaiveShape = {
    text: `${box.text}||${ellipse.text}`,
    cells: 1,
    cell: (x, y) => +!!(box.cell(x, y, false) || ellipse.cell(x, y, false)),
  };
  const shapes = [...KINDS.map((kind) => one(kind)), listOf([box, one("circle", true)], [ellipse]), composite];
  return { name, file: blankImage(SIDE, SIDE, cards), shapes };
});

export async function written(file: Uint8Array, regions: string, options?: RegionListOptions) {
  await using data = await toolkit().open(file);
  return await ds9Regions(regions, data.context, options);
}

/** The pixels of a mask that do not have the shape's number, although they are more than `slack` from an edge. */
export function wrongPixels(mask: readonly number[], { cell }: NaiveShape, slack: number) {
  const near = Array.from({ length: 8 }, (_, i) => [Math.cos((i * Math.PI) / 4), Math.sin((i * Math.PI) / 4)]);
  return centres(SIDE, SIDE).filter(
    ([x, y], i) => ![[0, 0], ...near].some(([dx, dy]) => cell(x + slack * dx, y + slack * dy, false) === mask[i]),
  ).length;
}
