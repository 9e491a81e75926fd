import {
  type Batch,
  type Column,
  cellBytes,
  columnsFromHeader,
  FunError,
  type Host,
  packedLayout,
  type RecordFile,
  type ScanRequest,
  type Source,
  scanRecords,
  type TableExtension,
} from "@funtools-ts/core";
import { countOf, type Hdu, runsToEnd } from "./hdu.js";
import { checkTableSize, fixedColumns, hasWideDescriptors } from "./layout.js";

export function binaryTable(hdu: Hdu, source: Source, host: Host): TableExtension {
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
