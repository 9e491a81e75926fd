import { editHeader } from "@funtools-ts/analysis";
import { Header } from "@funtools-ts/core";
import { expect, test } from "vitest";

const fresh = () => Header.from({ NAXIS1: 4, EXTEND: true, OBJECT: "M13", "ESO DET ID": 1 });

test.each([
  ["gain = 12 / per count", { key: "GAIN", value: 12, comment: "per count" }],
  ["CRVAL1 = 12.123456789012", { value: 12.123456789012 }],
  ["A = 2.5", { type: "real", literal: "2.5000000" }],
  ["A = 9007199254740993", { value: 9007199254740993n }],
  ['A = "12"', { value: "12" }],
  ["A: a / b  c", { value: "a / b  c", comment: "" }],
  ["A 'it''s' / so", { value: "it's", comment: "so" }],
  ["longkeyword -1", { key: "LONGKEYW", value: -1 }],
  ["A = T", { value: "T" }],
  ["EXTEND = F", { value: false }],
  ["HISTORY one = two words", { type: "commentary", value: "one = two words" }],
  ["HIERARCH ESO DET ID = 2", { key: "ESO DET ID", value: 2 }],
  ["NAXIS1 = 4 / width", { value: 4, comment: "width" }],
])("%s", (command, card) => {
  const header = fresh();
  const edit = editHeader(header, command);
  expect(edit).toMatchObject({ action: "set", card });
  expect(header.cards).toContainEqual(expect.objectContaining(card));
});

test("a card is changed in its place, shown and deleted", () => {
  const header = fresh();
  editHeader(header, "object M31");
  expect(editHeader(header, "? object")).toEqual({ action: "shown", card: header.cards[2] });
  for (const command of ["- object", "-HIERARCH ESO DET ID", "# OBJECT = 1", " "]) editHeader(header, command);
  expect(header.cards.map(({ key }) => key)).toEqual(["NAXIS1", "EXTEND"]);
  expect(editHeader(header, "-object")).toEqual({ action: "missing", key: "OBJECT" });
});

test.each(["OBJECT = NGC 253", "OBJECT", "END = 1"])("%s is no edit, and is kept as a comment", (command) => {
  const header = fresh();
  expect(editHeader(header, command)).toMatchObject({ action: "kept", card: { key: "COMMENT", value: command } });
  expect(header.get("OBJECT")).toBe("M13");
});

test.each(["NAXIS1 = 5", "-naxis1", "TFORM1 = '1E'", "BITPIX 8"])("%s is refused", (command) => {
  expect(() => editHeader(fresh(), command)).toThrow(/how the data are stored/);
});
