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
  ["longkeyword -1", { key: "LONGKEYWORD", value: -1 }],
  ["A = T", { value: true }],
  ["A F", { value: false }],
  ["A = 'T'", { value: "T" }],
  ["OBJECT = M 31", { key: "OBJECT", value: "M 31" }],
  ["OBJECT = 47  Tuc / a cluster", { value: "47  Tuc", comment: "a cluster" }],
  ["OBSERVER = 007", { value: "007" }],
  ["A = two words/more", { value: "two words/more", comment: "" }],
  ["A = 5/ five", { value: 5, comment: "five" }],
  ["A = 12/03/99", { value: "12/03/99" }],
  ["A = -12 30 45.5", { value: "-12 30 45.5" }],
  ["A 3 bright stars", { value: "3 bright stars" }],
  ["det.id = 3", { key: "DET.ID", value: 3 }],
  ["eso det id = 2", { value: 2 }],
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

test("a long keyword leaves the card that shares its first 8 characters", () => {
  const header = Header.from({ EXPOSURE: 100 });
  expect(editHeader(header, "-EXPOSURE_ERR")).toEqual({ action: "missing", key: "EXPOSURE_ERR" });
  for (const command of ["exposure_err = 1", "EXPOSURE_ERR 2"]) editHeader(header, command);
  expect(header.cards.map(({ text }) => text.replace(/ +/g, " "))).toEqual([
    "EXPOSURE= 100 ",
    "HIERARCH EXPOSURE_ERR = 2 ",
  ]);
  expect(editHeader(header, "?exposure_err")).toMatchObject({ card: { value: 2 } });
  editHeader(header, "-exposure_err");
  expect(header.cards).toMatchObject([{ key: "EXPOSURE", value: 100 }]);
});

test.each(["0034070101", "1.50", "1e3", "0x1F", "F", "3 4"])("a string card takes %s as text", (value) => {
  for (const separator of [" = ", ": ", " "]) {
    const header = Header.from({ OBS_ID: "old" });
    editHeader(header, `OBS_ID${separator}${value}`);
    expect(header.get("OBS_ID")).toBe(value);
  }
});

test.each(["checked", "*** by hand", "====="])("%s is kept as a comment", (command) => {
  expect(editHeader(fresh(), command)).toMatchObject({ action: "kept", card: { key: "COMMENT", value: command } });
});

test.each([
  ["GAIN = 2.5 per count", "write GAIN = 2.5 / per count or GAIN = '2.5 per count'"],
  ["EXTEND T or not", "two readings"],
  ["OBJECT = 'M 31", "does not end with its quote"],
  ["OBJECT", "sets no card"],
  ["A =", "sets no card"],
  ["END = 1", "sets no card"],
  [`${"K".repeat(70)} = 1`, "sets no card"],
])("%s is refused, and changes nothing", (command, message) => {
  const header = fresh();
  expect(() => editHeader(header, command)).toThrow(message);
  expect(header.cards).toEqual(fresh().cards);
});

test.each(["NAXIS1 = 5", "-naxis1", "TFORM1 = '1E'", "BITPIX 8"])("%s is refused", (command) => {
  expect(() => editHeader(fresh(), command)).toThrow(/how the data are stored/);
});
