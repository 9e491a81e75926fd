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
  type Source,
  type StoredExtension,
  type Strided,
  scanPixels,
  scanRecords,
  sizeOf,
  type TableExtension,
  tableHeader,
} from "@funtools-ts/core";
import { parseArray } from "./array.js";
import { parseEvents } from "./events.js";
import { descriptionOf, skipOf, type Word } from "./options.js";

const [TRUE, FALSE] = [0x54, 0x46];

export async function openEvents(source: Source, context: FormatContext): Promise<Dataset> {
  const { columns, ...layout } = parseEvents(requireDescription("EVENTS", "x:I,y:I,time:D", context), context);
  const start = skipOf("EVENTS", context);
  if (start > 0) await readExactly(source, start - 1, 1, `the ${start} bytes that are to be skipped`);
  const rowCount = source.size === undefined ? undefined : Math.floor((source.size - start) / layout.stride);
  const header = tableHeader(columns, { rowCount, cards: [makeCard("EXTNAME", "EVENTS"), makeCard("EXTVER", 1)] });
  const dataBytes = rowCount === undefined ? undefined : rowCount * layout.stride;
  const table: TableExtension = {
    kind: "table",
    header,
    columns,
    rowCount,
    stored: storedOf(source, { header, dataOffset: start, dataBytes, littleEndian: layout.littleEndian }),
    async *scan(request) {
      for await (const batch of scanRecords(source, { ...layout, start, count: rowCount }, request)) {
        yield withLogicals(columns, batch);
      }
    },
  };
  return { first: 1, envPrefix: "EVENTS", extension: async (index) => (index === 1 ? table : undefined) };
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
  const image: ImageExtension = {
    kind: "image",
    header,
    shape,
    pixel,
    stored: storedOf(source, { header, dataOffset: skip, dataBytes: bytes, littleEndian }),
    scan: (window) => scanPixels(source, { start: skip, width, rows, pixelBytes, littleEndian }, window),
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
