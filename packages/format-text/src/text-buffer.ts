import { encodeLatin1 } from "@funtools-ts/core";
import { ByteBuffer } from "@funtools-ts/core/printf";

const HEX_DIGITS = encodeLatin1("0123456789abcdef");

/** A buffer that also takes numbers, in the forms that the text reader gives back unchanged. */
export class TextBuffer extends ByteBuffer {
  addHex(byte: number): void {
    this.addByte(HEX_DIGITS[byte >> 4]);
    this.addByte(HEX_DIGITS[byte & 15]);
  }

  /** A whole number. */
  addInteger(value: number): void {
    if (!(Math.abs(value) < 2 ** 31)) return this.addText(String(value));
    const bytes = this.reserve(11);
    if (value < 0) bytes[this.length++] = 0x2d;
    let rest = Math.abs(value) | 0;
    for (let power = 10; power <= rest; power *= 10) this.length++;
    let at = this.length++;
    do {
      const tens = (rest / 10) | 0;
      bytes[at--] = 0x30 + rest - 10 * tens;
      rest = tens;
    } while (rest > 0);
  }

  /** The shortest digits that give the same double, with a point so that the column reads back as reals. */
  addReal(value: number): void {
    if (Math.abs(value) === Infinity) return this.addText(value > 0 ? "Inf" : "-Inf");
    if (!Number.isInteger(value) || Math.abs(value) >= 1e21) return this.addText(String(value));
    if (Object.is(value, -0)) this.addByte(0x2d);
    this.addInteger(value);
    this.addText(".0");
  }

  /** Empties the buffer. The bytes last until it is written to. */
  take(): Uint8Array {
    const taken = this.view();
    this.length = 0;
    return taken;
  }
}
