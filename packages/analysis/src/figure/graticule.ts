// The lines on which a coordinate has round values. They are traced among the values of the pixels, and not mapped from
// the sky, so a distortion, the edge of a map or a map that goes round twice can make no false line.

import type { Coordinate, Coordinates } from "./coordinates.js";
import { between, latticeOver, simplified, zeroLines } from "./lines.js";
import { multiples } from "./notation.js";
import type { Point, Sheet } from "./scene.js";

export interface GridLine {
  readonly text: string;
  readonly pieces: readonly (readonly Point[])[];
}

export interface Family extends Coordinate {
  readonly lines: readonly GridLine[];
}

const RADIANS = Math.PI / 180;
/** The cells along the image's longer side. */
const CELLS = 256;
/** In sizes of text: the usual distances between lines, along the bottom and along the left. */
const APART = [8.5, 7.5];

/** The coordinate to label along the bottom, and the one for the left. */
export function graticule(sheet: Sheet, { pair, onSky, at }: Coordinates): [bottom: Family, left: Family] {
  const { width, height } = sheet;
  const lattice = latticeOver({ left: 0, top: 0, right: width, bottom: height }, Math.max(width, height) / CELLS);
  const { columns, rows } = lattice;
  const places = lattice.nodes.map(at);
  const values = [0, 1].map((i) => Float64Array.from(places, (place) => place[i]));
  const isLongitude = (i: number): boolean => onSky && i === 0;
  const change = (i: number, from: number, to: number): number => (isLongitude(i) ? turn(to - from) : to - from);

  /** How far a coordinate goes along the bottom or the left: NaN if that is not all on the sky. */
  function spanAlong(i: number, side: number): number {
    const [first, stride, count] = side === 0 ? [columns * (rows - 1), 1, columns] : [0, columns, rows];
    let [sum, least, most] = [0, 0, 0];
    for (let k = 1; k < count; k++) {
      sum += change(i, values[i][first + (k - 1) * stride], values[i][first + k * stride]);
      [least, most] = [Math.min(least, sum), Math.max(most, sum)];
    }
    return most - least;
  }

  function family(i: number, side: number): Family {
    const { notation } = pair[i];
    const [least, most] = isLongitude(i) ? longitudeRange(values[i]) : rangeOf(values[i]);
    if (!(most > least)) return { ...pair[i], lines: [] };
    const count = Math.max(3.2, [width, height][side] / sheet.size / APART[side]);
    // About a pole, or on a map of the whole sky, the image has far more than its edge shows.
    const step = notation.step(Math.max(spanAlong(i, side) / count || 0, (most - least) / Math.max(6, 2 * count)));
    const lines = multiples(step, least, most).flatMap((value) => {
      const pieces = (isLongitude(i) ? meridian(value) : level(values[i], value)).map((one) => simplified(one, 0.03));
      return pieces.length > 0 ? { text: notation.text(value, step), pieces } : [];
    });
    return { ...pair[i], lines };
  }

  function level(field: Float64Array, value: number): Point[][] {
    const offsets = field.map((one) => one - value);
    return zeroLines(lattice, offsets);
  }

  /** The distance from its plane is smooth at the poles and at 0°, where the longitude is not. */
  function meridian(longitude: number): Point[][] {
    const across = values[0].map((one, k) => Math.sin((one - longitude) * RADIANS) * Math.cos(values[1][k] * RADIANS));
    const isOwnHalf = (from: number, to: number, part: number): boolean =>
      Math.abs(turn(at(between(lattice.nodes[from], lattice.nodes[to], part))[0] - longitude)) < 45;
    return zeroLines(lattice, across, isOwnHalf);
  }

  // On an image that is turned by more than an eighth, the second coordinate runs along the bottom.
  const share = (i: number, side: number): number => spanAlong(i, side) / [width, height][side];
  const isTurned = share(1, 0) * share(0, 1) > 1.01 * share(0, 0) * share(1, 1);
  return isTurned ? [family(1, 0), family(0, 1)] : [family(0, 0), family(1, 1)];
}

/** The same angle from -180 to 180. */
function turn(degrees: number): number {
  return degrees - 360 * Math.round(degrees / 360);
}

function rangeOf(values: Float64Array): [least: number, most: number] {
  const known = values.filter(Number.isFinite);
  return [known.reduce((a, b) => Math.min(a, b), Infinity), known.reduce((a, b) => Math.max(a, b), -Infinity)];
}

/** The shortest range that holds them, which may pass 360; a whole turn if they leave no wide gap. */
function longitudeRange(values: Float64Array): [least: number, most: number] {
  const sorted = values.filter(Number.isFinite).sort();
  let [least, most] = [sorted[0], sorted[sorted.length - 1]];
  for (let i = 1; i < sorted.length; i++)
    if (sorted[i - 1] + 360 - sorted[i] < most - least) [least, most] = [sorted[i], sorted[i - 1] + 360];
  return most - least > 350 ? [0, 359.9] : [least, most];
}
