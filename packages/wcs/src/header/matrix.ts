import { FunError, type Header } from "@funtools-ts/core";
import type { Matrix } from "../plane-map.js";
import { cosd, sind } from "../sphere.js";
import type { SkyAxes } from "./axes.js";

/** The cards of one WCS in a header: the primary one, or the alternate whose keys end in a letter. */
export class Keywords {
  readonly header: Header;
  readonly letter: string;

  constructor(header: Header, letter = "") {
    this.header = header;
    this.letter = letter;
  }

  /** Upper case, and empty if the card is absent. */
  word(key: string): string {
    return this.header
      .string(key + this.letter, "")
      .trim()
      .toUpperCase();
  }

  /** A card that holds something else is an error: its default would be a wrong position. */
  number(key: string): number | undefined {
    const value = this.header.number(key + this.letter);
    if (value === undefined ? this.word(key) === "" : Number.isFinite(value)) return value;
    throw new FunError("BAD_DATA", `the WCS card ${key}${this.letter} = ${this.word(key)} is not a number`);
  }

  /** A card of the conventions that are older than alternates. */
  oldNumber(key: string): number | undefined {
    return this.letter === "" ? this.number(key) : undefined;
  }

  /** The cards PREFIX0 to PREFIX99 that are present, by their number. */
  numbered(prefix: string): Map<number, number> {
    const values = new Map<number, number>();
    for (let m = 0; m < 100; m++) {
      const value = this.number(`${prefix}${m}`);
      if (value !== undefined) values.set(m, value);
    }
    return values;
  }
}

type Elements = (number | undefined)[];

const CELLS = [
  [1, 1],
  [1, 2],
  [2, 1],
  [2, 2],
] as const;

/** The matrix from pixels to axes 1 and 2, in their own units. CD wins over PC, and PC over CROTA. */
export function readMatrix(keys: Keywords, sky: SkyAxes | undefined): Matrix {
  refuseCoupledAxes(keys);
  const [step1, step2] = [1, 2].map((axis) => keys.number(`CDELT${axis}`));
  const cd = elements(keys, "CD");
  if (cd) {
    const [a, b, c, d] = cd.map((value) => value ?? 0);
    // Spectra often give CD for one axis only. On the sky, a guess of one degree a pixel would be wrong.
    const unset = sky ? 0 : 1;
    return [a || b || c ? a : (step1 ?? unset), b, c, d || b || c ? d : (step2 ?? unset)];
  }
  // Unused linear axes are often written with a step of 0.
  const [s1, s2] = [step1, step2].map((step) => (sky ? (step ?? 1) : step || 1));
  const pc = elements(keys, "PC");
  if (pc) return [s1 * (pc[0] ?? 1), s1 * (pc[1] ?? 0), s2 * (pc[2] ?? 0), s2 * (pc[3] ?? 1)];
  const angle = sky ? (keys.oldNumber(`CROTA${sky.lat}`) ?? 0) * (sky.lat === 2 ? 1 : -1) : 0;
  return [s1 * cosd(angle), -s2 * sind(angle), s1 * sind(angle), s2 * cosd(angle)];
}

function elements(keys: Keywords, name: string): Elements | undefined {
  const current = CELLS.map(([i, j]) => keys.number(`${name}${i}_${j}`));
  if (current.some((value) => value !== undefined)) return current;
  const old = CELLS.map(([i, j]) => keys.oldNumber(`${name}00${i}00${j}`) ?? keys.oldNumber(`${name}0${i}_0${j}`));
  return old.some((value) => value !== undefined) ? old : undefined;
}

function refuseCoupledAxes(keys: Keywords): void {
  for (const row of ["PC1", "PC2", "CD1", "CD2"]) {
    for (let axis = 3; axis <= 9; axis++) {
      if (!keys.number(`${row}_${axis}`)) continue;
      throw new FunError("UNSUPPORTED", `${row}_${axis}${keys.letter} ties the WCS to axis ${axis}: only two are read`);
    }
  }
}
