// WebAssembly twins of `decodeRice` and `undither`, which give the same bits several times sooner.

import { loadAssembler } from "@funtools-ts/core/internal";
import type { Floats, Undither } from "./quantised.js";
import { RANDOM_COUNT, randomNumbers } from "./quantised.js";
import { paddedLength, riceCode, riceIsDamaged } from "./rice.js";

type Assembler = Awaited<ReturnType<typeof loadAssembler>>;
type Routine = InstanceType<Assembler["Routine"]>;
type Code = readonly number[];

/** Larger tiles are left to JavaScript. A memory past 64 MB would make the engine collect garbage. */
const MOST_PIXELS = 2 ** 20;
/** Loops read and write whole vectors, so each part ends with some slack. */
const SLACK = 64;
const SCALING = 0;
const RANDOMS = SLACK;
const INTEGERS = RANDOMS + 8 * RANDOM_COUNT + SLACK;
const FLOATS = INTEGERS + 4 * MOST_PIXELS + SLACK;
const CODED = FLOATS + 8 * MOST_PIXELS + SLACK;
const CODED_END = CODED + 6 * MOST_PIXELS;

/** A load of 64 bits has at least this many from any position. */
const WORD_BITS = 57;
/** With more low bits than this, four differences seldom fit in a word. */
const MOST_LOW_BITS = 11;

/**
 * `(to, toEnd, endBit)`: stores a tile's folded differences, and gives 0 if they are damaged. WebAssembly has no big-endian
 * load, so the bytes lie in reverse, the first just before `CODED_END`.
 */
function readDifferences(assembler: Assembler, pixelBytes: number, blockSize: number): Routine {
  const { add, advance, below, bitAnd, get, I32, I64, int, operation, set, shiftLeft, shiftRight } = assembler;
  const [TO, TO_END, END_BIT] = Array(3).keys();
  const [codeBits, whole] = riceCode(pixelBytes, blockSize);
  const [wide, narrow] = [operation("i64.extend_i32_u"), operation("i32.wrap_i64")];
  const [subtract, store, equal] = [operation("i32.sub"), operation("i32.store", 0, 0), operation("i32.eq")];
  const routine = new assembler.Routine(3);
  const bit = routine.variable(I32, int(8 * pixelBytes));
  const peek = operation("i64.shl")(
    operation("i64.load", 0, 0)(subtract(int(CODED_END - 8), shiftRight(get(bit), int(3)))),
    wide(bitAnd(get(bit), int(7))),
  );
  const next = (count: Code): Code => narrow(operation("i64.shr_u")(peek, wide(subtract(int(64), count))));
  const zerosOf = (word: Code): Code => narrow(operation("i64.clz")(word));
  const fail = operation("return")(int(0));

  routine.loop(TO, get(TO_END), 0, () => {
    const full = routine.hold(I32, add(get(TO), int(4 * Math.min(blockSize, MOST_PIXELS))));
    const end = routine.hold(I32, operation("select")(full, get(TO_END), below(full, get(TO_END))));
    // The marker that ends the unary part, and the low bits.
    const plain = routine.hold(I32, next(int(codeBits)));
    routine.steps.push(advance(bit, int(codeBits)));
    routine.when(below(int(whole + 1), plain), fail);
    const endIf = (test: Code): Code => routine.hold(I32, operation("select")(end, int(0), test));
    routine.loop(TO, endIf(equal(plain, int(0))), 4, () => routine.steps.push(store(get(TO), int(0))));
    routine.loop(TO, endIf(equal(plain, int(whole + 1))), 4, () =>
      routine.steps.push(store(get(TO), next(int(8 * pixelBytes))), advance(bit, int(8 * pixelBytes))),
    );

    const low = routine.hold(I32, subtract(plain, int(1)));
    const mask = routine.hold(I32, subtract(shiftLeft(int(1), low), int(1)));
    const folded = (zeros: Code, bits: Code): Code => operation("i32.or")(shiftLeft(zeros, low), bitAnd(bits, mask));
    const fourEnd = routine.hold(
      I32,
      operation("select")(subtract(end, int(12)), int(0), below(low, int(MOST_LOW_BITS))),
    );
    routine.loop(TO, end, 0, () => {
      // Four from one load, for as long as they turn out to lie within it.
      const limit = routine.variable(I32, fourEnd);
      routine.loop(TO, get(limit), 0, () => {
        const [word, used] = [routine.variable(I64, peek), routine.variable(I32, int(0))];
        for (let i = 0; i < 4; i++) {
          const zeros = routine.hold(I32, zerosOf(get(word)));
          const length = routine.hold(I32, add(zeros, plain));
          routine.steps.push(
            set(word, operation("i64.rotl")(get(word), wide(length))),
            operation("i32.store", 0, 4 * i)(get(TO), folded(zeros, narrow(get(word)))),
            advance(used, length),
          );
        }
        const took = [...advance(bit, get(used)), ...advance(TO, int(16))];
        routine.when(below(get(used), int(WORD_BITS + 1)), took, set(limit, int(0)));
      });
      routine.when(below(get(TO), end), () => {
        const start = routine.hold(I32, get(bit));
        const isPast = routine.variable(I32, int(0));
        routine.loop(isPast, int(1), 0, () => {
          const zeros = routine.hold(I32, zerosOf(peek));
          routine.steps.push(set(isPast, below(zeros, int(WORD_BITS))));
          routine.steps.push(advance(bit, operation("select")(zeros, int(WORD_BITS), get(isPast))));
        });
        routine.steps.push(store(get(TO), folded(subtract(get(bit), start), next(plain))));
        routine.steps.push(advance(bit, plain), advance(TO, int(4)));
      });
    });
    routine.when(below(get(END_BIT), get(bit)), fail);
  });
  routine.result = int(1);
  return routine;
}

