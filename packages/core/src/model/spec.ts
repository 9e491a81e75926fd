// A name in its parts.

import { FunError } from "../errors.js";
import type { Filter, QueryTree } from "./filter-plugin.js";

/** One axis of a section: its limits, either of which may be open, or a size about a centre. */
export type AxisRange =
  | { readonly from?: number | undefined; readonly to?: number | undefined }
  | { readonly size: number; readonly centre: number };

/** A part of an image, as it was asked for. */
export interface Section {
  readonly x?: AxisRange | undefined;
  readonly y?: AxisRange | undefined;
  readonly block?: number | undefined;
  /** Average the pixels of a block, where the default is their sum. */
  readonly average?: boolean | undefined;
  /** The limits are physical coordinates, not image pixels. */
  readonly physical?: boolean | undefined;
}

/** An extension by position (0 is the primary HDU), or by EXTNAME and perhaps EXTVER. */
export type ExtensionId = number | { readonly name: string; readonly version?: number | undefined };

/** `file[extension,section][filter]`, parsed. */
export interface Spec {
  readonly file: string;
  readonly extension?: ExtensionId | undefined;
  /** The `+` that asks for the other extensions to be copied. */
  readonly copyOthers?: boolean | undefined;
  /** A word that a format claims, upper-cased, and what stands in its parentheses: `EVENTS(x:I,y:I)`. */
  readonly format?: { readonly word: string; readonly argument: string } | undefined;
  readonly section?: Section | undefined;
  /** `key=value` settings by lower-case key: bincols, vcol, bitpix, plane, and those that formats claim. */
  readonly settings: Readonly<Record<string, string | undefined>>;
  readonly filter?: Filter | undefined;
  /** `name:=expression`, in order. */
  readonly computed?: readonly (readonly [name: string, value: string | QueryTree])[] | undefined;
  /** What follows the file in a name with a prefix. It is parsed when the file is opened. */
  readonly foreign?: readonly { readonly dialect: string; readonly text: string }[] | undefined;
  /** As `copyOthers`, but only for an output of the same kind that can hold them. */
  readonly keepsOthers?: boolean | undefined;
  /** An output gets all the planes of a cube, unless one is chosen. */
  readonly allPlanes?: boolean | undefined;
  /** A view's activation list, for tools to use where the user gives none. */
  readonly columns?: string | undefined;
  /** A view's display formats, likewise. */
  readonly displayFormat?: string | undefined;
}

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

/** The texts and queries of a filter, less those that are blank. */
export function partsOfFilter(filter: Filter | undefined): (string | QueryTree)[] {
  if (typeof filter === "string") return filter.trim() ? [filter.trim()] : [];
  return !filter ? [] : "kind" in filter ? [filter] : filter.flatMap(partsOfFilter);
}

/** The filter that passes what each of these passes; undefined if they test nothing. */
export function allOf(...filters: (Filter | undefined)[]): Filter | undefined {
  const parts = filters.flatMap(partsOfFilter);
  return parts.length > 1 ? parts : parts[0];
}

/** For messages and reports. It is never parsed. */
export function filterText(filter: Filter | undefined): string {
  const texts = partsOfFilter(filter).map((part) =>
    typeof part === "string" ? part : ((part as { written?: string }).written ?? "a program's query"),
  );
  return texts.length === 1 ? texts[0] : texts.map((text) => `(${text})`).join("&&");
}
