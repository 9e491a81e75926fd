import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { tableFile, tableHdu } from "../../../test/support/fits.js";
import { dice, seeded } from "../../../test/support/random.js";
import { tempFolder } from "../../../test/support/run.js";
import { toolkit } from "./support.js";

export const root = tempFolder();
export const ours = toolkit({ root });
export const write = (name: string, content: string | Uint8Array) => writeFileSync(join(root, name), content);

const d = dice(seeded(3));
export const EVENTS = d.times(400, (i) => ({
  row: i + 1,
  time: i < 200 ? i / 5 : 20 + i / 5,
  x: d.whole(4, 160) / 4 + 0.125,
  y: d.whole(4, 160) / 4 + 0.0625,
  pi: d.whole(1, 30),
  energy: d.whole(1, 20) * 100,
  flag: d.whole(0, 7),
  name: d.oneOf("vega", "vela", "crab"),
}));
export type Event = (typeof EVENTS)[number];
export const where = (test: (event: Event) => unknown) => EVENTS.filter(test).map(({ row }) => row);

const of = (key: keyof Event) => EVENTS.map((event) => event[key]);
const sky = (type: string, value: number, step: number) => ({
  TLMIN: 0.5,
  TLMAX: 40.5,
  TCTYP: type,
  TCRVL: value,
  TCRPX: 20,
  TCDLT: step,
});
export const intervals = (start: number[], stop: number[], cards = {}) =>
  tableHdu({ START: ["D", start], STOP: ["D", stop] }, { EXTNAME: "GTI", ...cards });

/** Good from 0 to 40 and from 60 to 100, with a tenth of that dead. */
write(
  "obs.fits",
  Buffer.concat([
    tableFile(
      {
        TIME: ["D", of("time")],
        X: ["E", of("x"), sky("RA---TAN", 10, -0.001)],
        Y: ["E", of("y"), sky("DEC--TAN", 0, 0.001)],
        PI: ["J", of("pi"), { TLMIN: 1, TLMAX: 32 }],
        ENERGY: ["E", of("energy"), { TUNIT: "eV" }],
        FLAG: ["J", of("flag")],
        STATUS: ["4X", EVENTS.map(({ flag }) => flag << 4)],
        NAME: ["4A", of("name")],
      },
      {
        TSTART: 0,
        TSTOP: 100,
        ONTIME: 80,
        EXPOSURE: 72,
        MTYPE1: "pos",
        MFORM1: "X,Y",
        CLEAN: "(FLAG & 0x5) == 0",
        BEST: "#CLEAN && PI>9",
        LOOP: "#LOOP",
        INSTRUME: "EPN",
      },
    ),
    intervals([0, 60], [40, 100]),
    tableHdu({ N: ["J", [7]] }, { EXTNAME: "OTHER" }),
  ]),
);
