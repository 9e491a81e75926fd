import { distinctNames } from "@funtools-ts/core";
import { expect, test } from "vitest";

test.each([
  [{}, "x X x_3 x_2 x_4"],
  [{ anyCase: true }, "x X_3 x_4 x_2 x_5"],
  // The fields of stored Parquet and Arrow files are named so.
  [{ anyCase: true, inOrder: true }, "x X_2 x_3 x_2_2 x_4"],
])("a repeated name gets the first free number, with %j", (options, expected) => {
  const columns = ["x", "X", "x", "x_2", "x"].map((name) => ({ name }));
  expect(distinctNames(columns, options).join(" ")).toBe(expected);
});
