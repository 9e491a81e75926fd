// ds9 loads what we write in each system, and says where it has put the shapes on the image.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { tempFolder } from "../../../test/support/run.js";
import { runDs9 } from "./ds9-support.js";
import { SYSTEMS, trials, written, wrongPixels } from "./region-writer-support.js";
import { maskOf } from "./support.js";

const root = tempFolder();
const ROLES = "image;circle(9,9,3);-box(9,9,2,1,0);box(30,30,8,6,0) # background";

beforeAll(async () => {
  const steps: string[] = [];
  for (const [h, { file, shapes }] of trials.entries()) {
    writeFileSync(join(root, `${h}.fits`), file);
    steps.push(`LoadFitsFile ${h}.fits {} {}`);
    for (const [s, regions] of [...shapes.map(({ text }) => `image;${text}`), ROLES].entries()) {
      for (const system of SYSTEMS) {
        writeFileSync(join(root, `${h}-${s}-${system}.reg`), await written(file, regions, { system }));
        steps.push(`convert ${h}-${s}-${system}`);
      }
    }
  }
  const procedures = `
proc convert {name} {
  $::current(frame) marker delete all
  $::current(frame) marker load ds9 "\\"$name.reg\\""
  set file [open $name.out w]
  puts -nonewline $file [$::current(frame) marker list ds9 image fk5 degrees no]
  close $file
}
`;
  runDs9(root, procedures, steps);
}, 150_000);

const read = (name: string) => readFileSync(join(root, name), "utf8");

test.each(trials.map((trial, h) => ({ ...trial, h })))(
  "ds9 puts what is written on the header $name on the pixels that were meant",
  async ({ file, shapes, h }) => {
    const faults: string[] = [];
    for (const system of SYSTEMS) {
      for (const [s, shape] of shapes.entries()) {
        const name = `${h}-${s}-${system}`;
        // ds9 rounds what it lists, and its scale may be a thousandth off ours.
        const wrong = wrongPixels(await maskOf(file, read(`${name}.out`)), shape, 0.06);
        if (wrong) faults.push(`${shape.text}: ${wrong}\n${read(`${name}.reg`)}${read(`${name}.out`).slice(-200)}`);
      }
      expect(read(`${h}-${shapes.length}-${system}.out`)).toMatch(
        /^(circle|ellipse)\(.*\)\n-box\(.*\)\nbox\(.*\) # background$/m,
      );
    }
    expect(faults).toEqual([]);
  },
);
