// What a region's text says that selects nothing and matters only to a drawing: its looks, and ds9's marks.

import type { Position } from "../expression/syntax.js";
import type { Quantity } from "../query/tree.js";
import { QUOTED, readProperties } from "./properties.js";
import { quantityAt } from "./shape-arguments.js";

/** ds9's properties by their lower-case names, such as `color` and `text`. A mark has its kind as `mark`. */
export type Looks = Readonly<Partial<Record<string, string>>>;

const MARKS = "text|vector|ruler|projection|segment";
const COMMENTED_MARK = new RegExp(
  String.raw`(?<=(?:^|;)[ \t]{0,9})#([ \t]*(?:${MARKS})\([^)\r\n]*\)(?:[ \t]*\|\|)?)( ?)`,
  "gm",
);
const SETTING =
  /\b([a-z]{1,12})(?:[ \t]*=|"[ \t]*:)[ \t]*("[^"]{0,999}"|'[^']{0,999}'|\{[^}]{0,999}\}|[^\s,;]+(?: [01]\b)?)/gi;
const ARGUMENT = new RegExp(String.raw`(${QUOTED})|[^\s,()]+`, "g");

/** ds9 hides marks from other programs in comments. Every character keeps its place. */
export function withMarksShown(text: string): string {
  return text.replace(COMMENTED_MARK, (_, mark: string, blank: string) => ` ${mark}${blank && "#"}`);
}

/** What a comment, a `global` line or JS9's JSON says. */
export function readLooks(comment: string): Looks {
  const settings = Array.from(comment.matchAll(SETTING), ([, key, value]) => [
    key.toLowerCase(),
    /^["'{]/.test(value) ? value.slice(1, -1) : value,
  ]);
  const { background } = readProperties(comment) ?? {};
  // `mark` and `background` are ours, and not taken from the text as they stand.
  const own = settings.filter(([key]) => key !== "mark" && key !== "background");
  return Object.fromEntries(background === undefined ? own : [...own, ["background", background ? "1" : "0"]]) as Looks;
}

interface Mark {
  readonly name: string;
  readonly values: readonly Quantity[];
  readonly looks: Looks;
}

/** The shape that places a mark, whose arguments start `at`. Undefined for a mark that is not drawn. */
export function readMark(word: string, written: string, { source, offset }: Position): Mark | undefined {
  const mark = MARKS.split("|").find((name) => name.startsWith(word));
  const found = [...written.matchAll(ARGUMENT)];
  const values = found.flatMap(({ index }) => quantityAt({ source, offset: offset + index }) ?? []);
  const text = found.find((argument) => argument.at(1))?.[1].slice(1, -1);
  const looks = { mark, ...(text === undefined ? {} : { text }) };
  if (mark === undefined) return undefined;
  if (mark === "text") return { name: "point", values: values.slice(0, 2), looks };
  if (mark === "segment" && values.length > 4) return { name: "polygon", values, looks };
  if (mark !== "vector" || values.length < 4) return { name: "line", values: values.slice(0, 4), looks };
  // An arrow is the first half axis of an ellipse, which takes its length and its angle by the same rules.
  const [x, y, length, angle] = values;
  return { name: "ellipse", values: [x, y, length, length, angle], looks };
}
