import {
  type Batch,
  cellBytes,
  type Column,
  columnsFromHeader,
  type Extension,
  FunError,
  type Host,
  type ImageExtension,
  isFunError,
  type NumericType,
  packedLayout,
  type RecordFile,
  scanPixels,
  scanRecords,
  type ScanRequest,
  sizeOf,
  type Source,
  type StoredExtension,
  type TableExtension,
  typeOfBitpix,
} from "@funtools-ts/core";
import { axesOf, countOf, type Hdu, isRandomGroups, runsToEnd } from "./hdu.js";
import { checkScaling, checkTableSize, fixedColumns, hasWideDescriptors, pixelOf } from "./layout.js";

function binaryTable(hdu: Hdu, source: Source, host: Host): TableExtension {
  const { header, dataOffset, dataBytes } = hdu;
  const width = checkTableSize(header, host.limits);
  const columns = columnsFromHeader(header).map((column, i) =>
    withSubstrings(column, header.string(`TFORM${i + 1}`, "")),
  );
  const layout = packedLayout(columns, false, (column) =>
    column.variable ? (hasWideDescriptors(column) ? 16 : 8) : cellBytes(column),
  );
  if (layout.stride !== width) {
    throw new FunError(
      "BAD_DATA",
      `the TFORM cards add up to a width of ${layout.stride} bytes, but NAXIS1 is ${width}`,
    );
  }
  const toEnd = dataBytes === undefined ? undefined : Math.floor(dataBytes / (width || Infinity));
  const rowCount = runsToEnd(header) ? toEnd : countOf(header, "NAXIS2");
  const file: RecordFile = { ...layout, start: dataOffset, count: rowCount };

  async function* scanWithHeap(variable: number[], request: ScanRequest): AsyncGenerator<Batch> {
    yield* (await import("./heap.js")).scanWithHeap({ hdu, source, host, file, columns, variable }, request);
  }
  return {
    kind: "table",
    header,
    columns,
    rowCount,
    scan(request) {
      const variable = (request.columns ?? columns.map((_, index) => index)).filter((index) => columns[index].variable);
      if (variable.length > 0) return scanWithHeap(variable, request);
      const batches = scanRecords(source, file, request);
      return columns.some((column) => column.variable) ? withoutDescriptors(batches, columns) : batches;
    },
  };
}

/** `12A4` and `12A:SSTR4` are three strings of 4 characters, as TDIM would say by (4,3). */
function withSubstrings(column: Column, form: string): Column {
  const width = Number(/^\s*\d+A(?::SSTR)?(\d+)\s*$/i.exec(form)?.[1]);
  const count = Math.floor(column.repeat / width);
  return width > 0 && count > 1 && !column.shape ? { ...column, shape: [width, count] } : column;
}

/** Leaves out the variable columns that were not asked for, so that nothing takes a descriptor for a value. */
async function* withoutDescriptors(batches: AsyncIterable<Batch>, columns: readonly Column[]): AsyncGenerator<Batch> {
  for await (const batch of batches) yield { ...batch, columns: fixedColumns(batch, columns) };
}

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
      if (header.number("ZNAXIS", 0) > 2) source.keep?.(true);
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
