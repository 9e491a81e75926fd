import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { open } from "funtools-ts";
import { beforeAll, describe, expect, it } from "vitest";
import { imageHdu, tableFile } from "../../../test/support/fits.js";
import { runTool, tempFolder } from "../../../test/support/run.js";

const cwd = tempFolder();
const run = (tool, ...args) => runTool(tool, args, { cwd });
const bytesOf = (name) => readFileSync(join(cwd, name));

async function rowsOf(name, bytes = bytesOf(name)) {
  const rows = [];
  for await (const row of (await open(bytes, { extension: 1 })).rows()) rows.push(Object.values(row));
  return rows;
}

function expectFailure(message, tool, ...args) {
  const { status, stderr } = run(tool, ...args);
  expect([status, stderr]).toEqual([expect.toSatisfy((code) => code > 0), expect.stringMatching(message)]);
  expect(existsSync(join(cwd, "none.fits"))).toBe(false);
}

beforeAll(() => {
  const limits = { TLMIN: 1, TLMAX: 4 };
  const events = tableFile({ X: ["I", [1, 4, 1], limits], Y: ["I", [1, 4, 2], limits], PI: ["J", [30, 10, 20]] });
  writeFileSync(join(cwd, "ev.fits"), events);
  writeFileSync(join(cwd, "im.fits"), imageHdu(16, [2, 2], [1, 0, 3, 4]));
});

describe("funtable", () => {
  it("numbers the files of -m in their own names", async () => {
    mkdirSync(join(cwd, "a.b"));
    for (const name of ["./a.b/r.ev.fits", "a.b/plain", "a.b/$n_$n.fits"]) {
      expect(run("funtable", "-m", "-s", "pi", "ev.fits[box(1,1,1,5)]", name, "pi").status).toBe(0);
    }
    const names = ["0_0.fits", "1_1.fits", "plain0", "plain1", "r0.ev.fits", "r1.ev.fits"];
    expect(readdirSync(join(cwd, "a.b")).sort()).toEqual(names);
    expect(await rowsOf("a.b/r1.ev.fits")).toEqual([[20], [30]]);
  });

  it("sorts a pipe, and a file onto itself", async () => {
    const { bytes } = runTool("funtable", ["-s", "x,pi", "stdin", "stdout", "pi x"], { input: bytesOf("ev.fits") });
    expect(await rowsOf("", bytes)).toEqual([
      [20, 1],
      [30, 1],
      [10, 4],
    ]);
    writeFileSync(join(cwd, "self.fits"), bytes);
    run("funtable", "-s", "pi", "self.fits", "self.fits");
    expect((await rowsOf("self.fits")).map(([pi]) => pi)).toEqual([10, 20, 30]);
  });

  it("keeps the failing rows with mask=transparent", async () => {
    run("funtable", "-s", "pi", "ev.fits[point(1,1)]", "all.fits", "pi $region", "mask=transparent");
    expect(await rowsOf("all.fits")).toEqual([
      [10, 0],
      [20, 0],
      [30, 1],
    ]);
  });

  it("fails without leaving a file", () => {
    expectFailure(/none\.fits.*append/, "funtable", "-a", "ev.fits", "none.fits");
    expectFailure(/-m needs a table/, "funtable", "-m", "im.fits", "none.fits");
    expectFailure(/no column tim/, "funtable", "-s", "tim", "ev.fits", "none.fits");
  });
});

