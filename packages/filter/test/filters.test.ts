import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { emptyPrimary, tableFile, tableHdu } from "../../../test/support/fits.js";
import { tempFolder } from "../../../test/support/run.js";
import { filters } from "../src/index.js";
import { rows, toolkit, withoutEval } from "./support.js";

const root = tempFolder();
const save = (name: string, text: string | Uint8Array) => writeFileSync(join(root, name), text);

const TABLE = Buffer.concat([
  emptyPrimary({ PLIMIT: 2, BOTH: 1 }),
  tableHdu(
    {
      A: ["I", [-7, 0, 2, 5]],
      B: ["J", [2, 3, 0, 2]],
      E: ["E", [0.1, 2.5, NaN, -1.5]],
      K: ["K", [2n ** 53n, 2n ** 53n + 1n, -1n, 5n]],
      UK: ["K", [-(2n ** 63n), 2n ** 63n - 1n, 2n ** 63n - 2n, 0n], { TZERO: 2n ** 63n }],
      UI: ["I", [-32767, -32766, 0, 32767], { TZERO: 32768 }],
      HALF: ["I", [1, 2, 3, 4], { TSCAL: 0.5, TZERO: 10 }],
      OK: ["L", [true, false, true, false]],
      BITS: [
        "16X",
        [
          [1, 0],
          [0, 1],
          [128, 0],
          [0, 0],
        ],
      ],
      WIDE: [
        "24X",
        [
          [1, 0, 0],
          [0, 0, 1],
          [0, 0, 0],
          [0, 0, 0],
        ],
      ],
      V: [
        "2J",
        [
          [1, 2],
          [3, 4],
          [5, 6],
          [7, 8],
        ],
      ],
      NAME: ["6A", ["vega", "deneb", "v", "cas a"]],
      BOX: ["B", [1, 2, 3, 4]],
      IMAGE: ["B", [0, 0, 1, 1]],
      "B-V": ["B", [1, 2, 3, 4]],
      constructor: ["B", [1, 0, 0, 0]],
    },
    { BOTH: 3, REAL: 2.5, OBJECT: "vega", OBS_ID: "5", FLAG: true },
  ),
]);

