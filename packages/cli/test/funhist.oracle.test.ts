import { beforeAll, expect, test } from "vitest";
import { runOracle } from "../../../test/support/oracle.js";
import { cases, dice, seeded } from "../../../test/support/random.js";
import { runTool, tempFolder } from "../../../test/support/run.js";
import { writeField } from "./counts-fixtures.js";

const cwd = tempFolder();
beforeAll(() => writeField(cwd));

/** A command without the combinations that the C tool gets wrong, which have tests of their own. */
function randomCommand(seed: number) {
  const { oneOf, whole } = dice(seeded(seed));
  const tabs = oneOf([], ["-T"]);
  const switches = [...oneOf([], ["-n"]), ...tabs];
  const range = `${whole(1, 4)}:${5 + whole(1, 15)}`;
  const bins = oneOf([], [`${whole(1, 60)}`], [range], [`${range}:${whole(1, 30)}`]);
  // Where a span is no power of two, the C tool may round a whole number on an edge into the bin below.
  const exact = `3:${oneOf(10, 18)}:${whole(1, 8)}`;
  const table = [oneOf("events.fits", "events.fits[pha>20]"), oneOf("time", "x", "pha", "PI", "energy")];
  return oneOf(
    [...switches, ...table, ...bins],
    [...switches, ...table, ...bins],
    [...switches, "-w", ...table, `${range}:${oneOf("1", "0.5", "0.25")}`],
    [...tabs, oneOf("whole.fits", "whole.fits[3:42,*,2]"), oneOf("xy", "x", "y"), exact],
    [...tabs, "plain.fits", oneOf("x", "y"), exact],
    [...tabs, "float.fits", "xy", `${range}:${whole(1, 30)}`],
  );
}

test.each(Array.from({ length: cases(16) }, (_, seed) => [randomCommand(seed)]))("funhist %j", (args) => {
  const theirs = runOracle("funhist", args, { cwd });
  const ours = runTool("funhist", args, { cwd });
  expect([theirs.status, ours.status, ours.stderr]).toEqual([0, 0, ""]);
  expect(ours.stdout).toBe(theirs.stdout);
});
