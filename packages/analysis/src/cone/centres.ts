// The cones of a search, and an index over them.

import {
  type Batch,
  chooseColumns,
  type Column,
  FunError,
  type Handle,
  selectedCount,
  stridedOf,
} from "@funtools-ts/core";
import { blankRow } from "../join/blanks.js";
import { angleColumn, type AngleColumn, type AngleUnit, degreesIn } from "../sky/angles.js";
import { RowBuffer } from "../sort/row-buffer.js";
import { requireTable } from "../tables/columns.js";

/** Degrees, a value with its unit, or a column of the list. */
export type ConeAngle = number | { readonly value: number; readonly unit?: AngleUnit | undefined } | AngleColumn;

export interface Centres {
  /** RA, Dec and radius of each cone, as given and in degrees. */
  readonly given: readonly Float64Array[];
  readonly degrees: readonly Float64Array[];
  /** The list's columns that were asked for. */
  readonly rows: RowBuffer;
}

function unitOf(angle: ConeAngle): number {
  return typeof angle === "number" ? 1 : degreesIn(angle.unit);
}

/** The angle itself, unless it is a column. */
function fixedValue(angle: ConeAngle): number | undefined {
  return typeof angle === "number" ? angle : "value" in angle ? angle.value : undefined;
}

export function checkFixedAngles([ra, dec, radius]: readonly ConeAngle[]): void {
  const check = (angle: ConeAngle, fits: (degrees: number) => boolean, rule: string): void => {
    const degrees = (fixedValue(angle) ?? 0) * unitOf(angle);
    if (!fits(degrees)) throw new FunError("BAD_ARGUMENT", `${rule}, not ${degrees}`);
  };
  check(ra, Number.isFinite, "the centre's RA must be a number");
  for (const angle of [ra, dec]) {
    const value = fixedValue(angle) ?? 0;
    if (typeof angle === "object" && angle.unit === "hour" && Math.abs(value) > 24) {
      throw new FunError("BAD_ARGUMENT", `${value} is read as hours, but is past 24: write ${value}d for degrees`);
    }
  }
  check(dec, (degrees) => Math.abs(degrees) <= 90, "the centre's Dec must be within -90 and 90 degrees");
  check(radius, (degrees) => degrees >= 0, "the radius must be 0 degrees or more");
}

export async function readCentres(
  angles: readonly ConeAngle[],
  list: Handle | undefined,
  kept: readonly number[],
  signal: AbortSignal | undefined,
): Promise<Centres> {
  if (list) requireTable(list, "a list of centres");
  const readers = angles.map((angle, i) => {
    if (typeof angle === "number" || "value" in angle) return undefined;
    if (list) return angleColumn(list, angle, i === 0);
    throw new FunError("BAD_ARGUMENT", `${angle.column} is no number, and there is no list that could have the column`);
  });
  const rows = new RowBuffer(list ? kept.map((index) => list.columns[index]) : []);
  const parts = angles.map((): Float64Array[] => []);
  const columns = [...new Set([...kept, ...readers.flatMap((reader) => reader?.index ?? [])])];
  const isFixed = readers.every((reader) => !reader);
  let count = list ? 0 : 1;
  for await (const batch of list?.scan({ columns, signal }) ?? []) {
    readers.forEach((reader, i) => reader && parts[i].push(reader.read(batch).slice()));
    rows.append({ ...batch, columns: kept.map((index) => batch.columns[index]) });
    count += selectedCount(batch);
    if (isFixed && count > 1) {
      const advice = "name its columns for the position or the radius, or take one row with [row#=1]";
      throw new FunError("BAD_ARGUMENT", `the list has several rows, but gives the cone nothing: ${advice}`, {
        file: list?.name,
      });
    }
  }
  const given = angles.map((angle, i) => {
    const values = new Float64Array(count).fill(fixedValue(angle) ?? 0);
    parts[i].reduce((at, part) => (values.set(part, at), at + part.length), 0);
    return values;
  });
  const degrees = given.map((values, i) => {
    const unit = readers[i] ? degreesIn(readers[i].unit) : unitOf(angles[i]);
    return values.map((value) => value * unit);
  });
  return { given, degrees, rows };
}

/** RA_CEN and DEC_CEN in the units of the table's columns, and RAD_CEN as it was given. */
export function centreRows({ given, degrees }: Centres, tableUnits: readonly number[]): RowBuffer {
  const rows = new RowBuffer(["RA_CEN", "DEC_CEN", "RAD_CEN"].map((name) => ({ name, type: "f64", repeat: 1 })));
  const centre = tableUnits.map((unit, axis) =>
    // A value in the table's own unit is spared the round-off of going through degrees.
    given[axis].map((value, i) => (value * unit === degrees[axis][i] ? value : degrees[axis][i] / unit)),
  );
  rows.append({ firstRow: 0, length: given[2].length, columns: [...centre, given[2]].map((a) => stridedOf(a)) });
  return rows;
}

/** `count` rows in which every value is missing. */
export function blankRows(columns: readonly Column[], count: number): Batch {
  return { ...blankRow(columns).batch(), selection: { count, rows: new Uint32Array(count) } };
}

/** The positions of the columns of an activation list. */
export function namedColumns(table: Handle, list: string | undefined): number[] {
  return chooseColumns(table.columns, list, table.name).map((choice) => {
    if (typeof choice === "number") return choice;
    throw new FunError("BAD_ARGUMENT", `a cone search cannot write ${choice}: add that column with funtable first`);
  });
}

// Cones as balls about unit vectors, in grids of cubes. In three dimensions the poles and RA 0 are nothing special.