/** `(from, fromEnd)`: copies bytes in reverse, to end at `CODED_END`. */
function reverseBytes({
  advance,
  constantBytes,
  get,
  I32,
  int,
  load128,
  Routine,
  store128,
  swizzle,
}: Assembler): Routine {
  const [FROM, FROM_END] = Array(2).keys();
  const routine = new Routine(2);
  const to = routine.variable(I32, int(CODED_END));
  const backwards = constantBytes((i) => 15 - i);
  routine.loop(FROM, get(FROM_END), 16, () =>
    routine.steps.push(advance(to, int(-16)), store128(get(to), swizzle(load128(get(FROM)), backwards))),
  );
  return routine;
}

/** `(at, end, first)`: turns folded differences into pixels, where they lie. */
function addDifferences(assembler: Assembler, pixelBytes: number): Routine {
  const { constantBytes, get, int, load128, set, simd, store128, V128 } = assembler;
  const [AT, END, FIRST] = Array(3).keys();
  const routine = new assembler.Routine(3);
  const [plus, left] = [simd("i32x4.add"), simd("i32x4.shl")];
  const shuffled = (four: Code, ...order: number[]): Code =>
    simd("i8x16.shuffle", ...order.flatMap((lane) => [0, 1, 2, 3].map((byte) => 4 * lane + byte)))(four, zero);
  const zero = constantBytes(() => 0);
  const last = routine.variable(V128, simd("i32x4.splat")(get(FIRST)));
  routine.loop(AT, get(END), 16, () => {
    const folded = routine.hold(V128, load128(get(AT)));
    const sign = simd("i32x4.shr_s")(left(folded, int(31)), int(31));
    const ones = routine.hold(V128, simd("v128.xor")(simd("i32x4.shr_u")(folded, int(1)), sign));
    const twos = routine.hold(V128, plus(ones, shuffled(ones, 4, 0, 1, 2)));
    const fours = routine.hold(V128, plus(twos, shuffled(twos, 4, 4, 0, 1)));
    const [sums, unused] = [plus(fours, get(last)), int(32 - 8 * pixelBytes)];
    const pixels =
      pixelBytes === 4 ? sums : simd(pixelBytes === 1 ? "i32x4.shr_u" : "i32x4.shr_s")(left(sums, unused), unused);
    routine.steps.push(store128(get(AT), pixels), set(last, plus(get(last), shuffled(fours, 3, 3, 3, 3))));
  });
  return routine;
}

