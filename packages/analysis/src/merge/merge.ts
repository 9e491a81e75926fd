// Several tables as one, with their positions moved onto the first one's WCS if that is asked for.

import {
  type Batch,
  castInto,
  type Column,
  type ColumnData,
  copyBatch,
  FunError,
  type Handle,
  indexOfColumn,
  isFloatType,
  layoutOf,
  newArray,
  type NumericArray,
  type Output,
  stridedOf,
  type TaskOptions,
} from "@funtools-ts/core";
import { type BinAxis, commonColumns, covering, memberOf, scanAsCommon } from "@funtools-ts/core/internal";
import { type Move, moveOnto, requireWcs } from "../sky/input-wcs.js";
import { type Coordinate, coordinateColumn, positionAxes, requireTable } from "../tables/columns.js";

/** The moved positions of every row of a batch, stored as `columns` say. A null position stays null. */
function movedCells(
  file: string,
  readers: readonly Coordinate[],
  columns: readonly Column[],
  move: Move,
): (batch: Batch) => ColumnData[] {
  return (batch) => {
    const old = readers.map((reader) => reader.read(batch));
    const moved = old.map((values) => values.slice());
    move(moved[0], moved[1]);
    return moved.map((values, axis) => {
      const stored = storedValues(columns[axis], values, old);
      if (typeof stored !== "number") return stridedOf(stored);
      const fault = Number.isNaN(values[stored])
        ? "has no place in the WCS of the first table"
        : `moves to ${values[stored].toFixed(2)}, which column ${columns[axis].name} cannot hold`;
      throw new FunError("BAD_DATA", `the position ${old[0][stored]}, ${old[1][stored]} ${fault}`, { file });
    });
  };
}

/** The values as stored, integers rounded to the nearest; or the position of the first that cannot be stored. */
function storedValues(column: Column, values: Float64Array, [x, y]: Float64Array[]): NumericArray | number {
  const { type } = layoutOf(column);
  const { scale = 1, zero = 0 } = column;
  const whole = !isFloatType(type);
  const blank = whole && column.null !== undefined ? Number(column.null) : Number.NaN;
  const wanted = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) {
    const exact = (values[i] - zero) / scale;
    const known = !Number.isNaN(x[i] + y[i]);
    wanted[i] = !known ? blank : whole ? Math.round(exact) : exact;
    if (known && (Number.isNaN(exact) || wanted[i] === blank)) return i;
  }
  const stored = newArray(type, values.length);
  castInto(stored, wanted);
  if (whole) for (let i = 0; i < values.length; i++) if (Number(stored[i]) !== wanted[i]) return i;
  return stored;
}

/** Without a limit, the minimum is Infinity and the maximum -Infinity. */
type Range = readonly [min: number, max: number];

const POINTS_ON_A_SIDE = 32;

/** The first table's position columns, with a TLMIN and TLMAX that cover the field of every input after its move. */
function withMovedLimits(
  columns: readonly Column[],
  inputs: readonly Handle[],
  moves: readonly (Move | undefined)[],
): Column[] {
  const fields = inputs.flatMap((input, i) => (moves[i] ? [movedRanges(positionAxes(input), moves[i])] : []));
  return columns.map((column, axis) => {
    const low = fields.reduce((least, field) => Math.min(least, field[axis][0]), Infinity);
    const high = fields.reduce((most, field) => Math.max(most, field[axis][1]), -Infinity);
    return covering(column, low, high);
  });
}

function movedRanges([xAxis, yAxis]: readonly BinAxis[], move: Move): Range[] {
  const [x, y] = [0, 1].map(() => new Float64Array(4 * POINTS_ON_A_SIDE));
  const along = ({ min = Number.NaN, max = Number.NaN }: BinAxis, step: number): number => {
    // Round the rim: a coordinate rises, stays, falls and stays, and the other does so a side later.
    const part = (step / POINTS_ON_A_SIDE) % 4;
    return min + (max - min) * Math.max(0, Math.min(1, part, 3 - part));
  };
  for (let i = 0; i < x.length; i++) [x[i], y[i]] = [along(xAxis, i), along(yAxis, i + POINTS_ON_A_SIDE)];
  move(x, y);
  return [x, y].map((values) => {
    const known = values.filter(Number.isFinite);
    return [Math.min(...known), Math.max(...known)];
  });
}

export interface MergeOptions extends TaskOptions {
  /** The name of a further column, for the number of each row's input, from 1. */
  readonly fileColumn?: string | undefined;
  /** Move the positions of each table onto the WCS of the first. */
  readonly reproject?: boolean | undefined;
  /** Reproject, and keep the former positions in columns such as OLD_X and OLD_Y. */
  readonly keepOld?: boolean | undefined;
  /** Keep the pixels of tables whose pointings differ as they are, where that is otherwise refused. */
  readonly force?: boolean | undefined;
}

/**
 * Writes the rows of tables with the same columns one after another, and their names as MIF1, MIF2 and so on.
 * Give the output the first table as its reference, so that it inherits that header. It gets the exposure of all.
 */
