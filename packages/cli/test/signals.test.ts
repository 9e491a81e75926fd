import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, mkdtempSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { tableFile } from "../../../test/support/fits.js";
import { runTool, tempFolder, toolPath } from "../../../test/support/run.js";

const root = tempFolder();
const input = join(root, "in.fits");
const X = Array.from({ length: 50000 }, (_, i) => i);
writeFileSync(input, tableFile({ X: ["D", X], PAD: ["200A", X.map(String)] }));

const SAY = 'puts("now"); fflush(stdout);';
const STALLS = {
  "a loop": ["funcalc", "-e", `if (NROW == 45000) { ${SAY} while (1); } cur->x = 1`, input, "out.fits"],
  "a goto in a function": [
    "funcalc",
    "-e",
    `global\nint f() { l: goto l; }\nend\n${SAY} cur->x = f()`,
    input,
    "out.fits",
  ],
  "a print that nobody reads": ["funcalc", "-e", 'printf("%200g\\n", cur->x)', input, "out.fits"],
  "a table that nobody reads": ["funtable", input, "stdout"],
  "a display that nobody reads": ["fundisp", input],
};

test.each(
  Object.entries(STALLS).flatMap((stall) =>
    (["SIGINT", "SIGTERM"] as const).map((signal) => [signal, ...stall] as const),
  ),
)("%s ends %s, and leaves the old file alone", async (signal, _, [tool, ...words]) => {
  const cwd = mkdtempSync(join(root, "run-"));
  writeFileSync(join(cwd, "out.fits"), "old");
  const child = spawn(process.execPath, [toolPath(tool), ...words], { cwd, timeout: 20000, killSignal: "SIGKILL" });
  await once(child.stdout, "readable");
  child.kill(signal);
  expect(await once(child, "exit")).toEqual([null, signal]);
  expect(readdirSync(cwd)).toEqual(["out.fits"]);
  expect(readFileSync(join(cwd, "out.fits"), "utf8")).toBe("old");
});

test.each(["row#<9", "x>=0"])("a program that loops writes the file that a plain one does, for %s", (filter) => {
  const cwd = mkdtempSync(join(root, "run-"));
  writeFileSync(join(cwd, "b.fits"), "old");
  chmodSync(join(cwd, "b.fits"), 0o640);
  runTool("funcalc", ["-e", "cur->x += 2", `${input}[${filter}]`, "a.fits"], { cwd });
  for (const name of ["b.fits", "c.fits"]) {
    runTool("funcalc", ["-e", "for (i = 0; i < 2; i++) cur->x++", `${input}[${filter}]`, name], { cwd });
    expect(readFileSync(join(cwd, name)).equals(readFileSync(join(cwd, "a.fits")))).toBe(true);
  }
  const modeOf = (name: string) => statSync(join(cwd, name)).mode & 0o777;
  expect([modeOf("b.fits"), modeOf("c.fits")]).toEqual([0o640, modeOf("a.fits")]);
  expect(readdirSync(cwd)).toEqual(["a.fits", "b.fits", "c.fits"]);
});
