// Tables that are long enough for the compiled loop, against arithmetic and against the splitter alone.

import { expect, it, onTestFinished, vi } from "vitest";
import { cases, type Dice, dice, seeded } from "../../../test/support/random.js";
import { Pieces } from "../src/table/pieces.js";
import { read } from "./support.js";

const digits = ({ times, below }: Dice, count: number) => times(count, () => below(10)).join("");
const signed = ({ chance }: Dice, text: string) => (chance(0.3) ? `-${text}` : text);
const whole = (d: Dice) => signed(d, String(d.below(10 ** d.whole(1, 9))));
const real = (d: Dice) => signed(d, `${d.below(10 ** d.whole(0, 7))}.${digits(d, d.whole(1, 12))}`);

const COLUMNS = [
  whole,
  real,
  (d: Dice) => `${d.whole(1, 999)}.${digits(d, 3)}`,
  (d: Dice) => `1${digits(d, d.whole(5, 17))}`,
  (d: Dice) => `J${digits(d, d.below(9))}`,
  (d: Dice) => `"a, ${d.below(99)}; b|"`,
];
const ODD_CELLS = [
  ...[
    "",
    "NaN",
    "007",
    "-0",
    "+5",
    "5.",
    ".5",
    "1e5",
    "0x1F",
    " 3",
    "4 ",
    "2147483648",
    "-2147483648",
    "1,5",
    "12:30:45.5",
  ],
  ...[
    '"x"',
    '""',
    '"two\nlines"',
    '"say ""no"""',
    "'a,b'",
    "it's",
    "5 # a remark",
    "#N/A",
    "\u22123",
    "word",
    "1.2.3",
    "-",
  ],
];
const ODD_LINES = ["", "# a comment", "  ", ",,,", "1", "a,b,c,d", "\f", "-----"];

/** How many rows the compiled loop has given since. */
function watchPieces() {
  const add = vi.spyOn(Pieces.prototype, "add");
  onTestFinished(() => add.mockRestore());
  return () => add.mock.settledResults.reduce((sum, { value }) => sum + value, 0);
}

it("reads numbers as the engine's own parser does, over several windows", async () => {
  const [d, taken] = [dice(seeded(1)), watchPieces()];
  const rows = d.times(90_000, () => [whole(d), real(d), real(d)]);
  const table = await read(`a,b,c\r\n${rows.map((row) => row.join()).join("\r\n")}`);
  expect(table.columns).toBe("A:1J B:1D C:1D");
  expect(table.rows.findIndex((row, i) => row.some((value, k) => value !== Number(rows[i][k])))).toBe(-1);
  expect(table.rows.length).toBe(rows.length);
  expect(taken()).toBeGreaterThan(60_000);
});

it("reads the first cells alone where cols= names fewer", async () => {
  const rows = Array.from({ length: 30_000 }, (_, i) => [i, i / 8, "x"]);
  const table = await read(rows.join("\n"), { options: 'cols="p,q"' });
  expect(table.rows.join("\n")).toBe(rows.map(([p, q]) => [p, q]).join("\n"));
});

it("gives the columns, rows, warnings and errors of the splitter alone", async () => {
  const taken = watchPieces();
  const outcome = (text: string) =>
    read(text).then(
      ({ columns, rows, warnings }) =>
        JSON.stringify([columns, warnings, rows], (_, v) =>
          Object.is(v, -0) ? "-0" : typeof v === "object" ? v : String(v),
        ),
      (error: Error) => `refused: ${error.message}`,
    );
  const refusals = new Set<boolean>();
  for (let run = 0; run < cases(16); run++) {
    const d = dice(seeded(run));
    const [delimiter, makers] = [d.pick(",,;|\t"), [whole, ...d.times(d.whole(3, 40), () => d.pick(COLUMNS))]];
    const plain = Math.ceil(2 ** 16 / makers.length);
    const rows = d.times(plain + 600, () => makers.map((make) => make(d)));
    for (let left = d.below(40); left > 0; left--) {
      const cell = d.pick(ODD_CELLS);
      if (!cell.includes(delimiter) || cell.includes("'")) rows[plain + d.below(600)][d.below(makers.length)] = cell;
    }
    const lines = [makers.map((_, i) => `c${i}`), ...rows].map((row) => row.join(delimiter));
    for (let left = d.below(3); left > 0; left--) lines.splice(plain + 100 + d.below(500), 0, d.pick(ODD_LINES));
    const text = lines.join(d.oneOf("\n", "\r\n"));
    const compiled = await outcome(text);
    vi.stubGlobal("WebAssembly", undefined);
    const alone = await outcome(text).finally(() => vi.unstubAllGlobals());
    expect(compiled === alone, `run ${run}: ${compiled.slice(0, 300)} against ${alone.slice(0, 300)}`).toBe(true);
    refusals.add(alone.startsWith("refused"));
  }
  expect(refusals.size).toBe(2);
  expect(taken()).toBeGreaterThan(2000);
});
