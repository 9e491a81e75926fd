import {
  cellReader,
  type Column,
  type ExtensionWriter,
  Header,
  imageHeader,
  type ImageLayout,
  type NumericType,
  packedLayout,
  type Sink,
  sizeOf,
  standardColumn,
  tableHeader,
  viewOf,
} from "@funtools-ts/core";
import { encodeShuffledGzip } from "../tiles/gzip.js";
import { encodeRice, RICE_BLOCK } from "../tiles/rice.js";
import { imageCards, Unit, writeRows } from "./unit.js";

/**
 * Writes an image losslessly with a tile for each row: integers with Rice, and floats with GZIP_2, as Rice would have
 * to round them. `first` says that the image would be the primary HDU.
 */
export function tileWriter(sink: Sink, layout: ImageLayout, first: boolean): ExtensionWriter {
  const { shape } = layout;
  const pixel = standardColumn(layout.pixel);
  const size = sizeOf(pixel.type as NumericType);
  const rice = !pixel.type.startsWith("f");
  const rowCount = shape.slice(1).reduce((product, length) => product * length, 1);
  const wide = rowCount * (shape[0] * (size + 1) + 64) >= 2 ** 31;
  const descriptors = new Uint8Array(rowCount * (wide ? 16 : 8));
  const written = new Uint8Array(rowCount);
  let [heapBytes, longest] = [0, 0];

  function header(): Header {
    const image = imageHeader(pixel, shape, { cards: imageCards({ ...layout, primary: new Header() }, !first).cards });
    const cards = Header.from({
      ZIMAGE: true,
      ...(first ? { ZSIMPLE: true } : { ZTENSION: "IMAGE" }),
      ZBITPIX: image.get("BITPIX"),
      ZNAXIS: shape.length,
      ...Object.fromEntries(shape.map((length, i) => [`ZNAXIS${i + 1}`, length])),
      ...(first ? {} : { ZPCOUNT: 0, ZGCOUNT: 1 }),
      ...Object.fromEntries(shape.map((length, i) => [`ZTILE${i + 1}`, i === 0 ? length : 1])),
      ...(rice
        ? { ZCMPTYPE: "RICE_1", ZNAME1: "BLOCKSIZE", ZVAL1: RICE_BLOCK, ZNAME2: "BYTEPIX", ZVAL2: size }
        : { ZCMPTYPE: "GZIP_2", ZQUANTIZ: "NONE" }),
    });
    const column: Column = { name: "COMPRESSED_DATA", type: "u8", repeat: longest, variable: true };
    const heap = { bytes: heapBytes, descriptor: wide ? "Q" : "P" } as const;
    const table = tableHeader([column], { rowCount, cards: cards.cards, heap });
    // funpack restores the cards in their order, so the name must not stand before those that the standard puts first.
    if (!image.has("EXTNAME")) table.set("EXTNAME", "COMPRESSED_IMAGE");
    for (const card of image.cards) if (!/^(SIMPLE|BITPIX|NAXIS\d*|EXTEND)$/.test(card.key)) table.add(card);
    return table;
  }

  const read = cellReader({ name: "", type: pixel.type, repeat: shape[0] }, { count: shape[0] });
  const integers = new Int32Array(rice ? shape[0] : 0);
  function compress(bytes: Uint8Array): Uint8Array {
    if (!rice) return encodeShuffledGzip(bytes, size);
    read({ bytes, offset: 0, stride: bytes.length, littleEndian: false }, undefined, 1, integers);
    return encodeRice(integers, size as 1 | 2 | 4);
  }

  const unit = new Unit(sink, header());
  const { stride } = packedLayout([{ ...pixel, repeat: shape[0] }], false);
  const view = viewOf(descriptors);
  const write = writeRows(layout, async (bytes, firstRow) => {
    for (let at = 0, row = firstRow; at < bytes.length; at += stride, row++) {
      const tile = compress(bytes.subarray(at, at + stride));
      for (const [i, value] of [tile.length, heapBytes].entries()) {
        if (wide) view.setBigUint64(16 * row + 8 * i, BigInt(value));
        else view.setUint32(8 * row + 4 * i, value);
      }
      await unit.write(tile, descriptors.length + heapBytes);
      [heapBytes, longest, written[row]] = [heapBytes + tile.length, Math.max(longest, tile.length), 1];
    }
  });
  return {
    write,
    async end() {
      const zeros = { bytes: new Uint8Array(stride), offset: 0, stride, littleEndian: false };
      for (let row = 0; row < rowCount; row++)
        if (!written[row]) await write({ firstRow: row, length: 1, columns: [zeros] });
      await unit.write(descriptors, 0);
      await unit.finish(header(), descriptors.length + heapBytes);
    },
  };
}
