import { readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { create, open, writeCutout } from "funtools-ts";
import { expect, test } from "vitest";
import { runOracle, runPython } from "../../../test/support/oracle.js";
import { runTool, tempFolder } from "../../../test/support/run.js";

const cwd = tempFolder();

const PRELUDE = `
import json, warnings, numpy as np, astropy.units as u
from astropy.io import fits
from astropy.wcs import WCS
from astropy.nddata import Cutout2D, NoOverlapError
from astropy.coordinates import SkyCoord
warnings.simplefilter("ignore")
`;

const MAKE = `${PRELUDE}
common = dict(CRVAL1=359.98, CRVAL2=61., CRPIX1=30.3, CRPIX2=21.)
turned = dict(CD1_1=-8e-4, CD1_2=6e-4, CD2_1=6e-4, CD2_2=8e-4)
headers = {
  "turned": dict(CTYPE1="RA---TAN", CTYPE2="DEC--TAN", **turned),
  "galactic": dict(CTYPE1="GLON-SIN", CTYPE2="GLAT-SIN", CDELT1=-1e-3, CDELT2=2e-3),
  "sip": dict(CTYPE1="RA---TAN-SIP", CTYPE2="DEC--TAN-SIP", A_ORDER=2, B_ORDER=2, A_2_0=2e-4, B_1_1=-3e-4, **turned),
}
random, cases = np.random.default_rng(1), []
for name, cards in headers.items():
  hdu = fits.PrimaryHDU(np.arange(64 * 48, dtype="i4").reshape(48, 64))
  hdu.header.update(common, **cards)
  hdu.writeto(name + ".fits")
  for i in range(24):
    place = WCS(hdu.header).pixel_to_world(*random.uniform(-12, [76, 60])).icrs
    cases.append(dict(name=name, position=[place.ra.deg, place.dec.deg], size=list(random.uniform(.003, .03, 2)), pad=i % 2 == 1))
print(json.dumps(cases))
`;

const CHECK = `${PRELUDE}
for i, case in enumerate(json.load(open("cases.json"))):
  data, header = fits.getdata(case["name"] + ".fits", header=True)
  mode = "partial" if case["pad"] else "trim"
  size = case["size"][::-1] * u.deg
  # Where pixels are not square, astropy divides each side by the other's scale.
  if case["name"] == "galactic": size = np.round(size.value / [2e-3, 1e-3]).astype(int)
  try:
    theirs = Cutout2D(data.astype(float), SkyCoord(*case["position"], unit="deg"), size, WCS(header), mode)
    is_off = np.isnan(theirs.data).all()
  except NoOverlapError:
    is_off = True
  assert is_off == case["off"], case
  if is_off: continue
  ours, own = fits.getdata(f"{i}.fits", header=True)
  assert np.array_equal(ours, theirs.data, equal_nan=True), case
  x, y = np.meshgrid(*map(np.arange, ours.shape[::-1]))
  assert WCS(own).pixel_to_world(x, y).separation(theirs.wcs.pixel_to_world(x, y)).arcsec.max() < 1e-5, case
print("same")
`;

test("cut-outs of files, compressed files and URLs have the pixels and the WCS of Cutout2D", async () => {
  const cases = JSON.parse(runPython(MAKE, [], { cwd }));
  expect(runOracle("fpack", ["turned.fits", "galactic.fits", "sip.fits"], { cwd }).status).toBe(0);
  const server = createServer(({ url }, response) => response.end(readFileSync(join(cwd, url))));
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  for (const [i, one] of cases.entries()) {
    const { name, ...options } = one;
    const inputs = [
      join(cwd, `${name}.fits`),
      join(cwd, `${name}.fits.fz`),
      new URL(`http://127.0.0.1:${server.address().port}/${name}.fits`),
    ];
    await using input = await open(inputs[i % 3]);
    await using output = await create(join(cwd, `${i}.fits`));
    one.off = await writeCutout(input, output, options).then(
      () => output.close().then(() => false),
      (error) => /wholly off/.test(error.message) || Promise.reject(error),
    );
  }
  server.close();
  writeFileSync(join(cwd, "cases.json"), JSON.stringify(cases));
  expect(new Set(cases.map(({ off }) => off)).size).toBe(2);
  expect(runPython(CHECK, [], { cwd })).toBe("same\n");
});

test("funimage --cutout has them too", () => {
  const region = "image;box(2.2,46.9,9,7)";
  for (const args of [["trim.fits"], ["--pad", "partial.fits"]])
    expect(runTool("funimage", ["--cutout", region, "sip.fits", ...args], { cwd }).stderr).toBe("");
  const check = `${PRELUDE}
data, header = fits.getdata("sip.fits", header=True)
for mode in "trim", "partial":
  theirs = Cutout2D(data.astype(float), (1.2, 45.9), (7, 9), WCS(header), mode)
  ours, own = fits.getdata(mode + ".fits", header=True)
  print(np.array_equal(ours, theirs.data, equal_nan=True), np.allclose(WCS(own).wcs.crpix, theirs.wcs.wcs.crpix))`;
  expect(runPython(check, [], { cwd })).toBe("True True\nTrue True\n");
  expect(runTool("funimage", ["--cutout", region, "sip.fits", "cut.png"], { cwd }).status).toBe(0);
  expect([16, 20].map((at) => readFileSync(join(cwd, "cut.png")).readUInt32BE(at))).toEqual([6, 5]);
});
