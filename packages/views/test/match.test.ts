import { expect, test } from "vitest";
import { matchView } from "../src/database.js";
import { matchesTemplate } from "../src/match.js";

// The example in the manual of the C tools, with shorter values.
const SNR = "${HOME}/data/snr.ev";
const ROWS = [
  { view: "x3", file: SNR, format: "I=%4d", columns: "x y pi pha", filter: "small" },
  { view: "x2", file: SNR, columns: "x y pi pha", filter: "small" },
  { view: "x1", file: SNR, filter: "small" },
  { view: "x1a", file: SNR, columns: "x y pi pha" },
  { view: "x0", file: SNR },
  { view: "xf", format: "I=%4d" },
  { view: "xc", columns: "x y pi pha" },
  { view: "xr", filter: "small" },
  { file: "*.ev", columns: "x y" },
  { file: "*.fit", columns: "x y dx dy", filter: "big" },
  { file: "*.fits", format: "I=%3d", columns: "x y dx dy", filter: "big" },
];

function matched(name: string, rows: object[] = ROWS, single = false) {
  const env = (key: string) => (key === "HOME" ? "/home/me" : undefined);
  const { file, target, filter, columns, format } = matchView(name, rows, { folder: "/home/me/w[1]", env, single });
  return [file?.value ?? target, filter?.value, columns?.value, format?.value].join("|");
}

test.each([
  ["v:x3", "/home/me/data/snr.ev|small|x y pi pha|I=%4d"],
  ["v:x3[EVENTS]", "/home/me/data/snr.ev|small|x y pi pha|I=%4d"],
  ["v:x1", "/home/me/data/snr.ev|small|x y|"],
  ["v:X1", "X1|||"],
  ["v:snr.ev", "/home/me/data/snr.ev|small|x y pi pha|I=%4d"],
  ["v:../data/./snr.ev", "/home/me/data/snr.ev|small|x y pi pha|I=%4d"],
  ["v:data/snr.ev", "data/snr.ev||x y|"],
  ["v:foo.fit[3]", "foo.fit[3]|big|x y dx dy|"],
  ["v:/far/foo.fit", "/far/foo.fit|big|x y dx dy|"],
  ["v:foo", "foo|||"],
  ["v::x2:x3", "x3|small|x y pi pha|"],
  ["v::x1,x1a:foo", "foo|small|x y pi pha|"],
  ["v::xf xr:foo[a=1:2]", "foo[a=1:2]|small||I=%4d"],
  ["v::x2:foo.fit", "foo.fit|small|x y pi pha|"],
  ["v::x2:foo.fits", "foo.fits|small|x y pi pha|I=%3d"],
  ["v:+x2:foo.fits", "foo.fits|small|x y pi pha|I=%3d"],
  ["v::+x2:foo.fits", "foo.fits|small|x y pi pha|I=%3d"],
  ["v:-x2:foo.fits", "foo.fits|small|x y pi pha|"],
  ["v::xc:snr.ev", "snr.ev||x y pi pha|"],
])("%s", (name, expected) => expect(matched(name)).toBe(expected));

test("a single match takes one row only", () => {
  expect(matched("v:x1", ROWS, true)).toBe("/home/me/data/snr.ev|small||");
  expect(matched("v::xr,xc:foo.fits", ROWS, true)).toBe("foo.fits||x y pi pha|");
});

test("a name beats a file, a file a template, and a view template a file template", () => {
  const rows = [
    { file: "a*", filter: "4" },
    { view: "a?", filter: "3" },
    { file: "ab", filter: "2" },
    { view: "ab", filter: "1" },
  ];
  expect([4, 3, 2, 1].map((count) => matched("v:ab", rows.slice(0, count)))).toEqual([
    "ab|1||",
    "ab|2||",
    "ab|3||",
    "ab|4||",
  ]);
});

test("a list takes its values in the order of the database", () => {
  expect(
    matched("v::b,a:f", [
      { view: "a", filter: "1" },
      { view: "b", filter: "2", columns: "x" },
    ]),
  ).toBe("f|1|x|");
});

test("a file template counts from the folder, whose own name is no template", () => {
  expect(matched("v:./d/q.ev", [{ file: "d/*.ev", filter: "1" }])).toBe("./d/q.ev|1||");
  expect(matched("v:d/q.ev", [{ file: "q*.ev", filter: "1" }])).toBe("d/q.ev|||");
  expect(matched("v:q.ev", [{ file: "$HOME/*.ev", filter: "1" }])).toBe("q.ev|1||");
});

test("a match names its rows, and the listed views that do not exist", () => {
  const { filter, format, unknown } = matchView("v::x2,nope:foo.fits", ROWS);
  expect([filter, format, unknown]).toEqual([
    { value: "small", row: ROWS[1], rule: "view list" },
    { value: "I=%3d", row: ROWS[10], rule: "file template" },
    ["nope"],
  ]);
});

test.each(["v:", "v:[1]", "v::a", "v::a:"])("%s is refused", (name) => {
  expect(() => matchView(name, ROWS)).toThrow(expect.objectContaining({ code: "SYNTAX" }));
});

test.each([
  ["t*s*.ev", "test.ev", true],
  ["*.fit", "a.fits", false],
  ["a?c", "ac", false],
  ["o[1-35]", "o5", true],
  ["o[1-35]", "o4", false],
  ["[~t]*", "test", false],
  ["[!t]*", "best", true],
  ["a.[", "a.[", true],
  ["a+(", "a+(", true],
  [`${"*a".repeat(50)}b`, "a".repeat(2000), false],
])("template %#", (template, name, matches) => expect(matchesTemplate(template, name)).toBe(matches));
