import { Room } from "../room.js";
import { isStringList, listedStrings, type SchemaColumn, type Vector } from "../vector.js";
import type { Output } from "./output.js";
import { bitWidth, withLength, writeRepeated, writeRuns } from "./runs.js";

/** Says where a page's lists start, and which of its entries are nulls or empty lists. */
export class LevelWriter {
  private readonly levels = new Room("i32");

  /** Gives the number of entries, and of those without a value. */
  write(output: Output, field: SchemaColumn, vector: Vector): { entries: number; nulls: number } {
    const { rows, missing } = vector;
    const offsets = isStringList(field) ? stringOffsets(vector) : field.list ? vector.offsets : undefined;
    let [entries, nulls] = [offsets ? offsets[rows] : rows, 0];
    if (offsets) {
      for (let row = 0; row < rows; row++) if (offsets[row + 1] === offsets[row]) nulls++;
      entries += nulls;
      withLength(output, () => this.repetitions(output, offsets, entries));
    }
    const top = Number(field.list) + Number(field.nullable);
    if (top === 0) return { entries, nulls };
    if (nulls === 0 && !missing) {
      withLength(output, () => writeRepeated(output, top, entries, bitWidth(top)));
      return { entries, nulls };
    }
    const levels = this.levels.first(entries).fill(top);
    for (let row = 0, at = 0; row < rows; row++) {
      const start = offsets ? offsets[row] : row;
      const end = offsets ? offsets[row + 1] : row + 1;
      if (start === end) levels[at++] = 0;
      for (let i = start; missing && i < end; i++) {
        levels[at + i - start] -= missing[i];
        nulls += missing[i];
      }
      at += end - start;
    }
    withLength(output, () => writeRuns(output, levels, bitWidth(top)));
    return { entries, nulls };
  }

  private repetitions(output: Output, offsets: Uint32Array, entries: number): void {
    const rows = offsets.length - 1;
    // Long lists are two runs each, with no step for each element.
    if (entries >= 64 * rows) {
      for (let row = 0; row < rows; row++) {
        writeRepeated(output, 0, 1, 1);
        writeRepeated(output, 1, Math.max(0, offsets[row + 1] - offsets[row] - 1), 1);
      }
      return;
    }
    const levels = this.levels.first(entries).fill(1);
    for (let row = 0, at = 0; row < rows; at += Math.max(1, offsets[row + 1] - offsets[row]), row++) levels[at] = 0;
    writeRuns(output, levels, 1);
  }
}

/** Counted in strings, and not in bytes. */
function stringOffsets(vector: Vector): Uint32Array {
  const offsets = new Uint32Array(vector.rows + 1);
  for (let row = 0; row < vector.rows; row++) offsets[row + 1] = offsets[row] + listedStrings(vector, row).length;
  return offsets;
}
