// Runs the Python of the manual's page on many files. ENGINES_PYTHON is a Python with DuckDB and Dask.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, runProgram, tempFolder } from "../../../test/support/run.js";
import { archive } from "./support.js";

const parent = tempFolder();

test("DuckDB and Dask read a folder that a batch wrote", () => {
  const a = archive(parent, "engines", 2);
  a.write("1.dat", "pi,energy\n100,1000\n300,2000\n");
  a.write("2.dat", "pi,energy\n10,3000\n20,6000\n");
  expect(a.fun("batch", "t.csv", "work", "--", "funtable", "{file}", "parquet/{obsid}.parquet").status).toBe(0);
  const page = readFileSync(join(ROOT, "apps/docs/many-files.md"), "utf8");
  const printed = Array.from(page.matchAll(/^```python\n(.*?)^```/gms), ([, code]) => {
    const { status, stdout, stderr } = runProgram(process.env.ENGINES_PYTHON ?? "python3", ["-c", code], {
      cwd: a.cwd,
    });
    expect(status, stderr).toBe(0);
    return stdout;
  });
  expect(printed).toEqual(["[('parquet/001.parquet', 1), ('parquet/002.parquet', 2)]\n", "3000.0\n"]);
});
