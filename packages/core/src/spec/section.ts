import { FunError } from "../errors.js";
import type { AxisRange, Section } from "./spec.js";

const NUMBER = "[+-]?(?:\\d+(?:\\.\\d*)?|\\.\\d+)(?:e[+-]?\\d+)?";
const LIMITS = new RegExp(`^(?:\\*|(\\*|${NUMBER}):(\\*|${NUMBER}))$`);
const CENTRED = new RegExp(`^(${NUMBER})@(${NUMBER})(?:@(${NUMBER}))?$`);
const BLOCK = /^(\d+)([sa]?)$/;

/** The ranges that one item gives: one, or two for `size@x@y`. */
function rangesOf(item: string): AxisRange[] | undefined {
  const limits = LIMITS.exec(item);
  const limit = (text: string | undefined): number | undefined => (text && text !== "*" ? Number(text) : undefined);
  if (limits) return [{ from: limit(limits[1]), to: limit(limits[2]) }];
  const centred = CENTRED.exec(item);
  return centred?.slice(2).flatMap((centre) => (centre ? [{ size: Number(centred[1]), centre: Number(centre) }] : []));
}

/** Reads a section from the start of `items`, and says how many of them it takes. */
export function takeSection(items: readonly string[]): { section: Section; length: number } | undefined {
  const ranges: AxisRange[] = [];
  let block: RegExpExecArray | null = null;
  let physical = false;
  let length = 0;
  while (length < items.length && !block && !physical) {
    // Blanks may stand anywhere but between two numbers, which they would make one.
    const item = items[length].replace(/\s+(?![\s\d.])|(?<![\s\d.])\s+/g, "").toLowerCase();
    const bare = item.replace(/p$/, "");
    const found = rangesOf(bare);
    if (found && ranges.length + found.length <= 2) ranges.push(...found);
    else if (ranges.length === 0 || !(block = BLOCK.exec(bare))) break;
    physical = bare !== item;
    length++;
  }
  if (length === 0) return undefined;
  const [x, y = x] = ranges;
  return { section: { x, y, block: Number(block?.[1] ?? 1), average: block?.[2] === "a", physical }, length };
}

/** A section that is given by itself: `"100:200,*,4"`. */
export function sectionOf(section: Section | string | undefined): Section | undefined {
  if (typeof section !== "string") return section;
  const items = section.split(",");
  const taken = takeSection(items);
  if (taken?.length === items.length) return taken.section;
  throw new FunError("SYNTAX", `${section} is not a section: the form is x0:x1,y0:y1,block or size@x,size@y,block`);
}

/** Whether it leaves rows out. `*` and a block factor do not. */
export function limitsRows(section: Section | undefined): section is Section {
  return [section?.x, section?.y].some((range) => endsOf(range).includes(true));
}

export function endsOf(range: AxisRange = {}): [hasStart: boolean, hasEnd: boolean] {
  return "size" in range ? [true, true] : [range.from !== undefined, range.to !== undefined];
}
