// Just enough of a WebAssembly assembler for our few loops, so that the build needs no compiler. An expression is the
// bytes that leave its value on the stack.

import { addressSpace } from "./arenas.js";

// The instructions in use, by their names in the WebAssembly specification.

const OPCODES = {
  loop: 0x03,
  if: 0x04,
  else: 0x05,
  end: 0x0b,
  br_if: 0x0d,
  return: 0x0f,
  select: 0x1b,
  "local.get": 0x20,
  "local.set": 0x21,
  "i32.load": 0x28,
  "i64.load": 0x29,
  "f64.load": 0x2b,
  "i32.load8_u": 0x2d,
  "i32.load16_u": 0x2f,
  "i32.store": 0x36,
  "i64.store": 0x37,
  "f64.store": 0x39,
  "i32.const": 0x41,
  "i32.eq": 0x46,
  "i32.ne": 0x47,
  "i32.lt_u": 0x49,
  "i32.popcnt": 0x69,
  "i32.add": 0x6a,
  "i32.sub": 0x6b,
  "i32.mul": 0x6c,
  "i32.and": 0x71,
  "i32.or": 0x72,
  "i32.xor": 0x73,
  "i32.shl": 0x74,
  "i32.shr_s": 0x75,
  "i32.shr_u": 0x76,
  "i64.clz": 0x79,
  "i64.add": 0x7c,
  "i64.mul": 0x7e,
  "i64.shl": 0x86,
  "i64.shr_u": 0x88,
  "i64.rotl": 0x89,
  "f64.div": 0xa3,
  "i32.wrap_i64": 0xa7,
  "i64.extend_i32_u": 0xad,
  "f64.convert_i64_s": 0xb9,
};

/** Each follows this prefix. */
const SIMD_PREFIX = 0xfd;

const SIMD_OPCODES = {
  "v128.load": 0,
  "v128.store": 11,
  "v128.const": 12,
  "i8x16.shuffle": 13,
  "i8x16.swizzle": 14,
  "i32x4.splat": 17,
  "i32x4.lt_s": 57,
  "f64x2.eq": 71,
  "f64x2.ne": 72,
  "f64x2.lt": 73,
  "f64x2.gt": 74,
  "f64x2.le": 75,
  "f64x2.ge": 76,
  "v128.not": 77,
  "v128.and": 78,
  "v128.or": 80,
  "v128.xor": 81,
  "v128.bitselect": 82,
  "v128.any_true": 83,
  "v128.load32_lane": 86,
  "v128.load64_lane": 87,
  "v128.store8_lane": 88,
  "v128.store16_lane": 89,
  "v128.store32_lane": 90,
  "v128.store64_lane": 91,
  "v128.load32_zero": 92,
  "v128.load64_zero": 93,
  "f32x4.demote_f64x2_zero": 94,
  "f64x2.promote_low_f32x4": 95,
  "f64x2.floor": 117,
  "f64x2.trunc": 122,
  "i32x4.bitmask": 164,
  "i32x4.shl": 171,
  "i32x4.shr_s": 172,
  "i32x4.shr_u": 173,
  "i32x4.add": 174,
  "i32x4.min_s": 182,
  "i32x4.max_s": 184,
  "f64x2.abs": 236,
  "f64x2.neg": 237,
  "f64x2.sqrt": 239,
  "f64x2.add": 240,
  "f64x2.sub": 241,
  "f64x2.mul": 242,
  "f64x2.div": 243,
  "f64x2.pmin": 246,
  "f64x2.pmax": 247,
  "i32x4.trunc_sat_f64x2_s_zero": 252,
  "f64x2.convert_low_i32x4_s": 254,
  "f64x2.convert_low_i32x4_u": 255,
};

export type Code = readonly number[];

export const I32 = 0x7f;
export const I64 = 0x7e;
export const V128 = 0x7b;
const NO_RESULT = 0x40;
const { loop: LOOP, if: IF, end: END, br_if: REPEAT_IF } = OPCODES;

export function unsigned(value: number): Code {
  return value < 128 ? [value] : [(value % 128) + 128, ...unsigned(Math.floor(value / 128))];
}

function signed(value: number): Code {
  return value >= -64 && value < 64 ? [value & 127] : [(value & 127) + 128, ...signed(value >> 7)];
}

export type SimdName = keyof typeof SIMD_OPCODES;
type Instruction = (...operands: Code[]) => Code;

/** An instruction that takes its operands from the stack. That of a load or a store has an alignment and an offset. */
export function operation(name: keyof typeof OPCODES, ...immediates: Code): Instruction {
  return (...operands) => [...operands.flat(), OPCODES[name], ...immediates];
}

export function simd(name: SimdName, ...immediates: Code): Instruction {
  return (...operands) => [...operands.flat(), SIMD_PREFIX, ...unsigned(SIMD_OPCODES[name]), ...immediates];
}

export const get = (local: number): Code => operation("local.get", ...unsigned(local))();
export const set = (local: number, value: Code): Code => operation("local.set", ...unsigned(local))(value);
export const int = (value: number): Code => operation("i32.const", ...signed(value))();
export const advance = (local: number, step: Code): Code => set(local, add(get(local), step));

