// A table with columns of every type, and random expressions of CFITSIO on it.

import { type FixtureColumn, tableFile } from "../../../test/support/fits.js";
import type { Dice } from "../../../test/support/random.js";

export function everyType(d: Dice, rows: number) {
  const some = <T>(make: () => T, ...odd: T[]) =>
    d.times(rows, () => (odd.length && d.chance(0.15) ? d.pick(odd) : make()));
  const small = () => d.whole(-9, 9);
  const eighths = () => d.whole(-80, 80) / 8;
  const columns: Record<string, FixtureColumn> = {
    CB: ["B", some(() => d.whole(0, 12), 255), { TNULL: 255 }],
    CI: ["I", some(small, 7, 30000), { TNULL: 7 }],
    CJ: ["J", some(small, -99), { TNULL: -99 }],
    CN: ["J", some(small)],
    CK: ["K", some(small, -5, 2 ** 33), { TNULL: -5 }],
    CU: ["I", some(() => d.whole(0, 9) - 32768, 100), { TZERO: 32768, TNULL: 100 }],
    CW: ["J", some(() => d.whole(0, 9) - 2 ** 31), { TZERO: 2 ** 31 }],
    CS: ["I", some(small, 8), { TSCAL: 0.25, TZERO: 1, TNULL: 8 }],
    CE: ["E", some(eighths, NaN, 0, Infinity, 1.1)],
    CD: ["D", some(eighths, NaN, 0, -Infinity)],
    // The fixture's bytes: T, F and null.
    CL: ["B", some(() => d.oneOf(84, 70), 0)],
    CA: ["5A", some(() => d.oneOf("ab", "abc", "b", "Ab", "a b", " a", "abcde"), "")],
    CT: ["4A", some(() => d.oneOf("ab", "abc", "bb", "Abcd"))],
    CX: ["6X", some(() => d.whole(0, 63) << 2)],
    CY: ["16X", some(() => [d.whole(0, 1), d.whole(0, 255)])],
    VJ: ["3J", some(() => d.times(3, () => d.oneOf(small(), small(), 4))), { TNULL: 4 }],
    VD: ["3D", some(() => d.times(3, () => d.oneOf(eighths(), eighths(), NaN)))],
    VM: ["6I", some(() => d.times(6, small)), { TDIM: "(3,2)" }],
  };
  const file = tableFile(columns, { KI: 3, KD: 2.5, KS: "ab", KL: true });
  file.write("L", file.indexOf("TFORM11 = 'B") + 11);
  return file;
}

type Kind = "whole" | "real" | "number" | "test" | "text" | "bits" | "vector";

