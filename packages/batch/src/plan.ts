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

/** Whether a cell loses no digit as a number. 007, +5 and 1e5 may be names. */
function isPlainNumber(cell: string): boolean {
  if (/^(0|-?[1-9]\d*)$/.test(cell)) return cell.length <= 18 || BigInt.asIntN(64, BigInt(cell)) === BigInt(cell);
  return /^[+-]?(0|[1-9]\d*)(\.\d+([eE][+-]?\d+)?|[eE][+-]\d+)$/.test(cell);
}

/** Only the list of work holds a URL's password, and only while the run lasts. */
function withoutSecrets(cell: string): string {
  return /:\/\/|^pipe:/i.test(cell) ? redactName(cell) : cell;
}

export async function planRun(run: Run, options: BatchOptions, toolkit: Toolkit, results: Results): Promise<Plan> {
  const { command, plugins = [], signal } = options;
  const settings = settingsOf(process.env);
  const found = { rows: 0, kept: 0, todo: 0 };

  async function fill(manifest: Manifest, numeric: boolean[], rows: LineWriter, todo: LineWriter): Promise<void> {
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
      cells.forEach((cell, i) => (numeric[i] &&= cell === "" || isPlainNumber(cell)));
      rows.add(JSON.stringify({ ...row, cells: cells.map(withoutSecrets) }));
      await pace();
    }
  }

  const how = { toolkit, run, onlyFile: needsOnlyFile(command) };
  const plan = await withManifest(options.manifest, how, async (manifest) => {
    const numeric = manifest.isText.map((isText) => !isText);
    const withRows = (rows: LineWriter): Promise<void> =>
      writeLines(run.path("todo.jsonl"), (todo) => fill(manifest, numeric, rows, todo), 0o600);
    await writeLines(run.path("rows.jsonl"), withRows);
    return { columns: manifest.columns, numeric, rows: found.rows, kept: found.kept, todo: found.todo };
  });
  throwIfAborted(signal);
  writeJson(run.path("plan.json"), plan satisfies Plan);
  return plan;
}
