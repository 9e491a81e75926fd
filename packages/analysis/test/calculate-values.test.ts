// Nulls, and values that do not fit, in funcalc programs.

import { calculate } from "@funtools-ts/analysis";
import { afterEach, describe, expect, test, vi } from "vitest";
import { tableFile } from "../../../test/support/fits.js";
import { cellsOf, workbench } from "./table-support.js";

const TABLE = tableFile({
  X: ["I", [1, -99, 3], { TNULL: -99 }],
  E: ["E", [0.5, 1.5, NaN]],
  V: [
    "2J",
    [
      [1, 2],
      [3, 0],
      [0, 6],
    ],
    { TNULL: 0 },
  ],
  H: ["I", [-1, 4, 6], { TSCAL: 0.5, TNULL: -1 }],
  J: ["J", [100000, 2000000000, -7]],
  S: ["4A", ["ab", "", "cdef"]],
});

async function run(program: string, columns = "r", file = TABLE) {
  const bench = workbench();
  await using input = await bench.open(file);
  let text = "";
  const onText = (bytes: Uint8Array) => (text += Buffer.from(bytes).toString());
  const table = await bench.written(async (output) => {
    await calculate(input, program, { output, onText, columns });
  }, input);
  expect(bench.warnings).toEqual([]);
  return { text, columns: table.columns, values: (await cellsOf(table)).flat() };
}

afterEach(() => vi.unstubAllGlobals());

