// A worker's side: it runs the commands that it is sent, and notes the files that they touch.

import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import type { ToolkitOptions } from "@funtools-ts/core";
import { stampOf } from "./files.js";
import type { Outcome } from "./journal.js";

export type RowAccess = Required<Pick<ToolkitOptions, "allow" | "onFile">>;

/** Runs a command with a toolkit that has `access`. Gives the reason if it failed. */
export type RunRow = (words: readonly string[], access: RowAccess) => Promise<string | undefined>;

/** Ends when the driver does. */
export function serveRows(runRow: RunRow): Promise<void> {
  const send = (message: Outcome): unknown => process.send?.(message, undefined, undefined, () => undefined);
  process.on("message", (words: string[]) => void outcomeOf(runRow, words).then(send));
  send({});
  return new Promise((resolve) => (process.connected ? process.once("disconnect", resolve) : resolve()));
}

async function outcomeOf(runRow: RunRow, words: readonly string[]): Promise<Outcome> {
  const [read, written, appended] = [new Map<string, string>(), new Set<string>(), new Set<string>()];
  const onFile: RowAccess["onFile"] = (path, use) => {
    // A look at the file that an output is to replace does not make that an edit.
    if (use === "read") return void (read.has(path) || written.has(path) || read.set(path, stampOf(path)));
    (use === "append" ? appended : written).add(path);
    try {
      mkdirSync(dirname(path), { recursive: true });
    } catch {
      // The write says what is wrong.
    }
  };
  // A name from a manifest may come from a stranger: it starts no program and opens no socket.
  const cause = await runRow(words, { allow: ["env", "stdio", "url"], onFile });
  if (cause !== undefined)
    return { cause: cause.replace(/not allowed: the toolkit needs .*/, "not allowed in a batch") };
  // A row that edits its input must not run again for that.
  for (const path of written) if (read.has(path)) read.set(path, stampOf(path));
  for (const path of appended) read.delete(path);
  const outputs = [...written].filter(
    (path) => !read.has(path) && !path.startsWith("/dev/std") && stampOf(path) !== "",
  );
  return { inputs: [...read], outputs };
}
