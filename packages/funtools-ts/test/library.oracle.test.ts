import { expect, test } from "vitest";
import { runOracle, runPython } from "../../../test/support/oracle.js";
import { runExample, WRITING_EXAMPLES } from "./example-runs.js";
import { workspace } from "./library-fixtures.js";

const { folder, open, create } = workspace();

/** fitsverify's errors, and its warnings about checksums. */
function complaints(file: string) {
  const { stdout, stderr } = runOracle("fitsverify", [file], { cwd: folder });
  expect(stdout).toMatch(/Verification found/);
  return `${stdout}\n${stderr}`.split("\n").filter((line) => /\*\*\* (Error|Warning:.*checksum)/i.test(line));
}

const CHECKSUMS = `
import sys
from astropy.io import fits
with fits.open(sys.argv[1]) as hdus:
    print([(hdu.verify_checksum(), hdu.verify_datasum()) for hdu in hdus if "CHECKSUM" in hdu.header])`;

test("both oracles notice the stale checksum of the input", () => {
  expect(complaints("obs.fits")).not.toEqual([]);
  expect(runPython(CHECKSUMS, ["obs.fits"], { cwd: folder })).toBe("[(0, 2)]\n");
});

test.each(Object.entries(WRITING_EXAMPLES))("%s writes valid FITS with right checksums", (name, [, output]) => {
  runExample(name, folder);
  expect(complaints(output)).toEqual([]);
  expect(runPython(CHECKSUMS, [output], { cwd: folder })).toBe("[(1, 1)]\n");
});

test("astropy reads appended extensions, with long strings, HIERARCH cards and late updates", async () => {
  const long = `it's ${"long, ".repeat(30)}indeed`;
  const events = await open("obs.fits[pi>40]");
  for (const asImage of [true, false]) {
    const out = await create("appended.fits", { reference: events, append: true });
    out.header.set("LONG", long);
    out.header.set("ESO DET GAIN", 1.5);
    out.header.reserve("LATE");
    await (asImage ? out.writeImage(events) : out.writeTable(events, { columns: "pi $n" }));
    out.header.set("LATE", "Ångström\n");
    await out.close();
  }
  await events.close();
  expect(complaints("appended.fits")).toEqual([]);
  const script = `${CHECKSUMS}
    for hdu in hdus: print(hdu.header["LONG"], hdu.header["ESO DET GAIN"], hdu.header["LATE"])
    print(hdus[0].data.sum(), hdus[1].data.tolist())`;
  const cards = `${long} 1.5 Angstrom\n`;
  expect(runPython(script, ["appended.fits"], { cwd: folder })).toBe(
    `[(1, 1), (1, 1)]\n${cards}${cards}2 [[50, 5], [60, 6]]\n`,
  );
});