export const add = operation("i32.add");
export const multiply = operation("i32.mul");
export const bitAnd = operation("i32.and");
export const shiftLeft = operation("i32.shl");
export const shiftRight = operation("i32.shr_u");
export const below = operation("i32.lt_u");
export const load32 = operation("i32.load", 0, 0);
export const store32 = operation("i32.store", 0, 0);
export const load128 = simd("v128.load", 0, 0);
export const store128 = simd("v128.store", 0, 0);
export const swizzle = simd("i8x16.swizzle");

/** A vector of 16 bytes. */
export const constantBytes = (byteAt: (index: number) => number): Code =>
  simd("v128.const", ...Array.from({ length: 16 }, (_, i) => byteAt(i)))();

/** A function that is written step by step. Its parameters are all i32, and its locals are numbered after them. */
export class Routine {
  readonly locals: number[] = [];
  readonly steps: Code[] = [];
  /** The i32 that it returns. */
  result = int(0);

  constructor(readonly parameters: number) {}

  /** A new local with a first value. */
  variable(type: number, value: Code): number {
    const local = this.parameters + this.locals.push(type) - 1;
    this.steps.push(set(local, value));
    return local;
  }

  /** Works a value out once, for several uses. */
  hold(type: number, value: Code): Code {
    return get(this.variable(type, value));
  }

  /** Repeats the steps that `body` adds, moving the local `at` on by `step`, for as long as it is below `end`. */
  loop(at: number, end: Code, step: number, body: () => void): void {
    this.repeat(below(get(at), end), () => {
      body();
      this.steps.push(advance(at, int(step)));
    });
  }

  repeat(goesOn: Code, body: () => void): void {
    this.steps.push([...goesOn, IF, NO_RESULT, LOOP, NO_RESULT]);
    body();
    this.steps.push([...goesOn, REPEAT_IF, 0, END, END]);
  }

  /** A step may be a function that adds several. */
  when(test: Code, step: Code | (() => void), otherwise?: Code | (() => void)): void {
    for (const part of [[...test, IF, NO_RESULT], step, ...(otherwise ? [[OPCODES.else], otherwise] : []), [END]]) {
      if (typeof part === "function") part();
      else this.steps.push(part);
    }
  }
}

export type Kernel = (...parameters: number[]) => number;

const PAGE = 2 ** 16;

/** Rounds up to whole cache lines: threads that write to one line are slow, and so is a copy that starts within one. */
export const cacheAligned = (bytes: number): number => 64 * Math.ceil(bytes / 64);

/** A memory of any size reserves 10 GB, and the rest of the work needs room too. */
const RESERVED_BYTES = 12 * 2 ** 30;
/** The engine collects all garbage several times before it refuses, so after a refusal we do not ask for a while. */
const PAUSE_MILLISECONDS = 60_000;
let askAgainAt = 0;

/** Undefined where there is no WebAssembly, or no room. */
export function newMemory(bytes: number, shared = false): WebAssembly.Memory | undefined {
  if (Date.now() < askAgainAt) return undefined;
  const pages = Math.ceil(bytes / PAGE);
  try {
    if (addressSpace.free() > RESERVED_BYTES) return new WebAssembly.Memory({ initial: pages, maximum: pages, shared });
  } catch (error) {
    if (!(error instanceof RangeError)) return undefined;
  }
  askAgainAt = Date.now() + PAUSE_MILLISECONDS;
  return undefined;
}

/** Undefined where the page forbids WebAssembly, or the engine lacks its SIMD instructions. */
export function compile(routine: Routine, memory: WebAssembly.Memory): Kernel | undefined {
  const module = moduleOf(routine, memory);
  return module && instantiate(module, memory);
}

export function instantiate(module: WebAssembly.Module, memory: WebAssembly.Memory): Kernel {
  return new WebAssembly.Instance(module, { k: { k: memory } }).exports.k as Kernel;
}

export function moduleOf(
  { parameters, locals, steps, result }: Routine,
  memory: WebAssembly.Memory,
): WebAssembly.Module | undefined {
  const sized = (bytes: Code): Code => [...unsigned(bytes.length), ...bytes];
  const name = sized([0x6b]);
  const limits = [memory.buffer instanceof ArrayBuffer ? 1 : 3, 0, ...unsigned(memory.buffer.byteLength / PAGE)];
  const sections = {
    1: [0x60, ...sized(new Array<number>(parameters).fill(I32)), 1, I32],
    2: [...name, ...name, 2, ...limits],
    3: [0],
    7: [...name, 0, 0],
    10: sized([...unsigned(locals.length), ...locals.flatMap((type) => [1, type]), ...steps.flat(), ...result, END]),
  };
  // Each section holds one entry: the signature, the imported memory, the function, its export and its code.
  const bytes = Object.entries(sections).flatMap(([id, entry]) => [Number(id), ...sized([1, ...entry])]);
  try {
    return new WebAssembly.Module(Uint8Array.from([0, 0x61, 0x73, 0x6d, 1, 0, 0, 0, ...bytes]));
  } catch {
    return undefined;
  }
}
