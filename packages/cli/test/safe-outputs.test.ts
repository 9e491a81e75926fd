import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { create, memorySink, open } from "funtools-ts";
import { describe, expect, test } from "vitest";
import { emptyPrimary, imageHdu, tableFile, tableHdu } from "../../../test/support/fits.js";
import { runTool, tempFolder } from "../../../test/support/run.js";

const cwd = tempFolder();
const save = (name: string, ...parts: Uint8Array[]) => writeFileSync(join(cwd, name), Buffer.concat(parts));
const read = (name: string) => readFileSync(join(cwd, name));
const run = (tool: string, args: string[], input?: string | Uint8Array) => runTool(tool, args, { cwd, input });
const headerOf = async (name: string, extension = 1) => (await open(read(name), { extension })).header;
const size = { TLMIN: 1, TLMAX: 4 };
const events = tableHdu({ X: ["I", [1, 2, 9], size], Y: ["I", [1, 1, 4], size] });
const notes = tableHdu({ N: ["J", [42]] }, { EXTNAME: "NOTES" });
const OBSERVATION = Buffer.concat([emptyPrimary({ OBSERVER: "A" }), events, notes]);

describe("an output that replaces an input", () => {
  writeFileSync(join(cwd, ".funtools.vu"), "view\tfile\nmine\tobs\n");

  test.each([
    ["funtable", "obs[x<3]", "obs"],
    ["funtable", "-s", "y", "obs", "./obs"],
    ["funtable", "list: other obs", "obs"],
    ["funtable", "list: other v:mine", "obs"],
    ["funtable", "list: other 'list: obs'", "obs"],
    ["funimage", "obs", "obs"],
    ["funcalc", "-e", "cur->y=2", "obs", "obs"],
    ["funmerge", "--force", "other", "obs", "obs"],
    ["funjoin", "-j", "x", "other", "obs", "obs"],
  ])("keeps its other extensions: %s %s %s", async (tool, ...args) => {
    save("obs", OBSERVATION);
    save("other", emptyPrimary(), events);
    expect(run(tool, args)).toMatchObject({ status: 0, stderr: "" });
    expect([read("obs").subarray(0, 2880), read("obs").subarray(-notes.length)]).toEqual([
      OBSERVATION.subarray(0, 2880),
      notes,
    ]);
  });

  test.each([
    ["funmerge", "other", "obs"],
    ["funindex", "obs", "x", "obs"],
    ["funindex", "-a", "obs", "x", "obs"],
  ])("is refused: %s %s %s", (tool, ...args) => {
    save("obs", OBSERVATION);
    expect(run(tool, args).stderr).toMatch(/no merge wrote|its own table/);
    expect(read("obs")).toEqual(OBSERVATION);
  });
});

test("funmerge replaces an empty file and its own output", async () => {
  save("obs", OBSERVATION);
  save("all");
  for (const names of [["obs"], ["obs", "all"]]) expect(run("funmerge", [...names, "all"]).status).toBe(0);
  expect((await headerOf("all")).number("NAXIS2")).toBe(6);
});

test.each(["o.json", "o.H5", "o.txt.gz", "o.jpg", "o.fits[bitpix=8]"])("%s is refused, as it would be FITS", (name) => {
  save("obs", OBSERVATION);
  expect(run("funtable", ["obs", name]).stderr).toMatch(/no format is written as|does not apply/);
  expect(existsSync(join(cwd, name.replace(/\[.*/, "")))).toBe(false);
});

test.each(["t.csv", "t.parquet", "t.raw[EVENTS()]"])("nothing is appended to %s", (name) => {
  save("obs", OBSERVATION);
  expect(run("funtable", ["obs", name]).status).toBe(0);
  const before = read(name.replace(/\[.*/, ""));
  expect(run("funtable", ["-a", "obs", name]).stderr).toMatch(/holds one table/);
  expect(read(name.replace(/\[.*/, ""))).toEqual(before);
});

test("a memory sink named .gz holds gzip", async () => {
  const [plain, packed] = [memorySink("a.fits"), memorySink("a.fits.gz")];
  for (const sink of [plain, packed]) {
    const output = await create(sink);
    await output.writeTable(await open(OBSERVATION));
    await output.close();
  }
  expect(gunzipSync(packed.bytes)).toEqual(Buffer.from(plain.bytes));
});

test("an edit keeps the bytes after the last extension", () => {
  const trailer = Buffer.from("notes of the observer");
  save("obs", OBSERVATION, trailer);
  expect(run("funhead", ["obs", "obs", "-"], "OBJECT = x").status).toBe(0);
  expect(read("obs").subarray(OBSERVATION.length)).toEqual(trailer);
});

describe("data that sum to 7", () => {
  const sums = (datasum: number) => ({ CHECKSUM: "0000000000000000", DATASUM: String(datasum) });
  const table = (datasum: number) => tableFile({ N: ["J", [3, 4]] }, sums(datasum));
  const COPIES = [
    ["funtable", "in"],
    ["funtable", "in.gz"],
    ["funtable", "stdin"],
    ["funtable", "-s", "n", "in"],
    ["funmerge", "--force", "in"],
    ["funcalc", "-e", "cur->n=cur->n", "in"],
  ];

  test.each(COPIES)("get no checksum from %s %s if theirs was wrong", async (tool, ...args) => {
    for (const [stated, expected] of [
      [6, undefined],
      [7, "7"],
    ] as const) {
      save("in", table(stated));
      save("in.gz", gzipSync(table(stated)));
      const { stderr } = run(tool, [...args, "out"], table(stated));
      expect([(await headerOf("out")).string("DATASUM"), /DATASUM/.test(stderr)]).toEqual([expected, !expected]);
    }
  });

  test("get none as an image either, while a selection gets its own", async () => {
    save("in", imageHdu(32, [2, 1], [3, 4], sums(6)));
    run("funimage", ["in", "out"]);
    expect((await headerOf("out", 0)).has("DATASUM")).toBe(false);
    save("in", table(6));
    expect(run("funtable", ["in[n>3]", "out"]).stderr).toBe("");
    expect((await headerOf("out")).string("DATASUM")).toBe("4");
  });

  test("keep a wrong DATASUM through an edit", async () => {
    save("in", table(6));
    run("funhead", ["in", "out", "-"], "OBJECT = x");
    expect((await headerOf("out")).string("DATASUM")).toBe("6");
  });
});

describe("a range in the header", () => {
  test("of pixels is mended where the output breaks it", async () => {
    save("in", imageHdu(16, [2, 2], [1, 2, 3, 4], { DATAMIN: 1, DATAMAX: 4 }));
    run("funimage", ["in[*,2]", "out"]);
    const header = await headerOf("out", 0);
    expect([header.get("DATAMIN"), header.get("DATAMAX")]).toEqual([1, 10]);
  });

  test.each(["out", "out.parquet"])(
    "of a column grows with its new values in %s, and stays for one that is copied",
    async (name) => {
      save("obs", OBSERVATION);
      run("funcalc", ["-e", "cur->y = 3 - 2 * cur->y", "obs", name]);
      const { columns } = await open(read(name));
      expect(columns.map(({ min, max }) => [min, max])).toEqual([
        [1, 4],
        [-5, 4],
      ]);
    },
  );
});
