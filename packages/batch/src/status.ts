// What has become of each row of a run.

import { jsonLines, readJson } from "./files.js";
import { Folder, inFolder, type PlannedRow, type Run } from "./folder.js";
import { type Entry, Results } from "./journal.js";
import { present } from "./presence.js";
import { activeJobs } from "./slurm/commands.js";
import type { BatchStatus, RowFailure } from "./types.js";

export const MOST_LISTED = 10;

/** A row is done if it has an entry, failed if it has a cause, and else unfinished. */
export interface RowState extends PlannedRow {
  readonly row: number;
  readonly entry?: Entry;
  readonly cause?: string;
}

export function* rowStates(run: Run, results: Results): Generator<RowState> {
  let row = 0;
  for (const planned of jsonLines<PlannedRow>(run.path("rows.jsonl"))) {
    const state = { ...planned, row: ++row };
    const entry = planned.key === undefined ? undefined : results.get(planned.key);
    // An earlier result of a row that had to be done again is out of date.
    if (!entry || (!planned.kept && entry.run < run.number)) {
      yield planned.refused === undefined ? state : { ...state, cause: planned.refused };
      continue;
    }
    const lost = results.lostOutput(entry);
    const cause = entry.cause ?? (lost && `another row writes ${lost} too: put a {column} in the output's name`);
    yield cause === undefined ? { ...state, entry } : { ...state, cause };
  }
}

/** The state of the latest run in a folder. It changes nothing, and may be asked at any time. */
export function batchStatus(name: string): Promise<BatchStatus> {
  return inFolder(name, async () => {
    const folder = Folder.open(name);
    const run = folder.latestRun();
    const jobs = run ? activeJobs(run) : [];
    const notes = present(folder).filter(({ role }) => role === "driver" || jobs.length > 0);
    const active = notes.length + jobs.length > 0;
    // The end of a run also finds the rows that printed no table, and those whose task was lost.
    const outcome = run && (readJson(run.path("outcome.json")) as BatchStatus | undefined);
    if (outcome) return { ...outcome, active, jobs };

    const running = new Set(notes.flatMap(({ keys }) => keys));
    const counts = { rows: 0, done: 0, running: 0, failed: 0, waiting: 0 };
    const failures: RowFailure[] = [];
    const results = new Results(folder);
    try {
      for (const { row, key = "", entry, cause } of run ? rowStates(run, results.refresh()) : []) {
        counts.rows++;
        counts[entry ? "done" : cause !== undefined ? "failed" : running.has(key) ? "running" : "waiting"]++;
        if (cause !== undefined && failures.length < MOST_LISTED) failures.push({ row, cause });
      }
    } finally {
      results.close();
    }
    return { ...counts, active, jobs, failures };
  });
}
