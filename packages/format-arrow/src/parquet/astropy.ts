// astropy writes a masked column as its values and a column NAME.mask, and lists such pairs in YAML.

import type { ColumnFile } from "../column-file.js";
import {
  isBytes,
  joinVectors,
  listedStrings,
  packBytes,
  packLists,
  type SchemaColumn,
  type Vector,
} from "../vector.js";

/** The file with the units, UCDs, masks and parameters of astropy's description. */
export async function withAstropy(file: ColumnFile, yaml: string): Promise<ColumnFile> {
  const { columns, masks, cards } = await (await import("@funtools-ts/core/declared")).readAstropyYaml(yaml);
  const byName = new Map(columns.map((column) => [column.name, column]));
  const fields = file.fields.map((field) => {
    const stated = byName.get(field.name);
    return { ...field, unit: field.unit ?? stated?.unit, keywords: stated?.described.keywords };
  });
  return withMasks({ ...file, fields, cards }, masks);
}

/** The file with nulls for its masked cells, and without the masks. */
function withMasks(file: ColumnFile, named: ReadonlySet<string>): ColumnFile {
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
    listOffsets: masks.size === 0 ? file.listOffsets : undefined,
    read(group, field, room) {
      const [vectors, mask] = [file.read(group, kept[field], room), maskOf[kept[field]]];
      return mask === undefined ? vectors : masked(vectors, file.read(group, mask), file.fields[kept[field]]);
    },
  };
}

async function* masked(
  vectors: AsyncIterable<Vector>,
  masks: AsyncIterable<Vector>,
  field: SchemaColumn,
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