const PASSING: [string, number[]][] = [
  ["a/2==-3", [1]],
  ["a%2==-1 || a/2.==2.5", [1, 4]],
  ["(a&2)==2", [3]],
  ["0<a<5", [3]],
  ["5>=a>b>1", [4]],
  ["b==2==a-3", [4]],
  ["a>0==b>0", [4]],
  ["a>0==0", [1, 2]],
  ["a- -1==1, a--1==1", [2]],
  ["(a+1)*(b+1)==18", [4]],
  ["(int)e==2", [2]],
  ["(int)(e*1e10)==25000000000 || lround(e*1e30)<0", [2, 4]],
  ["abs(tgamma(e+2)-11.6317283965674)<1e-12 && abs(j0(e-1.5)-0.765197686557967)<1e-14 && logb(4*e)==3", [2]],
  ["a>0?b==0:b==3", [2, 3]],
  ["e==0.1", []],
  ["e==0.1f", [1]],
  ["e!=2.5", [1, 4]],
  ["!(e>0)", [4]],
  ["e<=0 || e>0", [1, 2, 4]],
  ["isnan(e)", [3]],
  ["k==9007199254740993", [2]],
  ["k>9007199254740992", [2]],
  ["k=-1:5", [3, 4]],
  ["k>4.5 && k<5.5", [4]],
  ["uk==18446744073709551614", [3]],
  ["uk>-1, uk<1", [1]],
  ["ui>40000", [4]],
  ["ui/2==0.5", [1]],
  ["(ui&1)==1 && (ui+1)%2==0", [1, 4]],
  ["half=10.5,11.5", [1, 3]],
  ["(ok)", [1, 3]],
  ["ok=='F'", [2, 4]],
  ["ok==T && ok==84 && ok==FLAG", [1, 3]],
  ["bits==256 || (bits&0x8000)!=0", [1, 3]],
  ["wide==0x10000 || wide[2]==1", [1, 2]],
  ["v[1]-v[0]==1, v[0]=3:5", [2, 3]],
  ["name==\"vega\" || name=='v'", [1, 3]],
  ['name="deneb","cas a"', [2, 4]],
  ["name==OBJECT", [1]],
  ['!strcmp(name,"vega  ")', [1]],
  ['name>"d" && name<"vega"', [2, 3]],
  ['!strncmp(name,"v",1)', [1, 3]],
  ['name=="\\");throw 1;//"', []],
  ["a==OBS_ID || b==both || a==PLIMIT", [2, 3, 4]],
  ["e==real", [2]],
  ["a=:-2,1:2,5:", [1, 3, 4]],
  ["a=0b10:0x5 && b=02", [4]],
  ["a=(0:2)", [2, 3]],
  ["a=0,\n2", [2, 3]],
  ["a=0,2,1<b", [2]],
  ["!a=0:2", [1, 4]],
  ["(a<0||a>0),b==0", [3]],
  ["a<0||a>0,row#=3:*", [3, 4]],
  ["ROW#=1,4", [1, 4]],
  ["row#%2==0", [2, 4]],
  ["a>0 &&  # a comment\n b>0", [4]],
  ["a<0\n|| b==3", [1, 2]],
  ["box>3 || box -1==0", [1, 4]],
  ["image", [3, 4]],
  ["`B-V`==2 || constructor", [1, 2]],
  ["div(a,b)==2 || isnan(div(a,b))", [3, 4]],
  ["abs(e)==1.5 || min(a,b)/2==-3", [1, 4]],
  ["feq(0.1*3,0.3) && rint(e)==2 && round(e)==3", [2]],
  [
    "fabs(erf(0.5)-0.5204998778130465)<1e-15, fabs(erfc(3)/2.209049699858544e-5-1)<1e-13, remainder(a,3)==-1",
    [1, 3, 4],
  ],
  ["a>1 & b<2 | (a&1) & ok", [1, 3]],
  ["a>1 ^ 2<b", [2, 3, 4]],
  ["(a^0x2)==0", [3]],
  ["a>2 # row 4, #row and #BOTH are in this comment", [4]],
  ["idx_activate=0,a>2", [4]],
  ["labs(k-9007199254740992)==1 || llabs(a)==7", [1, 2]],
  ["lround(e)%2!=0 && lrint(e)==2", [2]],
  ["sqrtf(b)==1.41421356f && sqrt(b)!=1.41421356f", [1, 4]],
  ["signbit(e) && exp10(b)==100", [4]],
  ["abs(a-2.5)==2.5", [2, 4]],
];

describe.each([
  ["generated code", <T>(run: () => Promise<T>) => run()],
  ["the interpreter", withoutEval],
])("with %s", (_, inMode) => {
  test.each(PASSING)("%j", async (filter, expected) => {
    expect(await inMode(() => rows(TABLE, filter))).toEqual(expected);
  });

  test("a row that divides an integer by zero fails, with one warning", async () => {
    const onWarning = vi.fn();
    expect(await inMode(() => rows(TABLE, "!(a/b>9) || a%(b*0)", { onWarning }))).toEqual([1, 2, 4]);
    expect(onWarning).toHaveBeenCalledOnce();
    expect(await inMode(() => rows(TABLE, "b==0 || a/b>0", { onWarning }))).toEqual([3, 4]);
    expect(onWarning).toHaveBeenCalledOnce();
  });
});

