import {
  type Batch,
  type Column,
  encodeRecords,
  type ExtensionWriter,
  FunError,
  Header,
  imageHeader,
  type ImageLayout,
  type NumericType,
  packedLayout,
  readChunks,
  type RecordLayout,
  selectedCount,
  type Sink,
  sizeOf,
  standardColumn,
  type Strided,
} from "@funtools-ts/core";
import { hasChecksums, reserveChecksums, setChecksums } from "../checksum.js";
import { dataPadding, headerBytes, headerSize } from "../hdu.js";
import { OnesSum } from "../ones-sum.js";

export function isStandard(column: Column): boolean {
  return standardColumn(column).type === column.type;
}

/** Turns big-endian integers into the offset form that FITS stores them in, by flipping the highest bit of each. */
export function applyOffset(
  column: Column,
  bytes: Uint8Array,
  first: number,
  count: number,
  stride = bytes.length,
): void {
  const size = sizeOf(column.type as NumericType);
  for (let start = first; start < bytes.length; start += stride)
    for (let at = start, end = start + count * size; at < end; at += size) bytes[at] ^= 0x80;
}

/** Encodes batches as FITS rows, in the room that is given, or in a buffer that lasts until the next call. */
export function rowEncoder(
  columns: readonly Column[],
  layout: RecordLayout,
): (batch: Batch, room?: Uint8Array) => Uint8Array {
  const offsetColumns = columns.flatMap((column, index) => (isStandard(column) || column.variable ? [] : index));
  let buffer = new Uint8Array(0);
  return (batch, room) => {
    const size = selectedCount(batch) * layout.stride;
    if (!room && buffer.length < size) buffer = new Uint8Array(Math.max(size, batch.length * layout.stride));
    const rows = room ?? buffer.subarray(0, size);
    encodeRecords(columns, layout, batch, rows);
    for (const index of offsetColumns)
      applyOffset(columns[index], rows.subarray(0, size), layout.offsets[index], columns[index].repeat, layout.stride);
    return rows;
  };
}

/** One HDU being written. Its header is written last, into the room that is left for it, when the sizes are known. */
export class Unit {
  readonly dataOffset: number;
  private readonly offset: number;
  private readonly checksums: boolean;

  /** `draft` must have as many cards as the final header. */
  constructor(
    private readonly sink: Sink,
    draft: Header,
  ) {
    this.checksums = hasChecksums(draft);
    const sized = draft.clone();
    if (this.checksums) reserveChecksums(sized);
    this.offset = sink.size;
    this.dataOffset = this.offset + headerSize(sized);
  }

  write(bytes: Uint8Array, position: number): Promise<void> {
    return this.sink.write(bytes, this.dataOffset + position);
  }

  /** Pads the data and writes the header. It may be called again, with a changed header. */
  async finish(header: Header, dataBytes: number, seal = setChecksums): Promise<void> {
    const { sink, dataOffset } = this;
    const padding = dataPadding(header, dataBytes);
    if (padding.length > 0) await this.write(padding, dataBytes);
    else if (dataBytes > 0 && sink.size < dataOffset + dataBytes) await this.write(new Uint8Array(1), dataBytes - 1);
    const room = dataOffset - this.offset;
    if (this.checksums && hasChecksums(header)) {
      const sum = new OnesSum();
      for await (const chunk of readChunks(sink, dataOffset, dataOffset + dataBytes + padding.length)) sum.add(chunk);
      seal(header, room, sum.value);
    }
    const bytes = headerBytes(header, room);
    if (bytes.length > room) throw new FunError("BAD_STATE", "the header has grown since its data were written");
    await sink.write(bytes, this.offset);
  }
}

/** The cards of an image that is the primary HDU, or an extension. */
export function imageCards({ header, primary }: ImageLayout, extension: boolean): Header {
  const cards = header.filter(({ key }) => extension || key !== "INHERIT");
  if (!extension) cards.inherit(primary);
  else cards.inherit(Header.from({ EXTNAME: "IMAGE", EXTVER: 1 }).filter(({ key }) => !cards.has(key)));
  return cards;
}

/** Passes on batches of image rows as FITS stores them, about a megabyte at a time. */
export function writeRows(
  { shape, pixel }: ImageLayout,
  write: (bytes: Uint8Array, firstRow: number) => Promise<void>,
  room?: Sink["room"],
): ExtensionWriter["write"] {
  const row = [{ ...pixel, repeat: shape[0] }];
  const records = packedLayout(row, false);
  const encode = rowEncoder(row, records);
  const rowsAtOnce = Math.max(1, Math.floor(2 ** 20 / records.stride));
  return async ({ firstRow, length, columns }) => {
    const data = columns[0] as Strided;
    for (let done = 0; done < length; done += rowsAtOnce) {
      const part = { ...data, offset: data.offset + done * data.stride };
      const rows = { firstRow: 0, length: Math.min(rowsAtOnce, length - done), columns: [part] };
      await write(encode(rows, await room?.(rows.length * records.stride)), firstRow + done);
    }
  };
}

export function imageWriter(sink: Sink, layout: ImageLayout, extension: boolean): ExtensionWriter {
  const { shape, pixel } = layout;
  const header = (): Header =>
    imageHeader(standardColumn(pixel), shape, { cards: imageCards(layout, extension).cards, extension });
  const size = sizeOf(pixel.type as NumericType);
  const unit = new Unit(sink, header());
  return {
    write: writeRows(
      layout,
      (bytes, firstRow) => unit.write(bytes, firstRow * shape[0] * size),
      async (length) => sink.room?.(length),
    ),
    end: () =>
      unit.finish(
        header(),
        shape.reduce((product, length) => product * length, size),
      ),
  };
}
