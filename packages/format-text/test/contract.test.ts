import { formatContract } from "@funtools-ts/core/testing";
import { describe, test } from "vitest";
import { text } from "../src/index.js";

// A last value of another type makes each scan parse the text again.
describe.each([
  ["stored rows", 7],
  ["rows that are parsed again", 0.5],
])("%s", (_, last) => {
  const A = Array.from({ length: 300 }, (_, row) => (row === 299 ? last : row));
  const S = A.map((value) => `star ${value}`);
  const bytes = new TextEncoder().encode(`a,s\n${A.map((value, row) => `${value},${S[row]}\n`).join("")}`);
  for (const { name, run } of formatContract(text(), { name: "t.csv", bytes, table: { A, S }, statesLength: false }))
    test(name, run);
});
