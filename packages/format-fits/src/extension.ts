import {
  type Extension,
  type Host,
  type ImageExtension,
  isFunError,
  type NumericType,
  type Source,
  type StoredExtension,
  scanPixels,
  sizeOf,
  typeOfBitpix,
} from "@funtools-ts/core";
import { binaryTable } from "./binary-table.js";
import { axesOf, type Hdu, isRandomGroups } from "./hdu.js";
import { checkScaling, pixelOf } from "./layout.js";

/** What an HDU holds. One that cannot be read can still be listed, skipped and copied. */
export async function extensionOf(hdu: Hdu, stored: StoredExtension, source: Source, host: Host): Promise<Extension> {
  const { header } = hdu;
  const unreadable = (reason?: string): Extension => ({ kind: "other", header, stored, reason });
  const type = header.string("XTENSION", "IMAGE").trim().toUpperCase();
  if (isRandomGroups(header)) return unreadable("random groups cannot be read");
  try {
    if (hdu.dataBytes !== 0) checkScaling(header);
    if (type === "BINTABLE" || type === "A3DTABLE") {
      if (header.boolean("ZTABLE")) return unreadable("a tile-compressed table cannot be read: unpack it with funpack");
      const table = binaryTable(hdu, source, host);
      if (!header.boolean("ZIMAGE")) return { ...table, stored };
      // Each plane of a cube goes back to the table's start.
      if (header.number("ZNAXIS", 0) > 2) source.keep?.();
      return { ...(await import("./tiles/image.js")).tiledImage(table, host), stored };
    }
    if (type === "TABLE") return { ...(await import("./ascii-table.js")).asciiTable(hdu, source, host), stored };
    if (type !== "IMAGE" && type !== "IUEIMAGE") return unreadable(`an extension of type ${type} cannot be read`);
    return hdu.dataBytes === 0 ? unreadable() : { ...plainImage(hdu, source), stored };
  } catch (error) {
    if (isFunError(error) && error.file === undefined) return unreadable(error.message);
    throw error;
  }
}

function plainImage({ header, dataOffset }: Hdu, source: Source): ImageExtension {
  const shape = axesOf(header);
  const type = typeOfBitpix(header.number("BITPIX", 0)) as NumericType;
  const file = {
    start: dataOffset,
    width: shape[0],
    rows: shape.slice(1).reduce((product, length) => product * length, 1),
    pixelBytes: sizeOf(type),
    littleEndian: false,
  };
  return {
    kind: "image",
    header,
    shape,
    pixel: pixelOf(header, type),
    scan: (window) => scanPixels(source, file, window),
  };
}
