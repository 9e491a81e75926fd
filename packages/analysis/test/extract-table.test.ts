import { extractTable } from "@funtools-ts/analysis";
import { expect, test } from "vitest";

const TEXT = "a b\r\n- --\r\n-1 -2\r\n3\r\n\r\nc\n-\n5\n\f\nd\n-\n6";

async function rowsOf(...args: Parameters<typeof extractTable>) {
  const rows = [];
  for await (const part of extractTable(...args)) rows.push(...part.rows);
  return rows;
}

test.each([
  [{}, [["-1", "-2"], ["3"]]],
  [
    { columns: [2, 1] },
    [
      ["-2", "-1"],
      ["", "3"],
    ],
  ],
  [{ table: 2 }, [["5"]]],
  [{ table: 3 }, [["6"]]],
  [{ table: 4 }, []],
])("%j, however the text is cut into pieces", async (options, expected) => {
  expect(await rowsOf(TEXT, options)).toEqual(expected);
  expect(await rowsOf([...TEXT], options)).toEqual(expected);
});
