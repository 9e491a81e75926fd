import { type CalculateOptions, calculate } from "@funtools-ts/analysis";
import { isFunError } from "@funtools-ts/core";
import { afterEach, expect, test, vi } from "vitest";
import { tableFile } from "../../../test/support/fits.js";
import { cases, dice, seeded } from "../../../test/support/random.js";
import { randomProgram, sampleTable } from "./calc-programs.js";
import { rowsOf, workbench } from "./table-support.js";

const SMALL = tableFile(
  {
    X: ["I", [1, 2, 3], { TLMAX: 8, TCRVL: 90 }],
    Y: ["E", [0.5, 1.5, 2.5]],
    S: ["4A", ["ab", "cdef", ""]],
    H: ["I", [1, 2, 3], { TSCAL: 0.5 }],
  },
  { EXPOSURE: 12.5, OBJECT: "M13" },
);

async function run(program: string, options: CalculateOptions & { file?: Uint8Array; filter?: string } = {}) {
  const bench = workbench();
  await using input = await bench.open(options.file ?? SMALL, { filter: options.filter });
  let text = "";
  const onText = (bytes: Uint8Array) => (text += Buffer.from(bytes).toString());
  let status = 0;
  const table = await bench.written(async (output) => {
    ({ status } = await calculate(input, program, { ...options, output, onText }));
  }, input);
  const names = table.columns.map(({ name }) => name).join(" ");
  return { text, status, table, names, rows: await rowsOf(table), warnings: bench.warnings };
}

afterEach(() => vi.unstubAllGlobals());

test.each([
  ['sum += cur->x; trend = 2; end = 3; after\nprintf("%g %g %g %#x", sum, trend, end, 255);\nend', "6 2 3 0xff"],
  ['int n = 0; printf("%d", ++n);', "123"],
  ['long n = 0; printf("%ld", ++n);', "111"],
  ['long n = 0; n++;\nafter\nprintf("%ld", n);\nend', "3"],
  ['double r = cur->y; double twice = 2 * r; printf("%g", twice)', "135"],
  ['int d = 7; printf("%d", NROW ? cur->x:d);', "723"],
  ['printf("%g ", NROW ? cur->X:D/2:cur->x);', "1 1 1.5 "],
  ['#define E 2\ncur->r:E = E / 4.; printf("%g ", cur->r);', "0.5 0.5 0.5 "],
  ['#define N -1\n#define SHOW(v) printf(#v "=%d ", v)\nif (!NROW) SHOW(2-N);', "2-N=3 "],
  ['#define JOIN(a, b) a ## b\nint xy = 4; printf("%d", JOIN(x, y));', "444"],
  ['printf("%s|%d ", cur->s, (int)strlen(cur->s));', "ab  |4 cdef|4     |4 "],
  ['if (!NROW) printf("%a %a", nextafter(1, 2), nextafter(-1, 0));', "0x1.0000000000001p+0 -0x1.fffffffffffffp-1"],
  ['printf("%g ", cur->h);', "0.5 1 1.5 "],
  ['printf("%g %g %d ", abs(-cur->y), labs(-cur->y), abs(1u - 3u));', "0.5 0.5 2 1.5 1.5 2 2.5 2.5 2 "],
  ['if (!NROW) printf("é%3s", "é");', "é é"],
  ['int got; if (!NROW) { double t = FunParamGetd(fun, "EXPOSURE", 0, 0, &got); printf("%g%c", t, got); }', "12.5r"],
  ['char *s = FunParamGets(fun, "NONE", 0, NULL, NULL); printf("%d", s == NULL);', "111"],
])("%j prints %j", async (program, text) => {
  expect((await run(program)).text).toBe(text);
});

