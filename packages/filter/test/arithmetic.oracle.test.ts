// The types and the arithmetic of both back ends, against the C compiler.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runOracle } from "../../../test/support/oracle.js";
import { cases, dice, type Dice, seeded } from "../../../test/support/random.js";
import { runProgram, tempFolder } from "../../../test/support/run.js";
import { Checker } from "../src/expression/check.js";
import { CodeWriter, interpret } from "../src/expression/generate.js";
import { Lexer } from "../src/expression/lexer.js";
import { Parser } from "../src/expression/parser.js";
import { application, type Type, type Value } from "../src/expression/tree.js";

const cwd = tempFolder();

const VARIABLES: Record<string, [Type, string, Value]> = {
  b: ["u8", "unsigned char", 200],
  s: ["i16", "short", -30000],
  us: ["u16", "unsigned short", 65000],
  i: ["i32", "int", -2000000011],
  j: ["i32", "int", 7],
  u: ["u32", "unsigned", 4000000007],
  k: ["i64", "long", -9007199254740993n],
  m: ["i64", "long", 12n],
  f: ["f32", "float", Math.fround(0.1)],
  g: ["f32", "float", 16777216],
  d: ["f64", "double", -2.7],
  n: ["f64", "double", NaN],
};
const INTEGERS =
  "b s us i j u k m 0 1 7 12 200 2147483647 2147483648 0x80000000 0xffffffffff 017 5u 3L 9007199254740993".split(" ");
const CASTS = ["signed char", "unsigned char", "short", "unsigned short", "int", "unsigned", "long", "unsigned long"];

/** Nothing here is undefined in C, once signed integers wrap. */
function expression(d: Dice, depth: number, integer: boolean): string {
  if (depth === 0)
    return d.pick(integer || d.chance(0.4) ? INTEGERS : ["f", "g", "d", "n", "0.1", "0.1f", "7.", "1e10"]);
  const next = (whole = integer) => expression(d, d.whole(0, depth - 1), whole);
  return d.pick([
    () =>
      `(${next()} ${d.pick(integer ? [..."+-*&|^"] : [..."+-*"])} ${next()} ${d.pick(integer ? [..."+-*&|^"] : [..."+-*"])} ${next()})`,
    () => (integer ? `(${next()} ${d.pick([..."/%"])} (${next()} & ~2 | 1))` : `(${next()} / (d + ${next()}))`),
    () => `(${next(true)} ${d.pick(["<<", ">>"])} (${next(true)} & 31))`,
    () => `(${next(false)} ${d.pick(["<", "<=", ">", ">=", "==", "!=", "&&", "||"])} ${next(false)})`,
    () => `(${d.pick(integer ? ["- ", "~", "!"] : ["- ", "!"])}${next()})`,
    () => `(${next(false)} ? ${next()} : ${next()})`,
    () => (integer ? `((${d.pick(CASTS)})${next()})` : `((${d.pick(["float", "double"])})${next()})`),
  ])();
}

function compile(text: string) {
  const dialect = { blank: /\s*/y, name: /[a-z]+/y, symbol: /&&|\|\||[<>=!]=|<<|>>/y };
  const syntax = new Parser<never>(new Lexer({ text }, dialect), 100).expression();
  const variable = (name: string) => ({
    ...application(VARIABLES[name][0], { run: () => VARIABLES[name][2] }),
    variable: name,
  });
  const fail = () => expect.unreachable(text);
  return new Checker({ variable, extension: fail, zeroDivisor: fail }, 100).check(syntax);
}

test("random expressions have C's values", () => {
  const d = dice(seeded(1));
  const texts = d.times(cases(800), () => expression(d, 4, d.chance(0.5)));
  const literal = (value: Value) => (Number.isNaN(value) ? "0.0/0.0" : String(value));
  const program = `#include <stdio.h>
    ${Object.entries(VARIABLES)
      .map(([name, [, type, value]]) => `${type} ${name} = ${literal(value)};`)
      .join("\n")}
    void real(double x) { printf("%.17g\\n", x); }
    void whole(long x) { printf("%ld\\n", x); }
    void natural(unsigned long x) { printf("%lu\\n", x); }
    #define SHOW(x) _Generic((x), float: real, double: real, unsigned long: natural, default: whole)(x);
    int main(void) { ${texts.map((text) => `SHOW(${text})`).join("\n")} }`;
  writeFileSync(join(cwd, "values.c"), program);
  expect(runOracle("gcc", ["-w", "-fwrapv", "-ffp-contract=off", "values.c", "-o", "values"], { cwd }).stderr).toBe("");
  const printed = runProgram(join(cwd, "values"), []).stdout.split("\n");

  texts.forEach((text, i) => {
    const tree = compile(text);
    const writer = new CodeWriter();
    const generated = writer.finish([], `return ${writer.code(tree)}`) as () => Value;
    // The sign of a zero depends on how the compiler rewrites the expression.
    const plain = (value: Value) => (value === 0 ? 0 : value);
    const expected = plain(
      tree.type === "i64" || tree.type === "u64" ? BigInt(printed[i]) : Number(printed[i].replace("inf", "Infinity")),
    );
    expect([plain(interpret(tree)()), plain(generated())], text).toEqual([expected, expected]);
  });
});
