// Joins the CSV that the rows printed. Cells are copied as they are spelled, and only our text reader gives them types.

import { StringDecoder } from "node:string_decoder";
import { distinctNames, type Toolkit } from "@funtools-ts/core";
import { csvLine } from "@funtools-ts/format-text";
import { PIECE_BYTES, writeLines } from "./files.js";
import type { Plan, Run } from "./folder.js";
import type { Entry } from "./journal.js";
import { OWN_CSV } from "./manifest.js";
import { pacer } from "./pace.js";

/** The lines of a row's CSV, cut at the commas outside quotes. The quotes stay. */
function* records(entry: Entry): Generator<string[]> {
  const decoder = new StringDecoder();
  let [cells, cell, quoted] = [[] as string[], "", false];
  for (const piece of entry.printed()) {
    const text = decoder.write(piece);
    let start = 0;
    for (let at = 0; at < text.length; at++) {
      const char = text[at];
      if (char === '"') quoted = !quoted;
      if (quoted || (char !== "," && char !== "\n")) continue;
      cells.push(cell + text.slice(start, at));
      [cell, start] = ["", at + 1];
      if (char === ",") continue;
      if (cells.length > 1 || cells[0] !== "") yield cells;
      cells = [];
    }
    cell += text.slice(start);
  }
  if (cells.length > 0 || cell !== "") yield [...cells, cell];
}

/** A name that is taken, in any case, gets `_2`, `_3` and so on. */
export function withoutClashes(names: readonly string[]): string[] {
  const columns = names.map((name) => ({ name }));
  return distinctNames(columns, { anyCase: true });
}

/** A cell of the manifest for a CSV file, as it was written. */
export function manifestCell(cell: string): string {
  if (/^([+-]?[\d.]+([eE][+-]?\d+)?)?$/.test(cell)) return cell;
  return csvLine([cell]);
}

function quotedCell(cell: string): string {
  const text = csvLine([cell]);
  return text.startsWith('"') ? text : `"${text}"`;
}

export const isStdout = (name: string): boolean => /^(-|stdout)$/i.test(name);

export class Gathering {
  /** The columns that any row printed, in the order in which they are first met. */
  private readonly names: string[] = [];
  private readonly places = new Map<string, number[]>();

  constructor(private readonly plan: Plan) {}

  /** Takes note of a row's columns. Gives the reason if it printed no table. */
  admit(entry: Entry): string | undefined {
    let heading: string[] | undefined;
    for (const cells of records(entry)) {
      heading ??= cells;
      if (cells.length !== heading.length || /^(#|SIMPLE {2}=|\s)/.test(heading[0]))
        return "it printed no CSV table to gather";
    }
    if (heading) this.placesOf(heading);
    return undefined;
  }

  async write(
    target: string,
    rows: Iterable<[readonly string[], Entry]>,
    { toolkit, run, signal }: Writing,
  ): Promise<void> {
    const names = withoutClashes([...this.plan.columns, ...this.names]);
    const pace = pacer(signal);
    if (isStdout(target) || /\.csv(\.gz)?$/i.test(target)) {
      const sink = await toolkit.sink(target);
      try {
        let text = `${csvLine(names)}\n`;
        for (const line of this.lines(rows, manifestCell)) {
          text += `${line}\n`;
          if (text.length < PIECE_BYTES) continue;
          await sink.write(Buffer.from(text));
          text = "";
          await pace();
        }
        await sink.write(Buffer.from(text));
        return await sink.close();
      } catch (error) {
        await sink.abort();
        throw error;
      }
    }
    const path = run.scratch(`gather-${process.pid}.csv`);
    await writeLines(path, async (file) => {
      file.add(names.map((_, i) => `column_${i}`).join());
      for (const line of this.lines(rows, (cell, i) => (this.plan.numeric[i] ? cell : quotedCell(cell)))) {
        file.add(line);
        await pace();
      }
    });
    await using table = await toolkit.open(path, { literal: true, format: `TEXT(${OWN_CSV})`, signal });
    await using output = await toolkit.create(target);
    const writer = await output.table(table.columns.map((column, i) => ({ ...column, name: names[i] })));
    for await (const batch of table.scan({ signal })) await writer.writeBatch(batch);
    await output.close();
  }

  private *lines(
    rows: Iterable<[readonly string[], Entry]>,
    spell: (cell: string, i: number) => string,
  ): Generator<string> {
    for (const [own, entry] of rows) {
      const start = own.map(spell).join();
      let places: number[] | undefined;
      for (const cells of records(entry)) {
        if (places) {
          const line = new Array<string>(this.names.length).fill("");
          places.forEach((place, i) => (line[place] = cells[i] === '""' && i === 0 ? "" : cells[i]));
          yield `${start},${line.join()}`;
        } else places = this.placesOf(cells);
      }
    }
  }

  private placesOf(heading: readonly string[]): number[] {
    let places = this.places.get(heading.join());
    if (places) return places;
    const names = withoutClashes(heading.map((cell) => cell.replace(/^"(.*)"$/s, "$1").replaceAll('""', '"')));
    places = names.map((name) => {
      const at = this.names.findIndex((other) => other.toUpperCase() === name.toUpperCase());
      return at < 0 ? this.names.push(name) - 1 : at;
    });
    this.places.set(heading.join(), places);
    return places;
  }
}

export interface Writing {
  readonly toolkit: Toolkit;
  readonly run: Run;
  readonly signal?: AbortSignal | undefined;
}
