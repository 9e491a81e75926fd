import { viewOf } from "@funtools-ts/core";
import { damaged } from "./bits.js";

/** The instructions of an IRAF line list, by the top bits of a word (FITS standard 4.0, section 10.4.3). */
const [ZEROS, SET_HIGH, RAISE, LOWER, HIGHS, ZEROS_THEN_HIGH, RAISE_AND_PUT, LOWER_AND_PUT] = [0, 1, 2, 3, 4, 5, 6, 7];

export function decodePlio(bytes: Uint8Array, pixels: Int32Array): void {
  const view = viewOf(bytes);
  const word = (index: number): number => {
    if (index < 0 || 2 * index + 2 > bytes.length) throw damaged("its PLIO list ends too soon");
    return view.getInt16(2 * index);
  };
  // The old header has the length in its third word, and the new one a negative version there.
  const [first, length] = word(2) > 0 ? [3, word(2)] : [word(1), word(4) * 2 ** 15 + word(3)];
  pixels.fill(0);
  for (let index = first, x = 0, high = 1; index < length && x < pixels.length; index++) {
    const [instruction, data] = [word(index) >> 12, word(index) & 0xfff];
    if (instruction === RAISE || instruction === RAISE_AND_PUT) high += data;
    if (instruction === LOWER || instruction === LOWER_AND_PUT) high -= data;
    if (instruction === SET_HIGH) high = word(++index) * 2 ** 12 + data;
    else if (instruction === ZEROS) x += data;
    else if (instruction === HIGHS) pixels.fill(high, x, (x += data));
    else if (instruction === ZEROS_THEN_HIGH) pixels[(x += data) - 1] = high;
    else if (instruction >= RAISE_AND_PUT) pixels[x++] = high;
    else if (instruction < 0) throw damaged("its PLIO list has an unknown instruction");
  }
}
