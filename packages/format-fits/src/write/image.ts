import {
  type ExtensionWriter,
  Header,
  imageHeader,
  type ImageLayout,
  type NumericType,
  packedLayout,
  type Sink,
  sizeOf,
  standardColumn,
  type Strided,
} from "@funtools-ts/core";
import { rowEncoder, Unit } from "./unit.js";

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
): ExtensionWriter["write"] {
  const row = [{ ...pixel, repeat: shape[0] }];
  const records = packedLayout(row, false);
  const encode = rowEncoder(row, records);
  const rowsAtOnce = Math.max(1, Math.floor(2 ** 20 / records.stride));
  return async ({ firstRow, length, columns }) => {
    const data = columns[0] as Strided;
    for (let done = 0; done < length; done += rowsAtOnce) {
      const part = { ...data, offset: data.offset + done * data.stride };
      await write(
        encode({ firstRow: 0, length: Math.min(rowsAtOnce, length - done), columns: [part] }),
        firstRow + done,
      );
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
    write: writeRows(layout, (bytes, firstRow) => unit.write(bytes, firstRow * shape[0] * size)),
    end: () =>
      unit.finish(
        header(),
        shape.reduce((product, length) => product * length, size),
      ),
  };
}
