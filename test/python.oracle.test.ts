// Runs the recipes of "From Python" as one script, and checks what they give against astropy's own reading.

import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { writeSampleFiles } from "../scripts/sample-files.mjs";
import { runPython } from "./support/oracle.js";
import { ROOT, tempFolder, toolPath } from "./support/run.js";

const cwd = tempFolder();

const CHECKS = `
import numpy as np
events = Table.read("events.fits", hdu="EVENTS")
distance = np.hypot(events["X"].astype(float) - 512, events["Y"].astype(float) - 512)
inside = (distance <= 20) & (events["PI"] > 30)
assert inside.sum() > 100 and list(source["TIME"]) == list(events["TIME"][inside])
assert source["ENERGY"].unit == events["ENERGY"].unit == "eV"
assert image.shape == (256, 256) and image.sum() == (events["PI"] > 30).sum()
by_ring = [np.array(events["ENERGY"][(distance > r) & (distance <= r + 20)], float) for r in (0, 20, 40)]
assert list(summary["median"]) == [np.median(ring) for ring in by_ring]
assert list(rows.groupby("REGION").size()) == [len(ring) for ring in by_ring]
assert 0 < counts["results"][0]["net_counts"] < (distance <= 20).sum()
radius = 5 / 3600 / abs(header["CDELT1"] / 4)
assert len(near) == (np.hypot(events["X"] - 512.5, events["Y"] - 512.5) < radius).sum() > 0
assert "no column enrgy" in problem
print("checked")`;

test("the recipes give the data, and raise a command's error", async () => {
  await writeSampleFiles(cwd);
  mkdirSync(join(cwd, "bin"));
  symlinkSync(toolPath("fun"), join(cwd, "bin/fun"));
  const page = readFileSync(join(ROOT, "apps/docs/python.md"), "utf8");
  const recipes = Array.from(page.matchAll(/^```python\n([\s\S]*?)^```/gm), ([, code]) => code);
  const env = { PATH: `${join(cwd, "bin")}:${dirname(process.execPath)}` };
  expect(runPython([...recipes, CHECKS].join("\n"), [], { cwd, env })).toMatch(/checked\n$/);
});
