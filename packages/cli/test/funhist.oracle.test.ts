import { beforeAll, expect, test } from "vitest";
import { runOracle } from "../../../test/support/oracle.js";
import { cases, seeded } from "../../../test/support/random.js";
import { runTool, tempFolder } from "../../../test/support/run.js";
import { writeField } from "./counts-fixtures.js";

const cwd = tempFolder();
beforeAll(() => writeField(cwd));

function randomCommand(seed: number) {
  const random = seeded(seed);
  const pick = <T>(...choices: T[]) => choices[Math.floor(random() * choices.length)];
  const whole = (most: number) => 1 + Math.floor(random() * most);
  const switches = [...pick([], ["-n"]), ...pick([], ["-T"])];
  const range = `${whole(4)}:${5 + whole(15)}`;
  const bins = pick([], [`${whole(60)}`], [range], [`${range}:${whole(30)}`]);
  const table = [pick("events.fits", "events.fits[pha>20]"), pick("time", "x", "pha", "PI", "energy")];
  return pick(
    [...switches, ...table, ...bins],
    [...switches, ...table, ...bins],
    [...switches, "-w", ...table, pick(`${whole(19) / 10}`, `${range}:${whole(19) / 10}`)],
    [...switches, pick("whole.fits", "plain.fits", "whole.fits[3:42,*,2]"), pick("xy", "x", "y"), ...bins],
    [...switches, "float.fits", "xy", `${range}:${whole(30)}`],
  );
}

test.each(Array.from({ length: cases(16) }, (_, seed) => [randomCommand(seed)]))("funhist %j", (args) => {
  const theirs = runOracle("funhist", args, { cwd });
  const ours = runTool("funhist", args, { cwd });
  expect([theirs.status, ours.status, ours.stderr]).toEqual([0, 0, ""]);
  expect(ours.stdout).toBe(theirs.stdout);
});