test.each([
  ["a>", "SYNTAX", /expected a value/, 2],
  ["a>1)", "SYNTAX", /found "\)"/, 3],
  ["(a>1", "SYNTAX", /expected "\)"/, 4],
  ["a>1 b>2", "SYNTAX", /operator/, 4],
  ["a==08", "SYNTAX", /octal/, 3],
  ["a=08", "SYNTAX", /octal/, 2],
  ["a&1==0", "SYNTAX", /\(a&b\)==c or a&\(b==c\)/, 1],
  ["1&a==0", "SYNTAX", /needs parentheses/, 1],
  ["abs(a>0|b)", "SYNTAX", /needs parentheses/, 7],
  ["a&b=0", "SYNTAX", /needs parentheses/, 1],
  ["a^3>9", "SYNTAX", /pow/, 1],
  ["sqrt(e^2+1)>1", "SYNTAX", /pow\(a,2\).*a\^0x2/, 6],
  ["a=1,5:-1", "SYNTAX", /5:-1 runs backwards: write -1:5 .* :-1,5:/, 4],
  ["row#=5:3", "SYNTAX", /backwards/, 5],
  ['name="vega":"deneb"', "SYNTAX", /backwards/, 5],
  ["#row<3", "SYNTAX", /write row#/, 0],
  ["a>0 &&#PLIMIT>1", "SYNTAX", /write PLIMIT/, 6],
  ["#XMMEA_EP&&a>0", "SYNTAX", /starts a comment/, 0],
  ["a!=b!=1", "SYNTAX", /two readings/, 4],
  ["0<a!=5", "SYNTAX", /two readings/, 3],
  ["a<0||a>0,b==0", "SYNTAX", /\(a\|\|b\),c/, 0],
  ["a=1:b", "SYNTAX", /range list/, 4],
  ["a=1+b", "SYNTAX", /range list/, 3],
  ["b>0&&nme==1", "NO_COLUMN", /did you mean NAME/, 5],
  ["none", "NO_COLUMN", /none/, 0],
  ["sqr(a)>1", "SYNTAX", /did you mean sqrt/, 0],
  ["min(a)>1", "SYNTAX", /2 arguments/, 0],
  ["e%2==0", "BAD_ARGUMENT", /fmod/, 1],
  ["name>1", "BAD_ARGUMENT", /string/, 4],
  ["v>1", "BAD_ARGUMENT", /V\[0\]/, 0],
  ["v[2]>1", "BAD_ARGUMENT", /no element 2/, 0],
  ["v[a]>1", "BAD_ARGUMENT", /constant/, 0],
  ["(".repeat(5000), "LIMIT", /500 deep/, 501],
])("%.20s is refused at its place", async (filter, code, message, offset) => {
  await expect(rows(TABLE, filter)).rejects.toMatchObject({
    code,
    message: expect.stringMatching(message),
    place: { offset },
  });
});

test("a sum that is too long for the stack is refused", async () => {
  await expect(rows(TABLE, `${"a+".repeat(100_000)}1`)).rejects.toMatchObject({ code: "LIMIT" });
});

describe("includes", () => {
  test("act as if in parentheses, in any encoding and with any line ends", async () => {
    save("outer.flt", "\ufeff# either\r\na<0||a>2\r\n");
    save("wide.flt", Buffer.from("\ufeffb=2\r@outer.flt", "utf16le"));
    expect(await rows(TABLE, "a>0,@outer.flt", { root })).toEqual([4]);
    expect(await rows(TABLE, "!@wide.flt", { root })).toEqual([2, 3]);
  });

  test("may have blanks and parentheses in their names", async () => {
    save("good (copy 2) - new.flt", "a>0");
    expect(await rows(TABLE, "(@good (copy 2) - new.flt && b>0) # both", { root })).toEqual([4]);
  });

  test("name the file and the line of an error", async () => {
    save("bad.flt", "a>0\n\nb>>\n");
    await expect(rows(TABLE, "@bad.flt", { root })).rejects.toThrow(/^bad\.flt: line 4: syntax error/);
  });

  test("cannot form a circle or multiply without end", async () => {
    save("self.flt", "@self.flt");
    await expect(rows(TABLE, "@self.flt", { root })).rejects.toThrow(/includes itself/);
    for (let i = 0; i < 12; i++) save(`f${i}`, i === 11 ? "a>0" : `@f${i + 1}\n`.repeat(20));
    await expect(rows(TABLE, "@f0", { root })).rejects.toMatchObject({ code: "LIMIT" });
    await expect(rows(TABLE, "@f9", { root, limits: { nesting: 2 } })).rejects.toMatchObject({ code: "LIMIT" });
    expect(await rows(TABLE, "@f9", { root, limits: { nesting: 3 } })).toEqual([3, 4]);
  });

  test("stay in the toolkit's folder", async () => {
    await expect(rows(TABLE, "@../other.flt", { root })).rejects.toMatchObject({ code: "FORBIDDEN" });
  });
});

describe("what a format need not read", () => {
  async function compiled(filter: string) {
    const handle = await toolkit().open(tableFile({ X: ["E", [1]], Y: ["E", [1]], PI: ["J", [1]] }));
    return filters().compileRows(filter, handle.context);
  }

  test.each([
    [
      "row#=3:5,9:*",
      [
        [2, 5],
        [8, Number.MAX_SAFE_INTEGER],
      ],
    ],
    ["circle(1,1,1),row#=2:4,circle(5,5,1)", [[1, 4]]],
    [
      "row#<3 && pi>0 || row#==7",
      [
        [0, 2],
        [6, 7],
      ],
    ],
    ["row#>5&&row#<3", []],
    ["row#=3 || pi>0", undefined],
  ])("the rows of %s", async (filter, expected) => {
    expect((await compiled(filter)).rowRanges).toEqual(expected);
  });

  test.each([
    ["pi=30:500", [[2, 30, 500]]],
    ["pi>3.5 && (pi<9 || pi==12)", [[2, 4, 12]]],
    [
      "box(10,20,4,2)||box(30,20,4,2)",
      [
        [0, 8, 32],
        [1, 19, 21],
      ],
    ],
    ["x>=1 && pi+1>5", [[0, 1, Infinity]]],
    ["!(x>5)", [[0, -Infinity, 5]]],
    ["x>1 || y>1", []],
  ])("the bounds of %s", async (filter, expected) => {
    const { bounds } = await compiled(filter);
    const near = (limit: number) => (Number.isFinite(limit) ? expect.closeTo(limit, 6) : limit);
    expect(bounds).toEqual(expected.map(([column, min, max]) => ({ column, min: near(min), max: near(max) })));
  });

  test("only the columns that are used", async () => {
    expect((await compiled("field() && pi>1")).columns).toEqual([2]);
  });
});

test("cells of varying length, other byte orders and missing floats", async () => {
  const { context } = await toolkit().open(TABLE);
  const columns = [
    { name: "V", type: "i16", repeat: 2, variable: true },
    { name: "F", type: "f32", repeat: 1 },
  ] as const;
  const bytes = (...values: number[]) => Uint8Array.from(values);
  const batch = {
    firstRow: 0,
    length: 3,
    columns: [
      {
        bytes: bytes(1, 0, 2, 0, 3, 0),
        starts: Uint32Array.of(0, 4, 6),
        counts: Uint32Array.of(2, 1, 0),
        littleEndian: true,
      },
      { bytes: new Uint8Array(12), offset: 0, stride: 4, littleEndian: true, valid: bytes(0b101) },
    ],
  };
  for (const [filter, expected] of [
    ["v[0]>=0", [0, 1]],
    ["v[1]<5", [0]],
    ["v[0]==3", [1]],
    ["f==0", [0, 2]],
  ] as const) {
    const selection = (await filters().compileRows(filter, { ...context, columns })).select(batch, false);
    expect([...selection.rows.subarray(0, selection.count)], filter).toEqual(expected);
  }
});