export async function mergeTables(
  inputs: readonly Handle[],
  output: Output,
  options: MergeOptions = {},
): Promise<void> {
  const { fileColumn, keepOld = false, signal, onProgress } = options;
  if (inputs.length === 0) throw new FunError("BAD_ARGUMENT", "there is no table to merge");
  for (const input of inputs) requireTable(input, "a merge");
  const members = inputs.map((input) => memberOf(inputs[0], input));
  for (const { name, positions } of members) {
    const at = positions.findIndex((position, i) => position !== i);
    if (at < 0) continue;
    const problem = `column ${inputs[0].columns[at].name} is number ${positions[at] + 1} here and ${at + 1} in the first`;
    throw new FunError("BAD_DATA", `${problem}: put them in one order with a list of columns for funtable`, {
      file: name,
    });
  }
  const moves = keepOld || options.reproject ? await movesOntoFirst(inputs) : [];
  const astray = moves.length === 0 && !options.force && members.find((member) => member.pointsElsewhere);
  if (astray) {
    const advice = "reproject it with -w, or keep its pixels as they are with --force";
    throw new FunError("BAD_DATA", `${astray.pointsElsewhere}: ${advice}`, { file: astray.name });
  }
  await output.setInputs(inputs);
  const common = await commonColumns(members);
  const positions = moves.length > 0 ? positionAxes(inputs[0]).map(({ column }) => column) : [];
  const unmoved = positions.map((k) => ({
    ...common[k],
    min: inputs[0].columns[k].min,
    max: inputs[0].columns[k].max,
  }));
  const placed = withMovedLimits(unmoved, inputs, moves);
  const columns = common.map((column, k) => placed[positions.indexOf(k)] ?? column);

  const saved = keepOld ? positions : [];
  const added = saved.map((index): Column => ({ name: `OLD_${columns[index].name}`, type: "f64", repeat: 1 }));
  const few = inputs.length < 2 ** 15;
  if (fileColumn !== undefined) added.push({ name: fileColumn, type: few ? "i16" : "i32", repeat: 1 });
  checkNewNames(columns, added, inputs[0].name);
  inputs.forEach(({ name }, i) => output.header.set(`MIF${i + 1}`, name, "merge input file"));
  const table = await output.table([...columns, ...added]);
  // A first table that was merged itself has passed on the names of its own inputs.
  for (let n = inputs.length + 1; output.header.has(`MIF${n}`); n++) output.header.delete(`MIF${n}`);

  const total = inputs.reduce((sum, { rowCount }) => sum + (rowCount ?? Number.NaN), 0) || undefined;
  let done = 0;
  for (const [i, input] of inputs.entries()) {
    const move = moves.at(i);
    const olds = positions.map((index) => coordinateColumn({ name: input.name, columns }, index));
    const moved = move && movedCells(input.name, olds, placed, move);
    const old = keepOld ? olds : [];
    const before = done;
    for await (const scanned of scanAsCommon(input, members[i], columns, { signal })) {
      // New cells are made for the selected rows only, so the others must go first.
      const batch = scanned.selection && (moved || added.length > 0) ? copyBatch(columns, scanned) : scanned;
      const cells = [...batch.columns];
      moved?.(batch).forEach((data, axis) => (cells[positions[axis]] = data));
      cells.push(...old.map((position) => stridedOf(position.read(batch))));
      if (fileColumn !== undefined)
        cells.push(stridedOf(new (few ? Int16Array : Int32Array)(batch.length).fill(i + 1)));
      await table.writeBatch({ ...batch, columns: cells });
      done = before + scanned.firstRow + scanned.length;
      onProgress?.({ done, total });
    }
  }
}

/** One for each input, and none for the first. */
async function movesOntoFirst([first, ...others]: readonly Handle[]): Promise<(Move | undefined)[]> {
  const base = await requireWcs(first);
  const namesOf = (input: Handle): string =>
    String(positionAxes(input).map(({ column }) => input.columns[column].name.toUpperCase()));
  const moves: (Move | undefined)[] = [undefined];
  for (const input of others) {
    if (namesOf(input) !== namesOf(first)) {
      const cause = `its position columns are ${namesOf(input)}, but ${namesOf(first)} in ${first.name}`;
      throw new FunError("BAD_ARGUMENT", `cannot merge: ${cause}`, { file: input.name });
    }
    moves.push(await moveOnto(input, base));
  }
  return moves;
}

function checkNewNames(columns: readonly Column[], added: readonly Column[], file: string): void {
  added.forEach(({ name }, i) => {
    if (name.trim() === "") throw new FunError("BAD_ARGUMENT", "the column for the file numbers needs a name");
    if (indexOfColumn([...columns, ...added.slice(0, i)], name) < 0) return;
    throw new FunError("BAD_ARGUMENT", `cannot add the column ${name}: there is one of that name`, { file });
  });
}
