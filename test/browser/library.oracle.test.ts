import { readdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { open } from "funtools-ts";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { runPython } from "../support/oracle.js";
import { ROOT, tempFolder } from "../support/run.js";
import { EVENTS, type Event, IMAGE_SIDE, pixelAt, RAW_EVENTS, tallyOf, writeFixtures } from "./fixtures.js";
import type { jobs } from "./jobs.js";
import { launch, serve } from "./support.js";

const POLICIES = { "a plain page": "", "a page that forbids eval": "default-src 'self'" };
const folder = tempFolder();
let browser: Browser;
let server: Awaited<ReturnType<typeof serve>>;
let files: string[];

beforeAll(async () => {
  await writeFixtures(folder);
  files = readdirSync(folder)
    .filter((name) => !name.startsWith("."))
    .map((name) => join(folder, name));
  // For a browser esbuild refuses any `node:` import.
  await build({
    entryPoints: [join(ROOT, "test/browser/jobs.ts")],
    outdir: folder,
    conditions: ["@funtools-ts/source"],
    loader: { ".woff": "dataurl" },
    platform: "browser",
    format: "esm",
    bundle: true,
    splitting: true,
  });
  Object.values(POLICIES).forEach((policy, i) => {
    const meta = policy && `<meta http-equiv="Content-Security-Policy" content="${policy}">`;
    const body = '<script type="module" src="jobs.js"></script><input type="file" multiple>';
    writeFileSync(join(folder, `${i}.html`), `<!doctype html><meta charset="utf-8">${meta}${body}`);
  });
  server = await serve(folder);
  browser = await launch();
}, 300_000);

afterAll(async () => {
  await browser?.close();
  server?.close();
});

const near = ({ x, y }: Event, radius: number) => Math.hypot(x - 256, y - 256) < radius;

describe.each(Object.entries(POLICIES).map(([title, policy], i) => ({ title, policy, i })))(
  "$title",
  ({ policy, i }) => {
    let page: Page;
    beforeAll(async () => {
      page = await browser.newPage();
      page.setDefaultTimeout(110_000);
      await page.goto(`${server.url}${i}.html`);
      await page.setInputFiles("input", files);
    });
    afterAll(() => page?.close());

    describe.each(["File", "Blob", "URL"])("on a %s", (kind) => {
      /** A job's result, with all that it read and its largest read as parts of the file's size. */
      async function run(job: keyof typeof jobs, name: string, argument?: unknown) {
        server.log.length = 0;
        const { result, reads } = await page.evaluate(
          (call) => Reflect.get(globalThis, "run")(...call),
          [job, kind, name, argument],
        );
        const sizes: number[] =
          kind === "URL" ? server.log.filter(({ path }) => path === `/${name}`).map(({ bytes }) => bytes) : reads;
        const parts = sizes.map((bytes) => bytes / statSync(join(folder, name)).size);
        if (job !== "canEvaluate") expect(parts.length).toBeGreaterThan(0);
        return { result, total: parts.reduce((sum, part) => sum + part, 0), largest: Math.max(...parts) };
      }

      test("the policy is in force", async () => {
        expect((await run("canEvaluate", "events.fits")).result).toBe(policy === "");
      });

      test.each([
        ["events.fits"],
        ["events.fits.gz"],
        ["events.raw", RAW_EVENTS],
        ["events.csv"],
        ["events.parquet"],
        ["events.arrow"],
      ])("filters %s piece by piece", async (name, format = undefined) => {
        const filter = "pi=10:60 && (x+y)%3==0 && sqrt(time)>100 && circle(256,256,200.5)";
        const { result, largest } = await run("tally", name, { filter, format });
        expect(result).toEqual(
          tallyOf((e, n) => e.pi >= 10 && e.pi <= 60 && (e.x + e.y) % 3 === 0 && n >= 10_000 && near(e, 200.5)),
        );
        expect(largest).toBeLessThan(0.75);
      });

      test.each([["events.fits"], ["events.raw", RAW_EVENTS], ["events.parquet"], ["events.arrow"]])(
        "reads some rows of %s and leaves the rest",
        async (name, format = undefined) => {
          const { result, total } = await run("tally", name, { filter: "row#=200001:200100", format });
          expect(result).toEqual(tallyOf((_, n) => n >= 200_000 && n < 200_100));
          expect(total).toBeLessThan(0.5);
        },
      );

      test.each([["image.fits"], ["rice.fits.fz"], ["gzip.fits.fz"], ["image.raw", `ARRAY(s${IMAGE_SIDE})`]])(
        "cuts a section out of %s and leaves the rest",
        async (name, format = undefined) => {
          const { result, total } = await run("pixels", name, { section: "701:710,901:905", format });
          expect(result).toEqual(
            Array.from({ length: 50 }, (_, n) => pixelAt(701 + (n % 10), 901 + Math.floor(n / 10))),
          );
          expect(total).toBeLessThan(0.1);
        },
      );

      test("selects a region on the sky", async () => {
        const { result } = await run("tally", "events.fits", { filter: 'fk5;circle(10:00:00,+02:00:00,30.5")' });
        expect(result).toEqual(tallyOf((event) => near(event, 30.5)));
      });

      test("counts, makes a histogram, and draws", async () => {
        expect((await run("analysis", "events.fits", "annulus(256,256,0,10.5,20.5)")).result).toEqual({
          counts: [tallyOf((e) => near(e, 10.5)).rows, tallyOf((e) => near(e, 20.5) && !near(e, 10.5)).rows],
          spectrum: [0, 1, 2, 3].map((bin) => tallyOf(({ pi }) => Math.floor(pi / 25) === bin).rows),
          plot: "svg",
          png: [128, 128],
          figure: ["a < b", 0],
        });
      });

      test("sorts", async () => {
        const expected = EVENTS.filter(({ y }) => y === 3).map(({ pi }) => pi);
        expect((await run("sort", "events.fits", "y==3")).result).toEqual(expected.sort((a, b) => a - b));
      });

      test("runs a funcalc program", async () => {
        const program = 'cur->q:D = cur->x / 2 + 0.25 * cur->pi; if (cur->x == 7) printf("%5.1f|%d", cur->q, cur->y);';
        const row = EVENTS.filter(({ y }) => y === 3);
        const sum = row.reduce((total, { x, pi }) => total + Math.trunc(x / 2) + 0.25 * pi, 0);
        // At x = 7, pi is 10.
        const printed = "  5.5|3";
        expect((await run("calculate", "events.fits", program)).result).toEqual({ rows: row.length, sum, printed });
      });

      test("opens a view from the program's rows", async () => {
        const expected = tallyOf(({ x, pi }) => pi < 10 && x > 500);
        expect((await run("view", "events.fits", "x>500")).result).toEqual({ ...expected, columns: ["X", "PI"] });
      });

      test("runs the classic functions on a toolkit of their own", async () => {
        expect((await run("classic", "events.fits", "x<9")).result).toEqual(tallyOf(({ x }) => x < 9));
      });

      test.each(["out.fits", "out.csv", "out.parquet", "out.arrow"])("writes %s to memory", async (name) => {
        const { result } = await run("write", "events.fits", { name, filter: "row#=1:300" });
        const table = await open(Uint8Array.from(result));
        const rows = [];
        for await (const row of table.rows({ x: "i32", y: "i32", pi: "i32" })) rows.push(row);
        await table.close();
        expect(table.format).toBe(name === "out.csv" ? "text" : name.slice(4));
        expect(rows).toEqual(EVENTS.slice(0, 300));
      });

      test("refuses a bad filter and a cut gzip file with their causes", async () => {
        expect((await run("failure", "events.fits", { filter: "pi>3 && pj<9" })).result).toEqual({
          code: "NO_COLUMN",
          offset: 8,
        });
        expect((await run("failure", "cut.fits.gz", {})).result).toEqual({ code: "TRUNCATED" });
      });

      if (kind !== "File") return;

      test("reads a gzipped image", async () => {
        const { result, largest } = await run("pixels", "image.fits.gz", { section: "1499:1500,1500:1500" });
        expect(result).toEqual([pixelAt(1499, 1500), pixelAt(1500, 1500)]);
        expect(largest).toBeLessThan(0.25);
      });

      test("writes a compressed float image that astropy reads", async () => {
        const options = { name: "out.fits.fz", section: "11:13,21:21", settings: { bitpix: -32 } };
        writeFileSync(join(folder, "out.fz"), Uint8Array.from((await run("write", "image.fits", options)).result));
        const script = "from astropy.io import fits; print(fits.getdata('out.fz').tolist())";
        expect(JSON.parse(runPython(script, [], { cwd: folder }))).toEqual([[11, 12, 13].map((x) => pixelAt(x, 21))]);
      });
    });
  },
);
