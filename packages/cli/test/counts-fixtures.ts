// Small files for the tests of funcnts and funhist.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { imageHdu, tableFile } from "../../../test/support/fits.js";
import { seeded } from "../../../test/support/random.js";

export function skyCards(pixel: number, reference: number) {
  const axes = { CTYPE1: "RA---TAN", CTYPE2: "DEC--TAN", CRVAL1: 150, CRVAL2: 30, EQUINOX: 2000 };
  return { ...axes, CRPIX1: reference, CRPIX2: reference, CDELT1: -pixel, CDELT2: pixel };
}

export function image(bitpix: number, width: number, height: number, at: (x: number, y: number) => number, cards = {}) {
  const pixels = Array.from({ length: width * height }, (_, i) => at((i % width) + 1, Math.floor(i / width) + 1));
  return imageHdu(bitpix, [width, height], pixels, cards);
}

/** Events on 48 by 48 pixels, the same field as images at two scales, and exposure maps for it. */
export function writeField(folder: string) {
  const random = seeded(7);
  const column = (value: (row: number) => number) => Array.from({ length: 3000 }, (_, row) => value(row));
  const position = (type: string, value: number, step: number) => [
    "E",
    column(() => 0.5 + 24 * (random() + random())),
    { TLMIN: 0.5, TLMAX: 48.5, TCTYP: type, TCRVL: value, TCRPX: 24.5, TCDLT: step },
  ];
  const columns = {
    TIME: ["D", column((row) => 3.3e8 + row / 3 + random())],
    X: position("RA---TAN", 150, -0.0005),
    Y: position("DEC--TAN", 30, 0.0005),
    PHA: ["J", column(() => Math.floor(random() * 40) - 3)],
    PI: ["I", column(() => 1 + Math.floor(random() * 16)), { TLMIN: 1, TLMAX: 16 }],
    ENERGY: ["E", column(() => random() * 10)],
  };
  const files = {
    "events.fits": tableFile(columns, { EXPOSURE: 1234.5, EQUINOX: 2000 }),
    "whole.fits": image(16, 48, 48, () => Math.floor(random() * 30), { ...skyCards(0.0005, 24.5), EXPOSURE: 20 }),
    "float.fits": image(-32, 24, 24, (x, y) => (x === y ? NaN : random() * 9), {
      ...skyCards(0.001, 12.5),
      EXPOSURE: 7.5,
    }),
    "coarse.fits": image(-32, 24, 24, (x, y) => (x * y) / 7, { ...skyCards(0.001, 12.5), EXPOSURE: 7.5 }),
    "other-map.fits": image(-32, 24, 24, (x, y) => 2 + x + y / 2),
    "plain.fits": image(32, 48, 48, (x, y) => x * y, { BSCALE: 0.5, BZERO: 10, EXPOSURE: 3 }),
    "map.fits": image(-32, 12, 12, (x, y) => 1 + x / 4 + y / 8, skyCards(0.002, 6.5)),
    "wide-map.fits": image(-32, 40, 40, (x, y) => 2 + x + y / 2, skyCards(0.0013, 19.3)),
  };
  for (const [name, bytes] of Object.entries(files)) writeFileSync(join(folder, name), bytes);
}

/** Pairs of words that differ by more than the last two of fourteen digits, or one unit of a last decimal. */
export function differences(ours: string, theirs: string) {
  // Where theirs has only zeros, ours has an exponent that takes the place of the blanks before it.
  const padded = ours.replace(/-?\d\.\d+e-\d+/g, (word) =>
    theirs.includes(word) || !/^-?\d\.\d{2,6}e/.test(word) ? word : Number(word).toFixed(3).padStart(word.length),
  );
  const [left, right] = [padded, theirs].map((text) => text.split(/(\s)/));
  if (left.length !== right.length) return [[ours, theirs]];
  return left.flatMap((word, i) => {
    const unit = /^-?\d+\.\d+$/.test(right[i]) ? 1.01 * 10 ** -right[i].split(".")[1].length : 0;
    const close = Math.abs(Number(word) - Number(right[i])) <= Math.max(unit, 1e-11 * Math.abs(Number(word)));
    return word === right[i] || (close && word.trim() !== "") ? [] : [[word, right[i]]];
  });
}