test.each([
  ["int *p;", /line 1: .*no pointers/],
  ["\nstruct a { int b; };", /line 2: .*no struct/],
  ["\n\n#include <gsl/gsl_sf.h>", /line 3: #include of gsl/],
  ["#ifdef A\n#endif", /#ifdef is not supported/],
  ['fopen("a", "r");', /no fopen\(\)/],
  ["global\ndouble init(void);\nend\ninit();", /line 4: init\(\) has no body/],
  ["gain = 2; cur->y *= gian;", /line 1: gian is never set/],
  ["double gain; cur->y *= gain;", /gain is never set/],
  ["cur->x = 1 / (cur->x - 2);", /divided by zero \(NROW is 1\)/],
  ["int a[2]; a[NROW] = 1;", /a has no element 2/],
  ["global\nint f(int a[]) { return a[2]; }\nend\nlocal\nint b[3];\nend\nf(&b[1]);", /a has no element 2: it has 2/],
  ["double a[100000][100000];", /need more than 256 MB/],
  ["global\nint f(int n) { return f(n + 1); }\nend\nf(0);", /nested too deeply/],
  ["while (1);", /more than 5000 loop passes/],
  ["again: goto again;", /more than 5000 loop passes/],
  ['strcpy(cur->s, "toolong");', /7 characters does not fit into 4/],
  ["atoi(ARGV(0));", /is NULL/],
  ['printf("%d %d", 1);', /takes 2 values, not 1/],
  ['printf("%s", cur->x);', /a string is needed/],
  ['if (cur->s == "ab") continue;', /use strcmp/],
  ["cur->z = 1;", /no column z: .*needs a type/],
  ["cur->z:D = 1; cur->z:J = 2;", /two types/],
  ["before\ncur->x = 1;\nend", /needs a row/],
  ["before\nn = 1;", /has no end/],
  ["cur->x = sqr(2);", /unknown function sqr: .*sqrt/],
  [`cur->x = ${"(".repeat(5000)}1`, /nested/],
  [`#define A(x) x x x x x x x x\n${"A(".repeat(12)}1${")".repeat(12)}`, /too much text/],
])("%#: is refused with its cause", async (program, message) => {
  await expect(run(program, { maxSteps: 5000 })).rejects.toThrow(message);
});

test("an undeclared variable is refused when strict", async () => {
  await expect(run("gain = 2;", { strict: true })).rejects.toThrow(/gain is not declared/);
});

test("a retyped column keeps its keywords, and a scaled one the value that is stored", async () => {
  const { table, names, rows } = await run("cur->x:D += 0.25; cur->h += 0.1;");
  expect(names).toBe("Y S X H");
  expect(rows[0]).toEqual([0.5, "ab", 1.25, 0.6]);
  expect([table.header.get("TCRVL3"), table.header.get("TLMAX3")]).toEqual([90, 8]);
});

test("a J column with TSCAL or TZERO is a double, as in the C tool", async () => {
  const file = tableFile({
    U: ["J", [7 - 2 ** 31], { TZERO: 2 ** 31 }],
    S: ["J", [7], { TSCAL: 2 }],
    P: ["J", [7], { TSCAL: 1, TZERO: 0 }],
    I: ["I", [7], { TZERO: 100 }],
  });
  const program = 'printf("%g %g %g %g %d", cur->u / 4, cur->u - 10, cur->s / 4, cur->p /= 4, cur->i / 4);';
  const { text, rows, table } = await run(program, { file });
  expect([text, rows, table.columns[2].type]).toEqual(["1.75 -3 3.5 1.75 26", [[7, 14, 1, 107]], "i32"]);
});

test("gwarning goes on, and gerror ends the run with 2", async () => {
  const { text, status } = await run('if (NROW) gerror(stderr, "x=%d", cur->x); gwarning(stderr, "first ");');
  expect([text, status]).toEqual(["WARNING: first ERROR: x=2", 2]);
});

test("a column list may leave out what is read, and name new columns and the row", async () => {
  const { rows } = await run("cur->q:J = 10 * cur->x;", { columns: "q $n", filter: "x>1" });
  expect(rows).toEqual([
    [20, 2],
    [30, 3],
  ]);
});

test("cards are put before and after the rows", async () => {
  const { table } = await run(`
    before
      FunParamPutd(ofun, "GAIN", 2, 1.23456, 2, "per count", 1);
      FunParamPuti(ofun, "ABSENT", 0, 1, NULL, 0);
    end
    after
      FunParamPuti(ofun, "LAST", 0, NROW, NULL, 1);
      FunParamPuts(ofun, "OBJECT", 0, "it's", NULL, 0);
      FunParamPuts(ofun, "HISTORY", 0, "done", NULL, 1);
    end`);
  const values = ["GAIN2", "ABSENT", "LAST", "OBJECT", "HISTORY"].map((key) => table.header.get(key));
  expect(values).toEqual([1.23, undefined, 2, "it's", "done"]);
});

test("exit keeps the rows before it, and skips the after section", async () => {
  const { rows, status, text } = await run('if (NROW == 2) exit(3);\nafter\nputs("late");\nend');
  expect([rows.length, status, text]).toEqual([2, 3, ""]);
});

test.each(["", "n%3!=0"])("prev, next, WRITE_ROW and break hold across batches, with the filter %j", async (filter) => {
  const numbers = Array.from({ length: 3000 }, (_, i) => i);
  const file = tableFile({ N: ["J", numbers], M: ["J", numbers.map((n) => -n)] });
  const kept = numbers.filter((n) => !filter || n % 3 !== 0);
  for (const twice of [false, true]) {
    // The wide column leaves room for only some hundred rows at a time.
    const program = `cur->wide[0]:3000D = 0; if (cur->n > 2900) break;
      cur->s:J = prev->n + next->n; ${twice ? "WRITE_ROW; cur->s = 0;" : ""} if (cur->n % 5 == 0) continue;`;
    const expected = kept.flatMap((n, i) => {
      if (i === 0 || n > 2900) return [];
      const row = [-n, kept[i - 1] + kept[i + 1]];
      return [...(twice ? [row] : []), ...(n % 5 === 0 ? [] : [twice ? [-n, 0] : row])];
    });
    expect((await run(program, { file, filter, columns: "m s" })).rows).toEqual(expected);
  }
});

test("where eval is forbidden, the interpreter gives what generated code gives", async () => {
  const file = sampleTable();
  for (let seed = 0; seed < cases(20); seed++) {
    const generated = await run(randomProgram(seed), { file });
    let refusals = 0;
    vi.stubGlobal("Function", function forbidden() {
      refusals++;
      throw new EvalError("forbidden");
    });
    const interpreted = await run(randomProgram(seed), { file });
    vi.unstubAllGlobals();
    expect(refusals).toBeGreaterThan(0);
    expect([interpreted.text, interpreted.rows], `seed ${seed}`).toEqual([generated.text, generated.rows]);
  }
}, 120_000);

test("a damaged program runs, or is refused with a FunError", async () => {
  const random = seeded(7);
  const { below } = dice(random);
  const spare =
    `( ) { } [ ] ; , : ? & * = ++ -> . # " ' /* // \\ \n cur->s cur->x:2D "%s" "%*d" 1e999 09 NULL sizeof case default
    static const void char end before return strcpy( memset( sprintf( ARGV( __proto__ constructor table mix`.split(" ");
  spare.push("\n#define v1 ", "\n#define mix(a,b) ");
  await using input = await workbench().open(sampleTable(4));
  let ran = 0;
  for (let i = 0; i < cases(400); i++) {
    const tokens = randomProgram(i, 2).match(/\w+|"[^"]*"|->|\s+|./g) ?? [];
    for (let edits = 1 + below(2); edits > 0; edits--) {
      tokens.splice(
        below(tokens.length),
        below(3),
        random() < 0.5 ? spare[below(spare.length)] : tokens[below(tokens.length)],
      );
    }
    const program = tokens.join("");
    await calculate(input, program, { maxSteps: 1000 }).then(
      () => ran++,
      (error: unknown) => expect(isFunError(error), `${String(error)}\n${program}`).toBe(true),
    );
  }
  expect(ran).toBeGreaterThan(0);
}, 120_000);
