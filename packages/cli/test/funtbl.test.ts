import { expect, test } from "vitest";
import { runTool } from "../../../test/support/run.js";

const input = Buffer.from("# note\n id  v\n--- --\n -1 -2\n  3 \xe9\n\nb\n-\n9007199254740993", "latin1");

test.each([
  [[], "-1 -2\n3 \xe9\n"],
  [["-c", "2 1", "-h", "-s", "\\t"], "# v\tid\n-2\t-1\n\xe9\t3\n"],
  [["-H", "//", "-c", "1"], "//id\n-1\n3\n"],
  [["-T", "-s", ","], "id,v\n---,--\n-1,-2\n3,\xe9\n"],
  [["stdin", "-n", "2", "-p", "gawk"], "9007199254740993\n"],
  [["-n2", "--json"], '[\n  {"b": 9007199254740993}\n]\n'],
])("funtbl %j", (args, expected) => {
  expect(runTool("funtbl", args, { input }).bytes.toString("latin1")).toBe(expected);
});

test("a missing table warns, and a bad column fails", () => {
  expect(runTool("funtbl", ["-n", "3"], { input })).toMatchObject({ status: 0, stdout: "" });
  expect(runTool("funtbl", ["-c", "0"], { input }).stderr).toMatch(/numbered from 1/);
});
