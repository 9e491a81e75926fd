import { beforeAll, expect, test } from "vitest";
import { runOracle } from "../../../test/support/oracle.js";
import { cases, dice, seeded } from "../../../test/support/random.js";
import { runTool, tempFolder } from "../../../test/support/run.js";
import { differences, writeField } from "./counts-fixtures.js";

const cwd = tempFolder();
beforeAll(() => writeField(cwd));

/** A command without the combinations that the C tool gets wrong, which have tests of their own. */
function randomCommand(seed: number) {
  const random = seeded(seed);
  const { oneOf } = dice(random);
  const maybe = (...words: string[]) => (random() < 0.35 ? words : []);
  const near = (value: number) => (value + random() * 3).toFixed(2);
  const file = oneOf("events.fits", "events.fits[pi>3]", "whole.fits", "plain.fits", "whole.fits[5:44,3:46]");
  const centre = `${near(21)},${near(22)}`;
  const source = oneOf(`annulus(${centre},0,${near(9)},n=3)`, `panda(${centre},10,250,3,1,${near(8)},1)`);
  const regions = oneOf(`annulus(${centre},14,${near(18)},n=3)`, `box(${near(10)},10,7,7),circle(12,${near(14)},3.3)`);
  const other = oneOf("events.fits[energy<5]", "coarse.fits", "whole.fits");
  const background = oneOf([], [near(0)], [regions], [regions], [other, "annulus(12.23,12.61,1,9,n=3)"]);
  const onlyEvents = file.startsWith("events") && (background.length < 2 || other.startsWith("events"));
  const maps = background.length === 2 ? "map.fits;other-map.fits" : "map.fits";
  const times = background.length === 2 ? ["EXPOSURE;4", "3;EXPOSURE", "1;1"] : ["2.5", "exposure", "EXPOSURE;4"];
  const time = ["-t", oneOf(...times)];
  const byWcs = /^(events|whole\.fits$)/.test(file) && (background.length === 0 || /^\d/.test(background[0]));
  const switches = [
    ...["-g", "-G", "-m", "-p", "-r", "-T", "-z"].flatMap((name) => maybe(name)),
    ...oneOf([], ["-s"], file.includes(":") ? [] : ["-e", maps], byWcs ? ["-w", "wide-map.fits"] : []),
    ...(background.length === 2 ? time : maybe(...time)),
    ...(onlyEvents && !background[0]?.startsWith("box") ? maybe("-i", oneOf("pi;1:8;9:16", "pha>5;energy=2:4")) : []),
  ];
  return [...switches, file, source, ...background];
}

test.each(Array.from({ length: cases(16) }, (_, seed) => [randomCommand(seed)]))("funcnts %j", (args) => {
  const theirs = runOracle("funcnts", args, { cwd });
  const ours = runTool("funcnts", args, { cwd });
  expect([theirs.status, ours.status, ours.stderr]).toEqual([0, 0, ""]);
  expect(differences(ours.stdout, theirs.stdout)).toEqual([]);
});

test.each(["energy", "pi;energy", "$none;pi", "pi;$none"])("funcnts -v %s has the C tool's sums", (columns) => {
  const args = ["-v", columns, "events.fits", "annulus(22.3,23.1,0,9,n=3)", "annulus(22.3,23.1,14,19)"];
  const [ours, theirs] = [runTool, runOracle].map(
    (run) => run("funcnts", args, { cwd }).stdout.split("source_data")[1],
  );
  expect(differences(ours, theirs)).toEqual([]);
});
