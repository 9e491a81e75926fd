import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { cases } from "../../../test/support/random.js";
import { Header, makeCard } from "../src/index.js";

const lines = (...cards: string[]) => cards.map((card) => card.padEnd(80)).join("");

it("a card that is made is the card that its text reads as", () => {
  const text = fc.string({ unit: fc.constantFrom(..."ab '/&=é"), maxLength: 160, size: "max" });
  const value = fc.oneof(
    text,
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    fc.bigInt(-(2n ** 70n), 2n ** 70n),
    fc.boolean(),
  );
  const short = fc.oneof(
    text,
    text.map((one) => one.slice(0, 5)),
    fc.constant(""),
  );
  fc.assert(
    fc.property(fc.constantFrom("a", "A LONG KEY"), fc.oneof(value, short), short, (key, given, comment) => {
      const card = makeCard(key, given, comment);
      expect(card).toEqual(Header.parse(card.text).cards[0]);
    }),
    { seed: 1, numRuns: cases(2000) },
  );
});

describe("reading cards", () => {
  it.each([
    ["A       =                   42 / answer", "integer", 42, "answer"],
    ["A       =     9223372036854775808", "integer", 2n ** 63n, ""],
    ["A       = -1.5D3", "real", -1500, ""],
    ["A       = .5", "real", 0.5, ""],
    ["A       =                    F", "logical", false, ""],
    ["A       = (1.5, -2)", "complex", [1.5, -2], ""],
    ["A       = ' O''Hara / x '  / who", "string", " O'Hara / x", "who"],
    ["A       = ''", "string", "", ""],
    ["A       = 'it's loose' / quote", "string", "it's loose", "quote"],
    ["A       = 'never closed", "string", "never closed", ""],
    ["A       =   / nothing", "undefined", undefined, "nothing"],
    ["A         free text", "commentary", "  free text", ""],
  ])("%s", (text, type, value, comment) => {
    expect(Header.parse(text).card("a")).toMatchObject({ key: "A", type, value, comment });
  });

  it("joins CONTINUE lines and finds HIERARCH keys", () => {
    const text = lines(
      "LONG    = 'one &'",
      "CONTINUE  'two&' / a",
      "CONTINUE  '' / b",
      "HIERARCH ESO Det Temp = 1.5 / K",
    );
    const header = Header.parse(text);
    expect(header.card("LONG")).toMatchObject({ value: "one two", comment: "a b" });
    expect(header.number("eso det temp")).toBe(1.5);
    expect(header.toString()).toBe(text);
  });

  it("takes the first card of a key, and a number from quotes", () => {
    const header = Header.parse(lines("A       = '12'", "A       = 13", "B       = 'x'"));
    expect([header.number("A"), header.number("B"), header.number("C", 7)]).toEqual([12, undefined, 7]);
  });
});

describe("writing cards", () => {
  it.each([
    [makeCard("naxis", 2, "axes"), "NAXIS   =                    2 / axes"],
    [makeCard("X", 3, "", { real: true }), "X       =                  3.0"],
    [makeCard("X", 1e-30), "X       =              1.0E-30"],
    [makeCard("OBJECT", "M'13"), "OBJECT  = 'M''13   '"],
    [makeCard("OBSERVER", "Müller\nα"), "OBSERVER= 'Muller \\u03b1'"],
    [makeCard("ESO TEL ALT", 1.5), "HIERARCH ESO TEL ALT = 1.5"],
    [makeCard("HISTORY", "a = b"), "HISTORY a = b"],
  ])("%#", (card, text) => expect(card.text).toBe(text.padEnd(80)));

  it.each([["END"], ["A=B"], ["A\nB"], ["K".repeat(75)]])("refuses the key %j", (key) => {
    expect(() => makeCard(key, 1)).toThrow(expect.objectContaining({ code: "BAD_ARGUMENT" }));
  });

  it("refuses NaN, which FITS cannot hold", () => expect(() => makeCard("A", NaN)).toThrow(/cannot hold NaN/));

  it("keeps any text within one printable card that reads back", () => {
    const ascii = fc.string({ unit: fc.constantFrom(..."a' &/=END"), maxLength: 300, size: "max" });
    const property = fc.property(
      fc.constantFrom("KEY", "A LONGER KEY"),
      ascii,
      fc.string({ unit: "binary" }),
      (key, value, note) => {
        const { text } = makeCard(key, value, note);
        expect(text).toMatch(/^([ -~]{80})+$/);
        expect(Header.parse(text).cards.map((card) => card.value)).toEqual([value.trimEnd()]);
      },
    );
    fc.assert(property, { seed: 1, numRuns: cases(400) });
  });

  it("keeps every bit of a number", () => {
    const property = fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (value) => {
      expect(Header.parse(makeCard("A", value).text).number("A") === value).toBe(true);
    });
    fc.assert(property, { seed: 2, numRuns: cases(400) });
  });

  it("parses any bytes, and gives them back", () => {
    const card = fc.string({
      unit: fc.constantFrom(..."A'= /&1.(,)", "CONTINUE", "HIERARCH ", "\0", "é"),
      size: "large",
    });
    const property = fc.property(fc.array(card), (cards) => {
      const text = lines(...cards.map((one) => one.slice(0, 80)));
      expect(Header.parse(text).toString()).toBe(text);
    });
    fc.assert(property, { seed: 3, numRuns: cases(300) });
  });
});

describe("changing a header", () => {
  it("keeps a card's place and comment, and adds commentary at the end", () => {
    const header = Header.parse(lines("A       = 1 / first", "COMMENT one", "B       = 2"));
    header.set("a", 5);
    header.set("COMMENT", "two");
    header.delete("B");
    expect(header.cards.map(({ key, value, comment }) => [key, value, comment])).toEqual([
      ["A", 5, "first"],
      ["COMMENT", "one", ""],
      ["COMMENT", "two", ""],
    ]);
  });

  it("lets its own cards win over inherited ones, in their places", () => {
    const header = Header.from({ NEW: 1, B: 2 });
    header.inherit(Header.from({ A: 10, B: 20, C: 30 }));
    expect(header.cards.map(({ key, value }) => `${key}=${value}`)).toEqual(["A=10", "B=2", "C=30", "NEW=1"]);
  });

  it("cannot grow once its size is fixed", () => {
    const header = Header.from({ A: "short" });
    header.fixSize();
    header.set("A", "other");
    expect(() => header.set("B", 1)).toThrow(/no room for B/);
    expect(() => header.set("A", "x".repeat(100))).toThrow(/no room for A/);
    expect(header.get("A")).toBe("other");
  });
});
