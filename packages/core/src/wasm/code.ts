// Just enough of a WebAssembly assembler for our few loops, so that the build needs no compiler. An expression is the
// bytes that leave its value on the stack.

export type Code = readonly number[];

export const [I32, F64, V128] = [0x7f, 0x7c, 0x7b];
const END = 0x0b;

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

export const get = (local: number): Code => [0x20, local];
export const set = (local: number, value: Code): Code => [...value, 0x21, local];
export const int = (value: number): Code => [0x41, ...signed(value)];
export const advance = (local: number, step: Code): Code => set(local, add(get(local), step));

export const add = operation(0x6a);
export const multiply = operation(0x6c);
export const below = operation(0x49);
export const load32 = operation(0x28, 0, 0);
export const load128 = operation(0xfd, 0, 0, 0);
export const store128 = operation(0xfd, 11, 0, 0);

/** Runs the body once, and again for as long as the test holds. */
export function repeatWhile(test: Code, ...body: Code[]): Code {
  return [0x03, 0x40, ...body.flat(), ...test, 0x0d, 0, END];
}

export function when(test: Code, ...body: Code[]): Code {
  return [...test, 0x04, 0x40, ...body.flat(), END];
}

/** A function whose parameters are all i32, and which returns nothing. Its locals are numbered after its parameters. */
export interface Routine {
  readonly parameters: number;
  readonly locals: readonly number[];
  readonly body: readonly Code[];
}

export type Kernel = (...parameters: number[]) => void;

const PAGE = 2 ** 16;

/** Undefined where there is no WebAssembly, or no room. */
export function newMemory(bytes: number, shared = false): WebAssembly.Memory | undefined {
  const pages = Math.ceil(bytes / PAGE);
  try {
    return new WebAssembly.Memory({ initial: pages, maximum: pages, shared });
  } catch {
    return undefined;
  }
}

/** Undefined where the page forbids WebAssembly, or the engine lacks its SIMD instructions. */
export function compile({ parameters, locals, body }: Routine, memory: WebAssembly.Memory): Kernel | undefined {
  const sized = (bytes: Code): Code => [...unsigned(bytes.length), ...bytes];
  const name = sized([0x6b]);
  const limits = [memory.buffer instanceof ArrayBuffer ? 1 : 3, 0, ...unsigned(memory.buffer.byteLength / PAGE)];
  const sections = {
    1: [0x60, ...sized(new Array<number>(parameters).fill(I32)), 0],
    2: [...name, ...name, 2, ...limits],
    3: [0],
    7: [...name, 0, 0],
    10: sized([locals.length, ...locals.flatMap((type) => [1, type]), ...body.flat(), END]),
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
