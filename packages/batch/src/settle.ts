// The end of a run: the failures, the gathered table, and the outcome.

import { renameSync, rmSync } from "node:fs";
import { csvLine } from "@funtools-ts/format-text";
import { writeJson, writeLines } from "./files.js";
import { Gathering, manifestCell, withoutClashes, type Writing } from "./gather.js";
import type { Entry, Results } from "./journal.js";
import { pacer } from "./pace.js";
import { MOST_LISTED, rowStates } from "./status.js";
import type { BatchStatus, RowFailure } from "./types.js";

const UNFINISHED = "its task ended before the row did: it was cancelled, or lost its node, its time or its memory";

export async function settle(writing: Writing, results: Results, gather: string | undefined): Promise<BatchStatus> {
  const { run, signal } = writing;
  const { plan } = run;
  const [gathering, pace] = [new Gathering(plan), pacer(signal)];
  const isDone = new Uint8Array(plan.rows + 1);
  const failures: RowFailure[] = [];
  let failed = 0;
  try {
    const list = run.scratch(`failures-${process.pid}.csv`);
    await writeLines(list, async (file) => {
      const [row, cause, ...columns] = withoutClashes(["row", "cause", ...plan.columns]);
      file.add(csvLine([row, ...columns, cause]));
      for (const { row, cells, entry, cause: known = UNFINISHED } of rowStates(run, results)) {
        await pace();
        const cause = entry ? (gather === undefined ? undefined : gathering.admit(entry)) : known;
        isDone[row] = Number(cause === undefined);
        if (cause === undefined) continue;
        if (failed++ < MOST_LISTED) failures.push({ row, cause });
        file.add([row, ...cells.map(manifestCell), csvLine([cause])].join());
      }
    });
    renameSync(list, run.folder.path("failures.csv"));

    function* done(): Generator<[readonly string[], Entry]> {
      for (const { row, cells, entry } of rowStates(run, results)) if (entry && isDone[row]) yield [cells, entry];
    }
    // A mistake that fails every row is not to cost the table of an earlier run.
    if (gather !== undefined && (failed === 0 || failed < plan.rows)) await gathering.write(gather, done(), writing);
  } finally {
    run.clearScratch();
  }
  const counts = { rows: plan.rows, done: plan.rows - failed, running: 0, failed, waiting: 0 };
  const outcome = { ...counts, active: false, jobs: [], failures };
  writeJson(run.path("outcome.json"), outcome);
  // The rows' commands may hold passwords, and the folder is kept.
  rmSync(run.path("todo.jsonl"), { force: true });
  return outcome;
}
