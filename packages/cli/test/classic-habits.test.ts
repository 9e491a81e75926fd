// What scripts for the C funtable and funimage rely on, though the manual is silent.

import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { open } from "funtools-ts";
import { expect, test } from "vitest";
import { imageHdu, tableFile } from "../../../test/support/fits.js";
import { runTool, tempFolder } from "../../../test/support/run.js";

const cwd = tempFolder();
const limits = { TLMIN: 1, TLMAX: 4 };
writeFileSync(
  join(cwd, "ev.fits"),
  tableFile({ X: ["I", [1, 4], limits], Y: ["I", [1, 4], limits], PI: ["J", [3, 1]] }),
);
writeFileSync(join(cwd, "float.fits"), imageHdu(-32, [2, 1], [5, 6]));
writeFileSync(join(cwd, "ccd.fits"), imageHdu(16, [2, 2], [1, 2, 3, 4], { BZERO: 32768 }));

async function columnsOf(name: string) {
  await using table = await open(join(cwd, name));
  return table.columns.map((column) => column.name).join(" ");
}

async function pixelsOf(name: string) {
  await using image = await open(join(cwd, name));
  return (await image.image()).data;
}

test("FUN_COLUMNS stands in for a list of columns", async () => {
  const env = { FUN_COLUMNS: "pi x" };
  runTool("funtable", ["ev.fits", "env.fits"], { cwd, env });
  runTool("funtable", ["ev.fits", "own.fits", "y"], { cwd, env });
  expect([await columnsOf("env.fits"), await columnsOf("own.fits")]).toEqual(["PI X", "Y"]);
  runTool("funcalc", ["-e", "cur->r:E=1", "ev.fits", "calc.fits"], { cwd, env });
  expect(await columnsOf("calc.fits")).toBe("PI X");
  expect(runTool("fundisp", ["ev.fits"], { cwd, env }).stdout).toMatch(/^ +PI +X\n/);
});

test("a column that is not there may be left out", async () => {
  const { stderr } = runTool("funtable", ["ev.fits", "less.fits", "-status -y"], { cwd });
  expect([await columnsOf("less.fits"), stderr]).toEqual(["X PI", ""]);
  expect(runTool("fundisp", ["ev.fits", "-status -y"], { cwd }).stdout).toMatch(/^ +X +PI\n/);
});

test.each(["a$N.fits", "b${n}.fits", "c$n.fits"])("-m numbers the name %s", async (name) => {
  runTool("funtable", ["-m", "ev.fits[point(1,1)]", name, "$y $x"], { cwd });
  const names = [`${name[0]}0.fits`, `${name[0]}1.fits`];
  expect(readdirSync(cwd)).toEqual(expect.arrayContaining(names));
  expect(await columnsOf(names[1])).toBe("Y X");
});

test("a mask has the image's type", async () => {
  runTool("funimage", ["float.fits[point(2,1)]", "mask.fits", "mask=all"], { cwd });
  expect(await pixelsOf("mask.fits")).toEqual(Float32Array.of(0, 1));
});

test("blocks of an unsigned image do not wrap", async () => {
  expect(runTool("funimage", ["ccd.fits[*,2]", "sum.fits"], { cwd }).stderr).toBe("");
  expect(await pixelsOf("sum.fits")).toEqual(Int32Array.of(4 * 32768 + 10));
});

test("funcalc rounds what no long holds to the least long", () => {
  const program = 'before double z=0; printf("%ld %ld %ld", lround(z/z), lrint(1e30+z), lround(2.5+z)); end';
  expect(runTool("funcalc", ["-e", program, "ev.fits"], { cwd }).stdout).toBe(`${-(2n ** 63n)} ${-(2n ** 63n)} 3`);
});
