import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { cases, dice, seeded } from "../../../test/support/random.js";
import { addView, matchView, parseViews, removeView } from "../src/database.js";

const valuesOf = (text: string) => parseViews(text).map((row) => ({ ...row, line: undefined }));
const RDB = "# mine\nview\tfile\tformat\tcolumns\tfilter\n----\t----\t------\t-------\t------\n";
const ROWS = [
  { view: "007", file: "a.fits", filter: "x=1,2||y>3" },
  { file: "*.ev", columns: "x y" },
];

describe("reading", () => {
  test.each([
    ["rdb", `${RDB}007\ta.fits\t\t\tx=1,2||y>3\n\t*.ev\t\tx y\t\n`],
    ["rdb without its last tabs", `${RDB}007\ta.fits\t\t\tx=1,2||y>3\n\n# more\n\t*.ev\t\tx y`],
    ["blanks", `view file columns filter\n007 a.fits "" x=1,2||y>3\n  ''   *.ev "x y" ""\n`],
    ["bars", 'filter | note | VIEW | file | columns\n"x=1,2||y>3" | it\'s new | 007 | a.fits |\n | | | *.ev | x y\n'],
    ["Markdown", '|view|file|columns|filter|\n|---|---|:--|---|\n|007|a.fits||"x=1,2||y>3"|\n||*.ev|x y||\n'],
    [
      "a spreadsheet",
      '\uFEFFMy view file,,,\r\n,,,\r\n"view","file",columns,filter\r\n007,a.fits,,"x=1,2||y>3"\r\n,*.ev,x y,\r\n,,,\r\n',
    ],
    [
      "a fence, and a column with no dashes",
      "```\nview;file;columns;filter;n\n-;-;-;-;1\n007;a.fits;;x=1,2||y>3;2\n;*.ev;x y\n```",
    ],
    ["semicolons", "sep=;\rview;file;columns;filter\r007;a.fits;;x=1,2||y>3\r;*.ev;x y;\r"],
    ["lined-up tabs", 'view\t\tfile\tcolumns\tfilter\n007\ta.fits\t\t""\tx=1,2||y>3\n""\t\t*.ev\tx y\t""\n'],
    [
      "types above the dashes",
      "view\tfile\tcolumns\tfilter\nS\tS\tS\tS\n-\t-\t-\t-\n007\ta.fits\t\tx=1,2||y>3\n\t*.ev\tx y\n",
    ],
  ])("%s", (_, text) => expect(valuesOf(text)).toEqual(ROWS));

  test.each(['cir 1 2 3"', "cir 1 2 3'", '"a"==s||s=="b"', "row#=1:5"])(
    "the filter %s needs no quotes between tabs",
    (filter) => {
      expect(parseViews(`${RDB}a\tf\t\t\t${filter}\n`)).toEqual([{ view: "a", file: "f", filter, line: 4 }]);
    },
  );

  test.each([
    ["a b\n1 2\n", /no view database/],
    ["view file filter\na f\n", /line 2 .*""/],
    ["view file filter\na f x > 1\n", /line 2 has 5 values/],
    ["view,file,filter\na,f,x=1,2\n", /line 2 .*quote/],
    [`${RDB}a f x>1\n`, /line 4 .*tabs/],
    ['view,file,filter\na,f,"x>1\ny>1"\n', /line 2 has a quote/],
    ["view file view\n", /twice/],
  ])("refuses %j", (text, message) => expect(() => parseViews(text)).toThrow(message));

  test("the database of the first release", () => {
    expect(valuesOf(readFileSync(new URL("fixtures/first-release.vu", import.meta.url), "utf8"))).toEqual([
      { view: "soft", file: "${HOME}/obs.fits[EVENTS]", format: "I=%4d", columns: "x y pi", filter: "pi=30:200" },
      { view: "core", filter: 'circle(512,512,30")' },
      { file: "*.evt", columns: "-time" },
    ]);
  });

  test("any damage gives rows that can be matched, or a coded error", () => {
    const random = seeded(9);
    const { below, pick } = dice(random);
    const outcomes = new Set<string>();
    for (let i = 0; i < cases(3000); i++) {
      let text = `${RDB}a\t$HOME/f[1]\tI=%d\t"x y"\tx>1\n\t[a-z]*\t\tx\t\n`.replaceAll("\t", pick("\t\t|,; "));
      for (let n = random() * 5; n > 0; n--) {
        const at = below(text.length);
        text =
          text.slice(0, at) +
          pick([..."\t\n\r\"'#|,;-[]*$\0 ", "", "view", "\ud800"]) +
          text.slice(at + pick([0, 1, 9]));
      }
      try {
        matchView(pick(["v:a", "v:f", "v::a:g"]), parseViews(text));
        expect(valuesOf(addView(text, { view: "new", format: "F" })), text).toEqual([
          ...valuesOf(text),
          { view: "new", format: "F" },
        ]);
        outcomes.add("read");
      } catch (error) {
        outcomes.add(error.code === "BAD_DATA" ? "refused" : `${JSON.stringify(text)}: ${error}`);
      }
    }
    expect([...outcomes].sort().slice(0, 4)).toEqual(["read", "refused"]);
  });
});

