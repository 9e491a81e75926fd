// Event lists with good times, and what an output says of its own.

import { emptyPrimary, tableHdu } from "../../../test/support/fits.js";
import { type Handle, type Input, open } from "../src/index.js";

export function gti(edges: number[], cards = {}) {
  const [starts, stops] = [0, 1].map((edge) => edges.filter((_, at) => at % 2 === edge));
  return tableHdu({ START: ["D", starts], STOP: ["D", stops] }, { EXTNAME: "GTI", ...cards });
}

/** An event at each half second from 0.5 to 99.5, on the chips in turn. */
export function observation(cards: object, extensions: Uint8Array[], chips = [7], primary = {}) {
  const times = Array.from({ length: 100 }, (_, row) => row + 0.5);
  const position = ["I", times.map(() => 1), { TLMIN: 1, TLMAX: 4 }];
  const columns = {
    TIME: ["D", times],
    CCD_ID: ["I", times.map((_, row) => chips[row % chips.length])],
    X: position,
    Y: position,
  };
  return Buffer.concat([emptyPrimary(primary), tableHdu(columns, { TSTART: 0, TSTOP: 100, ...cards }), ...extensions]);
}

export const PLAIN = observation({ ONTIME: 70, LIVETIME: 63, EXPOSURE: 35 }, [
  gti([60, 90, 10, 30, 20, 50], { ONTIME: 70 }),
]);
export const SUBSPACE = { DSTYP1: "time", DSVAL1: "TABLE", DSREF1: ":GTI7", DSTYP2: "ccd_id", DSVAL2: "7:7" };
export const TWO_CHIPS = observation(
  {
    ...SUBSPACE,
    "2DSREF1": ":GTI6",
    "2DSVAL2": "6:6",
    ONTIME: 20,
    LIVETIME: 10,
    ONTIME7: 80,
    LIVTIME7: 72,
    ONTIME6: 20,
    LIVTIME6: 10,
  },
  [gti([0, 20], { EXTVER: 6 }), gti([0, 100], { EXTNAME: "STDGTI" }), gti([10, 90], { EXTVER: 7, HDUNAME: "GTI7" })],
  [7, 6],
  { LIVETIME: 10 },
);

export async function column(handle: Handle, name: string) {
  const values: number[] = [];
  for await (const { columns } of handle.batches({ [name]: "f64" }))
    for (const value of columns[name]) values.push(value);
  return values;
}

export const passing = async (file: Uint8Array, filter: string) => column(await open(file, { filter }), "time");

/** The header of the first extension, and each further one as its name and its intervals. */
export async function timesOf(file: Input, extension = 1) {
  const events = await open(file, { extension });
  const tables: string[] = [];
  for await (const table of events.extensions()) {
    if (table.index <= extension) continue;
    const [starts, stops] = [await column(table, "start"), await column(table, "stop")];
    const name = table.header.string("EXTNAME") + table.header.string("EXTVER", "");
    tables.push([name, ...starts.map((start, i) => `${start}:${stops[i]}`)].join(" "));
  }
  await events.close();
  const cards = Object.fromEntries(events.header.cards.map(({ key, value }) => [key, value]));
  return { cards, tables, primary: events.primaryHeader };
}
