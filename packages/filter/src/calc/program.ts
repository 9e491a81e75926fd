import { type Batch, type Column, FunError, isFunError } from "@funtools-ts/core";
import type { SourceText } from "../expression/syntax.js";
import type { Cells } from "./cells.js";
import { Compiler, type Phases } from "./compiler.js";
import { Exit, Machine, type ProgramOptions } from "./machine.js";
import { parseProgram } from "./parser.js";
import { procedure } from "./steps.js";

/** For each column that a program names, the null value that it must be given, if any. */
export type AddedNulls = readonly (number | bigint | undefined)[];

/** A compiled funcalc program, good for one run: `before`, `process` for each batch, then `after`. */
export interface Program {
  /** The columns of the result, in order. Each is found at `from` in the batches that `process` gives. */
  readonly results: readonly { readonly column: Column; readonly from: number }[];
  /** The positions of the input columns that the program itself reads. */
  readonly reads: readonly number[];
  /** Whether it wants no more rows. */
  readonly isDone: boolean;
  /** Defined once it has called `exit`. */
  readonly status: number | undefined;
  /**
   * The positions of the input columns whose nulls might reach an integer column that has no null value. If `holdsNull`
   * finds one, run the program once as a rehearsal, and give its `neededNulls()` to a fresh one.
   */
  readonly nullable: readonly number[];
  /** Whether it may never give the thread back: it loops, calls a function of its own, or prints. */
  readonly mayStall: boolean;
  holdsNull(batch: Batch): boolean;
  neededNulls(): AddedNulls;
  before(): void;
  /** Gives the rows to write, with the batch's own columns at their positions. Each batch lasts until the next step. */
  process(batch: Batch): Iterable<Batch>;
  /** Call it just before the output's header is written, so that it has room for the cards that come later. */
  reserveCards(): void;
  after(): void;
}

/**
 * Checks and compiles a program for a table with these columns. `extra` are further columns that its batches will
 * have, which pass through unseen.
 */
export function compileProgram(
  source: SourceText,
  columns: readonly Column[],
  options: ProgramOptions,
  extra: readonly Column[] = [],
  nulls: AddedNulls | "rehearse" = [],
): Program {
  const machine = new Machine(options);
  const { memory } = machine;
  const generate = !options.interpret;
  const { compiler, phases } = withinStack(() => {
    const syntax = parseProgram(source, machine.host.limits.expressionDepth);
    const made = new Compiler(syntax, [...columns, ...extra.map((column) => ({ ...column, name: "" }))], machine, {
      source,
      offset: 0,
    });
    return { compiler: made, phases: made.compile() };
  });
  const { rows } = compiler;
  memory.open();
  if (nulls === "rehearse") {
    memory.followsNulls = true;
    for (const cells of rows.cells) cells.startSearch();
  } else rows.cells.forEach((cells, i) => (cells.addedNull = nulls[i]));

  function link(): Record<keyof Phases, () => unknown> & { readonly followsNulls: boolean } {
    compiler.functions.link(generate);
    const [before, rows, after] = [phases.before, phases.rows, phases.after].map((step) => procedure(step, generate));
    return { before, rows, after, followsNulls: memory.followsNulls };
  }
  let linked = withinStack(link);
  let status: number | undefined;

  /** False if the program has exited. */
  function perform(part: keyof Phases): boolean {
    if (status !== undefined) return false;
    try {
      if (linked.followsNulls !== memory.followsNulls) linked = withinStack(link);
      withinStack(linked[part]);
      return true;
    } catch (error) {
      if (!(error instanceof Exit)) throw part === "rows" ? inRow(error, rows.get(rows.number)) : error;
      status = error.status;
      return false;
    } finally {
      machine.flush();
    }
  }

  return {
    results: resultsOf(columns, rows.cells, columns.length + extra.length),
    reads: rows.cells.flatMap((cells) => cells.source?.position ?? []),
    nullable: rows.cells.some(({ lacksNull }) => lacksNull)
      ? rows.cells.flatMap(({ mayReadNull, source }) => (mayReadNull && source ? [source.position] : []))
      : [],
    mayStall: machine.mayStall,
    holdsNull: (batch) => rows.holdNull(batch),
    neededNulls: () => rows.cells.map(({ wroteNull, search }) => (wroteNull ? search?.free() : undefined)),
    get isDone() {
      return status !== undefined || rows.isStopped;
    },
    get status() {
      return status;
    },
    before: () => void perform("before"),
    process: (batch) => rows.process(batch, () => perform("rows")),
    reserveCards: () => compiler.parameters.reserve(),
    after: () => void perform("after"),
  };
}

/** New columns go last. Once an old column is given a type, so do all that the program names, as in the C tool. */
function resultsOf(columns: readonly Column[], named: readonly Cells[], firstComputed: number): Program["results"] {
  const allMove = named.some(({ source, isTyped }) => source && isTyped);
  const inPlace: (Program["results"][number] | undefined)[] = columns.map((column, from) => ({ column, from }));
  const last = named.flatMap(({ source, column: own, isComputed, addedNull }, i) => {
    const column = addedNull === undefined ? own : { ...own, null: addedNull };
    const result =
      source && !isComputed ? { column: source.column, from: source.position } : { column, from: firstComputed + i };
    if (source) inPlace[source.position] = allMove ? undefined : result;
    return source && !allMove ? [] : [result];
  });
  return [...inPlace.filter((result) => result !== undefined), ...last];
}

/** Nesting that is within each limit by itself may still be too much all together. */
function withinStack<T>(act: () => T): T {
  try {
    return act();
  } catch (error) {
    if (!(error instanceof Error && /call stack|too much recursion/i.test(error.message)) || isFunError(error))
      throw error;
    throw new FunError("LIMIT", "the program is nested too deeply", { cause: error });
  }
}

function inRow(error: unknown, row: number): unknown {
  if (!isFunError(error) || !error.place) return error;
  const { code, reason, file, place } = error;
  return new FunError(code, `${reason} (NROW is ${row})`, { file, place });
}
