import { beforeAll, expect, test } from "vitest";
import { runOracle } from "../../../test/support/oracle.js";
import { cases, dice, seeded } from "../../../test/support/random.js";
import { runTool, tempFolder } from "../../../test/support/run.js";
import { writeField } from "./counts-fixtures.js";

const cwd = tempFolder();
beforeAll(() => writeField(cwd));

function randomCommand(seed: number) {
  const { oneOf, whole } = dice(seeded(seed));
  const switches = [...oneOf([], ["-n"]), ...oneOf([], ["-T"])];
  const range = `${whole(1, 4)}:${5 + whole(1, 15)}`;
  const bins = oneOf([], [`${whole(1, 60)}`], [range], [`${range}:${whole(1, 30)}`]);
  const table = [oneOf("events.fits", "events.fits[pha>20]"), oneOf("time", "x", "pha", "PI", "energy")];
  return oneOf(
    [...switches, ...table, ...bins],
    [...switches, ...table, ...bins],
    [...switches, "-w", ...table, oneOf(`${whole(1, 19) / 10}`, `${range}:${whole(1, 19) / 10}`)],
    [...switches, oneOf("whole.fits", "plain.fits", "whole.fits[3:42,*,2]"), oneOf("xy", "x", "y"), ...bins],
    [...switches, "float.fits", "xy", `${range}:${whole(1, 30)}`],
  );
}

test.each(Array.from({ length: cases(16) }, (_, seed) => [randomCommand(seed)]))("funhist %j", (args) => {
  const theirs = runOracle("funhist", args, { cwd });
  const ours = runTool("funhist", args, { cwd });
  expect([theirs.status, ours.status, ours.stderr]).toEqual([0, 0, ""]);
  expect(ours.stdout).toBe(theirs.stdout);
});
