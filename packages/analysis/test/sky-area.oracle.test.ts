import { counts } from "funtools-ts";
import { expect, it } from "vitest";
import { imageHdu } from "../../../test/support/fits.js";
import { runPython } from "../../../test/support/oracle.js";
import { workbench } from "./table-support.js";

// The solid angle within the outline of a box of pixels, as the integral of sin(latitude) over longitude.
const OUTLINE = `
import json, sys, numpy as np
from astropy.wcs import WCS
x0, x1, y0, y1 = json.loads(sys.argv[2])
corners, t = np.array([[x0, y0], [x1, y0], [x1, y1], [x0, y1], [x0, y0]]), np.linspace(0, 4, 40001)
lon, lat = np.radians(WCS(json.loads(sys.argv[1])).all_pix2world(*(np.interp(t, range(5), c) for c in corners.T), 1))
print(abs(np.trapz(np.sin(lat), np.unwrap(lon))) * (180 * 3600 / np.pi) ** 2)
`;

it.each([
  ["TAN", 0.1, {}],
  ["TAN", 0.02, {}],
  ["SIN", 0.1, {}],
  ["STG", 0.15, {}],
  ["ARC", 0.08, {}],
  ["CAR", 0.08, {}],
  ["MER", 0.1, {}],
  ["TAN-SIP", 1e-5, { A_ORDER: 2, B_ORDER: 2, A_2_0: 5e-5, B_0_2: 2e-5 }],
])("areas on a %s map of %f degrees a pixel are astropy's", async (code, size, more) => {
  const cards = {
    ...{ CTYPE1: `RA---${code}`, CTYPE2: `DEC--${code}`, CRVAL1: 100, CRVAL2: -20, CRPIX1: 100, CRPIX2: 50 },
    ...{ CDELT1: -size, CDELT2: size, ...more },
  };
  const image = await workbench().open(imageHdu(8, [500, 400], new Uint8Array(200000), cards));
  const { regions } = await counts(image, { source: "image;box(400,300,101,61)" });
  const expected = Number(runPython(OUTLINE, [JSON.stringify(cards), "[349.5,450.5,269.5,330.5]"]));
  expect(regions[0].area / expected).toBeCloseTo(1, 4);
});
