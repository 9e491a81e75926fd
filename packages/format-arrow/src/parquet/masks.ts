// astropy writes a masked column as its values and a column NAME.mask, and lists such pairs in YAML.

import type { ColumnFile } from "../column-file.js";
import { type Field, isBytes, joinVectors, listedStrings, packBytes, packLists, type Vector } from "../vector.js";

const MASK =
  /\bmask: !astropy\.table\.SerializedColumn\s+\{?name:\s+("(?:[^"\\]|\\[^])*"|'(?:[^']|'')*'|[^}]*?\.mask)/g;

/** The file with nulls for its masked cells, and without the masks. */
export function withMasks(file: ColumnFile, yaml = ""): ColumnFile {
  const named = new Set(Array.from(yaml.matchAll(MASK), ([, scalar]) => unquoted(scalar)));
  const masks = new Map(
    file.fields.flatMap(({ name, type }, i) => (type === "bool" && named.has(name) ? [[name, i]] : [])),
  );
  const maskOf = file.fields.map(({ name, refused }) => (refused ? undefined : masks.get(`${name}.mask`)));
  const kept = [...file.fields.keys()].filter((i) => masks.size === 0 || !maskOf.includes(i));
  return {
    ...file,
    fields: kept.map((i) => file.fields[i]),
    statistics: (group, field) => ({
      ...file.statistics(group, kept[field]),
      ...(maskOf[kept[field]] !== undefined && { nulls: undefined }),
    }),
    read(group, field) {
      const [vectors, mask] = [file.read(group, kept[field]), maskOf[kept[field]]];
      return mask === undefined ? vectors : masked(vectors, file.read(group, mask), file.fields[kept[field]]);
    },
  };
}

function unquoted(scalar: string): string {
  const text = scalar.replace(/\\\n\s*/g, "").replace(/\s*\n\s*/g, " ");
  if (text.startsWith("'")) return text.slice(1, -1).replaceAll("''", "'");
  if (!text.startsWith('"')) return text;
  return text
    .slice(1, -1)
    .replace(/\\(x..|u.{4}|U.{8}|.)/g, (_, code: string) =>
      code.length > 1 ? String.fromCodePoint(Number.parseInt(code.slice(1), 16)) : code,
    );
}

async function* masked(
  vectors: AsyncIterable<Vector>,
  masks: AsyncIterable<Vector>,
  field: Field,
): AsyncGenerator<Vector> {
  // The pages of the two need not end at the same rows.
  const pages: Vector[] = [{ rows: 0, values: new Uint8Array(0) }];
  for await (const page of masks) pages.push(page);
  const flags = joinVectors(pages).values as Uint8Array;
  let next = 0;
  for await (const vector of vectors) {
    const { rows, values, offsets, missing } = vector;
    if (isBytes(field) && offsets) {
      const unlessMasked = (text: Uint8Array): Uint8Array | undefined => (flags[next++] ? undefined : text);
      const each = <T>(cell: (row: number) => T): T[] => Array.from({ length: rows }, (_, row) => cell(row));
      yield field.list
        ? packLists(each((row) => listedStrings(vector, row).map(unlessMasked)))
        : packBytes(each((row) => unlessMasked((values as Uint8Array).subarray(offsets[row], offsets[row + 1]))));
    } else {
      const own = flags.slice(next, (next += values.length)).map((flag, i) => flag | (missing?.[i] ?? 0));
      yield { ...vector, missing: own.includes(1) ? own : missing };
    }
  }
  if (next !== flags.length) throw new Error("its mask has another length");
}
