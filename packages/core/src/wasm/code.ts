// Just enough of a WebAssembly assembler for our few loops, so that the build needs no compiler. An expression is the
// bytes that leave its value on the stack.

import { addressSpace } from "./arenas.js";

export type Code = readonly number[];

export const [I32, V128] = [0x7f, 0x7b];
const [LOOP, IF, END, REPEAT_IF, NO_RESULT] = [0x03, 0x04, 0x0b, 0x0d, 0x40];

export function unsigned(value: number): Code {
  return value < 128 ? [value] : [(value % 128) + 128, ...unsigned(Math.floor(value / 128))];
}

function signed(value: number): Code {
  return value >= -64 && value < 64 ? [value & 127] : [(value & 127) + 128, ...signed(value >> 7)];
}

/** An instruction that takes its operands from the stack. */
export function operation(...opcode: Code): (...operands: Code[]) => Code {
  return (...operands) => [...operands.flat(), ...opcode];
}

/** An instruction of the SIMD set. */
export const vector = (opcode: number, ...immediates: Code): ReturnType<typeof operation> =>
  operation(0xfd, ...unsigned(opcode), ...immediates);

export const get = (local: number): Code => [0x20, ...unsigned(local)];
export const set = (local: number, value: Code): Code => [...value, 0x21, ...unsigned(local)];
export const int = (value: number): Code => [0x41, ...signed(value)];
export const advance = (local: number, step: Code): Code => set(local, add(get(local), step));

export const add = operation(0x6a);
export const multiply = operation(0x6c);
export const bitAnd = operation(0x71);
export const shiftLeft = operation(0x74);
export const shiftRight = operation(0x76);
export const below = operation(0x49);
export const load32 = operation(0x28, 0, 0);
export const load128 = vector(0, 0, 0);
export const store128 = vector(11, 0, 0);
export const swizzle = vector(14);

/** A vector of 16 bytes. */
export const constantBytes = (byteAt: (index: number) => number): Code =>
  vector(12, ...Array.from({ length: 16 }, (_, i) => byteAt(i)))();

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
    const goesOn = below(get(at), end);
    this.steps.push([...goesOn, IF, NO_RESULT, LOOP, NO_RESULT]);
    body();
    this.steps.push(advance(at, int(step)), [...goesOn, REPEAT_IF, 0, END, END]);
  }

  when(test: Code, step: Code): void {
    this.steps.push([...test, IF, NO_RESULT, ...step, END]);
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
export function compile(
  { parameters, locals, steps, result }: Routine,
  memory: WebAssembly.Memory,
): Kernel | undefined {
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
    const module = new WebAssembly.Module(Uint8Array.from([0, 0x61, 0x73, 0x6d, 1, 0, 0, 0, ...bytes]));
    return new WebAssembly.Instance(module, { k: { k: memory } }).exports.k as Kernel;
  } catch {
    return undefined;
  }
}
