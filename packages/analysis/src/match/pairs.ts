// The pairs of rows that lie within the radius. One table is held as cones, a portion at a time, and the other is
// looked up in them.

import { type Batch, type TaskOptions, throwIfAborted } from "@funtools-ts/core";
import { ConeIndex, LOADED } from "../cone/cone-index.js";
import { Bands, batchOf, doubles, inPortions, type Points, type PointSource } from "./points.js";
import { sieveOf } from "./sieve.js";

export const PAIR_COLUMNS = doubles("a", "b", "separation");
export const [A, B, SEPARATION] = [0, 1, 2];

export interface Search extends TaskOptions {
  readonly cones: PointSource;
  readonly points: PointSource;
  /** `A` or `B`: which of the tables gives the cones. */
  readonly held: number;
  readonly all: boolean;
}

/** A cone in the index, its position and its nearest point. */
const CONE_BYTES = 128;
const PAIRS_AT_ONCE = 2 ** 14;
const ARCSECONDS = (180 * 3600) / Math.PI;

export function conesAtOnce(memoryBytes: number): number {
  return Math.max(1, Math.floor(Math.min(memoryBytes, 2 ** 30) / 2 / CONE_BYTES));
}

/** In no order. Unless all are wanted, the nearest of each row of A is among them. */
export async function* findPairs(search: Search): AsyncGenerator<Batch> {
  const { cones, points } = search;
  const { host } = cones.table.context;
  const size = conesAtOnce(host.limits.memoryBytes);
  for await (const [portion, hasMore] of inPortions(cones.scan(search), size)) {
    if (hasMore) break;
    yield* pairsIn(portion, () => points.scan(search), search);
    return;
  }
  // With both in the order of latitude, a portion meets only the points of its own band.
  const scratch = host.scratch();
  try {
    const bands = new Bands(scratch);
    await bands.fill(points.sorted(search));
    for await (const [portion] of inPortions(cones.sorted(search), Math.ceil(size / 4))) {
      yield* pairsIn(portion, ({ south, north }) => bands.between(south, north), search);
    }
  } finally {
    await scratch.close();
  }
}

async function* pairsIn(
  [rows, lon, lat, radius]: Points,
  near: (index: ConeIndex) => AsyncIterable<Points>,
  search: Search,
): AsyncGenerator<Batch> {
  const index = new ConeIndex(lon, lat, radius);
  const pairs = pairCollector(index, rows, search);
  const sift = sieveOf(lon, lat, radius);
  let sifted = new Int32Array(0);
  for await (const [pointRows, lons, lats] of near(index)) {
    if (sifted.length < lons.length) sifted = new Int32Array(lons.length);
    for (let from = 0, count = sift(lons, lats, sifted); from < count; from += LOADED) {
      throwIfAborted(search.signal);
      const loaded = sifted.subarray(from, Math.min(count, from + LOADED));
      index.load(lons, lats, loaded);
      for (let next = 0; next < loaded.length; ) {
        next = pairs.collect(pointRows, loaded, next);
        if (pairs.isFull()) yield pairs.take();
      }
    }
  }
  for (let next = 0, isDone = false; !isDone; ) {
    next = pairs.addNearest(next);
    isDone = !pairs.isFull();
    const batch = pairs.take();
    if (batch.length > 0) yield batch;
  }
}

interface PairCollector {
  /** Each goes on from `first` until it is full, and gives the place that it has reached. */
  collect(rows: Float64Array, loaded: Int32Array, first: number): number;
  addNearest(first: number): number;
  isFull(): boolean;
  take(): Batch;
}

function pairCollector(index: ConeIndex, coneRows: Float64Array, { held, all }: Search): PairCollector {
  const { found, distances } = index;
  const columns = PAIR_COLUMNS.map(() => new Float64Array(PAIRS_AT_ONCE + (all ? coneRows.length : 0)));
  const [ofCones, ofPoints, separations] = [columns[held], columns[A + B - held], columns[SEPARATION]];
  const waits = !all && held === A;
  // For each cone, the distance of its nearest point so far, and that point's row.
  const nearest = new Float64Array(waits ? 2 * coneRows.length : 0).fill(Infinity);
  let count = 0;
  function add(cone: number, point: number, distance: number): void {
    ofCones[count] = coneRows[cone];
    ofPoints[count] = point;
    separations[count++] = 2 * Math.asin(Math.min(1, Math.sqrt(distance) / 2)) * ARCSECONDS;
  }
  function addFound(hits: number, point: number): void {
    let best = 0;
    for (let k = 0; k < hits; k++) {
      const at = 2 * found[k];
      if (all) {
        add(found[k], point, distances[k]);
      } else if (!waits) {
        if ((distances[k] - distances[best] || coneRows[found[k]] - coneRows[found[best]]) < 0) best = k;
      } else if ((distances[k] - nearest[at] || point - nearest[at + 1]) < 0) {
        nearest[at] = distances[k];
        nearest[at + 1] = point;
      }
    }
    if (!all && !waits) add(found[best], point, distances[best]);
  }
  return {
    collect(rows, loaded, first) {
      let i = first;
      for (; i < loaded.length && count < PAIRS_AT_ONCE; i++) {
        const hits = index.searchLoaded(i);
        if (hits > 0) addFound(hits, rows[loaded[i]]);
      }
      return i;
    },
    addNearest(first) {
      let cone = first;
      for (; 2 * cone < nearest.length && count < PAIRS_AT_ONCE; cone++) {
        if (nearest[2 * cone] < Infinity) add(cone, nearest[2 * cone + 1], nearest[2 * cone]);
      }
      return cone;
    },
    isFull: () => count >= PAIRS_AT_ONCE,
    take() {
      const batch = batchOf(columns.map((values) => values.subarray(0, count)));
      count = 0;
      return batch;
    },
  };
}
