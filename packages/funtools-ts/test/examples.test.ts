import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { formatContract } from "@funtools-ts/core/testing";
import { describe, expect, test } from "vitest";
import photons from "../../../examples/format-photons/index.js";
import { photonSample } from "../../../examples/format-photons/sample.js";
import { ROOT } from "../../../test/support/run.js";
import { runExample } from "./example-runs.js";
import { AFTER, EVENT_COLUMNS, OBSERVATION, workspace } from "./library-fixtures.js";

const { folder, path, table, header, names, pixels } = workspace();

test.each([
  ["change-column", "obs.fits", undefined],
  ["change-column-classic", "obs.fits", undefined],
  ["change-column-classic", "stdin", OBSERVATION],
  ["change-column-classic", "stdin", gzipSync(OBSERVATION)],
])("%s changes that column of %s alone", async (name, file, input) => {
  runExample(name, folder, [file, "gain.fits", "2"], input);
  expect(await table("gain.fits")).toEqual({ ...EVENT_COLUMNS, ENERGY: [1, 3, 5, 7, 9, 11] });
  expect((await header("gain.fits")).get("GAIN")).toBe(2);
  expect(await names("gain.fits")).toEqual(["-", "FLAT", "EVENTS", "GTI"]);
  expect(readFileSync(path("gain.fits")).subarray(-AFTER.length).equals(AFTER)).toBe(true);
});

test("every-extension filters one table and copies the rest", async () => {
  expect(runExample("every-extension", folder)).toBe("0 - copied\n1 FLAT copied\n2 EVENTS filtered\n3 GTI copied\n");
  expect((await table("every.fits")).PI).toEqual([50, 60]);
  expect(await pixels("every.fits[FLAT]")).toEqual([1, 2, 3, 4, 5, 6]);
});

test("image-rows takes the root of a section, which keeps its place on the sky", async () => {
  runExample("image-rows", folder);
  expect(await pixels("root.fits")).toEqual(
    [2, 3, 4, 6, 7, 8, 10, 11, 12].map((value) => Math.fround(Math.sqrt(value))),
  );
  expect((await header("root.fits")).get("CRPIX1")).toBe(1);
});

test("region-numbers averages by region", () => {
  const printed = runExample("region-numbers", folder, ["obs.fits[circle(2,3,0.5);circle(4,4,0.5)]"]);
  expect(printed).toBe("0 3 40.00\n1 2 25.00\n2 1 40.00\n");
});

describe("the example plugin", () => {
  test("is under 80 lines", () => {
    expect(readFileSync(join(ROOT, "examples/format-photons/index.js"), "utf8").split("\n").length).toBeLessThan(80);
  });
  for (const { name, run } of formatContract(photons(), photonSample())) test(name, run);
});
