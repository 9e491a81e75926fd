import type { Header } from "@funtools-ts/core";
import { dataPadding, type FitsStored, headerBytes, storedHeaderBytes } from "./hdu.js";
import { ALL_ONES, OnesSum } from "./ones-sum.js";

/** For each card, whether it is right; undefined if the header lacks it. */
export interface ChecksumReport {
  readonly checksum: boolean | undefined;
  readonly datasum: boolean | undefined;
}

export function hasChecksums(header: Header): boolean {
  return header.has("CHECKSUM") || header.has("DATASUM");
}

/** Gives a header its two checksum cards with placeholders, so that it has its final size. */
export function reserveChecksums(header: Header): void {
  header.set("CHECKSUM", "0".repeat(16), "checksum of the whole extension");
  header.set("DATASUM", "0", "checksum of the data");
}

/** Sets the checksum cards of a header that will take `size` bytes. */
export function setChecksums(header: Header, size: number, datasum: number): void {
  reserveChecksums(header);
  header.set("DATASUM", String(datasum));
  header.set("CHECKSUM", encodeSum(ALL_ONES - new OnesSum(datasum).add(headerBytes(header, size)).value));
}

/** Sixteen letters and digits that add `value` to the sum when they replace zeros at a card's twelfth byte. */
function encodeSum(value: number): string {
  const codes: number[] = [];
  const isPunctuation = (code: number): boolean => !/[0-9A-Za-z]/.test(String.fromCharCode(code));
  for (let place = 0; place < 4; place++) {
    const byte = (value >>> (24 - 8 * place)) & 0xff;
    const quarter = 0x30 + (byte >> 2);
    [quarter + (byte & 3), quarter].forEach((first, pair) => {
      let [up, down] = [first, quarter];
      while (isPunctuation(up) || isPunctuation(down)) [up, down] = [up + 1, down - 1];
      codes[(8 * pair + place + 1) % 16] = up;
      codes[(8 * pair + place + 5) % 16] = down;
    });
  }
  return String.fromCharCode(...codes);
}

export async function verify(stored: FitsStored): Promise<ChecksumReport> {
  const { header } = stored;
  const sum = new OnesSum();
  let length = 0;
  for await (const chunk of stored.data()) {
    sum.add(chunk);
    length += chunk.length;
  }
  const datasum = sum.add(dataPadding(header, length)).value;
  return reportOn(stored, datasum);
}

/** Whether an HDU's cards are right for data with this sum. */
export function reportOn(stored: FitsStored, datasum: number): ChecksumReport {
  const { header } = stored;
  const stated = (key: string): boolean => Boolean(header.string(key)?.trim());
  return {
    checksum: stated("CHECKSUM") ? new OnesSum(datasum).add(storedHeaderBytes(stored)).value === ALL_ONES : undefined,
    datasum: stated("DATASUM") ? header.number("DATASUM") === datasum : undefined,
  };
}