const RADIANS = Math.PI / 180;
/** Round-off in a distance between unit vectors. */
const NOISE = 2e-15;
/** The finest grid has cubes of 2^-20, a fifth of an arcsecond. */
const FINEST = 20;

/** The cones of similar size. Each is listed under every cube that it touches, and cubes are hashed into buckets. */
interface Grid {
  /** Cubes in a unit of length. */
  readonly density: number;
  readonly mask: number;
  /** The cones of bucket b are `members[starts[b]]` up to `members[starts[b + 1]]`. */
  readonly starts: Uint32Array;
  readonly members: Uint32Array;
}

export class ConeIndex {
  /** The cones, from 0, that the last `search` found. */
  readonly found: Uint32Array;
  /** For each cone x, y, z and the chord that it reaches. */
  private readonly balls: Float64Array;
  private readonly grids: Grid[];
  private south = 90;
  private north = -90;

  /** All in degrees. A cone with a NaN, a negative radius or a centre past a pole holds nothing. */
  constructor(ra: Float64Array, dec: Float64Array, radius: Float64Array) {
    this.found = new Uint32Array(ra.length);
    this.balls = new Float64Array(4 * ra.length);
    const levels: number[][] = [];
    for (let cone = 0; cone < ra.length; cone++) {
      if (!(Number.isFinite(ra[cone]) && Math.abs(dec[cone]) <= 90 && radius[cone] >= 0)) continue;
      // The rim is outside whatever the round-off, and the centre is inside even if the radius is 0.
      const chord = radius[cone] >= 180 ? 3 : Math.max(2 * Math.sin((radius[cone] * RADIANS) / 2) - NOISE, NOISE);
      const cos = Math.cos(dec[cone] * RADIANS);
      this.balls[4 * cone] = cos * Math.cos(ra[cone] * RADIANS);
      this.balls[4 * cone + 1] = cos * Math.sin(ra[cone] * RADIANS);
      this.balls[4 * cone + 2] = Math.sin(dec[cone] * RADIANS);
      this.balls[4 * cone + 3] = chord;
      this.south = Math.max(-90, Math.min(this.south, dec[cone] - radius[cone] - 1e-9));
      this.north = Math.min(90, Math.max(this.north, dec[cone] + radius[cone] + 1e-9));
      // A cube is wider than the ball, which therefore touches at most two along each axis.
      (levels[3 + Math.min(FINEST, Math.floor(-Math.log2(2.5 * chord)))] ??= []).push(cone);
    }
    this.grids = levels.flatMap((cones, level) => this.makeGrid(cones, 2 ** (level - 3)));
  }

  /** Counts the cones that hold a position, and lists them in `found`. */
  search(ra: number, dec: number): number {
    if (!(dec >= this.south && dec <= this.north)) return 0;
    const { balls, found, grids } = this;
    const cos = Math.cos(dec * RADIANS);
    const x = cos * Math.cos(ra * RADIANS);
    const y = cos * Math.sin(ra * RADIANS);
    const z = Math.sin(dec * RADIANS);
    let count = 0;
    for (let level = 0; level < grids.length; level++) {
      const { density, mask, starts, members } = grids[level];
      const bucket = hash(cubeOf(x, density), cubeOf(y, density), cubeOf(z, density)) & mask;
      for (let at = starts[bucket]; at < starts[bucket + 1]; at++) {
        const ball = 4 * members[at];
        const dx = x - balls[ball];
        const dy = y - balls[ball + 1];
        const dz = z - balls[ball + 2];
        if (dx * dx + dy * dy + dz * dz < balls[ball + 3] * balls[ball + 3]) found[count++] = members[at];
      }
    }
    return count;
  }

  private makeGrid(cones: readonly number[], density: number): Grid {
    const mask = 2 ** Math.ceil(Math.log2(4 * cones.length + 256)) - 1;
    const starts = new Uint32Array(mask + 2);
    const buckets = new Uint32Array(8);
    for (const cone of cones) {
      for (let i = this.bucketsOf(cone, density, mask, buckets) - 1; i >= 0; i--) starts[buckets[i]]++;
    }
    for (let bucket = 1; bucket < starts.length; bucket++) starts[bucket] += starts[bucket - 1];
    const members = new Uint32Array(starts[mask + 1]);
    for (const cone of cones) {
      for (let i = this.bucketsOf(cone, density, mask, buckets) - 1; i >= 0; i--) members[--starts[buckets[i]]] = cone;
    }
    return { density, mask, starts, members };
  }

  /** Lists the buckets of a cone's cubes, each once, and counts them. */
  private bucketsOf(cone: number, density: number, mask: number, into: Uint32Array): number {
    const { balls } = this;
    const reach = balls[4 * cone + 3] + NOISE;
    let count = 0;
    for (let corner = 0; corner < 8; corner++) {
      const i = cubeOf(balls[4 * cone] + (corner & 1 ? reach : -reach), density);
      const j = cubeOf(balls[4 * cone + 1] + (corner & 2 ? reach : -reach), density);
      const k = cubeOf(balls[4 * cone + 2] + (corner & 4 ? reach : -reach), density);
      const bucket = hash(i, j, k) & mask;
      let seen = 0;
      while (seen < count && into[seen] !== bucket) seen++;
      if (seen === count) into[count++] = bucket;
    }
    return count;
  }
}

function cubeOf(coordinate: number, density: number): number {
  return Math.floor(coordinate * density) | 0;
}

function hash(i: number, j: number, k: number): number {
  const mixed = Math.imul(i, 0x9e3779b1) + Math.imul(j, 0x85ebca77) + Math.imul(k, 0xc2b2ae3d);
  return Math.imul(mixed ^ (mixed >>> 15), 0x27d4eb2f) >>> 5;
}