describe("funimage", () => {
  it("writes a PNG by its name or by --png", () => {
    run("funimage", "--zoom", "3", "--scale", "log", "im.fits", "im.PNG");
    const png = bytesOf("im.PNG");
    expect([png.toString("latin1", 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual(["PNG", 6, 6]);
    expect(run("funimage", "--png", "--zoom", "3", "--scale", "log", "im.fits", "stdout").bytes).toEqual(png);
  });

  it("writes a figure as SVG or PNG, of one size", () => {
    const words = ["--axes", "--unit", "Jy", "--bar-length", "1", "--bar-label", "1 pc", "--smooth", "1", "im.fits"];
    run("funimage", ...words, "im.svg");
    const svg = bytesOf("im.svg").toString();
    for (const text of ["x (pixel)", "Jy", "1 pc"]) expect(svg).toContain(`>${text}</text>`);
    expect(run("funimage", "--svg", ...words, "stdout").stdout).toBe(svg);
    const png = run("funimage", "--png", ...words, "stdout").bytes;
    expect(svg).toContain(`width="${png.readUInt32BE(16)}" height="${png.readUInt32BE(20)}" viewBox`);
    expectFailure(/--axes is for a picture/, "funimage", "--axes", "im.fits", "none.fits");
    expectFailure(/each of --red, --green and --blue/, "funimage", "--red", "pi<9", "ev.fits", "none.png");
    expectFailure(/needs the --bar-length/, "funimage", "--bar-label", "1 pc", "im.fits", "none.png");
  });

  it("crops a large field to its rows unless a section is given", () => {
    const sideOf = (...words: string[]) => {
      const { bytes, stderr } = run("funimage", "--png", ...words, "stdout");
      return [bytes.readUInt32BE(16), stderr];
    };
    const large = "ev.fits[bincols=(x:1:50000,y:1:50000)]";
    expect(sideOf(large)).toEqual([expect.toSatisfy((side) => side > 512 && side <= 1024), ""]);
    expect(sideOf("--fit", "100", large)).toEqual([expect.toSatisfy((side) => side > 50 && side <= 100), ""]);
    expect(sideOf(large.replace("[", "[1:30,1:20,"))).toEqual([30, ""]);
  });

  it("refuses switches and settings that do not fit", () => {
    expectFailure(/--scale is for a picture/, "funimage", "--scale", "log", "im.fits", "none.fits");
    expectFailure(/picture cannot be made with --append/, "funimage", "-a", "im.fits", "none.png");
    expectFailure(/bitpix=12/, "funimage", "im.fits", "none.fits", "bitpix=12");
    expectFailure(/x or y/, "funimage", "-p", "z", "im.fits", "none.fits");
    expectFailure(/bitpx=8 is no setting/, "funimage", "im.fits", "none.fits", "bitpx=8");
  });
});

describe("funindex", () => {
  it("writes FITS, gzip and text", async () => {
    expect(run("funindex", "ev.fits", "pi").stdout).toBe("Index file ev_pi.idx created for data file ev.fits\n");
    expect(await rowsOf("ev_pi.idx")).toEqual([
      [2, 10],
      [3, 20],
      [1, 30],
    ]);
    run("funindex", "-c", "-s", "ev.fits", "x Y");
    expect(await rowsOf("", gunzipSync(bytesOf("ev_x_Y.idx.gz")))).toEqual([[1], [3], [2]]);
    run("funindex", "-a", "-c", "ev.fits[pi<25]", "y", "text.idx");
    expect(String(bytesOf("text.idx")).replaceAll(" ", "")).toBe("N\tY\n----------\t--------\n3\t2\n2\t4\n");
  });

  it("refuses to give a partial index the name that filters look for", () => {
    expectFailure(/must cover every row/, "funindex", "ev.fits[pi>10]", "x");
  });
});

describe("funjoin", () => {
  it("joins filtered tables without an index, where a file's own switches win", async () => {
    const switches = ["-j", "x", "-j2", "y", "-a", "pi", "-b", "pi:-1", "-b2", "pi:-2", "-s"];
    expect(run("funjoin", ...switches, "ev.fits[pi<25]", "ev.fits[y<3]", "joined.fits").stderr).toBe("");
    expect(await rowsOf("joined.fits")).toEqual([
      [20, 30, 3],
      [-1, 20, 2],
      [10, -2, 1],
    ]);
  });

  it("takes switches after the names, and blank values divided by blanks or semicolons", async () => {
    const names = ["ev.fits[x==1]", "ev.fits[x==4]", "late.fits"];
    expect(run("funjoin", ...names, "-j", "x", "-a1", "x y pi", "-a2", "-", "-b", "x:7 y:8;pi:9").stderr).toBe("");
    expect((await rowsOf("late.fits")).at(-1)).toEqual([7, 8, 9]);
  });

  it("refuses a blank value that does not fit", () => {
    const { stderr } = run(
      "funjoin",
      "-j",
      "x",
      "-a",
      "x",
      "-b1",
      "x:65535",
      "ev.fits[x==1]",
      "ev.fits[x==4]",
      "wrap.fits",
    );
    expect(stderr).toMatch(/65535 does not suit column X/);
  });

  it("names what is missing", () => {
    expectFailure(/no join column.*-j2/, "funjoin", "-j1", "x", "ev.fits", "ev.fits", "none.fits");
    expectFailure(/-a3 names no file/, "funjoin", "-j", "x", "-a3", "x", "ev.fits", "ev.fits", "none.fits");
  });
});

it("funimage with mask=transparent bins the rows that fail the filter too, as the C tool does", async () => {
  expect(run("funimage", "ev.fits[pi>25]", "every.fits", "mask=transparent").stderr).toBe("");
  const { data } = await (await open(bytesOf("every.fits"))).image();
  expect([...data.keys()].filter((at) => data[at] === 1)).toEqual([0, 4, 15]);
});
