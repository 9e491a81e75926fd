import {
  type DataCheck,
  type Dataset,
  decodeLatin1,
  type Extension,
  FunError,
  type Host,
  isFunError,
  readChunks,
  type Source,
} from "@funtools-ts/core";
import { extensionOf } from "./extension.js";
import { BLOCK, type FitsStored, type Hdu, holdsVoTable, paddingOf, readHdu } from "./hdu.js";
import { ReadingSum } from "./ones-sum.js";
import { startsPrimary } from "./signature.js";

export function openFits(source: Source, host: Host): FitsDataset {
  return new FitsDataset(source, host);
}

function isTable({ header }: Hdu): boolean {
  return header.has("TFIELDS") && !header.boolean("ZIMAGE");
}

/** Headers are read as they are asked for, always forward, and kept. */
class FitsDataset implements Dataset {
  private readonly source: Source;
  private readonly hdus: Hdu[] = [];
  private readonly extensions = new Map<number, Promise<Extension>>();
  private readonly sums = new Set<ReadingSum>();
  private complete = false;
  /** Where the bytes after the last extension start, if there are any. */
  private trailerOffset: number | undefined;
  /** How far the source is known to reach. */
  private reached: number;
  /** Headers are read one at a time. */
  private reading: Promise<unknown> = Promise.resolve();

  constructor(
    source: Source,
    private readonly host: Host,
  ) {
    this.reached = source.size ?? 0;
    const { name, size, access } = source;
    const read: Source["read"] = async (into, position) => {
      const got = await source.read(into, position);
      if (got > 0) this.reached = Math.max(this.reached, position + got);
      for (const sum of this.sums) sum.offer(into.subarray(0, got), position);
      return got;
    };
    this.source = { name, size, access, read, keep: (again) => source.keep?.(again), close: () => source.close() };
  }

  async extension(index: number): Promise<Extension | undefined> {
    const hdu = await this.hdu(index);
    if (!hdu) return undefined;
    const extension = this.extensions.get(index) ?? extensionOf(hdu, this.stored(hdu), this.source, this.host);
    this.extensions.set(index, extension);
    return extension;
  }

  async defaultExtension(guess = true): Promise<number | undefined> {
    const primary = await this.hdu(0);
    if (primary?.dataBytes !== 0 && !(guess && primary && holdsVoTable(primary.header))) return 0;
    const [name, number] = [this.host.env("FITS_EXTNAME"), this.host.env("FITS_EXTNUM")];
    if (!name && number) {
      if (/^\s*\d+\s*$/.test(number)) return Number(number);
      throw new FunError("BAD_ARGUMENT", `FITS_EXTNUM is ${number}, which is not an extension number`);
    }
    const names = name ? [name.toUpperCase()] : ["EVENTS", "STDEVT"];
    for (let index = 1, hdu; (hdu = await this.hdu(index)); index++) {
      // Compression moves a primary image to the first extension.
      if (index === 1 && !name && hdu.header.boolean("ZIMAGE")) return index;
      if (names.includes(hdu.header.string("EXTNAME", "").trim().toUpperCase())) return index;
      // Only a stream's end tells whether this is its only table. Good times are followed by events, which need not wait.
      const mayBeOnly = guess && !name && index === 1 && isTable(hdu) && this.source.access !== "random";
      if (mayBeOnly && !/GTI/.test(hdu.header.string("EXTNAME", ""))) this.source.keep?.(true);
    }
    // A table that follows images only tells of them.
    return guess && !name && this.hdus.findLastIndex(isTable) === 1 ? 1 : undefined;
  }

  async hdu(index: number): Promise<Hdu | undefined> {
    while (this.hdus.length <= index && !this.complete) {
      const known = this.hdus.length;
      const read = (): unknown => this.hdus.length === known && !this.complete && this.readNext();
      await (this.reading = this.reading.then(read, read));
    }
    return this.hdus[index];
  }

  private async readNext(): Promise<void> {
    const index = this.hdus.length;
    const offset = await this.nextOffset();
    const block = new Uint8Array(BLOCK);
    const first = block.subarray(0, offset === undefined ? 0 : await this.source.read(block, offset));
    const start = decodeLatin1(first.subarray(0, 8));
    if (index === 0 && !startsPrimary(first)) {
      throw new FunError("UNKNOWN_FORMAT", "not a FITS file: it does not start with a SIMPLE card");
    }
    if (offset === undefined || start === "" || !("XTENSION".startsWith(start) || startsPrimary(first))) {
      if (first.length === BLOCK && first.some((byte) => byte !== 0 && byte !== 0x20)) {
        this.host.warn(`${this.source.name}: the bytes from ${offset} on are no FITS extension`);
      }
      this.complete = true;
      if (first.length > 0) this.trailerOffset = offset;
      return;
    }
    try {
      this.hdus.push(await readHdu(this.source, offset, first, this.host.limits));
    } catch (error) {
      if (!isFunError(error) || error.file !== undefined || index === 0) throw error;
      throw new FunError(error.code, `extension ${index}: ${error.message}`);
    }
  }

  private async nextOffset(): Promise<number | undefined> {
    const last = this.hdus.at(-1);
    if (!last) return 0;
    if (last.dataBytes === undefined) return undefined;
    const end = last.dataOffset + last.dataBytes;
    if (last.dataBytes > 0 && end > this.reached && (await this.source.read(new Uint8Array(1), end - 1)) === 0) {
      throw this.cutShort(last);
    }
    return end + paddingOf(last.dataBytes);
  }

  private cutShort(hdu: Hdu): FunError {
    const message = `the file is truncated: it ends inside the data of extension ${this.hdus.indexOf(hdu)}`;
    return new FunError("TRUNCATED", message, { file: this.source.name });
  }

  private async *trailer(): AsyncGenerator<Uint8Array> {
    // A copy that has not come to the last extension is no copy of the whole file.
    if (this.trailerOffset !== undefined) yield* readChunks(this.source, this.trailerOffset);
  }

  private checkData(hdu: Hdu): DataCheck | undefined {
    const stated = hdu.header.number("DATASUM");
    if (stated === undefined || !hdu.dataBytes) return undefined;
    const sum = new ReadingSum(hdu.header, hdu.dataOffset, hdu.dataBytes);
    this.sums.add(sum);
    return {
      isDamaged: async () => ((await sum.complete(this.source)) ?? stated) !== stated,
      stop: () => void this.sums.delete(sum),
    };
  }

  private stored(hdu: Hdu): FitsStored {
    const { header, ending, dataOffset, dataBytes } = hdu;
    const { source } = this;
    const cutShort = (): FunError => this.cutShort(hdu);
    return {
      // A program may change the header that it is shown.
      header: header.clone(),
      ending,
      dataOffset,
      dataBytes,
      checkData: () => this.checkData(hdu),
      trailer: hdu === this.hdus[0] ? () => this.trailer() : undefined,
      async *data() {
        if (source.size !== undefined && dataBytes && dataOffset + dataBytes > source.size) throw cutShort();
        let length = 0;
        for await (const chunk of readChunks(source, dataOffset, dataOffset + (dataBytes ?? Infinity))) {
          length += chunk.length;
          yield chunk;
        }
        if (length < (dataBytes ?? 0)) throw cutShort();
      },
    };
  }
}
