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

/** Choices from a seeded generator. */
export function dice(random: () => number) {
  const below = (limit: number) => Math.floor(random() * limit);
  return {
    below,
    whole: (from: number, to: number) => from + below(to - from + 1),
    real: (from: number, to: number) => Number((from + random() * (to - from)).toFixed(5)),
    pick: <T>(list: ArrayLike<T>) => list[below(list.length)],
    oneOf: <T>(...choices: T[]) => choices[below(choices.length)],
    chance: (share: number) => random() < share,
    times: <T>(count: number, make: (i: number) => T) => Array.from({ length: count }, (_, i) => make(i)),
  };
}

export type Dice = ReturnType<typeof dice>;

/** The number of cases for a property: `quick` in CI, and TEST_SCALE times as many in a long run. */
export function cases(quick: number) {
  return Math.ceil(quick * Number(process.env.TEST_SCALE ?? 1));
}
