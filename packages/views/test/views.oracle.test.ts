import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { tableFile } from "../../../test/support/fits.js";
import { runOracle } from "../../../test/support/oracle.js";
import { tempFolder } from "../../../test/support/run.js";
import { addView, removeView } from "../src/database.js";

const cwd = tempFolder();
writeFileSync(join(cwd, "t.fits"), tableFile({ X: ["I", [1, 2, 3]], Y: ["I", [4, 5, 6]] }));

function shownByC(database: string, name: string) {
  writeFileSync(join(cwd, ".funtools.vu"), database);
  const { stdout, stderr } = runOracle("fundisp", ["-n", name], { cwd });
  return (stdout + stderr).trim().split(/\s+/).join(" ");
}

const HEADER = "view|file|format|columns|filter\n----|----|------|-------|------\n";
const BY_HAND = `${HEADER}first|t.fits|I=%3d|y x|x==1\nold|t.fits|||x==2\nolder|t.fits||y x|x==3\n`;

describe.each([
  ["a new database", ""],
  ["tabs", BY_HAND.replaceAll("|", "\t")],
  ["bars", BY_HAND],
  ["blanks", `${HEADER.replaceAll("|", " ")}first t.fits "I=%3d" "y x" "x==1"\n`],
])("the C tools read our edits of %s", (_, start) => {
  let text = addView(start, { view: "a", file: "t.fits", filter: "x==1 || x==3" });
  text = addView(text, { view: "b", columns: "y", format: "I=%04d" });
  text = addView(text, { file: "*.fits", filter: "x=2,3" });

  test("after additions", () => {
    expect(shownByC(text, "v:a")).toBe("1 4 3 6");
    expect(shownByC(text, "v::b:t.fits")).toBe("0005 0006");
  });

  test("after the first row is removed or replaced", () => {
    const first = start ? "first" : "a";
    for (const edited of [removeView(text, first), addView(text, { view: first, file: "t.fits" }, { replace: true })]) {
      expect(shownByC(edited, "v::b:t.fits")).toBe("0005 0006");
      if (start.includes("old"))
        expect([shownByC(edited, "v:old"), shownByC(edited, "v:older")]).toEqual(["2 5", "6 3"]);
    }
  });
});
