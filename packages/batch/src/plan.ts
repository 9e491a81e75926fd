// From the manifest to a run: each row's command, and whether it must be done.

import { redactName, throwIfAborted, type Toolkit } from "@funtools-ts/core";
import { type LineWriter, writeJson, writeLines } from "./files.js";
import type { Plan, PlannedRow, Run, Work } from "./folder.js";
import type { Results } from "./journal.js";
import { KeyTable, keyOf } from "./key-table.js";
import { type Manifest, withManifest } from "./manifest.js";
import { pacer } from "./pace.js";
import { compileTemplate, needsOnlyFile } from "./template.js";
import type { BatchOptions } from "./types.js";

/** The variables that may change a result. */
export function settingsOf(env: NodeJS.ProcessEnv): Record<string, string | undefined> {
  const matters = /^(?!FUN_(THREAD|DEBUG))(FUN|FILTER|FITS|TEXT|EVENTS|ARRAY)_/;
  const names = Object.keys(env).filter((name) => matters.test(name));
  return Object.fromEntries(names.sort().map((name) => [name, env[name]]));
}

const [INTEGER, REAL] = [1, 2];

/** The types from which a cell reads back the same, as bits. A user's 007, +5, 1e5 or 1.10 may be a name. */
function typesFor(cell: string, isAsTyped: boolean): number {
  if (cell === "") return INTEGER | REAL;
  const isInteger = /^(0|-?[1-9]\d{0,18})$/.test(cell) && BigInt.asIntN(64, BigInt(cell)) === BigInt(cell);
  const isReal = Number.isFinite(+cell) && (String(+cell) === cell || (!isAsTyped && /\.|e[+-]/i.test(cell)));
  return (isInteger ? INTEGER : 0) | (isReal ? REAL : 0);
}

/** Only the list of work holds a URL's password, and only while the run lasts. */
function withoutSecrets(cell: string): string {
  return /:\/\/|^pipe:/i.test(cell) ? redactName(cell) : cell;
}

export async function planRun(run: Run, options: BatchOptions, toolkit: Toolkit, results: Results): Promise<Plan> {
  const { command, plugins = [], signal } = options;
  const settings = settingsOf(process.env);
  const found = { rows: 0, kept: 0, todo: 0 };

  async function fill(manifest: Manifest, types: number[], rows: LineWriter, todo: LineWriter): Promise<void> {
    const template = compileTemplate(command, manifest.columns);
    const [queued, pace] = [new KeyTable(), pacer(signal)];
    const place = (cells: string[]): PlannedRow => {
      const words = template(cells);
      if (!Array.isArray(words)) return { cells, ...words };
      const variables = words.flatMap((word) =>
        Array.from(word.matchAll(/\$\{?(\w+)/g), ([, name]) => process.env[name]),
      );
      const key = keyOf([words, variables, settings, plugins]);
      if (results.stands(key)) return { cells, key, kept: true };
      // Rows with the same command share one result.
      if (queued.get(key) === undefined) {
        queued.set(key, ++found.todo);
        todo.add(JSON.stringify({ row: found.rows, key, words } satisfies Work));
      }
      return { cells, key };
    };
    for await (const cells of manifest.rows) {
      found.rows++;
      const row = place(cells);
      if (row.kept) found.kept++;
      cells.forEach((cell, i) => (types[i] &&= types[i] & typesFor(cell, manifest.isAsTyped)));
      rows.add(JSON.stringify({ ...row, cells: cells.map(withoutSecrets) }));
      await pace();
    }
  }

  const how = { toolkit, run, onlyFile: needsOnlyFile(command) };
  const plan = await withManifest(options.manifest, how, async (manifest) => {
    const types = manifest.isText.map((isText): number => (isText ? 0 : INTEGER | REAL));
    const withRows = (rows: LineWriter): Promise<void> =>
      writeLines(run.path("todo.jsonl"), (todo) => fill(manifest, types, rows, todo), 0o600);
    await writeLines(run.path("rows.jsonl"), withRows);
    return { columns: manifest.columns, numeric: types.map(Boolean), ...found };
  });
  throwIfAborted(signal);
  writeJson(run.path("plan.json"), plan satisfies Plan);
  return plan;
}
