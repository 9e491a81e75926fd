import type { Side } from "./side.js";

/** Takes the rows that matching finds. */
export interface Matches {
  /** Whether a row that this many tables share is wanted. */
  wants(tables: number): boolean;
  /** Adds a row made of one row of each side, where -1 is none. Gives true when `flush()` is due. */
  add(rows: Int32Array): boolean;
  flush(): Promise<void>;
}

/** The position of the side whose next key is least, the first of equals; -1 when all rows are passed. */
function leastOf(sides: readonly Side[]): number {
  let least = -1;
  for (let i = 0; i < sides.length; i++) {
    if (sides[i].has(0) && (least < 0 || sides[i].precedes(sides[least]))) least = i;
  }
  return least;
}

/** For each key in ascending order, every combination of the rows that have it. The last side changes fastest. */
export async function matchEqual(sides: readonly Side[], matches: Matches): Promise<void> {
  const counts = new Int32Array(sides.length);
  const rows = new Int32Array(sides.length);
  for (;;) {
    for (const side of sides) if (side.lacks(0)) await side.read();
    const least = leastOf(sides);
    if (least < 0) return;
    let tables = 0;
    for (let i = 0; i < sides.length; i++) {
      const side = sides[i];
      // The first side with the key goes a row at a time, so its group is never held.
      let count = i === least ? 1 : 0;
      for (; i > least; count++) {
        if (side.lacks(count)) await side.read();
        if (!side.has(count) || side.minus(count, sides[least], 0) !== 0) break;
      }
      counts[i] = count;
      rows[i] = count > 0 ? 0 : -1;
      if (count > 0) tables++;
    }
    const leader = sides[least];
    for (let same = true; same; leader.pass(1)) {
      for (let more = matches.wants(tables); more; more = nextCombination(rows, counts)) {
        if (matches.add(rows)) await matches.flush();
      }
      if (leader.lacks(1)) await leader.read();
      same = leader.has(1) && leader.minus(1, leader, 0) === 0;
    }
    for (let i = least + 1; i < sides.length; i++) sides[i].pass(counts[i]);
  }
}

/** Counts on like an odometer. After the last combination it gives false, and is back at the first. */
function nextCombination(rows: Int32Array, counts: Int32Array): boolean {
  for (let i = rows.length - 1; i >= 0; i--) {
    if (counts[i] === 0) continue;
    if (++rows[i] < counts[i]) return true;
    rows[i] = 0;
  }
  return false;
}

/**
 * Every pair of rows whose keys are at most `tolerance` apart, and alone each row that has no partner. Rows take turns
 * in the order of their keys, and each pairs with the other side's rows that have not had their turn.
 */
export async function matchNear(sides: readonly Side[], tolerance: number, matches: Matches): Promise<void> {
  const rows = new Int32Array(2);
  // How many of each side's next rows have had a partner.
  const paired = [0, 0];
  for (;;) {
    for (const side of sides) if (side.lacks(0)) await side.read();
    const own = leastOf(sides);
    if (own < 0) return;
    const [side, other] = [sides[own], sides[1 - own]];
    rows[own] = 0;
    // Keys ascend, so a row that an earlier key reached is within reach of this one too.
    let partners = matches.wants(2) ? 0 : paired[1 - own];
    for (; ; partners++) {
      if (other.lacks(partners)) await other.read();
      if (!other.has(partners) || !(other.minus(partners, side, 0) <= tolerance)) break;
      rows[1 - own] = partners;
      if (matches.wants(2) && matches.add(rows)) await matches.flush();
    }
    paired[1 - own] = partners;
    rows[1 - own] = -1;
    if (partners === 0 && paired[own] === 0 && matches.wants(1) && matches.add(rows)) await matches.flush();
    paired[own] = Math.max(0, paired[own] - 1);
    side.pass(1);
  }
}
