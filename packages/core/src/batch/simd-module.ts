// A WebAssembly module with one function, assembled here so that the build needs no compiler.

/**
 * For each row number from `list` to `listEnd`, copies `size` bytes (16 or more) from `from + row * fromStride` to `to`,
 * which then moves on by `toStride`. Each 16 bytes are reordered as the 16 indexes at `order` say.
 */
export type CopyCells = (
  list: number,
  listEnd: number,
  from: number,
  fromStride: number,
  to: number,
  toStride: number,
  size: number,
  order: number,
) => void;

export interface SimdModule {
  readonly copyCells: CopyCells;
  readonly memory: WebAssembly.Memory;
}

// The parameters, and then the local variables.
const [LIST, LIST_END, FROM, FROM_STRIDE, TO, TO_STRIDE, SIZE, ORDER, CELL, AT, INDEXES] = Array(11).keys();
const [I32, V128] = [0x7f, 0x7b];

type Code = number[];
const get = (local: number): Code => [0x20, local];
const set = (local: number, value: Code): Code => [...value, 0x21, local];
/** From -64 to 63. */
const constant = (value: number): Code => [0x41, value & 0x7f];
const add = (a: Code, b: Code): Code => [...a, ...b, 0x6a];
const multiply = (a: Code, b: Code): Code => [...a, ...b, 0x6c];
const load32 = (address: Code): Code => [...address, 0x28, 2, 0];
const load128 = (address: Code): Code => [...address, 0xfd, 0, 0, 0];
const store128 = (address: Code, value: Code): Code => [...address, ...value, 0xfd, 11, 0, 0];
const swizzle = (value: Code, indexes: Code): Code => [...value, ...indexes, 0xfd, 14];
const repeatWhileBelow = (a: Code, b: Code, ...body: Code[]): Code => [
  3,
  0x40,
  ...body.flat(),
  ...a,
  ...b,
  0x49,
  13,
  0,
  11,
];
const unsigned = (value: number): Code => (value < 128 ? [value] : [(value & 127) | 128, ...unsigned(value >> 7)]);
const sized = (bytes: Code): Code => [...unsigned(bytes.length), ...bytes];
const name = (text: string): Code => sized(Array.from(text, (letter) => letter.charCodeAt(0)));

function copyCellsCode(): Code {
  const move = (at: number): Code =>
    store128(add(get(TO), get(at)), swizzle(load128(add(get(CELL), get(at))), get(INDEXES)));
  return [
    ...[2, 2, I32, 1, V128],
    ...set(INDEXES, load128(get(ORDER))),
    // From here on SIZE is where the last 16 bytes start, which may overlap those before them.
    ...set(SIZE, add(get(SIZE), constant(-16))),
    ...repeatWhileBelow(
      get(LIST),
      get(LIST_END),
      set(CELL, add(get(FROM), multiply(load32(get(LIST)), get(FROM_STRIDE)))),
      set(AT, constant(0)),
      repeatWhileBelow(get(AT), get(SIZE), move(AT), set(AT, add(get(AT), constant(16)))),
      move(SIZE),
      set(TO, add(get(TO), get(TO_STRIDE))),
      set(LIST, add(get(LIST), constant(4))),
    ),
    11,
  ];
}

/** Undefined where WebAssembly or its SIMD instructions are missing or forbidden. */
export function instantiateSimd(bytes: number): SimdModule | undefined {
  const sections = {
    1: [1, 0x60, ...sized(new Array<number>(8).fill(I32)), 0],
    3: [1, 0],
    5: [1, 0, ...unsigned(Math.ceil(bytes / 2 ** 16))],
    7: [2, ...name("copyCells"), 0, 0, ...name("memory"), 2, 0],
    10: [1, ...sized(copyCellsCode())],
  };
  const body = Object.entries(sections).flatMap(([id, content]) => [Number(id), ...sized(content)]);
  try {
    const module = new WebAssembly.Module(Uint8Array.of(0, ...name("asm").slice(1), 1, 0, 0, 0, ...body));
    return new WebAssembly.Instance(module).exports as unknown as SimdModule;
  } catch {
    return undefined;
  }
}