describe.each(["generated", "interpreted"])("%s code", (kind) => {
  function chooseBackEnd() {
    if (kind === "generated") return;
    vi.stubGlobal("Function", function forbidden() {
      throw new EvalError("forbidden");
    });
  }

  test.each([
    ["cur->r:D = cur->x * 2", [2, null, 6]],
    ["cur->r:B = cur->x", [1, null, 3]],
    ["cur->r:K = cur->e * 2", [1, 3, null]],
    ["cur->r:J = cur->h", [null, 2, 3]],
    ["cur->r:L = cur->x > 2", [false, null, true]],
    ["cur->r:E = MAX(cur->e, 1)", [1, 1.5, null]],
    ["cur->r:J = cur->x > 2 ? 1 : 0", [0, null, 1]],
    ["cur->r:J = NROW ? 5 : cur->x", [1, 5, 5]],
    ["cur->r:J = (cur->v[1] & 1) == 0", [1, null, 1]],
    ["int n = cur->e; t = n + 1; cur->r:J = t", [1, 2, null]],
    ["cur->r:I = 10; cur->r += cur->x; cur->r++", [12, null, 14]],
    ["sum += cur->x; cur->r:D = sum", [1, null, null]],
    ["cur->r:J = cur->x; cur->r = 7", [7, 7, 7]],
    ["cur->r:J = 12 / cur->v[1]", [6, null, 2]],
    ["cur->r:J = prev->x", [1, null]],
    ["cur->r:J = cur->x; WRITE_ROW; cur->r = 0", [1, 0, null, 0, 3, 0]],
    ["cur->r[0]:2I = cur->v[1]; cur->r[1] = cur->v[0]", [2, 1, null, 3, 6, null]],
    ["memcpy(cur->r:2J, cur->v, 8)", [1, 2, 3, null, null, 6]],
    ["double gain[4] = {5, 6, 7, 8}; cur->r:D = gain[cur->x]", [6, null, 8]],
    ['char b[9]; sprintf(b, "n%d", cur->x); strcpy(cur->r:8A, b)', ["n1", "", "n3"]],
    ["global\nint f(int a, int b) { return b; }\nend\ncur->r:J = f(cur->x, cur->v[0])", [1, 3, null]],
    ["global\nint f(int a) { if (a > 2) return 1; return 0; }\nend\ncur->r:J = f(cur->x)", [0, null, 1]],
    ["global\nint f(int v[]) { return v[0] + v[1]; }\nend\ncur->r:J = f(cur->v)", [3, null, null]],
    ["global\nint f(int a) { if (isnull(a)) return 0; return a; }\nend\ncur->r:J = f(cur->x)", [1, 0, 3]],
    ["cur->r:J = cur->x == -99 ? 0 : cur->x", [1, 0, 3]],
    ["t = cur->x; cur->r:J = t != -99 ? t : 0", [1, 0, 3]],
    ["cur->r:E = cur->e != cur->e ? 0 : cur->e", [0.5, 1.5, 0]],
    ["cur->r:E = isnan(cur->e) ? 0 : cur->e", [0.5, 1.5, 0]],
    ["cur->r:J = isnull(cur->x + cur->e) + 2 * isnull(cur->s)", [0, 3, 1]],
    ["cur->r:D = (double)cur->j * 0 + cur->j * 3", [300000, 6e9, -21]],
    ["cur->r:J = (cur->j + cur->j) / 2", [100000, 2e9, -7]],
    ["cur->r:K = -abs(cur->j * 4) >> 1", [-200000, -4e9, -14]],
    ["cur->r:J = cur->j * 2 > 0", [1, 1, 0]],
    ["cur->r:D = ldexp(0.5, 1024) + ldexp(0, 2000)", [2 ** 1023, 2 ** 1023, 2 ** 1023]],
    ["cur->r:I = (short)cur->j", [100000 - 2 * 65536, 2e9 - 30518 * 65536, -7]],
  ])("%j gives %j", async (program, values) => {
    chooseBackEnd();
    expect((await run(program)).values).toEqual(values);
  });

  test.each([
    ["cur->x:D", [1, null, 3]],
    ["cur->x:B", [1, null, 3]],
    ["cur->x *= 2", [2, null, 6]],
    ["if (cur->x == -99) cur->x = 0", [1, 0, 3]],
    ["if (cur->x < 0) cur->x = 0", [1, 0, 3]],
    ["cur->x = NROW ? cur->x : -99", [null, null, 3]],
    ["if (NROW == 2) cur->x = NAN", [1, null, null]],
  ])("%j leaves the column %j", async (program, values) => {
    chooseBackEnd();
    expect((await run(program, "x")).values).toEqual(values);
  });

  test.each([
    ["cur->x *= 20000", /60000 does not fit column X of type I.*NROW is 2/],
    ["cur->r:B = cur->j % 10", /-7 does not fit column r/],
    ["cur->j += cur->j", /4000000000 does not fit column J/],
    ["cur->r:E = cur->j * 1e34", /does not fit column r of type E/],
    ["cur->r:J = sqrt(cur->j)", /NaN does not fit column r/],
    ["cur->x -= 100", /-99 is the null value of column X/],
    ["cur->j:I", /100000 does not fit column J of type I.*row 1/],
    ["cur->s:2A", /4 characters does not fit column S.*row 3/],
    ['strcat(cur->s, "xyz")', /does not fit into 4, of column S/],
    ["cur->r[0]:8X = cur->x", /no value to spare for a null/],
    ["int sum = 0; sum += 2 * cur->j", /4000200000 does not fit an int/],
    ["short n = cur->j", /100000 does not fit a short/],
    ["t = (int)(cur->j * 1e10)", /does not fit an int/],
    ["cur->r:D = cur->j * cur->j", /overflows.*cast to long or double/],
    ["cur->r:D = 1L * cur->j * cur->j * cur->j", /overflows/],
    ["cur->r:V = 1; cur->q:D = cur->r - 2", /-1 is below zero/],
    ['sum += cur->x;\nafter\nFunParamPutd(ofun, "SUM", 0, sum, 4, NULL, 1);\nend', /SUM is computed from a null/],
  ])("%j is refused", async (program, message) => {
    chooseBackEnd();
    await expect(run(program, "")).rejects.toThrow(message);
  });
});

test("a column gets a null value only if a null is written to it, and one that no cell holds", async () => {
  const program =
    "cur->a:B = 256 - cur->x; cur->b:J = isnull(cur->x) ? 0 : cur->x; cur->c:J = cur->e; if (NROW == 2) continue;";
  expect((await run(program, "a b c")).columns.map((column) => column.null)).toEqual([254, undefined, undefined]);
});

test("a null prints as it is stored, once, and what is computed from one as nan", async () => {
  const { text } = await run('cur->r:J = cur->x; printf("%d %d %g,", cur->x, cur->x + 1, cur->x / 2.);');
  expect(text).toBe("1 2 0.5,-99 nan nan,3 4 1.5,");
});

test("a null that comes late is followed, and the variables keep their values", async () => {
  const values = Array.from({ length: 150_000 }, (_, i) => (i === 149_998 ? NaN : 1));
  const file = tableFile({ E: ["E", values] });
  const found = await run("n++; cur->r:J = n * cur->e; if (NROW < 149997) continue;", "r", file);
  expect(found.values).toEqual([149_998, null, 150_000]);
});