export function randomExpression(d: Dice, kind: Kind, depth: number): string {
  const of = (other: Kind) => randomExpression(d, other, d.whole(0, depth - 1));
  const [whole, real, number, test, text, bits, vector] = (
    ["whole", "real", "number", "test", "text", "bits", "vector"] as const
  ).map((one) => () => `(${of(one)})`);
  const word = (list: string) => d.pick(list.split(" "));
  const mask = () => `b${d.times(d.whole(1, 6), () => d.pick("001x")).join("")}`;
  const leaves = {
    whole: () => word("CB CI CJ CN CU KI #KI #row 0 1 2 7 010 0x1f 0b101 VJ[2] VM[3,1] VM[2][1] $CJ$"),
    real: () => word("CK CW CS CE CD KD 0. .5 2. 1e1 VD[1] #pi"),
    test: () => word("CL CL KL T F"),
    text: () => word(`CA CA KS "ab" 'b'`),
    bits: () => word("CX CY"),
    vector: () => word("VJ VD VM[2] {CJ,2,CN} {CE,CD,1}"),
  };
  if (kind === "number") return randomExpression(d, d.oneOf("whole", "real"), depth);
  if (depth === 0) return leaves[kind]();
  const compare = () => d.pick([...word("== != < <= > >= =< => .eq. .NE. .lt. .ge.").split(" ")]);
  const bare = () => word("CB CI CJ CN 1 2 3 -CN");
  const forms: Record<typeof kind, (() => string)[]> = {
    whole: [
      () => `${whole()}${word("+ - * / % & | ^^")}${whole()}`,
      () => d.times(d.whole(3, 4), bare).reduce((all, next) => `${all} ${word("+ - * / % & | ^^")} ${next}`),
      () => `${word("CB CJ -CN 2")}${word("^ **")}${word("2 3 0 CB%4")}`,
      () => `${word("- abs")}${whole()}`,
      () => `(int)${word("CE CD CS -CD CL")}`,
      () => `${word("min max defnull")}(${of("whole")},${of("whole")})`,
      () => `setnull(${d.whole(0, 3)},${word("CI CJ CN")})`,
      () => `${test()}?${whole()}:${whole()}`,
      () => `${word("sum min max median nvalid nelem")}(${word("VJ VM VJ*2 VJ+CN")})`,
      () => `sum(${vector()}${compare()}${number()})`,
      () => `${word("accum seqdiff")}(${word("CI CJ CN CJ*CN")})`,
      () => `${word("CI CJ CN")}{${word("-1 1 -3 2 100")}}`,
      () => `VJ[abs(CN)%3+1]`,
      () => `strstr(CA,${word(`"b" "a" "bc"`)})`,
      () =>
        word(
          "sum(CX) naxis(VM) naxes(VM,2) nelem(CA) nelem(CY) sum(elementnum(VM)*VM) sum(axiselem(VM,2)*VM) sum(array(CN,4))",
        ),
    ],
    real: [
      () => `${real()}${word("+ - * / %")}${number()}`,
      () => `${number()}${word("+ - * /")}${real()}`,
      () => `${word("sqrt log log10 floor ceil round arctan tanh")}(${of("real")})`,
      () => `${word("sin cos arcsin arccos exp sinh")}(${word("CS CD CN/4.")})`,
      () => `${word("min max defnull")}(${of("real")},${of("number")})`,
      () => `${word("CS CD CE CN")}**${word("2. 3.")}`,
      () => "CB**.5",
      () => `(float)${whole()}`,
      () => `${test()}*${real()}`,
      () => `${test()}?${real()}:${number()}`,
      () => `${word("sum min max median average stddev")}(${vector()}*1.)`,
      () => `${word("accum seqdiff")}(${word("CD CS")})`,
      () => `angsep(CN,CS,CD,${word("1 CJ")})`,
    ],
    test: [
      () => `${number()} ${compare()} ${number()}`,
      () => `${word("CI CJ CE CD CK")}${word("== !=")}${word("7 -99 -5 CE CD 1.1")}`,
      () => `${test()} ${word("&& || .and. .or. == !=")} ${test()}`,
      () => `${test()}||${test()}&&${word("! .not.")}${test()}`,
      () => `!${bare()}&1==${bare()}&&CL`,
      () => `isnull(${of(d.oneOf("number", "test"))})`,
      () => `defnull(${of("test")},${word("T F")})`,
      () => `near(${of("real")},${of("real")},1.5)`,
      () => `CE~${word("1.1 CD")}`,
      () => `${text()}${word("== !=")}${text()}`,
      () => `CA${word("< >=")}${leaves.text()}`,
      () => `${bits()} ${compare()} ${mask()}`,
      () => `${word("CX CY")}==${word("o0x h1x hxx o7")}`,
      () => `circle(${word("1 CN .5")},2,${word("5 4.3")},${word("CJ,CS CI,CN CS+1,CN")})`,
      () => `${word("box ellipse")}(${word("1 CN")},.1,9.3,4.3,${word("0 30 110")},${word("CJ,CS CS*2,CN")})`,
    ],
    text: [() => `${word("CT KS")}+${word(`CT "c"`)}`, () => `strmid(CT,${d.whole(1, 2)},${d.whole(1, 2)})`],
    bits: [() => `${bits()}${word("& |")}${d.oneOf(mask(), "CX")}`, () => `!${word("CX CY")}`, () => "CX+CY"],
    vector: [() => `${vector()}${word("+ - *")}${d.oneOf(vector, number)()}`, () => `${word("abs -")}${vector()}`],
  };
  return d.pick(forms[kind])();
}
