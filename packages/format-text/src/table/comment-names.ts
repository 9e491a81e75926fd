// Column names in the comments above a table, as TOPCAT, numpy and SExtractor write them.

import { isRule } from "./lines.js";

export interface CommentNames {
  readonly columns: readonly { readonly name: string; readonly unit?: string | undefined }[];
  /** The comments that hold them. */
  readonly lines: readonly string[];
}

/** Bounds the columns of a table that has no row to show them. */
const MOST_UNSEEN = 9999;
const NUMBERED = /^\s*(\d+)\s+([A-Za-z_]\S*)(?:.*\[([^[\]]+)\]\s*$)?/;

/** SExtractor's numbered comments, or else the last comment that has `width` names: any number, if that is undefined. */
export function namesInComments(
  comments: readonly string[],
  width: number | undefined,
  delimiters = "",
): CommentNames | undefined {
  const numbered = numberedNames(comments, width);
  // One numbered comment may be a date.
  if (numbered && numbered.lines.length > 1) return numbered;
  for (const line of comments.toReversed()) {
    const text = line.replace(/^[\s#]+/, "");
    // A parameter is no list of names.
    if (isRule(text) || /=|:(\s|$)/.test(text)) continue;
    const delimiter = [...delimiters].find((one) => one !== " " && !delimiters.includes(" ") && text.includes(one));
    const cuts = [delimiter && `[^\\x${delimiter.charCodeAt(0).toString(16).padStart(2, "0")}]+`, "[^\\s,]+"];
    for (const bare of cuts.filter(Boolean)) {
      const words = text.match(new RegExp(` ?"[^"]*"| ?'[^']*'|${bare}`, "g")) ?? [];
      const names = words.map((word) => word.trim().replace(/^(["'])(.*)\1$/, "$2"));
      if (names.length === (width ?? (names.length || 1)) && names.every((name) => Number.isNaN(Number(name))))
        return { columns: names.map((name) => ({ name })), lines: [line] };
    }
  }
  return numbered;
}

/** A gap in the numbers, or values past the last, are a vector's: FLUX_APER, FLUX_APER_1 and so on, as in astropy. */
function numberedNames(comments: readonly string[], width: number | undefined): CommentNames | undefined {
  const all = comments.map((line) => NUMBERED.exec(line)).filter((match) => match !== null);
  const found = all.slice(all.findLastIndex(([, number]) => Number(number) === 1));
  const starts = found.map(([, number]) => Number(number));
  const ends = [...starts.slice(1), (width ?? Math.min(Number(starts.at(-1)), MOST_UNSEEN)) + 1];
  if (starts[0] !== 1 || starts.some((start, i) => start >= ends[i])) return undefined;
  const columns = found.flatMap(([, , name, unit], i) =>
    Array.from({ length: ends[i] - starts[i] }, (_, k) => ({ name: k === 0 ? name : `${name}_${k}`, unit })),
  );
  return { columns, lines: found.map(({ input }) => input) };
}
