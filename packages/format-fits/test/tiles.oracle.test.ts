import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createToolkit } from "@funtools-ts/core";
import { describe, expect, it } from "vitest";
import { emptyPrimary, imageHdu } from "../../../test/support/fits.js";
import { runOracle, runPython } from "../../../test/support/oracle.js";
import { cases, seeded } from "../../../test/support/random.js";
import { tempFolder } from "../../../test/support/run.js";
import { fits } from "../src/index.js";

const cwd = tempFolder();
const { open, create } = createToolkit([fits()], { root: cwd });

function run(tool: string, output: string, ...args: string[]) {
  rmSync(join(cwd, output), { force: true });
  const result = runOracle(tool, ["-O", output, ...args], { cwd });
  expect(result.status, result.stdout + result.stderr).toBe(0);
}

async function pixels(name: string | Uint8Array, section?: string) {
  const handle = await open(name, { section });
  const { data } = await handle.image({ plane: "all" });
  await handle.close();
  return data;
}

/** A slope with noise, a flat row, and spikes that reach the ends of the range. */
function scene(shape: number[], low: number, high: number, noise: number) {
  const random = seeded(shape[0] + noise);
  return Array.from({ length: shape.reduce((a, b) => a * b) }, (_, i) => {
    if (Math.floor(i / shape[0]) === 2) return Math.round((low + high) / 2);
    if (random() < 0.01) return random() < 0.5 ? low : high;
    return Math.max(low, Math.min(high, (low + high) / 2 + (i % shape[0]) + noise * (random() - 0.5)));
  });
}

const SHAPE = [67, 45];
const floats = scene(SHAPE, -500, 500, 9).map((value, i) => (i % 97 === 0 && i > 250 ? NaN : i % 89 ? value : 0));
const IMAGES = {
  bytes: imageHdu(8, SHAPE, scene(SHAPE, 0, 255, 20)),
  shorts: imageHdu(16, SHAPE, scene(SHAPE, -32768, 32767, 300)),
  unsigned: imageHdu(16, SHAPE, scene(SHAPE, -32768, 32767, 40), { BSCALE: 1, BZERO: 32768 }),
  counts: imageHdu(16, SHAPE, scene(SHAPE, 0, 9000, 1)),
  ints: imageHdu(32, SHAPE, scene(SHAPE, -(2 ** 31), 2 ** 31 - 1, 2 ** 20)),
  cube: imageHdu(16, [21, 17, 5], scene([21, 17, 5], -999, 999, 30), { BLANK: -999 }),
  singles: imageHdu(-32, SHAPE, floats),
  doubles: imageHdu(-64, SHAPE, floats),
  wide: imageHdu(-32, [150, 90], scene([150, 90], 0, 900, 9)),
};

describe("reading gives the pixels that funpack gives", () => {
  const packings = [
    ...["bytes", "shorts", "unsigned", "ints"].flatMap((image) =>
      ["-r", "-g1", "-g2", "-h", "-r -t 16,7", "-h -t 23,15", "-h -w"].map((options) => [image, options]),
    ),
    ...["singles", "doubles"].flatMap((image) =>
      ["-r", "-r -qz 8", "-r -q0 4", "-r -q77 4", "-g1", "-g1 -q 0", "-g2 -q 0", "-h"].map((o) => [image, o]),
    ),
    ["counts", "-p"],
    ["bytes", "-p -w"],
    ["shorts", "-h -s 2.5"],
    ["counts", "-h -s -7"],
    ["cube", "-r"],
    ["cube", "-r -t 8,5,2"],
    ["shorts", "-d"],
    ["wide", "-r -w"],
    // Without NaN, since funpack misplaces the pixels of square tiles that have any.
    ["wide", "-r -q77 4 -t 20,9"],
  ];
  it.each(packings)("%s with fpack %s", async (image, options) => {
    writeFileSync(join(cwd, "plain.fits"), IMAGES[image]);
    run("fpack", "packed.fz", "-Y", ...options.split(" "), "plain.fits");
    run("funpack", "back.fits", "packed.fz");
    expect(await pixels("packed.fz")).toEqual(await pixels("back.fits"));
    expect(await pixels("packed.fz", "10:19,6:16")).toEqual(await pixels("back.fits", "10:19,6:16"));
  });
});

