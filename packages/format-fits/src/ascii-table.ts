import {
  type Batch,
  type Column,
  type ColumnData,
  columnsFromHeader,
  decodeLatin1,
  FunError,
  type Header,
  type Host,
  newArray,
  type Source,
  type Strided,
  scanRecords,
  stridedOf,
  type TableExtension,
} from "@funtools-ts/core";
import { countOf, type Hdu } from "./hdu.js";
import { checkTableSize } from "./layout.js";

const FORM = /^\s*([AIFED])\s*(\d+)(?:\.(\d+))?/i;
const REAL = /^([+-]?(?:\d+(\.\d*)?|(\.\d+)))(?:[ED]([+-]?\d+)|([+-]\d+))?$/i;
const NULL_OF = { i32: -(2 ** 31), i64: -(2n ** 63n) };

/** Where a column's text stands in a row, and how to read it. */
interface TextColumn {
  readonly offset: number;
  readonly width: number;
  /** The digits after the point in a number that is written without one. */
  readonly decimals: number;
  readonly nullText: string | undefined;
}

function parseForm(code: string): Pick<Column, "type" | "repeat"> | undefined {
  const match = FORM.exec(code);
  if (!match) return undefined;
  const [letter, width] = [match[1].toUpperCase(), Number(match[2])];
  if (letter === "A") return { type: "string", repeat: width };
  return { type: letter !== "I" ? "f64" : width <= 9 ? "i32" : "i64", repeat: 1 };
}

function fieldOf(header: Header, n: number, rowWidth: number): TextColumn {
  const match = FORM.exec(header.string(`TFORM${n}`, ""));
  const [offset, width] = [countOf(header, `TBCOL${n}`) - 1, Number(match?.[2])];
  if (offset < 0 || offset + width > rowWidth) {
    throw new FunError("BAD_DATA", `TBCOL${n} and TFORM${n} reach outside the row, whose NAXIS1 is ${rowWidth}`);
  }
  return { offset, width, decimals: Number(match?.[3] ?? 0), nullText: header.string(`TNULL${n}`)?.trim() };
}

export function asciiTable({ header, dataOffset }: Hdu, source: Source, host: Host): TableExtension {
  const stride = checkTableSize(header, host.limits);
  const described = columnsFromHeader(header, parseForm);
  const fields = described.map((_, i) => fieldOf(header, i + 1, stride));
  const columns = described.map((column, i) => {
    const nullable = fields[i].nullText !== undefined && (column.type === "i32" || column.type === "i64");
    return { ...column, null: nullable ? NULL_OF[column.type] : undefined };
  });
  const rowCount = countOf(header, "NAXIS2");
  const offsets = fields.map(({ offset }) => offset);
  return {
    kind: "table",
    header,
    columns,
    rowCount,
    async *scan(request) {
      const file = { offsets, stride, littleEndian: false, start: dataOffset, count: rowCount };
      for await (const batch of scanRecords(source, file, request)) {
        const parsed: ColumnData[] = [];
        for (const i of request.columns ?? columns.keys()) {
          const text = batch.columns[i] as Strided;
          parsed[i] = columns[i].type === "string" ? text : parseNumbers(columns[i], fields[i], text, batch);
        }
        yield { ...batch, columns: parsed };
      }
    },
  };
}

function parseNumbers(column: Column, field: TextColumn, { bytes, offset, stride }: Strided, batch: Batch): Strided {
  const type = column.type as "f64" | "i32" | "i64";
  const values = newArray(type, batch.length);
  for (let row = 0, at = offset; row < batch.length; row++, at += stride) {
    const text = decodeLatin1(bytes.subarray(at, at + field.width))
      .replaceAll("\0", " ")
      .trim();
    if (text === field.nullText || text === "") {
      if (type === "f64") values[row] = NaN;
      else if (column.null !== undefined) values[row] = column.null;
      continue;
    }
    const value = type === "f64" ? parseReal(text, field.decimals) : parseInteger(text);
    if (value === undefined) {
      throw new FunError(
        "BAD_DATA",
        `row ${batch.firstRow + row + 1} of column ${column.name} holds "${text}", not a number`,
      );
    }
    values[row] = type === "i32" ? Number(value) : value;
  }
  return stridedOf(values);
}

function parseInteger(text: string): bigint | undefined {
  const digits = text.replaceAll(" ", "");
  const value = /^[+-]?\d+$/.test(digits) ? BigInt(digits) : undefined;
  return value !== undefined && BigInt.asIntN(64, value) === value ? value : undefined;
}

/** As Fortran reads: the point may be implied, and the exponent's letter left out. */
function parseReal(text: string, decimals: number): number | undefined {
  if (/^nan$/i.test(text)) return NaN;
  if (/^[+-]?inf(inity)?$/i.test(text)) return text.startsWith("-") ? -Infinity : Infinity;
  const match = REAL.exec(text.replaceAll(" ", "")) as (string | undefined)[] | null;
  if (!match) return undefined;
  const implied = (match[2] ?? match[3]) === undefined ? decimals : 0;
  return Number(`${match[1]}e${Number(match[4] ?? match[5] ?? 0) - implied}`);
}
