// A product as a table to write, with what follows it.

import {
  type Batch,
  type Card,
  type Column,
  Header,
  makeCard,
  type NumericArray,
  type Output,
  stridedOf,
} from "@funtools-ts/core";
import { CLOCK_KEY } from "@funtools-ts/core/internal";
import type { ResponseChannels } from "../spectrum/response.js";

export interface ProductTable {
  readonly cards: readonly Card[];
  readonly columns: readonly Column[];
  /** One array for each column. After the first, one of a single value fills its column. */
  readonly values: readonly NumericArray[];
  readonly goodTimes?: Float64Array | undefined;
  readonly response?: ResponseChannels | undefined;
}

const IDENTITY_KEY = /^(TELESCOP|INSTRUME|OBJECT|OBS_ID|DATE-OBS|DATE-END|TSTART|TSTOP)$/;
export const ROWS_AT_ONCE = 2 ** 15;

export const GTI_CARDS = [
  makeCard("EXTNAME", "GTI"),
  makeCard("HDUCLASS", "OGIP"),
  makeCard("HDUCLAS1", "GTI", "good-time intervals"),
  makeCard("HDUCLAS2", "STANDARD"),
];

export function plainColumn(name: string, type: Column["type"], unit?: string): Column {
  return { name, type, repeat: 1, unit };
}

export function batchOf(values: readonly NumericArray[], from = 0, to = values[0].length): Batch {
  return {
    firstRow: from,
    length: Math.min(to, values[0].length) - from,
    columns: values.map((array) => (array.length === 1 ? stridedOf(array, 0) : stridedOf(array.subarray(from, to)))),
  };
}

export function gtiTable(cards: readonly Card[], intervals: Float64Array): ProductTable {
  const unit = new Header(cards).string("TIMEUNIT", "s");
  const values = [0, 1].map((edge) => intervals.filter((_, at) => at % 2 === edge));
  return { cards, columns: ["START", "STOP"].map((name) => plainColumn(name, "f64", unit)), values };
}

/** Cards that the output has already win. */
export async function writeTable(
  { cards, columns, values, goodTimes, response }: ProductTable,
  output: Output,
): Promise<void> {
  const identity = cards.filter(({ key }) => IDENTITY_KEY.test(key) || CLOCK_KEY.test(key));
  output.header.inherit(new Header(cards));
  output.primaryHeader.inherit(new Header(identity));
  if (goodTimes) {
    const table = gtiTable([...GTI_CARDS, ...identity], goodTimes);
    output.attach({
      header: new Header(table.cards),
      columns: table.columns,
      batch: batchOf(table.values),
      optional: true,
    });
  }
  if (response) {
    const { header, unit, channels, low, high } = response;
    const bounds = ["E_MIN", "E_MAX"].map((name) => plainColumn(name, "f32", unit));
    output.attach({ header, columns: [columns[0], ...bounds], batch: batchOf([channels, low, high]), optional: true });
  }
  const table = await output.table(columns);
  for (let row = 0; row < values[0].length; row += ROWS_AT_ONCE)
    await table.writeBatch(batchOf(values, row, row + ROWS_AT_ONCE));
}
