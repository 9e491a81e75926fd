import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { calculate } from "@funtools-ts/analysis";
import { expect, test } from "vitest";
import { runOracle } from "../../../test/support/oracle.js";
import { cases } from "../../../test/support/random.js";
import { tempFolder } from "../../../test/support/run.js";
import { randomProgram, sampleTable } from "./calc-programs.js";
import { rowsOf, workbench } from "./table-support.js";

const cwd = tempFolder();
writeFileSync(join(cwd, "in.fits"), sampleTable());

async function expectSame(program: string, columns?: string) {
  rmSync(join(cwd, "out.fits"), { force: true });
  writeFileSync(join(cwd, "program"), program);
  const theirs = runOracle(
    "funcalc",
    ["-a", "12 x", "-f", "program", "in.fits", "out.fits", ...(columns ? [columns] : [])],
    { cwd },
  );
  expect(theirs.stderr, program).toBe("");
  const bench = workbench();
  await using input = await bench.open(sampleTable());
  let text = "";
  const onText = (bytes: Uint8Array) => (text += Buffer.from(bytes).toString());
  const ours = await bench.written(
    async (output) => void (await calculate(input, program, { output, onText, columns, args: ["12", "x"] })),
    input,
  );
  const expected = await bench.open(readFileSync(join(cwd, "out.fits")));
  expect(text, program).toBe(theirs.stdout);
  const [a, b] = [ours, expected].map((table) => table.columns.map(({ name, type, repeat }) => [name, type, repeat]));
  expect(a, program).toEqual(b);
  expect(await rowsOf(ours), program).toEqual(await rowsOf(expected));
}

test("random programs print and write what the C tool does", async () => {
  for (let seed = 100; seed < 100 + cases(10); seed++) await expectSame(randomProgram(seed, 25));
}, 600_000);

test.each([
  ["the order of columns", "cur->i:J = 2; cur->q:E = cur->e; cur->b = 3; cur->d:e;"],
  ["stores into other rows", "next->i += 1; cur->s:J = prev->b; prev->b = 0;"],
  ["floats that are cut", "cur->i = cur->d * 3; cur->j = cur->d * 1e5; cur->k = cur->d * 1e14; cur->b = fabs(cur->e);"],
  [
    "a hash that overflows under a mask",
    "cur->j = (cur->j * 1103515245 + 12345) & 0x7fffffff; cur->k = cur->k * cur->k ^ 5;",
  ],
  [
    "declarations that run once",
    "int a = 0; long b = 0; int c = 0; static int s = 5; cur->j = ++a * 100 + ++b * 10 + ++c + s++;",
  ],
  ["a comment that ends the leading declarations", "int a = 0; // a\nint b = 0; cur->j = ++a * 10 + ++b;"],
  [
    "random numbers",
    'if (NROW == 3) { srand(-5); srand48(cur->j); } printf("%d %d %.17g %ld %ld\\n", rand(), rand(), drand48(), lrand48(), mrand48());',
  ],
  [
    "strings",
    `char a[20] = "ab" "c", names[][4] = { "one", "two" }; char *p;
     sprintf(a, "%d-%s", cur->i, names[NROW & 1]); strncat(a, ARGV(1), 5); p = strchr(a, 'o'); p[0] = toupper(p[0]);
     snprintf(cur->t:8A, 8, "%s--------", a); strncpy(cur->u:3A, p, 3);
     printf("%s %d %d %ld %g %zu %zu\\n", a, atoi(a), strcmp(a, "1") > 0, strtol("0x1f", NULL, 0), atof(a), strlen(p), sizeof names);
     fputs(strstr(a, "zz") ? "yes" : "no", stdout); putchar('\\n');`,
  ],
  [
    "arrays given to functions",
    `global
       void fill(double v[], int n, double x) { while (n--) v[n] = x * n; }
       double sum(const double *v, int n) { return n ? v[0] + sum(&v[1], n - 1) : 0; }
       int calls(void) { static int n = 10; return n++; }
     end
     fill(cur->v:4D, 4, cur->e); cur->d = sum(cur->v, 4); cur->j = calls();
     { int a[3] = { 1 }, k = 0; a[k++] += 5; memcpy(cur->w:3J, a, sizeof(a)); memset(a, 0, 4); cur->i = a[0] + k; }`,
  ],
  [
    "the math library",
    `double w; int p; double m;
     m = frexp(cur->d, &p) + modf(cur->e, &w);
     printf("%.12g %d %g %.12g %.12g %.12g %.7g %ld %d %g %d %g\\n", m, p, w, tgamma(cur->e / 9), lgamma(cur->d), erfc(cur->e / 50),
       sqrtf(cur->b), lround(cur->e), abs(cur->i), div(cur->j,7), MAX(cur->i, 0), M_2_SQRTPI);`,
  ],
  [
    "the rest of the math library",
    `double s, c; void sincos(double, double *, double *);
     sincos(cur->e, &s, &c);
     printf("%.12g %.12g %.12g %g %g\\n", s, c, gamma(cur->b), logb(cur->d), drem(cur->i, 7));
     for (s = 1e-12 * (NROW + 1); s < 1e9; s *= s > 0.1 && s < 99 ? 1.7 : 30) printf("%.10g %.10g %.10g %.10g\\n", j0(s), j1(-s), y0(s), y1(s));`,
  ],
  [
    "the constants and macros for angles",
    `printf("${"%.17g ".repeat(14)}\\n", PI, D2R, R2D, AS2R, S2D, SQRT2, SQRT2INV,
       degrad(cur->d), raddeg(cur->d), hrdeg(cur->d), deghr(cur->d), hrrad(cur->d), radhr(cur->d), secrad(cur->d));`,
  ],
  ["words in upper case", 'GLOBAL\nint g = 4;\nEND\nEXPLICIT b\nCUR->j = Prev->i + g;\nAfter\nputs("done");\nEnd\n'],
  [
    "printf",
    'printf("%*d|%-8.2e|%hhd|%lu|%u|%x|%d|%c|%5.1s|%G\\n", 7, cur->i, cur->e, cur->b, cur->k, cur->j, cur->i, 4000000000u, 65, "ab", cur->d);',
  ],
])("%s", (_, program) => expectSame(program), 60_000);

test("a column list", () => expectSame("cur->q:J = NROW; if (NROW % 2) { WRITE_ROW; cur->q = -1; }", "q i"), 60_000);
