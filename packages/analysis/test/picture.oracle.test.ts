import { picture } from "funtools-ts";
import { expect, it } from "vitest";
import { imageHdu } from "../../../test/support/fits.js";
import { runPython } from "../../../test/support/oracle.js";
import { seeded } from "../../../test/support/random.js";
import { workbench } from "./table-support.js";

it("finds the limits of astropy's zscale", async () => {
  const random = seeded(3);
  // A noisy sky with stars and a few dead pixels.
  const sky = () =>
    100 + 5 * (random() + random() + random()) + (random() < 0.03 ? 50 / random() : random() < 0.01 ? -90 : 0);
  const images = [7, 30, 64, 150].map((side) => Array.from({ length: side * side }, sky));
  const script = `import sys, json
from astropy.visualization import ZScaleInterval
print(json.dumps([list(map(float, ZScaleInterval().get_limits(a))) for a in json.load(sys.stdin)]))`;
  const expected = JSON.parse(runPython(script, [], { input: JSON.stringify(images) }));
  for (const [i, pixels] of images.entries()) {
    const side = Math.sqrt(pixels.length);
    const { min, max } = await picture(await workbench().open(imageHdu(-64, [side, side], pixels)), {
      scale: "zscale",
    });
    expect([min, max]).toEqual(expected[i].map((limit) => expect.closeTo(limit, 6)));
  }
});
