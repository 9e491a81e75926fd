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

test("--csv keeps a string with blanks under its name, and refuses values without one", () => {
  const csv = (text: string) => runTool("funtbl", ["--csv"], { input: Buffer.from(text) });
  expect(csv("s n\n- -\n'a b' 1\n'' 2\n").stdout).toBe("s,n\na b,1\n,2\n");
  expect(csv("s\tn\n-\t-\n a b\t 1\n").stdout).toBe("s,n\na b,1\n");
  expect(csv("s n\n- -\n007 nan\n").stdout).toBe('s,n\n"007",\n');
  expect(csv("n\n-\n1 2\n")).toMatchObject({ status: 1, stderr: expect.stringMatching(/2 values for 1 names/) });
});

test("a missing table, a bad column and a switch without effect fail", () => {
  expect(runTool("funtbl", ["-n", "3"], { input })).toMatchObject({ status: 1, stdout: "" });
  expect(runTool("funtbl", ["--csv", "-s", ";"], { input })).toMatchObject({ status: 1, stdout: "" });
  expect(runTool("funtbl", ["-c", "0"], { input }).stderr).toMatch(/numbered from 1/);
});
