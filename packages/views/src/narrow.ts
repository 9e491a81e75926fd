import {
  allowedPixels,
  type Batch,
  type ColumnData,
  type Coverage,
  chooseColumns,
  copyBatch,
  coverageOf,
  type Handle,
  Header,
  indexOfColumn,
  type ScanRequest,
  type TableExtension,
  tableHeader,
} from "@funtools-ts/core";
import { discreetly, discreetScan, redactedCards, redactedColumn } from "./redact.js";

/** The table of an enforced view: its own rows and columns, with their true exposure. */
export async function narrowTable(inner: Handle, list: string | undefined, name: string): Promise<TableExtension> {
  const shown = chooseColumns(inner.columns, list, inner.name).filter((choice) => typeof choice === "number");
  const hidden = inner.columns.filter((_, position) => !shown.includes(position));
  const columns = shown.map((position) => redactedColumn(inner.columns[position], hidden));
  const rowCount = inner.spec.filter === undefined && !inner.spec.section ? inner.rowCount : undefined;
  /** Positions in the file: those shown, and after them a hidden column that the good times go by. */
  const sources = [...shown];

  function redacted(coverage: Coverage | undefined): Coverage | undefined {
    if (!coverage) return undefined;
    const isTimed = indexOfColumn(columns, "TIME") >= 0;
    const chip = indexOfColumn(inner.columns, coverage.chipName ?? "");
    const hidesChip = isTimed && chip >= 0 && !shown.includes(chip);
    if (hidesChip) sources[shown.length] = chip;
    return {
      header: new Header(redactedCards(coverage.header, hidden)),
      primaryHeader: undefined,
      tables: (isTimed ? coverage.tables : []).map((table) => {
        const header = new Header(redactedCards(table.header, hidden)).filter(({ type }) => type !== "commentary");
        return { ...table, index: undefined, header };
      }),
      lack: isTimed && coverage.lack === undefined ? undefined : "the view's good times are not known",
      unknown: coverage.unknown,
      hidden: hidesChip ? { header: coverage.header, column: inner.columns[chip] } : undefined,
    };
  }

  // The rows are copied and numbered anew: a batch of the file would still hold the bytes of everything hidden.
  async function* scan({ columns: wanted = columns.map((_, i) => i), signal }: ScanRequest): AsyncGenerator<Batch> {
    const stored = sources.map((position) => inner.columns[position]);
    let firstRow = 0;
    for await (const batch of inner.scan({ columns: wanted.map((i) => sources[i]), signal })) {
      const data: ColumnData[] = [];
      for (const i of wanted) data[i] = batch.columns[sources[i]];
      const copy = copyBatch(stored, { ...batch, columns: data });
      if (copy.length > 0) yield { ...copy, firstRow };
      firstRow += copy.length;
    }
  }

  const changed = redacted(await coverageOf(inner));
  let whole: Promise<Coverage | undefined> | undefined;
  const ofWhole = async (): Promise<Coverage | undefined> => redacted(await coverageOf(inner, { always: true }));
  return {
    kind: "table",
    header: tableHeader(columns, { rowCount, cards: changed?.header.cards ?? redactedCards(inner.header, hidden) }),
    columns,
    rowCount,
    scan: (request) => discreetScan(name, scan(request)),
    allowedPixels: (grid) => discreetly(name, () => allowedPixels(inner, grid, shown)),
    coverage: async (always) => changed ?? (always ? (whole ??= discreetly(name, ofWhole)) : undefined),
  };
}
