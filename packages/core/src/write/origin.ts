// What an output takes from its inputs: cards, good times and the state of their checksums.

import { type Batch, selectedCount, stridedOf } from "../model/batch.js";
import { makeCard } from "../model/card.js";
import { type Column, indexOfColumn } from "../model/column.js";
import type { Coverage, CoverageOptions, GtiTable } from "../model/filter-plugin.js";
import type { Grid } from "../model/grid.js";
import type { Handle } from "../model/handle.js";
import { Header } from "../model/header.js";
import type { DataCheck, ExtensionWriter } from "../model/plugin.js";
import { isCoordinateKey } from "../model/position-keywords.js";
import { descriptiveCards, NAME_KEY } from "../model/structure.js";
import type { AttachedTable } from "../model/toolkit.js";
import { allOf } from "../model/spec.js";
import { coverageOf } from "../read/times/coverage-of.js";

const PIXEL_KEY = /^(BUNIT|DATAMIN|DATAMAX|DATASEC|BLOCKED)$/;

/** The cards that a table inherits. From an image it takes all that does not describe pixels. */
export function cardsForTable(reference: Handle | undefined): Header {
  const all = reference ? descriptiveCards(reference.header) : new Header();
  const cards =
    reference?.kind === "table"
      ? all
      : all.filter(({ key }) => !NAME_KEY.test(key) && !PIXEL_KEY.test(key) && !isCoordinateKey(key));
  const names = [
    makeCard("EXTNAME", "EVENTS", "name of the extension"),
    makeCard("EXTVER", 1, "version of the extension"),
  ];
  return new Header([...cards.cards, ...names.filter(({ key }) => !cards.has(key))]);
}

/** The cards that an image inherits: those of the grid that it lies on, if there is one. */
export function cardsForImage(reference: Handle | undefined, grid: Grid | undefined): Header {
  if (grid) return grid.header;
  return reference ? descriptiveCards(reference.header).filter(({ key }) => !NAME_KEY.test(key)) : new Header();
}

export class Origin {
  private covered: Promise<Coverage | undefined> | undefined;
  /** Of the inputs that may be copied whole. They begin here, so that a pipe is summed as it passes. */
  private readonly checks: { readonly input: Handle; readonly check: DataCheck }[];

  constructor(
    readonly inputs: readonly Handle[],
    readonly options: CoverageOptions,
  ) {
    this.checks = inputs.flatMap((input) => {
      const selects = !options.transparent && allOf(input.spec.filter, options.filter);
      const check = selects || input.spec.section ? undefined : input.extension.stored?.checkData?.();
      return check ? { input, check } : [];
    });
  }

  /** This one if it is of the same rows, and else one of those that keeps the wish for good times. */
  of(inputs: readonly Handle[], { filter, transparent, always = this.options.always }: CoverageOptions): Origin {
    const { options } = this;
    const same = inputs.length === this.inputs.length && inputs.every(({ spec }, i) => spec === this.inputs[i].spec);
    if (same && filter === options.filter && !transparent === !options.transparent && always === options.always)
      return this;
    this.release();
    return new Origin(inputs, { filter, transparent, always });
  }

  get checked(): Handle[] {
    return this.checks.map(({ input }) => input);
  }

  coverage(): Promise<Coverage | undefined> {
    return (this.covered ??= coverageOf(this.inputs, this.options));
  }

  /**
   * Keeps a right checksum from a whole copy of data that do not match theirs, as it would hide the damage. `holds` says
   * whether the extension has all of an input's columns or pixels.
   */
  checking(writer: ExtensionWriter, header: Header, holds: (input: Handle) => boolean): ExtensionWriter {
    const copied = this.checks.filter(({ input }) => holds(input));
    if (copied.length === 0) this.release();
    if (copied.length === 0) return writer;
    let rows = 0;
    return {
      write(batch: Batch) {
        rows += selectedCount(batch);
        return writer.write(batch);
      },
      end: async () => {
        const whole = rows >= copied.reduce((sum, { input }) => sum + (input.rowCount ?? 0), 0);
        for (const { input, check } of whole ? copied : []) {
          if (!(await check.isDamaged())) continue;
          for (const key of ["CHECKSUM", "DATASUM"]) header.delete(key);
          input.context.host.warn(`${input.name}: the data do not match their DATASUM, so the copy gets no checksum`);
        }
        this.release();
        return writer.end();
      },
    };
  }

  release(): void {
    for (const { check } of this.checks) check.stop();
  }
}

export function hasColumnsOf(columns: readonly Column[]): (input: Handle) => boolean {
  return (input) => input.kind === "table" && input.columns.every(({ name }) => indexOfColumn(columns, name) >= 0);
}

export function hasPixelsOf(shape: readonly number[]): (input: Handle) => boolean {
  const count = (axes: readonly number[]): number => axes.reduce((product, length) => product * length, 1);
  return ({ extension }) => extension.kind === "image" && count(extension.shape) === count(shape);
}

/** Gives a header the cards by which the true one differs from the input's. Those in `own` are the program's, and stay. */
export function applyChanges(header: Header, from: Header, to: Header, own: ReadonlySet<string>): void {
  for (const { key, type } of descriptiveCards(from).cards) {
    if (type !== "commentary" && !to.has(key) && !own.has(key)) header.delete(key);
  }
  for (const card of descriptiveCards(to).cards) {
    const counts = card.type !== "commentary" && to.card(card.key) === card && !own.has(card.key);
    if (counts && from.card(card.key)?.text !== card.text) header.put(card);
  }
}

export function attachedGoodTimes({ header, intervals, shift, unit }: GtiTable): AttachedTable {
  const length = intervals.length / 2;
  const edges = [0, 1].map((edge) => Float64Array.from({ length }, (_, row) => intervals[2 * row + edge] - shift));
  return {
    header,
    columns: ["START", "STOP"].map((name): Column => ({ name, type: "f64", repeat: 1, unit })),
    batch: { firstRow: 0, length, columns: edges.map((values) => stridedOf(values)) },
  };
}
