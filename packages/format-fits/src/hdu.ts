import {
  decodeLatin1,
  encodeLatin1,
  FunError,
  Header,
  type Limits,
  type Source,
  type StoredExtension,
  typeOfBitpix,
} from "@funtools-ts/core";

export const BLOCK = 2880;
export const CARD = 80;

/** A header and data unit, and where it lies in the file. */
export interface Hdu {
  readonly header: Header;
  /** The header's bytes from its END card to the end of that block. */
  readonly ending: string;
  readonly dataOffset: number;
  /** Undefined for a table whose rows run to the end of a stream. */
  readonly dataBytes: number | undefined;
}

export function paddingOf(bytes: number): number {
  return (BLOCK - (bytes % BLOCK)) % BLOCK;
}

/** Reads the header that starts with `first`, a block that was read at `offset`. */
export async function readHdu(source: Source, offset: number, first: Uint8Array, limits: Limits): Promise<Hdu> {
  let text = "";
  for (let bytes = first; ; ) {
    const part = decodeLatin1(bytes);
    for (let at = 0; at < part.length; at += CARD) {
      if (/^END[ \0]{0,5}$/.test(part.slice(at, at + 8))) {
        const header = Header.parse(text + part.slice(0, at));
        const length = text.length + at + CARD;
        const dataOffset = offset + length + paddingOf(length);
        const ending = part.slice(at, at + CARD + paddingOf(length));
        return { header, ending, dataOffset, dataBytes: dataBytesOf(header, source.size, dataOffset) };
      }
      // Stray bytes in values and comments are common, but in keywords they mean that the header has ended.
      if (/[^ -~]{2}/.test(part.slice(at, at + 8).replaceAll("\0", " "))) {
        throw new FunError("BAD_DATA", `the header at byte ${offset} has no END card before its data`);
      }
    }
    if (bytes.length % BLOCK !== 0 || bytes.length === 0) {
      throw new FunError("TRUNCATED", `the file is truncated: it ends inside the header at byte ${offset}`);
    }
    text += part;
    if (text.length / CARD > limits.headerCards) {
      throw new FunError("LIMIT", `the header at byte ${offset} has more than ${limits.headerCards} cards, or no END`);
    }
    // A stream cannot give back what is read too far.
    const next = new Uint8Array(source.access === "random" ? Math.min(4 * text.length, 64 * BLOCK) : BLOCK);
    bytes = next.subarray(0, await source.read(next, offset + text.length));
  }
}

/** A card that must hold a count. */
export function countOf(header: Header, key: string, fallback?: number): number {
  const value = header.number(key) ?? (header.has(key) ? undefined : fallback);
  if (value !== undefined && Number.isSafeInteger(value) && value >= 0) return value;
  const found = header.has(key) ? `is ${header.string(key, "empty")}, which is not a count` : "is missing";
  throw new FunError("BAD_DATA", `${key} ${found}`);
}

export function axesOf(header: Header): number[] {
  const count = countOf(header, "NAXIS");
  if (count > 999) throw new FunError("BAD_DATA", `NAXIS is ${count}, and FITS allows 999`);
  return Array.from({ length: count }, (_, i) => countOf(header, `NAXIS${i + 1}`));
}

export function isRandomGroups(header: Header): boolean {
  return header.boolean("GROUPS") === true && header.number("NAXIS1") === 0;
}

/** TOPCAT and STILTS describe a file's tables by a VOTable, whose text is the primary's data ("FITS-plus"). */
export function holdsVoTable(header: Header): boolean {
  return header.boolean("VOTMETA") === true && header.number("NAXIS") === 1 && header.has("SIMPLE");
}

/** The C Funtools leave NAXIS2 at -1 in a table that they send to a pipe or to gzip. */
export function runsToEnd(header: Header): boolean {
  return header.number("NAXIS2") === -1 && header.has("TFIELDS");
}

function dataBytesOf(header: Header, fileSize: number | undefined, dataOffset: number): number | undefined {
  const bitpix = header.number("BITPIX") ?? NaN;
  if (!typeOfBitpix(bitpix)) throw new FunError("BAD_DATA", `BITPIX is ${header.string("BITPIX", "missing")}`);
  if (runsToEnd(header)) return fileSize === undefined ? undefined : Math.max(0, fileSize - dataOffset);
  const axes = axesOf(header).slice(isRandomGroups(header) ? 1 : 0);
  if (axes.length === 0) return 0;
  const elements = axes.reduce((product, length) => product * length);
  const grouped = header.has("XTENSION") || isRandomGroups(header);
  const [extra, groups] = grouped ? [countOf(header, "PCOUNT", 0), countOf(header, "GCOUNT", 1) || 1] : [0, 1];
  const bytes = (Math.abs(bitpix) / 8) * groups * (extra + elements);
  if (Number.isSafeInteger(bytes)) return bytes;
  throw new FunError("LIMIT", `the NAXIS cards claim ${axes.join(" by ")} elements, which is too large for any file`);
}

export interface FitsStored extends StoredExtension {
  /** The header's bytes from its END card to the end of that block. */
  readonly ending?: string;
  /** For a primary HDU: the bytes after the last extension of its file. */
  readonly trailer?: (() => AsyncIterable<Uint8Array>) | undefined;
}

/** A header's bytes. With `size` it is filled up with blank cards, so that it fits the room that it had. */
export function headerBytes(header: Header, size = 0): Uint8Array {
  const natural = headerSize(header);
  const bytes = new Uint8Array(Math.max(natural, size)).fill(0x20);
  const cards = header.toString();
  // Cards are nearly always ASCII, whose bytes the engine gives at once.
  if (/[^\0-\x7f]/.test(cards)) bytes.set(encodeLatin1(cards));
  else ASCII.encodeInto(cards, bytes);
  bytes.set(END, natural < size ? size - CARD : cards.length);
  return bytes;
}

const ASCII = new TextEncoder();
const END = [0x45, 0x4e, 0x44];

export function headerSize({ cards }: Header): number {
  const size = cards.reduce((sum, { text }) => sum + text.length, CARD);
  return size + paddingOf(size);
}

/** A header's bytes as they stood in the file. */
export function storedHeaderBytes({ header, ending }: FitsStored): Uint8Array {
  const text = header.toString() + (ending ?? "END");
  return encodeLatin1(text.padEnd(text.length + paddingOf(text.length)));
}

/** ASCII tables are padded with blanks, and all other data with zeros. */
export function dataPadding(header: Header, dataBytes: number): Uint8Array {
  return new Uint8Array(paddingOf(dataBytes)).fill(header.cards.at(0)?.literal === "TABLE" ? 0x20 : 0);
}
