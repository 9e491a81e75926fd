// Cones as balls about unit vectors, in grids of cubes. In three dimensions the poles and RA 0 are nothing special.

const RADIANS = Math.PI / 180;
/** Round-off in a distance between unit vectors. */
const NOISE = 2e-15;
/** The finest grid has cubes of 2^-20, a fifth of an arcsecond. */
const FINEST = 20;
const WIDENING = 8;
export const LOADED = 512;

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
  /** The square of the chord to each of their centres. */
  readonly distances: Float64Array;
  /** No cone reaches past these latitudes. */
  south = 90;
  north = -90;
  /** For each cone x, y, z and the chord that it reaches. */
  private readonly balls: Float64Array;
  private readonly grids: Grid[];
  private readonly vectors = new Float64Array(3 * LOADED);
  private readonly ahead = new Int32Array(LOADED);

  /** All in degrees. A cone with a NaN, a negative radius or a centre past a pole holds nothing. */
  constructor(ra: Float64Array, dec: Float64Array, radius: Float64Array) {
    this.found = new Uint32Array(ra.length);
    this.distances = new Float64Array(ra.length);
    this.balls = new Float64Array(4 * ra.length);
    const levels: number[][] = [];
    let [size, chord] = [NaN, NaN];
    let level: number[] = [];
    for (let cone = 0; cone < ra.length; cone++) {
      if (!(Number.isFinite(ra[cone]) && Math.abs(dec[cone]) <= 90 && radius[cone] >= 0)) continue;
      if (radius[cone] !== size) {
        size = radius[cone];
        // The rim is outside whatever the round-off, and the centre is inside even if the radius is 0.
        chord = size >= 180 ? 3 : Math.max(2 * Math.sin((size * RADIANS) / 2) - NOISE, NOISE);
        // A cube is wider than the ball, which therefore touches at most two along each axis.
        level = levels[3 + Math.min(FINEST, Math.floor(-Math.log2(2.5 * chord)))] ??= [];
      }
      setVector(this.balls, 4 * cone, ra[cone], dec[cone]);
      this.balls[4 * cone + 3] = chord;
      this.south = Math.max(-90, Math.min(this.south, dec[cone] - radius[cone] - 1e-9));
      this.north = Math.min(90, Math.max(this.north, dec[cone] + radius[cone] + 1e-9));
      level.push(cone);
    }
    this.grids = levels.flatMap((cones, i) => this.makeGrid(cones, 2 ** (i - 3)));
  }

  /** Counts the cones that hold a position, and lists them in `found`. */
  search(ra: number, dec: number): number {
    if (!(dec >= this.south && dec <= this.north)) return 0;
    setVector(this.vectors, 0, ra, dec);
    return this.searchLoaded(0);
  }

  /**
   * Takes the positions of up to `LOADED` rows for `searchLoaded`, and reads ahead what their searches will. In short
   * loops of their own, those reads can wait for memory at the same time.
   */
  load(ra: Float64Array, dec: Float64Array, rows: Int32Array): void {
    const { vectors, ahead, balls } = this;
    const { length } = rows;
    for (let i = 0; i < length; i++) setVector(vectors, 3 * i, ra[rows[i]], dec[rows[i]]);
    for (const { density, mask, starts, members } of this.grids) {
      for (let i = 0; i < length; i++) ahead[i] = bucketAt(vectors, 3 * i, density) & mask;
      for (let i = 0; i < length; i++) ahead[i] = Math.min(starts[ahead[i]], members.length - 1);
      for (let i = 0; i < length; i++) ahead[i] = members[ahead[i]];
      for (let i = 0; i < length; i++) ahead[i] = balls[4 * ahead[i]];
    }
  }

  /** As `search`, for one of the positions that were loaded. */
  searchLoaded(which: number): number {
    const { balls, found, distances, grids, vectors } = this;
    const x = vectors[3 * which];
    const y = vectors[3 * which + 1];
    const z = vectors[3 * which + 2];
    let count = 0;
    for (let level = 0; level < grids.length; level++) {
      const { density, mask, starts, members } = grids[level];
      const bucket = bucketAt(vectors, 3 * which, density) & mask;
      for (let at = starts[bucket]; at < starts[bucket + 1]; at++) {
        const ball = 4 * members[at];
        const dx = x - balls[ball];
        const dy = y - balls[ball + 1];
        const dz = z - balls[ball + 2];
        const distance = dx * dx + dy * dy + dz * dz;
        if (!(distance < balls[ball + 3] * balls[ball + 3])) continue;
        distances[count] = distance;
        found[count++] = members[at];
      }
    }
    return count;
  }

  private makeGrid(cones: readonly number[], finest: number): Grid {
    // Cones that lie far apart get wider cubes, of which each touches fewer.
    const isSparse = areApart(this.balls, cones, finest / WIDENING);
    const density = isSparse ? finest / WIDENING : finest;
    const mask = (2 ** Math.ceil(Math.log2((isSparse ? 2 : 4) * cones.length + 256)) - 1) | 0;
    const [buckets, owners] = [new Uint32Array(8 * cones.length), new Uint32Array(8 * cones.length)];
    const count = listBuckets(this.balls, cones, { density, mask }, buckets, owners);
    const starts = endsOf(buckets.subarray(0, count), mask + 2);
    const members = new Uint32Array(count);
    for (let i = 0; i < count; i++) buckets[i] = --starts[buckets[i]];
    for (let i = 0; i < count; i++) members[buckets[i]] = owners[i];
    return { density, mask, starts, members };
  }
}

