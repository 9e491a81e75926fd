import {
  type Batch,
  chooseColumns,
  type ColumnData,
  type Handle,
  Header,
  isFunError,
  type Output,
  selectedCount,
  type TableOutput,
  type TaskOptions,
} from "@funtools-ts/core";
import { type ColumnChoice, columnSubset } from "@funtools-ts/core/internal";
import { type AddedNulls, loadCalc, type Program } from "@funtools-ts/filter/internal";
import { requireTable } from "./columns.js";

export interface CalculateOptions extends TaskOptions {
  /**
   * Receives the rows, and is left open. Without it the program only prints. A function is asked for it once the
   * program is checked, and told whether that has a loop, a function or a print, which may hold the thread for ever.
   */
  readonly output?: Output | ((mayStall: boolean) => Promise<Output>) | undefined;
  /** An activation list of the columns to write, new ones included. By default the view's, or else all. */
  readonly columns?: string | undefined;
  /** The words of ARGV. */
  readonly args?: readonly string[] | undefined;
  /** Refuse a variable that is not declared, in place of making it a double. */
  readonly strict?: boolean | undefined;
  /** The program's name in messages. */
  readonly name?: string | undefined;
  /** Receives what the program prints. The bytes last until it returns. */
  readonly onText?: ((bytes: Uint8Array, stream: "stdout" | "stderr") => void) | undefined;
  /** The most loop passes, jumps and calls for one row or section: 2^32 by default. */
  readonly maxSteps?: number | undefined;
  /** Check the program, as one that writes rows, and run nothing. */
  readonly checkOnly?: boolean | undefined;
}

export interface Calculation {
  /** What the program gave to `exit`, or 0. */
  readonly status: number;
  readonly rowsWritten: number;
}

const PSEUDO_COLUMNS = ["$region", "$n"] as const;

/** Runs a funcalc program on the rows of a table that pass its filter. */
export async function calculate(input: Handle, text: string, options: CalculateOptions = {}): Promise<Calculation> {
  requireTable(input, "funcalc");
  const { compileProgram } = await loadCalc();
  const { output: given, checkOnly, args, strict, maxSteps, onText, signal, onProgress } = options;
  const outputHeader = given || checkOnly ? () => output?.header ?? new Header() : undefined;
  const pseudo = columnSubset(input, PSEUDO_COLUMNS).columns;
  const source = { text, file: options.name ?? "program" };
  const settings = { input, args, strict, maxSteps };
  const compile = (nulls?: AddedNulls): Program =>
    compileProgram(source, input.columns, { ...settings, outputHeader, onText }, pseudo, nulls);
  let program = compile();
  const output = typeof given === "function" ? await given(program.mayStall) : given;
  // A column's null value is written before its rows, so it must be known by then whether it needs one.
  if (output && !checkOnly && program.nullable.length > 0 && (await readsNull(input, program, signal))) {
    const header = output.header.clone();
    const silent = compileProgram(
      source,
      input.columns,
      { ...settings, outputHeader: () => header },
      pseudo,
      "rehearse",
    );
    await rehearse(input, silent, signal);
    program = compile(silent.neededNulls());
  }

  const width = input.columns.length;
  const choiceAt = (position: number): ColumnChoice => (position < width ? position : PSEUDO_COLUMNS[position - width]);
  const all = program.results.map(({ column }) => column);
  const choices = outputHeader ? chooseColumns(all, options.columns ?? input.spec.columns, input.spec.file, true) : [];
  const written = choices.map((choice) => {
    if (typeof choice === "number") return program.results[choice];
    return { column: pseudo[PSEUDO_COLUMNS.indexOf(choice)], from: width + PSEUDO_COLUMNS.indexOf(choice) };
  });
  if (checkOnly) return { status: 0, rowsWritten: 0 };
  const passing = written.map(({ from }) => from).filter((from) => from < width + pseudo.length);
  const needed = [...new Set([...program.reads, ...passing])].sort((a, b) => a - b);

  let table: TableOutput | undefined;
  let rowsWritten = 0;
  // It starts as late as it can, since cards are freely added until then.
  async function started(to: Output): Promise<TableOutput> {
    if (table) return table;
    program.reserveCards();
    // A copy tells the output that the column has new values, which may pass its limits.
    return (table = await to.table(written.map(({ column, from }) => (from < width ? column : { ...column }))));
  }
  async function feed(batch: Batch): Promise<void> {
    const columns: ColumnData[] = [];
    needed.forEach((position, i) => (columns[position] = batch.columns[i]));
    for (const rows of program.process({ ...batch, columns })) {
      if (output)
        await (await started(output)).writeBatch({ ...rows, columns: written.map(({ from }) => rows.columns[from]) });
      rowsWritten += selectedCount(rows);
    }
  }

  program.before();
  for await (const batch of program.isDone
    ? []
    : columnSubset(input, needed.map(choiceAt)).scan({ signal, onProgress })) {
    await feed(batch);
    if (program.isDone) break;
  }
  program.after();
  if (output) await started(output);
  return { status: program.status ?? 0, rowsWritten };
}

async function readsNull(input: Handle, program: Program, signal: AbortSignal | undefined): Promise<boolean> {
  input.keep();
  for await (const batch of input.scan({ columns: program.nullable, signal }))
    if (program.holdsNull(batch)) return true;
  return false;
}

/** Runs a program and drops its rows. A fault of the program is left to the true run, which prints what comes before it. */
async function rehearse(input: Handle, program: Program, signal: AbortSignal | undefined): Promise<void> {
  try {
    program.before();
    for await (const batch of program.isDone ? [] : input.scan({ columns: program.reads, signal })) {
      Array.from(program.process(batch));
      if (program.isDone) break;
    }
  } catch (error) {
    if (!isFunError(error) || !error.place) throw error;
  }
}
