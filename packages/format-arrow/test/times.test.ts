import { expect, test } from "vitest";
import type { Page } from "../src/parquet/pages.js";
import type { Leaf } from "../src/parquet/schema.js";
import { flatVector } from "../src/parquet/vectors.js";

const leaf: Leaf = {
  field: { name: "t", type: "i64", list: false, nullable: false },
  element: { name: "t", type: "INT96" },
  ...{ chunk: 0, valueLevel: 0, elementLevel: 0 },
};
const read = (julianDay: bigint, nanoseconds: bigint) =>
  flatVector({ count: 1, values: [(julianDay << 64n) + nanoseconds] } as unknown as Page, leaf).values[0];

test("an INT96 time is nanoseconds since 1970, and is refused where those pass 64 bits", () => {
  expect(read(2_440_589n, 5n)).toBe(86_400_000_000_005n);
  expect(read(2_440_588n + 106_751n, 85_636_854_775_807n)).toBe(2n ** 63n - 1n);
  expect(() => read(2_440_588n + 106_751n, 85_636_854_775_808n)).toThrow("column t has a time outside");
  expect(() => read(1_721_426n, 0n)).toThrow("column t has a time outside");
});