describe("editing", () => {
  const FIRST = `${RDB}a\tf\tI=%d\tx y\tx>1\n`;

  test("keeps every other line, and the line ends", () => {
    const text = `${FIRST}# b next\nb\tg\t\t\t\n# end`.replaceAll("\n", "\r\n");
    expect(addView(text, { view: "c", filter: "y>2" })).toBe(`${text}\r\nc\t""\t""\t""\t"y>2"\r\n`);
    expect(removeView(text, "b")).toBe(text.replace("b\tg\t\t\t\r\n", ""));
  });

  test("replaces a view in its place, and only when told to", () => {
    const text = addView(addView("", { view: "a", file: "f" }), { view: "b", file: "f" });
    expect(() => addView(text, { view: "a" })).toThrow(/line 3 already/);
    expect(valuesOf(addView(text, { view: "a", file: "g" }, { replace: true }))).toEqual([
      { view: "a", file: "g" },
      { view: "b", file: "f" },
    ]);
  });

  test("adds a column that the database lacks", () => {
    const text = addView("view file\n---- ----\na f\n", { view: "b", filter: "x > 1" });
    expect(valuesOf(text)).toEqual([
      { view: "a", file: "f" },
      { view: "b", filter: "x > 1" },
    ]);
  });

  test("adds a column to dashes that lack a cell", () => {
    const text = addView("view,file,note,by\n----,----,?\na,f\n--,--,?\n", { view: "b", filter: "x>1" });
    expect(parseViews(text).map(({ view }) => view)).toEqual(["a", "b"]);
  });

  test("removes an unnamed view by its file, and suggests for an unknown name", () => {
    expect(removeView(`${FIRST}\t*.ev\t\tx\t\n`, "*.ev")).toBe(FIRST);
    expect(() => removeView(FIRST, "f")).toThrow(/no view f: there is a/);
  });

  test.each([{}, { view: "a:b" }, { view: "#a" }, { view: "b", filter: "x>1\nc\tsecret" }])("refuses %j", (row) => {
    expect(() => addView(FIRST, row)).toThrow(expect.objectContaining({ code: "BAD_ARGUMENT" }));
  });

  test("any values read back as they were added, between any delimiters", () => {
    const value = fc
      .string({ unit: fc.constantFrom(..."ab \"'|,;#-=é"), minLength: 1 })
      .filter((text) => text === text.trim());
    const row = fc.record({ file: value, filter: value, columns: value }, { requiredKeys: ["filter"] });
    const property = fc.property(fc.constantFrom(..."\t|,; "), row, (delimiter, values) => {
      const empty = "file view columns filter\n".replaceAll(" ", delimiter);
      const text = addView(empty, { view: "v", ...values });
      expect(valuesOf(text)).toEqual([{ view: "v", ...values }]);
      expect(valuesOf(removeView(text, "v"))).toEqual([]);
    });
    fc.assert(property, { seed: 4, numRuns: cases(1000) });
  });
});

test.each(["filtr", "Filters", "fitler", "filt", "colums", "fromat"])("a column %s is taken for a slip", (name) => {
  expect(() => parseViews(`view\tfile\t${name}\na\ta.fits\tpi<3\n`)).toThrow(/line 1 names the column \w+: write/);
});

test.each(["folder", "title", "comment", "file2"])("a column %s is the user's own", (name) => {
  expect(parseViews(`view\tfile\t${name}\na\ta.fits\tmine\n`)).toEqual([{ view: "a", file: "a.fits", line: 2 }]);
});
