import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { views } from "@funtools-ts/views";
import { createToolkit, defaultPlugins, lightCurve, spectrum } from "funtools-ts";
import { expect, test } from "vitest";
import { tempFolder } from "../../../test/support/run.js";
import { flatField, twoChipFile } from "./fixtures.js";

const root = tempFolder();
const events = flatField(4000);
writeFileSync(join(root, "events.fits"), twoChipFile(events));
const rows = [{ view: "a", file: "events.fits", columns: "time x y pi" }];

test.each(["v:a", "v:a[gti()]"])("%s, which hides the chips, still gives each its good times", async (name) => {
  const threads = { worker: "never started" };
  await using view = await createToolkit([views({ rows, enforce: true }), ...defaultPlugins()], { root, threads }).open(
    name,
  );
  const source = "circle(140,100,20)";
  const { counts, exposure, header, chip } = await spectrum(view, { source });
  // The circle lies on chip 1, which is on from 1200 to 1600 and live for half of that.
  const good = events.filter(({ x, y, time }) => Math.hypot(x - 140, y - 100) < 20 && time >= 1200 && time <= 1600);
  expect([counts.reduce((sum, count) => sum + count), exposure]).toEqual([good.length, 200]);
  expect(chip).toBeUndefined();
  expect(String(header)).not.toMatch(/ccd_id/i);
  expect((await lightCurve(view, { source, bin: 100 })).exposure).toBe(200);
});