/** Whether the cube of a cone's centre seldom holds that of another. */
function areApart(balls: Float64Array, cones: readonly number[], density: number): boolean {
  const counts = new Uint8Array(2 ** Math.ceil(Math.log2(cones.length + 1)));
  let sharing = 0;
  for (let n = 0; n < cones.length && sharing <= cones.length; n++) {
    sharing += counts[bucketAt(balls, 4 * cones[n], density) & (counts.length - 1)]++;
  }
  return sharing <= cones.length;
}

/** Lists the buckets of each cone's cubes, each once, and counts them. */
function listBuckets(
  balls: Float64Array,
  cones: readonly number[],
  { density, mask }: Pick<Grid, "density" | "mask">,
  buckets: Uint32Array,
  owners: Uint32Array,
): number {
  let count = 0;
  for (let n = 0; n < cones.length; n++) {
    const ball = 4 * cones[n];
    const first = count;
    const reach = balls[ball + 3] + NOISE;
    const lastJ = cubeOf(balls[ball + 1] + reach, density);
    const lastK = cubeOf(balls[ball + 2] + reach, density);
    for (let i = cubeOf(balls[ball] - reach, density), lastI = cubeOf(balls[ball] + reach, density); i <= lastI; i++) {
      for (let j = cubeOf(balls[ball + 1] - reach, density); j <= lastJ; j++) {
        for (let k = cubeOf(balls[ball + 2] - reach, density); k <= lastK; k++) {
          const bucket = hash(i, j, k) & mask;
          let seen = first;
          while (seen < count && buckets[seen] !== bucket) seen++;
          if (seen < count) continue;
          buckets[count] = bucket;
          owners[count++] = cones[n];
        }
      }
    }
  }
  return count;
}

/** For each bucket, where its members end. */
function endsOf(buckets: Uint32Array, length: number): Uint32Array {
  const ends = new Uint32Array(length);
  for (let i = 0; i < buckets.length; i++) ends[buckets[i]]++;
  for (let bucket = 0, sum = 0; bucket < length; bucket++) ends[bucket] = sum += ends[bucket];
  return ends;
}

/** A latitude past a pole is nowhere. */
function setVector(into: Float64Array, at: number, ra: number, dec: number): void {
  const cos = Math.abs(dec) <= 90 ? Math.cos(dec * RADIANS) : NaN;
  into[at] = cos * Math.cos(ra * RADIANS);
  into[at + 1] = cos * Math.sin(ra * RADIANS);
  into[at + 2] = Math.sin(dec * RADIANS);
}

function bucketAt(vectors: Float64Array, at: number, density: number): number {
  return hash(cubeOf(vectors[at], density), cubeOf(vectors[at + 1], density), cubeOf(vectors[at + 2], density));
}

function cubeOf(coordinate: number, density: number): number {
  return Math.floor(coordinate * density) | 0;
}

function hash(i: number, j: number, k: number): number {
  const mixed = Math.imul(i, 0x9e3779b1) + Math.imul(j, 0x85ebca77) + Math.imul(k, 0xc2b2ae3d);
  return Math.imul(mixed ^ (mixed >>> 15), 0x27d4eb2f) >>> 5;
}
