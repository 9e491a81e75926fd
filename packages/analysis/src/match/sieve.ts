// A rough test that spares most positions the trigonometry and the scattered reads of a search among small cones.

import { allRows } from "@funtools-ts/core/internal";

/** Nearer to a pole a cone spans too many cells of longitude, and every position passes. */
const POLAR = 85;
const LARGEST_RADIUS = 1;
const BITS_FOR_A_CONE = 16;
const SLACK = 1e-9;

/** Lists the positions that may lie in a cone, and counts them. */
export type Sieve = (lon: Float64Array, lat: Float64Array, into: Int32Array) => number;

/** A Bloom filter of the cells of longitude and latitude that a cone touches. All is in degrees. */
export function sieveOf(lons: Float64Array, lats: Float64Array, radii: Float64Array): Sieve {
  let largest = 1e-5;
  for (let i = 0; i < radii.length; i++) if (radii[i] > largest) largest = radii[i];
  if (largest > LARGEST_RADIUS) return (lon, _lat, into) => (into.set(allRows(lon.length)), lon.length);
  // A power of two, so that a mask takes the turns out of a longitude.
  const around = 2 ** Math.floor(Math.log2(360 / (8 * largest)));
  const [density, turn] = [around / 360, (around - 1) | 0];
  const shift = Math.clz32((BITS_FOR_A_CONE * radii.length) / 32 + 31);
  const bits = new Int32Array(2 ** (32 - shift));

  for (let i = 0; i < radii.length; i++) {
    const radius = radii[i] + SLACK;
    const lat = Math.abs(lats[i]);
    if (!(lat - radius <= POLAR && radius > 0 && Math.abs(lons[i]) < Infinity)) continue;
    // The cosine of a latitude is at least its distance from the pole, as a part of a quarter turn.
    const half = (radius * 90) / (90 - lat - radius);
    const lon = lons[i] % 360;
    for (let y = Math.floor((lats[i] - radius) * density); y <= (lats[i] + radius) * density; y++) {
      for (let x = Math.floor((lon - half) * density); x <= (lon + half) * density; x++) {
        const hash = hashOf(x, y, turn);
        bits[hash >>> shift] |= maskOf(hash);
      }
    }
  }
  return (lon, lat, into) => {
    findHashes(lon, lat, density, turn, into);
    return keepSet(bits, shift, lat, into);
  };
}

function hashOf(x: number, y: number, turn: number): number {
  const mixed = Math.imul((x & turn) ^ Math.imul(y, 0x85ebca77 | 0), 0x9e3779b1 | 0);
  return mixed ^ (mixed >>> 17);
}

/** Its two bits within the word that its high bits choose. */
function maskOf(hash: number): number {
  return (1 << hash) | (1 << (hash >> 5));
}

// In short loops of their own, the reads of many positions can wait for memory at the same time.

function findHashes(lon: Float64Array, lat: Float64Array, density: number, turn: number, into: Int32Array): void {
  for (let i = 0; i < lon.length; i++)
    into[i] = hashOf(Math.floor(lon[i] * density) | 0, Math.floor(lat[i] * density) | 0, turn);
}

/** Turns a list of hashes into the list of the positions that pass. */
function keepSet(bits: Int32Array, shift: number, lat: Float64Array, list: Int32Array): number {
  for (let i = 0; i < lat.length; i++) list[i] = maskOf(list[i]) & ~bits[list[i] >>> shift];
  let count = 0;
  for (let i = 0; i < lat.length; i++) {
    const passes = +(list[i] === 0) | +(Math.abs(lat[i]) > POLAR);
    list[count] = i;
    count = (count + passes) | 0;
  }
  return count;
}
