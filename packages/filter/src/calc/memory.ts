import { decodeLatin1, encodeLatin1, FunError, type NumericArray, type NumericType, sizeOf } from "@funtools-ts/core";
import { errorAt, type Position } from "../expression/syntax.js";

export const MEMORY_BYTES = 2 ** 28;
export const STACK_BYTES = 2 ** 23;
/** Room for the strings that arise while a program runs: header values and copies. */
const TEXT_BYTES = 2 ** 20;

/**
 * A reference to elements of an array is one number, `index * SPAN + count`, so that it carries its bounds wherever it
 * goes. The index counts in elements from the start of memory. NULL is 0.
 */
export const SPAN = 2 ** 25;

export function reference(index: number, count: number): number {
  return index * SPAN + Math.min(count, SPAN - 1);
}

export function startOf(elements: number): number {
  return Math.floor(elements / SPAN);
}

export function fault(message: string): FunError {
  return new FunError("BAD_ARGUMENT", message);
}

export function aligned(bytes: number): number {
  return Math.ceil(bytes / 8) * 8;
}

function arraysOn(buffer: ArrayBuffer): Readonly<Record<NumericType, NumericArray>> {
  return {
    u8: new Uint8Array(buffer),
    i8: new Int8Array(buffer),
    u16: new Uint16Array(buffer),
    i16: new Int16Array(buffer),
    u32: new Uint32Array(buffer),
    i32: new Int32Array(buffer),
    u64: new BigUint64Array(buffer),
    i64: new BigInt64Array(buffer),
    f32: new Float32Array(buffer),
    f64: new Float64Array(buffer),
  };
}

/** All that a program can reach: its variables, its strings, some rows and a stack. It is laid out, then opened. */
export class Memory {
  arrays = arraysOn(new ArrayBuffer(0));
  bytes = new Uint8Array(0);
  /** 1 at the address of each value that is null. Address 0 holds none: it is the flag that a null has been read. */
  marks = new Uint8Array(1);
  /** Whether any mark may be set. Code that is generated before then does not look at them. */
  followsNulls = false;
  /** Where the variables of the running function start, and where they end. */
  frame = 0;
  top = 0;
  /** The column whose cells lie at an address, for messages. */
  nameAt: (address: number) => string | undefined = () => undefined;
  private size = 8;
  private textEnd = 0;
  private readonly texts = new Map<string, number>();

  /** The address of fresh zeros. */
  allocate(bytes: number, at: Position): number {
    if (this.size + bytes > MEMORY_BYTES - STACK_BYTES - TEXT_BYTES) {
      throw errorAt(at, `the program's variables need more than ${MEMORY_BYTES / 2 ** 20} MB`, "LIMIT");
    }
    return this.take(bytes);
  }

  open(): void {
    this.textEnd = this.frame = this.top = this.size + TEXT_BYTES;
    const buffer = new ArrayBuffer(this.top + STACK_BYTES);
    this.arrays = arraysOn(buffer);
    this.bytes = new Uint8Array(buffer);
    this.marks = new Uint8Array(buffer.byteLength);
    for (const [text, place] of this.texts) this.bytes.set(encodeLatin1(text), startOf(place));
  }

  /** A reference to a string that has one character for each byte. */
  intern(text: string): number {
    let place = this.texts.get(text);
    if (place === undefined) this.texts.set(text, (place = this.copy(text)));
    return place;
  }

  /** The same, but shared with no other. */
  copy(text: string): number {
    const isOpen = this.textEnd > 0;
    if (this.size + text.length >= (isOpen ? this.textEnd : MEMORY_BYTES - STACK_BYTES - TEXT_BYTES)) {
      throw new FunError("LIMIT", "the program has no room left for strings");
    }
    const start = this.take(text.length + 1);
    if (isOpen) this.bytes.set(encodeLatin1(text), start);
    return reference(start, text.length + 1);
  }

  /** All the bytes that a reference reaches. */
  bytesAt(elements: number, type: NumericType = "i8"): Uint8Array {
    if (elements === 0) throw fault("a string or an array is NULL");
    const start = startOf(elements) * sizeOf(type);
    return this.bytes.subarray(start, start + (elements % SPAN) * sizeOf(type));
  }

  /** A string's bytes. It ends at a NUL, or with its array, as that of a full column does. */
  stringAt(elements: number): Uint8Array {
    const bytes = this.bytesAt(elements);
    const end = bytes.indexOf(0);
    this.marks[0] |= this.marks[bytes.byteOffset];
    return end < 0 ? bytes : bytes.subarray(0, end);
  }

  textAt(elements: number): string {
    return decodeLatin1(this.stringAt(elements));
  }

  /** A string as Unicode. */
  unicodeAt(elements: number): string {
    return new TextDecoder().decode(this.stringAt(elements));
  }

  /** Stores through an argument such as `&got`, unless that is NULL. */
  give(elements: number, type: NumericType, value: number): void {
    if (elements % SPAN === 0) return;
    this.arrays[type][startOf(elements)] = value;
    this.marks[startOf(elements) * sizeOf(type)] = this.marks[0];
  }

  /** Marks bytes that a library function has written: they are null if it read one. */
  markWritten({ byteOffset, length }: Uint8Array): void {
    if (this.followsNulls) this.marks.fill(this.marks[0], byteOffset, byteOffset + length);
  }

  /** Copies a string into an array. Its NUL is left out if the array is then full, as a column may be. */
  putString(to: number, text: Uint8Array, offset = 0): void {
    const into = this.bytesAt(to);
    const length = offset + text.length;
    if (length > into.length) {
      const name = this.nameAt(into.byteOffset);
      const shown = JSON.stringify(decodeLatin1(into.subarray(0, offset)) + decodeLatin1(text));
      throw fault(
        `the string ${shown} of ${length} characters does not fit into ${into.length}${name ? `, of column ${name}` : ""}`,
      );
    }
    into.set(text, offset);
    if (length < into.length) into[length] = 0;
    this.markWritten(into);
  }

  copyWithin(to: number, start: number, end: number): void {
    this.bytes.copyWithin(to, start, end);
    if (this.followsNulls) this.marks.copyWithin(to, start, end);
  }

  private take(bytes: number): number {
    const start = this.size;
    this.size += aligned(bytes);
    return start;
  }
}

/** Unicode text with one character for each byte of its UTF-8. */
export function byteText(text: string): string {
  return decodeLatin1(new TextEncoder().encode(text));
}
