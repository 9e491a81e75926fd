import {
  type Batch,
  type Column,
  type Dataset,
  type FormatContext,
  FunError,
  type ImageExtension,
  imageHeader,
  makeCard,
  readChunks,
  readExactly,
  scanPixels,
  scanRecords,
  sizeOf,
  type Source,
  type StoredExtension,
  type Strided,
  type TableExtension,
  tableHeader,
} from "@funtools-ts/core";
import { descriptionOf, parseArray, parseEvents, skipOf, type Word } from "./layout.js";

const [TRUE, FALSE] = [0x54, 0x46];

export async function openEvents(source: Source, context: FormatContext): Promise<Dataset> {
  const { columns, ...layout } = parseEvents(requireDescription("EVENTS", "x:I,y:I,time:D", context), context);
  const start = skipOf("EVENTS", context);
  if (start > 0) await readExactly(source, start - 1, 1, `the ${start} bytes that are to be skipped`);
  const rowCount = source.size === undefined ? undefined : Math.floor((source.size - start) / layout.stride);
  if (source.size !== undefined) checkWhole(source, source.size - start, layout.stride);
  const records = source.size === undefined ? inWholeRecords(source, start, layout.stride) : source;
  const header = tableHeader(columns, { rowCount, cards: [makeCard("EXTNAME", "EVENTS"), makeCard("EXTVER", 1)] });
  const dataBytes = rowCount === undefined ? undefined : rowCount * layout.stride;
  const table: TableExtension = {
    kind: "table",
    header,
    columns,
    rowCount,
    stored: storedOf(source, { header, dataOffset: start, dataBytes, littleEndian: layout.littleEndian }),
    async *scan(request) {
      for await (const batch of scanRecords(records, { ...layout, start, count: rowCount }, request)) {
        yield withLogicals(columns, batch);
      }
    },
  };
  return { first: 1, envPrefix: "EVENTS", extension: async (index) => (index === 1 ? table : undefined) };
}

function checkWhole({ name }: Source, bytes: number, stride: number): void {
  if (bytes % stride === 0) return;
  const place = `${bytes % stride} bytes into record ${Math.floor(bytes / stride) + 1}`;
  const message = `the file ends ${place}, which needs ${stride}: it is cut short, or EVENTS() or skip= is wrong`;
  throw new FunError("TRUNCATED", message, { file: name });
}

/** A source of unknown size, which fails if its end turns out to lie inside a record. */
function inWholeRecords(source: Source, start: number, stride: number): Source {
  return {
    name: source.name,
    size: undefined,
    access: source.access,
    async read(into, position) {
      const got = await source.read(into, position);
      if (got < into.length) checkWhole(source, position + got - start, stride);
      return got;
    },
    close: () => source.close(),
  };
}

/** A program's own booleans are 0 and 1, where a batch's are F and T. */
function withLogicals(columns: readonly Column[], batch: Batch): Batch {
  if (!columns.some((column) => column.type === "bool")) return batch;
  const converted = batch.columns.map((data, index) => {
    const { type, repeat } = columns[index];
    if (type !== "bool") return data;
    const { bytes, offset, stride } = data as Strided;
    const letters = new Uint8Array(batch.length * repeat);
    for (let row = 0; row < batch.length; row++) {
      for (let k = 0; k < repeat; k++) {
        const byte = bytes[offset + row * stride + k];
        letters[row * repeat + k] = byte === 0 || byte === FALSE ? FALSE : TRUE;
      }
    }
    return { bytes: letters, offset: 0, stride: repeat, littleEndian: data.littleEndian };
  });
  return { ...batch, columns: converted };
}

export function openArray(source: Source, context: FormatContext): Dataset {
  const { type, shape, skip, littleEndian } = parseArray(requireDescription("ARRAY", "r512.400", context), context);
  const file = source.name;
  if (!shape) throw new FunError("SYNTAX", "ARRAY() needs a dimension after its type, as in r512", { file });
  const pixelBytes = sizeOf(type);
  const [width, rows] = [shape[0], shape.slice(1).reduce((product, length) => product * length)];
  const { rowBytes } = context.host.limits;
  if (width * pixelBytes > rowBytes) {
    throw new FunError("LIMIT", `a row of ${width} pixels is past the limit of ${rowBytes} bytes`, { file });
  }
  const bytes = width * rows * pixelBytes;
  if (source.size !== undefined && skip + bytes > source.size) {
    const message = `the file is too short: it has ${source.size} bytes, but ARRAY() describes ${skip + bytes}`;
    throw new FunError("TRUNCATED", message, { file });
  }
  const pixel: Column = { name: "", type, repeat: 1 };
  const header = imageHeader(pixel, shape).filter((card) => card.key !== "EXTEND");
  let isWhole = source.size !== undefined;
  const image: ImageExtension = {
    kind: "image",
    header,
    shape,
    pixel,
    stored: storedOf(source, { header, dataOffset: skip, dataBytes: bytes, littleEndian }),
    async *scan(window) {
      // A section would not meet the end of a short stream, and a wrong width would go unnoticed.
      if (!isWhole && (window.rows[1] < rows || window.columns[1] < width)) {
        source.keep?.();
        await readExactly(source, skip + bytes - 1, 1, `the ${skip + bytes} bytes that ARRAY() describes`);
        isWhole = true;
      }
      yield* scanPixels(source, { start: skip, width, rows, pixelBytes, littleEndian }, window);
    },
  };
  return { envPrefix: "ARRAY", extension: async (index) => (index === 0 ? image : undefined) };
}

function requireDescription(word: Word, example: string, context: FormatContext): string {
  const text = descriptionOf(word, context);
  if (text) return text;
  const advice = `write ${word}(${example}), or set the variable ${word}`;
  throw new FunError("SYNTAX", `${word}() is empty: ${advice}`, { file: context.spec.file });
}

function storedOf(source: Source, facts: Omit<StoredExtension, "data"> & { littleEndian: boolean }): StoredExtension {
  const { dataOffset, dataBytes = Infinity } = facts;
  return { ...facts, data: () => readChunks(source, dataOffset, dataOffset + dataBytes) };
}
