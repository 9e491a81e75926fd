import { createToolkit, defaultPlugins } from "funtools-ts";
import { emptyPrimary, tableHdu } from "../../../test/support/fits.js";
import { seeded } from "../../../test/support/random.js";

export const { open, create } = createToolkit(defaultPlugins(), { onWarning: () => undefined });

export const SIDE = 200;
export const CHANNELS = 16;
const FIELD = { TLMIN: 0.5, TLMAX: SIDE + 0.5 };

export interface Event {
  x: number;
  y: number;
  pi: number;
  time: number;
  chip: number;
}

/** Even events on x and y from `low` to `high`, with one in each corner, and the left and right half as chips 0 and 1. */
export function flatField(count: number, seed = 1, [low, high] = [20, 180]): Event[] {
  const random = seeded(seed);
  const middle = (low + high) / 2;
  const corners = [low, middle, middle, high].flatMap((x, i) => [low, high].map((y) => [x, y, i >> 1]));
  return Array.from({ length: count }, (_, i) => {
    const [x, y] = [0, 1].map(() => Math.fround(low + (high - low) * random()));
    const [u, v, chip] = corners[i] ?? [x, y, Number(x > middle)];
    return { x: u, y: v, chip, pi: 1 + Math.floor(CHANNELS * random() ** 2), time: 1000 + (1000 * (i + 0.5)) / count };
  });
}

export function gtiHdu(edges: number[], cards = {}) {
  const [START, STOP] = [0, 1].map((edge) => edges.filter((_, at) => at % 2 === edge));
  return tableHdu({ START: ["D", START], STOP: ["D", STOP] }, { EXTNAME: "GTI", ...cards });
}

export function eventFile(events: Event[], cards = {}, after = [gtiHdu([1000, 2000])], [xCards, yCards] = [{}, {}]) {
  const of = (key: keyof Event) => events.map((event) => event[key]);
  const table = tableHdu(
    {
      TIME: ["D", of("time")],
      X: ["E", of("x"), { ...FIELD, ...xCards }],
      Y: ["E", of("y"), { ...FIELD, ...yCards }],
      PI: ["I", of("pi"), { TLMIN: 1, TLMAX: CHANNELS }],
      CCD_ID: ["I", of("chip")],
    },
    cards,
  );
  return Buffer.concat([emptyPrimary(), table, ...after]);
}

/** Chip 0 is on from 1000 to 2000 and live for 0.9 of it, and chip 1 from 1200 to 1600 and for 0.5. */
export function twoChipFile(events: Event[]) {
  const cards = {
    ...{ TELESCOP: "SIM", INSTRUME: "CAM", MJDREF: 50814, TIMESYS: "TT", TSTART: 1000, TSTOP: 2000 },
    ...{ ONTIME: 1000, LIVETIME: 900, ONTIME0: 1000, LIVTIME0: 900, ONTIME1: 400, LIVTIME1: 200 },
    ...{ DSTYP1: "time", DSVAL1: "TABLE", DSREF1: ":GTI0", DSTYP2: "ccd_id", DSVAL2: "0:0" },
    ...{ "2DSREF1": ":GTI1", "2DSVAL2": "1:1" },
  };
  return eventFile(events, cards, [
    gtiHdu([1000, 2000], { HDUNAME: "GTI0" }),
    gtiHdu([1200, 1600], { HDUNAME: "GTI1" }),
  ]);
}

export function histogramOf(events: Event[]) {
  return Array.from({ length: CHANNELS }, (_, i) => events.filter(({ pi }) => pi === i + 1).length);
}

export const within = (a: number, b: number, r: number) => (event: { x: number; y: number }) =>
  (event.x - a) ** 2 + (event.y - b) ** 2 <= r * r;

export async function all<T>(items: AsyncIterable<T>) {
  const list: T[] = [];
  for await (const item of items) list.push(item);
  return list;
}
