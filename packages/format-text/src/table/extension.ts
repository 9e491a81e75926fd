import {
  type Batch,
  cellBytes,
  type Column,
  type ColumnData,
  columnsFromHeader,
  FunError,
  Header,
  type ScanRequest,
  type TableExtension,
  tableHeader,
  throwIfAborted,
} from "@funtools-ts/core";
import { type TextSource, TextWindow } from "../window.js";
import { BlockBuilder, blockRows } from "./block.js";
import { RowGatherer } from "./gather.js";
import type { Layout } from "./layout.js";
import { LineSorter, type Reading } from "./lines.js";
import { RowCursor } from "./rows.js";
import { cutsStrings, type Survey } from "./survey.js";

export function tableExtension(source: TextSource, layout: Layout, survey: Survey, reading: Reading): TableExtension {
  const cells = survey.columns.flatMap((column, cell) => (column ? [cell] : []));
  // A column without a name is numbered among those that remain.
  const columns = survey.columns
    .filter((column) => column !== undefined)
    .map((column, i) =>
      layout.fields[cells[i]].name === ""
        ? { ...column, name: `COL${i + 1}`, unusedName: layout.fields[cells[i]].unusedName }
        : column,
    );
  return {
    ...describe(columns, survey.rowCount, layout.cards, reading),
    async *scan(request) {
      const wanted = request.columns ?? cells.map((_, column) => column);
      const batches =
        survey.cache?.scan(request.rowRanges) ??
        parseAgain(
          source,
          layout,
          survey,
          wanted.map((column) => cells[column]),
          request,
          reading,
        );
      throwIfAborted(request.signal);
      for await (const batch of batches) {
        const data: ColumnData[] = [];
        for (const column of wanted) data[column] = batch.columns[cells[column]];
        yield { ...batch, columns: data };
        throwIfAborted(request.signal);
      }
    },
  };
}

/** The table that `TEXT(x:I,y:I)` describes when the file has no row. */
export function emptyExtension(columns: readonly Column[], reading: Reading): TableExtension {
  return { ...describe(columns, 0, [], reading), async *scan() {} };
}

function describe(
  columns: readonly Column[],
  rowCount: number,
  cards: Layout["cards"],
  { host, file }: Reading,
): Omit<TableExtension, "scan"> {
  const rowBytes = columns.reduce((sum, column) => sum + cellBytes(column), 0);
  if (rowBytes > host.limits.rowBytes) {
    throw new FunError("LIMIT", `a row takes ${rowBytes} bytes, and the limit is ${host.limits.rowBytes}`, { file });
  }
  const given = Header.from({ EXTNAME: "EVENTS", EXTVER: 1 });
  for (const card of cards) given.put(card);
  const header = tableHeader(columns, { rowCount, cards: given.cards });
  // Comments may give a column its limits, its unit or a WCS.
  const described = columnsFromHeader(header).map(({ min, max, binSize, unit, null: blank, digits, keywords }, i) => {
    const own = columns[i];
    const stated = keywords?.filter(({ card }) => given.card(card.key) === card);
    return {
      ...own,
      min,
      max,
      binSize,
      unit: own.unit ?? unit,
      null: own.type === "u64" ? own.null : blank,
      digits: own.digits ?? digits,
      keywords: stated,
    };
  });
  return { kind: "table", header, columns: described, rowCount };
}

/** Reads the text again, now as the final types. The batches' columns are by cell. */
async function* parseAgain(
  source: TextSource,
  layout: Layout,
  { columns, rowCount }: Survey,
  wanted: readonly number[],
  { rowRanges }: ScanRequest,
  reading: Reading,
): AsyncGenerator<Batch> {
  const rows = Math.min(rowCount, rowRanges ? (rowRanges.at(-1)?.[1] ?? 0) : rowCount);
  const window = new TextWindow(source, layout.start, reading.host.limits.rowBytes);
  const cursor = new RowCursor(window, layout, new LineSorter(reading.options), reading, () => undefined);
  const chosen = new Set(wanted);
  const builder = new BlockBuilder(
    columns.map((column, cell) => (chosen.has(cell) ? column : undefined)),
    Math.min(rows, blockRows(chosen.size)),
    cutsStrings(layout, reading),
  );
  const gatherer = new RowGatherer(window, cursor, reading);
  try {
    for (let firstRow = 0; firstRow < rows; ) {
      const step = await gatherer.gather(builder, rows - firstRow);
      if (step === "end") throw new FunError("BAD_DATA", "the file changed while it was read", { file: reading.file });
      if (step === "more") {
        await window.more();
      } else {
        const { length } = builder;
        yield { firstRow, length, columns: builder.take() };
        firstRow += length;
      }
    }
  } finally {
    await gatherer.stop();
  }
}
