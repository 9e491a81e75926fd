// Many products as files, which are written one at a time and put in place together.

import { type Card, type ColumnData, FunError, type Handle, memorySink, type Toolkit } from "@funtools-ts/core";
import { type Finished, isInputFile } from "@funtools-ts/core/internal";
import { type TableTemplate, tableTemplate } from "@funtools-ts/format-fits/internal";
import type { LightCurve } from "../curve/light-curves.js";
import { curveTable } from "../curve/write.js";
import type { GoodTimes } from "../gti/good-times.js";
import type { Spectrum } from "../spectrum/spectra.js";
import { type SpectrumFiles, spectrumTable } from "../spectrum/write.js";
import { batchOf, gtiTable, type ProductTable, ROWS_AT_ONCE, writeTable } from "./table.js";

export interface ProductFilesOptions {
  /** No file may replace one of these. */
  readonly inputs?: readonly Handle[] | undefined;
  /** For every header, such as a HISTORY card. */
  readonly cards?: readonly Card[] | undefined;
}

/** A name that takes no parsing, and means FITS. */
const PLAIN_FITS = /^[^[]*\.(pha|pi|lc|fits?)$/i;
const MOST_TEMPLATES = 32;

/** Until `close()` all older files stay as they are. At most one file is open. */
export class ProductFiles implements AsyncDisposable {
  private readonly finished: Finished[] = [];
  /** Products of one pass differ in a few cards and in their rows, so the rest is written once and copied. */
  private readonly templates: (readonly [like: ProductTable, template: TableTemplate])[] = [];

  constructor(
    private readonly toolkit: Toolkit,
    private readonly options: ProductFilesOptions = {},
  ) {}

  async addSpectrum(name: string, spectrum: Spectrum, files: SpectrumFiles = {}): Promise<void> {
    return this.add(name, spectrumTable(spectrum, files));
  }

  addLightCurve(name: string, curve: LightCurve): Promise<void> {
    return this.add(name, curveTable(curve));
  }

  addGoodTimes(name: string, { header, intervals }: GoodTimes): Promise<void> {
    return this.add(name, gtiTable(header.cards, intervals));
  }

  async addBytes(name: string, bytes: Uint8Array): Promise<void> {
    this.spareInputs(name);
    const sink = await this.toolkit.sink(name);
    const index = this.finished.push(sink) - 1;
    await sink.write(bytes);
    this.finished[index] = (await sink.finish?.()) ?? sink;
  }

  async close(): Promise<void> {
    for (this.finished.reverse(); this.finished.length > 0; ) await this.finished.pop()?.close();
  }

  /** Discards the files that are not in place. */
  async abort(): Promise<void> {
    for (const file of this.finished.splice(0)) await file.abort();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.abort();
  }

  private async add(name: string, given: ProductTable): Promise<void> {
    const table = { ...given, cards: [...given.cards, ...(this.options.cards ?? [])] };
    const common = table.cards.findIndex(({ key }) => key === "ONTIME");
    if (this.finished.length > 0 && common > 0 && table.values[0].length <= ROWS_AT_ONCE && PLAIN_FITS.test(name)) {
      const [like, template] = await this.templateFor({ ...table, cards: table.cards.slice(0, common) });
      const rows = batchOf(table.values);
      const columns: ColumnData[] = [];
      table.values.forEach((values, i) => values !== like.values[i] && (columns[i] = rows.columns[i]));
      return this.addBytes(name, template(table.cards.slice(common), { ...rows, columns }));
    }
    this.spareInputs(this.toolkit.parse(name).file);
    const output = await this.toolkit.create(name);
    try {
      await writeTable(table, output);
      this.finished.push(await output.finish());
    } finally {
      await output.abort();
    }
  }

  private async templateFor(table: ProductTable): Promise<readonly [ProductTable, TableTemplate]> {
    const known = this.templates.find(([like]) => areAlike(like, table));
    if (known) return known;
    const sink = memorySink("template.fits");
    const output = await this.toolkit.create(sink);
    await writeTable(table, output);
    await output.close();
    const template = tableTemplate(sink.bytes, table.columns);
    this.templates.unshift([table, template]);
    this.templates.length = Math.min(this.templates.length, MOST_TEMPLATES);
    return [table, template];
  }

  private spareInputs(name: string): void {
    const input = this.options.inputs?.find((one) => isInputFile(one, name));
    if (input)
      throw new FunError("BAD_ARGUMENT", `the output ${name} would replace this input`, { file: input.spec.file });
  }
}

function areAlike(a: ProductTable, b: ProductTable): boolean {
  const areSame = <T>(some: readonly T[], others: readonly T[], same: (a: T, b: T) => boolean): boolean =>
    some.length === others.length && some.every((one, i) => same(one, others[i]));
  return (
    a.goodTimes === b.goodTimes &&
    a.response === b.response &&
    a.values[0].length === b.values[0].length &&
    areSame(a.cards, b.cards, Object.is) &&
    areSame(a.columns, b.columns, (x, y) => x.name === y.name && x.min === y.min)
  );
}
