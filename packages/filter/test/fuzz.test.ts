// Any text gives a result or a coded error, and the same from both back ends.

import { isFunError } from "@funtools-ts/core";
import { expect, test } from "vitest";
import { tableFile } from "../../../test/support/fits.js";
import { cases, dice, type Dice, seeded } from "../../../test/support/random.js";
import { tempFolder } from "../../../test/support/run.js";
import { filters } from "../src/index.js";
import { randomAlgebra, randomShape } from "./naive.js";
import { toolkit, withoutEval } from "./support.js";

const root = tempFolder();
const axis = (type: string, value: number, step: number) => ({
  TLMIN: 0.5,
  TLMAX: 8.5,
  TCTYP: type,
  TCRVL: value,
  TCRPX: 4,
  TCDLT: step,
});
const FILE = tableFile({
  X: ["E", [1, 4.5, NaN, 8], axis("RA---TAN", 10, -1)],
  Y: ["E", [1, 4, 2, Infinity], axis("DEC--TAN", 5, 1)],
  A: ["J", [0, -1, 2 ** 31 - 1, 5]],
  K: ["K", [0n, -(2n ** 63n), 2n ** 53n + 1n, 5n]],
  U: ["I", [0, 1, -32768, 5], { TZERO: 32768 }],
  V: [
    "2B",
    [
      [0, 1],
      [2, 3],
      [4, 5],
      [6, 7],
    ],
  ],
  S: ["2A", ["a", "", "ab", "5"]],
  L: ["L", [true, false, true, false]],
});

const VALUES =
  `x y a k u v[1] s l row# NAXIS2 EXTNAME 0 1 5 2.5 .5f 1e308 1e999 0x80000000 9007199254740993 'a' "ab" field()`.split(
    " ",
  );
const OPERATORS = "+ - * / % & | ^ << >> < <= > >= == != && || , ;".split(" ");
const PIECES = [
  ...VALUES,
  ...OPERATORS,
  ...`( ) [ ] { } {3} = : ? ! ~ @ # \\ \` " ' n=2 n=0 fk5 image linear wcsa global local coordsys text( gti( min( strcmp( (int) (x,a)=`.split(
    " ",
  ),
  ...`circle( box pie( panda( polygon( line( point( 1e-320 1e300 -1e300 10:20:30 3' 2p 1r __proto__ constructor é 💥`.split(
    " ",
  ),
  ..."\n\r\t \0",
];

function expression(d: Dice, depth: number): string {
  const next = () => expression(d, d.whole(0, depth - 1));
  if (depth === 0) return d.pick(VALUES);
  return d.pick([
    () => next() + d.pick(OPERATORS) + next(),
    () => `(${next()}${d.pick(OPERATORS)}${next()})`,
    () => d.pick(["!", "-", "~", "(long)", "(unsigned char)"]) + next(),
    () => `(${next()}?${next()}:${next()})`,
    () => `${d.pick(["min", "max", "div", "pow", "fmod"])}(${next()},${next()})`,
    () => `${d.pick(VALUES.slice(0, 9))}=${d.whole(-2, 5)}:${d.pick(["", "4.5", "*", "5,7"])}`,
    () => randomShape(d, { low: 0, high: 9, size: 5, exact: true }).text,
  ])();
}

function randomText(d: Dice) {
  const options = { low: 0, high: 9, size: 5, exact: true };
  let text = d.pick([
    () => expression(d, 4),
    () => d.pick(["", "fk5;", "image\n", "-"]) + d.times(d.whole(1, 3), () => randomShape(d, options).text).join(";"),
    () => randomAlgebra(d, options, 2).text,
    () => d.times(d.whole(1, 8), () => d.pick(PIECES)).join(""),
  ])();
  for (let changes = d.whole(0, 2); changes > 0; changes--) {
    const at = d.whole(0, text.length);
    text = d.chance(0.5)
      ? text.slice(0, at) + d.pick(["", d.pick(PIECES)]) + text.slice(at + d.whole(0, 2))
      : text.replace(/-?\d+/g, (number) =>
          d.chance(0.15) ? d.pick(["0", "1e300", "-1e300", "1e-320", "1e15", "1e308"]) : number,
        );
  }
  return text;
}

async function outcome(text: string, run: () => Promise<unknown>) {
  try {
    return await run();
  } catch (error) {
    if (!isFunError(error) || /[\r\n]/.test(error.message)) throw new Error(JSON.stringify(text), { cause: error });
    if (error.code === "SYNTAX") expect(error.place?.offset, text).toBeLessThanOrEqual(text.length);
    return error.code;
  }
}

test("filters and regions", async () => {
  const handle = await toolkit({ root, onWarning() {}, limits: { shapes: 5000 } }).open(FILE);
  let accepted = 0;
  for await (const batch of handle.scan()) {
    for (let seed = 0; seed < cases(1200); seed++) {
      const text = randomText(dice(seeded(seed)));
      const select = async () => {
        const { count, rows, regions } = (await filters().compileRows(text, handle.context)).select(batch, true);
        expect(regions.subarray(0, count), text).not.toContain(0);
        return [...rows.subarray(0, count)].map((row, i) => [row, regions[i]]);
      };
      const generated = await outcome(text, select);
      if (typeof generated !== "string") {
        accepted++;
        expect(await withoutEval(select), text).toEqual(generated);
      }
      await outcome(text, async () => {
        const selector = await handle.pixelSelector(text);
        for (let row = 0; row < 8; row++) {
          const { count, starts, ends, regions } = selector.spans(row);
          for (let i = 0; i < count; i++) {
            const ordered = starts[i] >= (i > 0 ? ends[i - 1] : 0) && starts[i] < ends[i] && ends[i] <= 8;
            expect(ordered && regions[i] >= 1 && regions[i] <= selector.regions.length, text).toBe(true);
          }
        }
      });
    }
  }
  expect(accepted).toBeGreaterThan(cases(1200) / 4);
}, 3_600_000);
