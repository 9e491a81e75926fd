import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { cases } from "../../../test/support/random.js";
import { chooseColumns, createToolkit, isFunError } from "../src/index.js";

const records = { kind: "format", name: "records", apiVersion: 1, words: ["EVENTS"], settings: ["endian"] };
const { parse } = createToolkit([records]);

describe("file names", () => {
  it.each([
    ["a.fits", { file: "a.fits", extension: undefined, filter: undefined }],
    ["run[2]/my obs.fits[3]", { file: "run[2]/my obs.fits", extension: 3 }],
    ["a[1].fits", { file: "a[1].fits", extension: undefined }],
    ["a[]", { file: "a", extension: undefined, filter: undefined }],
    ["a[GTI,7]", { extension: { name: "GTI", version: 7 } }],
    ["a[a-b]", { extension: { name: "a-b" }, filter: undefined }],
    ["a[SPECRESP MATRIX]", { extension: { name: "SPECRESP MATRIX" } }],
    ["a[EVENTS+,a>7]", { extension: { name: "EVENTS" }, copyOthers: true, filter: "a>7" }],
    ["a[+]", { extension: undefined, copyOthers: true }],
    ["a[2+][flag]", { extension: 2, copyOthers: true, filter: "flag" }],
    ["a[cir 512 512 .1]", { extension: undefined, filter: "cir 512 512 .1" }],
    ["a[pha=1:2,4:5]", { section: undefined, filter: "pha=1:2,4:5" }],
    ['a[v[1]>2&&s=="],"]', { file: "a", filter: 'v[1]>2&&s=="],"' }],
    ['a[circle(1,2,3"),box(1,2,3\',4")]', { filter: 'circle(1,2,3"),box(1,2,3\',4")' }],
    ["a[x>1||y>1][z>1]", { filter: ["x>1||y>1", "z>1"] }],
    ["a[x==1,bincols=(y,x),y==2]", { settings: { bincols: "(y,x)" }, filter: "x==1,y==2" }],
    ['a[bincols="x,y"]', { settings: { bincols: "x,y" } }],
    ["a[VCOL=/v,bitpix=-32,*,2]", { settings: { vcol: "/v", bitpix: "-32" }, section: { block: 2 } }],
    ["a[events(x:I,y:I),endian=big]", { format: { word: "EVENTS", argument: "x:I,y:I" }, settings: { endian: "big" } }],
    ["a[3:8 2]", { section: undefined, filter: "3:8 2" }],
    ["a[endian=3]", { filter: "endian=3" }],
    ["pipe: cat a[1]", { file: "pipe: cat a[1]" }],
  ])("%s", (name, parts) => expect({ extension: undefined, ...parse(name) }).toMatchObject(parts));

  it.each([
    ["3:5", { x: { from: 3, to: 5 }, y: { from: 3, to: 5 }, block: 1 }],
    ["*,2:3", { x: { from: undefined }, y: { from: 2, to: 3 } }],
    ["6:*,*:2,4a", { x: { from: 6, to: undefined }, y: { from: undefined, to: 2 }, block: 4, average: true }],
    ["3@6@4.5,2s", { x: { size: 3, centre: 6 }, y: { size: 3, centre: 4.5 }, block: 2, average: false }],
    ["-8:-7,-8:-7p", { y: { from: -8, to: -7 }, physical: true }],
    [" 3 : 5 , 2 p", { x: { from: 3, to: 5 }, block: 2, physical: true }],
    ["1:8,2p", { block: 2, physical: true }],
  ])("the section %s", (text, section) => {
    expect(parse(`a[EVENTS,${text},pha>1]`)).toMatchObject({ section, filter: "pha>1" });
  });

  it.each([
    ["a.fits[pha>1", 6],
    ["a.fits[1,2]", 9],
  ])("%s is refused at its place", (text, offset) => {
    expect(() => parse(text)).toThrow(expect.objectContaining({ code: "SYNTAX", place: { text, offset } }));
  });

  it("any text is parsed or refused with a code", () => {
    const unit = fc.constantFrom(..."[](),:@*+'\"= 1p.a-", "bincols=", "EVENTS(");
    const property = fc.property(fc.string({ unit, size: "medium" }), (text) => {
      try {
        return typeof parse(`f[${text}]`).file === "string";
      } catch (error) {
        return isFunError(error, "SYNTAX");
      }
    });
    fc.assert(property, { seed: 4, numRuns: cases(2000) });
  });
});

describe("activation lists", () => {
  const columns = ["X", "Y", "PHA", "TIME"].map((name) => ({ name, type: "i16", repeat: 1 }));
  it.each([
    [undefined, [0, 1, 2, 3]],
    ["pha x", [2, 0]],
    ["-y -time", [0, 2]],
    ["pha -y", [2]],
    ["-y $n", [0, 2, 3, "$n"]],
    ["$REGION", ["$region"]],
    ["time + -x", [3, 1, 2]],
    ["x - y", [1]],
  ])("%s", (list, chosen) => expect(chooseColumns(columns, list)).toEqual(chosen));

  it("suggests the column that was meant", () => {
    expect(() => chooseColumns(columns, "tine")).toThrow(
      "no column tine: did you mean TIME? there are X, Y, PHA, TIME",
    );
  });
});