describe("writing is lossless for other programs", () => {
  it.each(Object.keys(IMAGES))("%s", async (image) => {
    writeFileSync(join(cwd, "plain.fits"), IMAGES[image]);
    const input = await open("plain.fits");
    const output = await create("ours.fz");
    await output.writeImage(input, { plane: "all" });
    await output.close();
    await input.close();
    run("funpack", "back.fits", "ours.fz");
    expect(await pixels("back.fits")).toEqual(await pixels("plain.fits"));
    expect(await pixels("ours.fz")).toEqual(await pixels("plain.fits"));
    expect(runOracle("fitsverify", ["-q", "-e", "ours.fz"], { cwd }).stdout).toContain("verification OK");
  });

  it("funpack restores images that have names", async () => {
    const output = await create("named.fz");
    for (const value of [1, 2]) {
      output.endExtension();
      output.header.set("EXTNAME", `SCI${value}`);
      await output.writeImage({ data: Int16Array.of(value, 7), width: 2, height: 1 });
    }
    await output.close();
    run("funpack", "back.fits", "named.fz");
    expect([await pixels("back.fits[SCI1]"), await pixels("back.fits[SCI2]")]).toEqual([
      Int16Array.of(1, 7),
      Int16Array.of(2, 7),
    ]);
  });

  it("astropy reads Rice", async () => {
    const output = await create("ramp.fz");
    await output.writeImage({ data: Int32Array.from({ length: 600 }, (_, i) => i * i - 999), width: 100, height: 6 });
    await output.close();
    const script = "from astropy.io import fits; print(fits.getdata('ramp.fz').sum())";
    expect(Number(runPython(script, [], { cwd }))).toBe((599 * 600 * 1199) / 6 - 600 * 999);
  });
});

describe("damaged tiles", () => {
  it("are not decoded outside a section", async () => {
    writeFileSync(join(cwd, "plain.fits"), IMAGES.shorts);
    run("fpack", "packed.fz", "-g1", "plain.fits");
    const bytes = readFileSync(join(cwd, "packed.fz"));
    bytes.fill(0, bytes.indexOf(Buffer.from([0x1f, 0x8b, 8])), bytes.indexOf(Buffer.from([0x1f, 0x8b, 8])) + 3);
    await expect(pixels(bytes)).rejects.toThrow(/tile 1: its gzip stream is damaged/);
    expect(await pixels(bytes, "*,2:45")).toEqual(await pixels("plain.fits", "*,2:45"));
  });

  it.each(["-r", "-g2", "-h", "-p"])("give pixels or a coded error, with fpack %s", async (option) => {
    writeFileSync(join(cwd, "plain.fits"), IMAGES.counts);
    run("fpack", "packed.fz", option, "plain.fits");
    const sound = readFileSync(join(cwd, "packed.fz"));
    const dataStart = 2880 * Math.ceil(sound.indexOf("END     ", emptyPrimary().length) / 2880);
    const random = seeded(7);
    let refused = 0;
    for (let round = 0; round < cases(150); round++) {
      const bytes = Buffer.from(sound);
      for (let i = 0; i < 4; i++)
        bytes[dataStart + Math.floor(random() ** 2 * (bytes.length - dataStart))] = 256 * random();
      const result = await pixels(bytes).catch((error) => error);
      if (result instanceof Error) expect(result, result.stack).toMatchObject({ name: "FunError" });
      else expect(result).toHaveLength(67 * 45);
      refused += Number(result instanceof Error);
    }
    expect(refused).toBeGreaterThan(0);
  });
});
