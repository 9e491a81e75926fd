import { encodeLatin1 } from "@funtools-ts/core";

const HEX_DIGITS = encodeLatin1("0123456789abcdef");

/** Text that is gathered as UTF-8. */
export class TextBuffer {
  private bytes = new Uint8Array(2 ** 12);
  private size = 0;
  private readonly encoder = new TextEncoder();

  byte(code: number): void {
    this.reserve(1);
    this.bytes[this.size++] = code;
  }

  hex(byte: number): void {
    this.byte(HEX_DIGITS[byte >> 4]);
    this.byte(HEX_DIGITS[byte & 15]);
  }

  text(text: string): void {
    this.reserve(3 * text.length);
    const { bytes, size } = this;
    let all = 0;
    for (let i = 0; i < text.length; i++) all |= bytes[size + i] = text.charCodeAt(i);
    this.size += all < 0x80 ? text.length : this.encoder.encodeInto(text, bytes.subarray(size)).written;
  }

  /** A whole number, or NaN. */
  integer(value: number): void {
    if (!(Math.abs(value) < 2 ** 31)) return this.text(String(value));
    this.reserve(11);
    const { bytes } = this;
    if (value < 0) bytes[this.size++] = 0x2d;
    let rest = Math.abs(value) | 0;
    for (let power = 10; power <= rest; power *= 10) this.size++;
    let at = this.size++;
    do {
      const tens = (rest / 10) | 0;
      bytes[at--] = 0x30 + rest - 10 * tens;
      rest = tens;
    } while (rest > 0);
  }

  /** The shortest digits that give the same double, with a point so that the column reads back as reals. */
  real(value: number): void {
    if (Math.abs(value) === Infinity) return this.text(value > 0 ? "Inf" : "-Inf");
    if (!Number.isInteger(value) || Math.abs(value) >= 1e21) return this.text(String(value));
    if (Object.is(value, -0)) this.byte(0x2d);
    this.integer(value);
    this.text(".0");
  }

  /** Empties the buffer. The bytes last until it is written to. */
  take(): Uint8Array {
    const taken = this.bytes.subarray(0, this.size);
    this.size = 0;
    return taken;
  }

  private reserve(count: number): void {
    if (this.size + count <= this.bytes.length) return;
    const grown = new Uint8Array(2 * (this.size + count));
    grown.set(this.bytes);
    this.bytes = grown;
  }
}
