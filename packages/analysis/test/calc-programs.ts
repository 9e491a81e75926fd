// Random funcalc programs whose every step is defined in C, and a table for them.

import { tableFile } from "../../../test/support/fits.js";
import { dice, seeded } from "../../../test/support/random.js";

export function sampleTable(rows = 12) {
  const random = seeded(1);
  const numbers = (span: number, from = -span / 2) => Array.from({ length: rows }, () => from + random() * span);
  const whole = (span: number, from?: number) => numbers(span, from).map(Math.floor);
  return tableFile({
    B: ["B", whole(256, 0)],
    I: ["I", whole(60000)],
    J: ["J", whole(4e9)],
    K: ["K", whole(2 ** 50).map((value) => BigInt(value) * 4099n)],
    E: ["E", numbers(200)],
    D: ["D", numbers(2e4)],
  });
}

const TYPES = ["char", "unsigned char", "short", "unsigned short", "int", "unsigned int", "long", "unsigned long"];
const INTEGERS = [...TYPES.map((_, i) => `v${i}`), "cur->b", "cur->i", "cur->j", "cur->k"];
const TARGETS = [
  ...TYPES.map((type, i) => [`v${i}`, /unsigned|char/.test(type) ? "long" : type]),
  ...[
    ["cur->b", "unsigned char"],
    ["cur->i", "short"],
    ["cur->j", "int"],
    ["cur->k", "long"],
  ],
  ...[
    ["table[1][2]", "int"],
    ["cur->n", "int"],
  ],
];
const REALS = ["f", "d", "cur->e", "cur->d"];
const LITERALS = ["0", "1", "7", "255", "0x7fff", "100000", "3u", "4000000000u", "5L", "0xffffffffffUL", "'a'", "-9"];

export function randomProgram(seed: number, statements = 12) {
  const random = seeded(seed);
  const { pick } = dice(random);
  const choose = (...makers: (() => string)[]) => pick(makers)();
  let labels = 0;

  function integer(depth: number): string {
    if (depth === 0) return pick([...INTEGERS, ...LITERALS, "prev->i", "next->j", "NROW"]);
    const [a, b] = [() => integer(depth - 1), () => real(depth - 1)];
    return choose(
      // Signed overflow is undefined, so sums are unsigned or of small numbers.
      () => `((${pick(["unsigned", "unsigned long"])})${a()} ${pick(["+", "-", "*"])} (int)${a()})`,
      () => `((short)${a()} ${pick(["+", "-", "*"])} (${pick(TYPES.slice(0, 3))})${a()})`,
      () => `(${a()} ${pick(["&", "|", "^", "<", "<=", "==", "!=", ">", "&&", "||"])} ${a()})`,
      () => `(${a()} ${pick(["/", "%"])} ((${a()} & 127) + 2))`,
      () => `(${a()} >> (${a()} & 31))`,
      () => `((unsigned long)${a()} << (${a()} & 63))`,
      () => `(${pick(["~", "!", ...TYPES.map((type) => `(${type})`)])}${a()})`,
      () => `(${a()} ? ${a()} : ${a()})`,
      () => `(${b()} ${pick(["<", ">="])} ${pick([a, b])()})`,
      () => `(int)fmod(${b()}, 1e6)`,
      () => `table[${a()} & 1][${a()} & 3]`,
      () => `mix(${a()}, ${a()} & 3)`,
    );
  }

  function real(depth: number): string {
    if (depth === 0) return pick([...REALS, "0.1", "2.5f", "1e3", "prev->e"]);
    const [a, b] = [() => real(depth - 1), () => integer(depth - 1)];
    return choose(
      () => `(${a()} ${pick(["+", "-"])} ${pick([a, b])()})`,
      () => `(${pick(["(float)", ""])}fmod(${a()}, 999) * ${pick(["cur->e", "0.3f", "cur->b"])})`,
      () => `(${a()} / ((${b()} & 15) + 1))`,
      () => `${pick(["floor", "ceil", "rint", "round", "fabs", "(float)", "(double)"])}(${a()})`,
      () => `sqrt(fabs(${a()}))`,
      () => `(${b()} ? ${a()} : ${b()})`,
    );
  }

  function statement(depth: number, inLoop: boolean): string {
    const simple = [
      // A signed variable or a cell takes only what fits it.
      ([target, type] = pick(TARGETS)) => `${target} ${pick(["=", "^=", "|="])} (${type})${integer(2)};`,
      () => `${pick(["v1", "v3", "v5", "v7"])} ${pick(["+=", "-=", "*="])} (short)${integer(1)};`,
      () => `${pick([...REALS, "cur->r[1]"])} ${pick(["=", "+=", "-="])} ${real(2)};`,
      () => `v4 = (int)${pick(["v1++", "--v3", "v5--", "++v7"])};`,
      () => `printf("%ld %.17g\\n", (long)${integer(3)}, ${real(3)} + 0.125);`,
      () => `if (!(${integer(1)} & 7)) ${inLoop ? pick(["break", "continue"]) : pick(["WRITE_ROW", "continue"])};`,
    ];
    if (depth === 0) return choose(...simple);
    const body = (loop: boolean) => `{ ${statement(depth - 1, loop)} ${statement(depth - 1, loop)} }`;
    const i = `i${depth}`;
    return choose(
      ...simple,
      () => `if (${integer(2)}) ${body(inLoop)} else ${body(inLoop)}`,
      () => `for (${i} = 0; ${i} < 3; ${i}++) ${body(true)}`,
      () => `{ ${i} = 3; while (${i}--) ${body(true)} }`,
      () => `{ ${i} = 0; do ${body(true)} while (++${i} < 2); }`,
      () =>
        `switch (${integer(1)} & 3) { case 0: ${body(inLoop)} default: ${body(inLoop)} break; case 2: ${body(inLoop)} }`,
      (label = `skip${labels++}`) => `{ if (${integer(1)} & 1) goto ${label}; ${body(inLoop)} ${label}: ; }`,
    );
  }

  return [
    "global",
    "int table[2][4] = { {1, 2}, {3, 4, 5} };",
    "unsigned mix(unsigned a, int n) { unsigned own = a * 31; return n ? mix(own, n - 1) ^ own : a; }",
    "end",
    "local",
    `${TYPES.map((type, i) => `${type} v${i} = ${i};`).join(" ")} float f = 1; double d = 2; int i1, i2;`,
    "end",
    "cur->n:J = prev->b + next->b; cur->r[0]:2E = f;",
    ...Array.from({ length: statements }, () => statement(2, false)),
    "after",
    `printf("${"%ld ".repeat(8)}%.9g %.17g\\n", ${TYPES.map((_, i) => `(long)v${i}`).join(", ")}, f + 0.125, d + 0.125);`,
    "end",
  ].join("\n");
}
