import { beforeAll, describe, expect, it } from "vitest";
import { runPython } from "../../../test/support/oracle.js";
import { runTool, tempFolder } from "../../../test/support/run.js";

const cwd = tempFolder();

// Two chips with SIP and both kinds of table, as Hubble's cameras have them; the second's tables are transposed.
const MAKE = `
import numpy as np
from astropy.io import fits
random = np.random.default_rng(7)
def image(**more):
    hdu = fits.ImageHDU(random.integers(0, 99, (60, 80)).astype('i2'), name='SCI')
    hdu.header.update(CTYPE1='RA---TAN-SIP', CTYPE2='DEC--TAN-SIP', CRPIX1=30., CRPIX2=25., CRVAL1=201.3, CRVAL2=17.4,
        CD1_1=-4e-4, CD1_2=3e-4, CD2_1=3e-4, CD2_2=4e-4, A_ORDER=2, B_ORDER=2, A_2_0=2e-4, B_1_1=-3e-4, **more)
    return hdu
def chip(n):
    hdus = [image(EXTVER=n)]
    for kind, record, name, step in ('CPDIS', 'DP', 'WCSDVARR', 16.), ('D2IMDIS', 'D2IM', 'D2IMARR', 11.):
        for axis in 1, 2:
            version = 2 * n + axis - 2
            hdus[0].header[f'{kind}{axis}'] = 'Lookup'
            for text in f'EXTVER: {version}', 'NAXES: 2', f'AXIS.1: {n}', f'AXIS.2: {3 - n}':
                hdus[0].header.append(fits.Card.fromstring(f"{record + str(axis):8}= '{text}'"))
            hdus.append(fits.ImageHDU(random.uniform(-2, 2, (4, 6)).astype('f4'), name=name, ver=version))
            hdus[-1].header.update(CRPIX1=1., CRPIX2=0., CRVAL1=3., CRVAL2=2., CDELT1=step, CDELT2=step + 2)
    return hdus
for name in 'a.fits', 'b.fits': fits.HDUList([fits.PrimaryHDU(), *chip(1), *chip(2)]).writeto(name)
fits.HDUList([fits.PrimaryHDU(), chip(1)[0]]).writeto('lost.fits')
row = fits.ImageHDU(random.uniform(-.2, .2, 80).astype('f4'), name='D2IMARR', ver=1)
row.header.update(CRPIX1=20., CRVAL1=25., CDELT1=1.)
fits.HDUList([fits.PrimaryHDU(), image(AXISCORR=1), row]).writeto('old.fits')
`;

const PIXELS = [
  [1, 1],
  [8.25, 12],
  [17, 3.5],
  [52.5, 40.25],
  [80, 60],
];

function astropy(file: string, extension: number, pixels = PIXELS): number[][] {
  const script = `import json, sys; from astropy.io import fits; from astropy.wcs import WCS
f = fits.open(sys.argv[1]); print(WCS(f[${extension}].header, f).all_pix2world(json.loads(sys.argv[2]), 1).tolist())`;
  return JSON.parse(
    runPython(script, [file, JSON.stringify(pixels)], { cwd })
      .trim()
      .split("\n")
      .at(-1),
  );
}

function run(tool: string, args: string[], rows: number[][] = []): number[][] {
  const { status, stdout, stderr } = runTool(tool, args, {
    cwd,
    input: rows.map((row) => `${row.join(" ")}\n`).join(""),
  });
  expect([status, stderr]).toEqual([0, ""]);
  return stdout.split("\n").flatMap((line) => (line.trim() ? [line.trim().split(/\s+/).map(Number)] : []));
}

const near = (rows: number[][], digits: number) => rows.map((row) => row.map((value) => expect.closeTo(value, digits)));

beforeAll(() => void runPython(MAKE, [], { cwd }));

describe.each([
  ["a.fits", 1],
  ["a.fits", 6],
  ["old.fits", 1],
])("the distortion tables of %s[%i]", (file, extension) => {
  const name = `${file}[${extension}]`;

  it("are applied both ways", () => {
    const sky = astropy(file, extension);
    expect(run("funsky", ["-r", name], PIXELS)).toEqual(near(sky, 5.9));
    expect(run("funsky", ["-d", name], sky)).toEqual(near(PIXELS, 2));
  });

  it("place a sky region, also on a section", () => {
    const [[lon, lat]] = astropy(file, extension, [[52, 40]]);
    const counts = (input: string, region: string) =>
      JSON.parse(runTool("funcnts", ["--json", input, region], { cwd }).stdout).results[0].net_counts;
    const expected = counts(name, "image;point(52,40)");
    for (const input of [name, name.replace("]", ",41:70,21:50]")]) {
      expect(counts(input, `icrs;circle(${lon}d,${lat}d,0.2")`)).toBe(expected);
    }
  });

  it.each([
    ["", 1, 1, 1, 0],
    [",11:70,6:55", 11, 6, 1, 0],
    [",11:70,6:55,5", 11, 6, 5, 0],
    ["+,11:70,6:55,2", 11, 6, 2, extension],
  ])("stay right in the copy of [%s]", (section, x0, y0, block, at) => {
    run("funimage", [name.replace("]", `${section}]`), "copy.fits"]);
    const moved = PIXELS.map(([x, y]) => [(x - x0 + 0.5) / block + 0.5, (y - y0 + 0.5) / block + 0.5]);
    const sky = astropy(file, extension);
    expect(astropy("copy.fits", at, moved)).toEqual(near(sky, 9));
    expect(run("funsky", ["-r", `copy.fits[${at}]`], moved)).toEqual(near(sky, 5.9));
  });
});

it("keeps apart the tables of images that are appended to one file", () => {
  for (const file of ["a.fits", "b.fits"]) run("funimage", ["-a", `${file}[1]`, "both.fits"]);
  expect(astropy("both.fits", 0)).toEqual(near(astropy("a.fits", 1), 9));
  expect(astropy("both.fits", 5)).toEqual(near(astropy("b.fits", 1), 9));
});

it("refuses the sky, and only that, where the tables are lost", () => {
  const { status, stderr } = runTool("funsky", ["-r", "lost.fits[1]"], { cwd, input: "1 1\n" });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/lost.fits.*D2IMDIS1.*not in the file/)]);
  run("funimage", ["lost.fits[1,2:9,2:9]", "cut.fits"]);
  run("funcnts", ["lost.fits[1]", "circle(9,9,4)"]);
});
