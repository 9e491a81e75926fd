/** A seeded generator of numbers in [0, 1): a 32-bit counter passed through an integer hash. */
export function seeded(seed: number) {
  let counter = seed | 0;
  return () => {
    counter = (counter + 0x9e3779b9) | 0;
    let mixed = Math.imul(counter ^ (counter >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return ((mixed ^ (mixed >>> 16)) >>> 0) / 2 ** 32;
  };
}

/** The number of cases for a property: `quick` in CI, and TEST_SCALE times as many in a long run. */
export function cases(quick: number) {
  return Math.ceil(quick * Number(process.env.TEST_SCALE ?? 1));
}
