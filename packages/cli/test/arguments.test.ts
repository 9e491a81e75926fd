import { FunError } from "@funtools-ts/core";
import { expect, test } from "vitest";
import { parseArguments } from "../src/framework/arguments.js";
import { errorText } from "../src/framework/messages.js";
import type { OptionTable } from "../src/tool.js";

const TABLE: OptionTable = {
  noHeading: { short: "n", help: "" },
  rdb: { short: "T", help: "" },
  format: { short: "f", value: "F", help: "" },
  count: { short: "c", value: "N", type: "integer", help: "" },
  axis: { short: "p", value: "A", choices: ["x", "y"], help: "" },
  columns: { short: "a", value: "C", numbered: true, help: "" },
  expression: { short: "e", value: "E", many: true, help: "" },
};
const parse = (line: string, mixed = false) => parseArguments(TABLE, line.split(" "), mixed);

test.each([
  ["-nT a", { noHeading: true, rdb: true }, ["a"]],
  ["-f -1 a", { format: "-1" }, ["a"]],
  ["-nf%d=3 a", { noHeading: true, format: "%d=3" }, ["a"]],
  ["a -circle(1,2,3) -n", { noHeading: false }, ["a", "-circle(1,2,3)", "-n"]],
  ["-5 -.5", {}, ["-5", "-.5"]],
  ["- -n", { noHeading: false }, ["-", "-n"]],
  ["-n -- -T --rdb", { noHeading: true, rdb: false }, ["-T", "--rdb"]],
  ["a --no-heading --format=x=1 --count -3", { noHeading: true, format: "x=1", count: -3 }, ["a"]],
  ["-e one -e two -f 1 -f 2", { expression: ["one", "two"], format: "2" }, []],
  ["-a all -a12 x", { columns: new Map(Object.entries({ 0: "all", 12: "x" }).map(([n, v]) => [+n, v])) }, []],
])("%s", (line, options, operands) => {
  expect(parse(line)).toMatchObject({ options, operands });
});

test("a mixed tool takes switches after operands, and their order is known", () => {
  expect(parse("a -T -n -T", true)).toMatchObject({ given: ["rdb", "noHeading", "rdb"], operands: ["a"] });
});

test.each([
  ["-nz", /unknown switch -z: there are -n, -T/],
  ["--formt x", /did you mean --format/],
  ["--constructor", /unknown option --constructor/],
  ["-f", /-f needs a value/],
  ["--rdb=1", /takes no value/],
  ["-c 1.5", /-c needs a whole number/],
  ["--count=", /needs a whole number/],
  ["-p z", /-p cannot be "z".*x, y/],
])("%s is refused", (line, message) => {
  expect(() => parse(line)).toThrow(message);
});

test("an error shows the line of its place, with a caret", () => {
  const at = (text: string, offset: number) =>
    errorText("t", new FunError("SYNTAX", "bad", { place: { text, offset } }));
  expect(at("one\n\tx > ?\nthree", 9)).toBe("t: bad\n   x > ?\n       ^\n");
  expect(at("x >", 3)).toBe("t: bad\n  x >\n     ^\n");
  const [, shown, caret] = at(`${"a".repeat(500)}?${"b".repeat(500)}`, 500).split("\n");
  expect([shown.length < 140, shown[caret.indexOf("^")]]).toEqual([true, "?"]);
});

test("an error is one line, without control characters", () => {
  expect(errorText("t", new Error("a\nb\x1b[2J"))).toBe("t: a b?[2J\n");
});
