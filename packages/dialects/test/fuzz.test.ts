// Any name gives a result or a coded error, and one past a limit is refused.

import { isFunError } from "@funtools-ts/core";
import { expect, test } from "vitest";
import { cases, dice, seeded } from "../../../test/support/random.js";
import { withoutEval } from "../../filter/test/support.js";
import { everyType, randomExpression } from "./expressions.js";
import { root, write } from "./observation.js";
import { columnsOf, imageOf, toolkit } from "./support.js";

const ours = toolkit({ root, limits: { imagePixels: 2 ** 16 } });
write("all.fits", everyType(dice(seeded(0)), 9));

const SEEDS = {
  cfitsio: [
    "[1][col *;a(E)=PI*2;-FLAG;#K='x'][a>3&&gtifilter()]",
    "[binr (X,Y)=1:40:8,z(PI%3);/ENERGY]",
    "[STATUS==b0x1x||NAME+'a'<'w']",
    "[sum({X,Y}>PI{-1})>0]",
  ],
  ciao: [
    "[events][pi=1:9,20,status=xx10][cols a=pi,pos]",
    "[exclude pos=circle(9,9,5)*!box(9,9,2,2)][bin pos=8,pi=1:9:#3;flag]",
    "[(#row=1:9)||(name=v*)]",
  ],
  sas: [
    "[#BEST && PI in [1:9),20: || (X,Y) in box(9,9,3,3,0)]",
    "[gti([GTI],TIME) .and. ~FLAG & h3 != 0]",
    "[polygon(1,1,30,2,9,30,X,Y*2)]",
  ],
};
const PIECES =
  `( ) [ ] { } ][ , ; : = == ! - * ** ^ & | && ? # $ ' " . in col bin 0 -1 1e999 1e-320 99999999999999999999 0x80000000 b1x #null NAME STATUS X pos field() min( array( accum( __proto__ constructor é 💥`
    .split(" ")
    .concat([..." \n\t\0"]);

function outcome(name: string) {
  return (/\[bin/.test(name) ? imageOf : columnsOf)(ours, name).then(
    (result) => JSON.stringify(result),
    (error: unknown) => {
      if (!isFunError(error) || error.reason === "") throw new Error(name, { cause: error });
      return error.code;
    },
  );
}

test.each(Object.entries(SEEDS))("a damaged %s name gives a result or a coded error", async (dialect, seeds) => {
  const d = dice(seeded(7));
  for (const seed of seeds) expect(await outcome(`${dialect}:obs.fits${seed}`)).toMatch(/^\{/);
  for (let i = 0; i < cases(250); i++) {
    let text = d.pick(seeds);
    for (let edits = d.whole(1, 3); edits > 0; edits--) {
      const at = d.whole(1, text.length);
      text = text.slice(0, at) + (d.chance(0.8) ? d.pick(PIECES) : "") + text.slice(at + d.below(3));
    }
    // A file called word:12 would be a host and a port.
    if (!/gti\w*\([^,]*:\d/.test(text)) await outcome(`${dialect}:obs.fits${text}`);
  }
});

test("generated code and the interpreter agree", async () => {
  const d = dice(seeded(8));
  for (let i = 0; i < cases(40); i++) {
    const name = `cfitsio:all.fits[1][col *;R(D)=${randomExpression(d, "number", 3)}][${randomExpression(d, "test", 3)}]`;
    expect(await withoutEval(() => outcome(name)), name).toBe(await outcome(name));
  }
});

const nested = (open: string, inner: string, close: string, depth: number) =>
  open.repeat(depth) + inner + close.repeat(depth);

test.each([
  ...["cfitsio", "ciao", "sas"].map((dialect) => `${dialect}:obs.fits[${nested("(", "PI>3", ")", 100_000)}]`),
  `cfitsio:obs.fits[${"!".repeat(100_000)}(PI>3)]`,
  `cfitsio:obs.fits[PI${"**2".repeat(100_000)}>3]`,
  `cfitsio:obs.fits[PI${"+PI".repeat(100_000)}>3]`,
  `cfitsio:obs.fits[${nested("(", "PI", "**2)", 60)}>3]`,
  `cfitsio:obs.fits[${nested("defnull(", "X", ",1)", 60)}>3]`,
  `cfitsio:obs.fits[${nested("PI/(", "PI", ")", 60)}>3]`,
  `cfitsio:obs.fits[sum(array(PI,{9999,9999}))>3]`,
  `cfitsio:obs.fits[PI{99999999}>3]`,
  `ciao:obs.fits[pos=${"!".repeat(100_000)}field()]`,
  `sas:obs.fits[${nested("PI in [(", "1", ")]", 100_000)}]`,
])("%# is past a limit", async (name) => {
  expect(await outcome(name)).toBe("LIMIT");
});

test.each([
  `cfitsio:obs.fits[${Array.from({ length: 10_000 }, (_, i) => `PI==${i}`).join("||")}]`,
  `ciao:obs.fits[pi=${Array.from({ length: 10_000 }, (_, i) => i).join()}]`,
  `sas:obs.fits[PI in ${Array.from({ length: 10_000 }, (_, i) => i).join()}]`,
  ...["cfitsio", "ciao", "sas"].map((dialect) => `${dialect}:obs.fits[${nested("(", "PI>0", ")", 490)}]`),
])("%# is long, but within the limits", async (name) => {
  expect((await columnsOf(ours, name)).PI).toHaveLength(400);
});
