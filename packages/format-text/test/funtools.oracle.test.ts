import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runOracle } from "../../../test/support/oracle.js";
import { cases, dice, seeded } from "../../../test/support/random.js";
import { runTool, tempFolder } from "../../../test/support/run.js";

const cwd = tempFolder();
const random = seeded(11);
const { below, pick } = dice(random);

const integer = (): string => pick(["", "-", "+", "0"]) + String(below(10 ** (1 + below(8))));
const real = (): string =>
  pick([(random() * 2000 - 1000).toFixed(1 + below(9)), (random() * 100).toExponential(1 + below(6))]);
const angle = (): string => `${pick(["", "-", "+"])}${below(90)}:${below(60)}:${(random() * 59).toFixed(2)}`;
const word = (): string => pick(["vega", "M31", "x_1", '"a b"', "'c'", '"12"']);

test("tables in the standard forms display as in the C tools", () => {
  for (let left = cases(20); left > 0; left--) {
    const makers = [
      pick([integer, real]),
      ...Array.from({ length: 1 + below(3) }, () => pick([integer, real, angle, word])),
    ];
    const delimiter = pick([" ", "   ", "\t", ",", ";", "|"]);
    // The C tools may lose a row of a table that has strings and no names.
    const lines = [
      ...pick([[], ["# gain = 2.5", ""]]),
      ...[makers.map((_, i) => `n${i}`), makers.map(() => "---")]
        .slice(0, makers.includes(word) ? 1 + below(2) : below(3))
        .map((cells) => cells.join(delimiter)),
      ...Array.from({ length: 2 + below(4) }, () => makers.map((make) => make()).join(delimiter)),
    ];
    const file = `${lines.join("\n")}\n`;
    writeFileSync(join(cwd, "t.txt"), file);
    const [ours, theirs] = [runTool, runOracle].map((run) => run("fundisp", ["t.txt"], { cwd }));
    expect([ours.status, ours.stdout, ours.stderr], file).toEqual([0, theirs.stdout, ""]);
  }
});
