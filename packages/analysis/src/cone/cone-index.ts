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
