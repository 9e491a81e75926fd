// The generators give the same numbers for a seed as those of the GNU C library.

import { acting, type Builtins } from "./builtin.js";

const HALF = 2 ** 24;

/** The 48-bit linear congruential generator of POSIX, in two halves so that the products stay exact. */
class Rand48 {
  private high = 0;
  private low = 0;

  seed(seed: bigint): number {
    const state = Number(BigInt.asUintN(32, seed)) * 2 ** 16 + 0x330e;
    [this.high, this.low] = [Math.floor(state / HALF), state % HALF];
    return 0;
  }

  /** In [0, 1). */
  next(): number {
    const low = this.low * 0xece66d + 0xb;
    this.high = (Math.floor(low / HALF) + this.high * 0xece66d + this.low * 0x5de) % HALF;
    this.low = low % HALF;
    return (this.high + this.low / HALF) / HALF;
  }
}

/** An additive generator: each number is the sum of those 31 and 3 before it. */
class Additive {
  private readonly past = new Uint32Array(31);
  private position = 0;

  constructor() {
    this.seed(1);
  }

  seed(seed: number): number {
    const modulus = 2 ** 31 - 1;
    for (let i = 0, value = seed | 0 || 1; i < 31; i++) {
      this.past[i] = value;
      value = (((16807 * value) % modulus) + modulus) % modulus;
    }
    this.position = 3;
    for (let i = 0; i < 310; i++) this.next();
    return 0;
  }

  next(): number {
    const { past, position } = this;
    past[position] += past[(position + 28) % 31];
    this.position = (position + 1) % 31;
    return past[position] >>> 1;
  }
}

export function randomFunctions(): Builtins {
  const [linear, additive] = [new Rand48(), new Additive()];
  const seedAdditive = acting("i32", ["u32"], (seed: number) => additive.seed(seed));
  return {
    srand48: acting("i32", ["i64"], (seed: bigint) => linear.seed(seed)),
    drand48: acting("f64", [], () => linear.next()),
    lrand48: acting("i64", [], () => BigInt(Math.floor(linear.next() * 2 ** 31))),
    mrand48: acting("i64", [], () => BigInt((linear.next() * 2 ** 32) | 0)),
    srand: seedAdditive,
    srandom: seedAdditive,
    rand: acting("i32", [], () => additive.next()),
    random: acting("i64", [], () => BigInt(additive.next())),
  };
}
