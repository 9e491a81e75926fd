import { type Column, Header, integerOf, isFloatType, type Store } from "@funtools-ts/core";
import { BlockCache } from "@funtools-ts/core/declared";
import { EMPTY, GAP } from "../cells/kinds.js";
import type { TextWindow } from "../window.js";
import { BlockBuilder, blockRows } from "./block.js";
import { declaredCheck, isInteger, storedNull, withNull } from "./declared.js";
import { RowGatherer } from "./gather.js";
import type { Layout } from "./layout.js";
import { atLine, type LineSorter, type Reading } from "./lines.js";
import { headingTest } from "./next-heading.js";
import { ColumnProfile } from "./profile.js";
import { RowCursor, type Step } from "./rows.js";
import { SAMPLE_ROWS } from "./sample.js";
import { checkColumns, columnsOf } from "./types.js";

/** Past this size a table is parsed again for each scan, rather than fill the scratch space. */
const MOST_BYTES = 2 ** 30;

/** What one pass over a table's rows has found. */
export interface Survey {
  /** By cell. One without a name or a value, at the edge of the table, is left out: it is only a delimiter's doing. */
  readonly columns: readonly (Column | undefined)[];
  readonly rowCount: number;
  /** Left out if a late value changed a column's type, or the table is too large. */
  readonly cache: BlockCache | undefined;
  readonly endedBy: RowCursor["endedBy"];
  /** The comments below its last row, which belong to the next table. */
  readonly comments: readonly string[];
}

/** Whether `alen=` sets a string column's width, so that longer values are cut. */
export function cutsStrings({ fields }: Layout, { options }: Reading): (cell: number) => boolean {
  return (cell) => options.alen !== undefined && fields[cell].declared === undefined;
}

/** Consumes a table's rows. They are stored as the types that its first rows promise, in the hope that those hold. */
export async function surveyTable(
  window: TextWindow,
  layout: Layout,
  sorter: LineSorter,
  store: Store,
  reading: Reading,
): Promise<Survey> {
  const { fields } = layout;
  const foreseen = columnsOf(layout, profileOfSample(layout), reading.options);
  const profile = new ColumnProfile(fields.length);
  const cursor = new RowCursor(window, layout, sorter, reading, headingTest(layout, profile, foreseen));
  const checks = foreseen.flatMap((column, cell) =>
    isUsersType(layout, cell, column, reading) ? [declaredCheck(column, cell, profile, reading)] : [],
  );
  const cache = new BlockCache(store);
  const cuts = cutsStrings(layout, reading);
  // A file may hold thousands of small tables.
  let builder: BlockBuilder | undefined = new BlockBuilder(foreseen, SAMPLE_ROWS, cuts);
  const rows = new RowGatherer(window, cursor, reading, profile, checks);
  try {
    for (let step: Step = "row"; step !== "end"; ) {
      step = await rows.gather(builder);
      if (step === "more") await window.more();
      if (step === "more" || !builder?.length) continue;
      const { length } = builder;
      await cache.add(builder.take(), length);
      if (store.size > MOST_BYTES) builder = undefined;
      else if (profile.rows === SAMPLE_ROWS) builder = new BlockBuilder(foreseen, blockRows(fields.length), cuts);
    }
  } catch (error) {
    throw atLine(error, reading, window.line);
  } finally {
    await rows.stop();
  }

  const found = columnsOf(layout, profile, reading.options);
  checkColumns(found, layout, profile, reading);
  const isReal = fields.map(
    ({ name }, cell) => name !== "" || (profile.kinds[cell] & ~EMPTY) !== 0 || reading.options.null1 !== undefined,
  );
  const [first, last] = [
    layout.delimiters === "|" || layout.hasNames ? isReal.indexOf(true) : 0,
    isReal.lastIndexOf(true),
  ];
  const stated = new Header(layout.cards);
  const columns = found.map((column, cell) =>
    profile.kinds[cell] & GAP
      ? withNull(column, (value) => profile.holds(cell, value), integerOf(stated, `TNULL${cell - first + 1}`))
      : column,
  );
  const held = columns.every(
    (column, cell) =>
      column.type === foreseen[cell].type && (!isInteger(column) || storedNull(column) === storedNull(foreseen[cell])),
  );
  return {
    columns: columns.map((column, cell) => (cell >= first && cell <= last ? column : undefined)),
    rowCount: profile.rows,
    cache: builder && held ? cache : undefined,
    endedBy: cursor.endedBy,
    comments: cursor.lastComments,
  };
}

function profileOfSample({ fields, sample }: Layout): ColumnProfile {
  const profile = new ColumnProfile(fields.length);
  for (const { cells, line } of sample) {
    fields.forEach((_, cell) => profile.note(cell, { line, ...(cells.at(cell) ?? { kind: EMPTY, text: "" }) }));
    profile.rows++;
  }
  return profile;
}

/** Whether a column's type may be too narrow for its values, as it does not come from them. */
function isUsersType({ fields }: Layout, cell: number, { type }: Column, { options }: Reading): boolean {
  if (type === "string") return false;
  if (fields[cell].declared) return true;
  return !isFloatType(type) && ((options.i2f && type === "i32") || /^(u8|i16|u16|u32)$/.test(type));
}