/** `(from, fromEnd, randoms, to)`: restores two pixels at a time. */
function restorePairs(assembler: Assembler, size: number): Routine {
  const { advance, get, int, load128, simd, store128, V128 } = assembler;
  const [FROM, FROM_END, RANDOM, TO] = Array(4).keys();
  const routine = new assembler.Routine(4);
  const [half, scale, zero] = [0, 16, 32].map((at) => routine.hold(V128, load128(int(SCALING + at))));
  routine.loop(FROM, get(FROM_END), 8, () => {
    const stored = simd("f64x2.convert_low_i32x4_s")(simd("v128.load64_zero", 0, 0)(get(FROM)));
    const steps = simd("f64x2.add")(simd("f64x2.sub")(stored, load128(get(RANDOM))), half);
    const values = simd("f64x2.add")(simd("f64x2.mul")(steps, scale), zero);
    const singles = simd("v128.store64_lane", 0, 0, 0)(get(TO), simd("f32x4.demote_f64x2_zero")(values));
    routine.steps.push(size === 8 ? store128(get(TO), values) : singles);
    routine.steps.push(advance(RANDOM, int(16)), advance(TO, int(2 * size)));
  });
  return routine;
}

/** The loops and their memory. What they give lasts until the next call. */
export interface RiceKernels {
  /** The first `count` pixels of a tile; bytes are unsigned. Undefined for a tile that is too large. */
  decode(bytes: Uint8Array, pixelBytes: number, blockSize: number, count: number): Int32Array | undefined;
  /** Room for the floats of pixels that `decode` gave, which `undither` can reach. */
  floatsFor(integers: Int32Array, type: "f32" | "f64"): Floats | undefined;
  readonly undither: Undither;
}

const MOST_CODINGS = 16;
let loaded: RiceKernels | undefined;

/** Undefined where there is no WebAssembly, or no room. */
export async function riceKernels(): Promise<RiceKernels | undefined> {
  const assembler = await loadAssembler();
  return (loaded ??= newKernels(assembler));
}

function newKernels(assembler: Assembler): RiceKernels | undefined {
  const memory = assembler.newMemory(CODED_END);
  const [singles, doubles] = [4, 8].map((size) => memory && assembler.compile(restorePairs(assembler, size), memory));
  const reverse = memory && assembler.compile(reverseBytes(assembler), memory);
  if (!memory || !singles || !doubles || !reverse) return undefined;
  const { buffer } = memory;
  const scaling = new Float64Array(buffer, SCALING, 6).fill(0.5);
  // The bytes wait where the floats will be.
  const coded = new Uint8Array(buffer, FLOATS, CODED_END - CODED);
  const codings = new Map<string, ReturnType<Assembler["compile"]>[]>();
  let hasRandoms = false;
  return {
    decode(bytes, pixelBytes, blockSize, count) {
      const room = paddedLength(bytes.length, blockSize, count);
      if (count > MOST_PIXELS || room > coded.length || !Number.isInteger(blockSize)) return undefined;
      const key = `${pixelBytes} ${blockSize}`;
      if (codings.size > MOST_CODINGS) codings.clear();
      const routines = (): Routine[] => [
        readDifferences(assembler, pixelBytes, blockSize),
        addDifferences(assembler, pixelBytes),
      ];
      const [read, add] = codings.get(key) ?? routines().map((routine) => assembler.compile(routine, memory));
      codings.set(key, [read, add]);
      if (!read || !add) return undefined;
      coded.fill(0xff, bytes.length, room).set(bytes);
      reverse(FLOATS, FLOATS + room);
      if (!read(INTEGERS, INTEGERS + 4 * count, 8 * bytes.length)) throw riceIsDamaged();
      let first = 0;
      for (let i = 0; i < pixelBytes; i++) first = (first << 8) | bytes[i];
      add(INTEGERS, INTEGERS + 4 * count, first);
      return new Int32Array(buffer, INTEGERS, count);
    },
    floatsFor: (integers, type) =>
      integers.buffer === buffer
        ? new (type === "f32" ? Float32Array : Float64Array)(buffer, FLOATS, integers.length)
        : undefined,
    undither(integers, from, end, random, { scale, zero }, into) {
      if (!hasRandoms) new Float64Array(buffer, RANDOMS, RANDOM_COUNT).set(randomNumbers());
      hasRandoms = true;
      scaling.fill(scale, 2, 4).fill(zero, 4, 6);
      const [size, start] = [into.BYTES_PER_ELEMENT, integers.byteOffset];
      (size === 4 ? singles : doubles)(
        start + 4 * from,
        start + 4 * end,
        RANDOMS + 8 * random,
        into.byteOffset + size * from,
      );
    },
  };
}
