// What each program in dist/ holds. It runs its bundle from a V8 code cache, which saves parsing and compiling it.

import { closeSync, openSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { Script } from "node:vm";
import { earlyWorker } from "./early-worker.js";
import type * as Main from "./main.js";

/** A command, or "worker" for a thread that shares its scans. */
declare const PROGRAM: string;
/** V8 checks only the length of the source, so the bundle and its cache are named after its content. */
declare const BUNDLE: string;
/** The commands that `fun` alone has. Each gets a cache of its own, as they share little code. */
declare const OWN_COMMANDS: string;

const command = PROGRAM === "fun" && OWN_COMMANDS.split(" ").includes(process.argv[2]) ? `.${process.argv[2]}` : "";
const bundlePath = `${__dirname}/${BUNDLE}.cjs`;
// Releases of Node may differ in their patches to one version of V8.
const cachePath = `${__dirname}/${BUNDLE}${command}.${process.version}-${process.platform}-${process.arch}.cache`;

function readCache(): Buffer | undefined {
  try {
    return readFileSync(cachePath);
  } catch {
    return undefined;
  }
}

function saveCache(script: Script): void {
  const temporary = `${cachePath}.${process.pid}`;
  let descriptor: number | undefined;
  try {
    descriptor = openSync(temporary, "wx");
    writeFileSync(descriptor, script.createCachedData());
    closeSync(descriptor);
    renameSync(temporary, cachePath);
  } catch {
    // An installation that cannot be written to only starts more slowly.
    if (descriptor !== undefined) rmSync(temporary, { force: true });
  }
}

// Node has it from 20.4 on.
(Symbol as { asyncDispose?: symbol }).asyncDispose ??= Symbol.for("Symbol.asyncDispose");

const started = earlyWorker(PROGRAM, `${__dirname}/worker.cjs`);
const cachedData = readCache();
const script = new Script(readFileSync(bundlePath, "latin1"), { filename: bundlePath, cachedData });
const load = script.runInThisContext() as (load: typeof require, filename: string, folder: string) => typeof Main;
const { main, work } = load(require, bundlePath, __dirname);
if (PROGRAM === "worker") void work();
else {
  // The build's run makes the cache. So does the first under another Node, or one in which V8 refuses it.
  if (!cachedData || script.cachedDataRejected) process.on("exit", () => saveCache(script));
  main(PROGRAM, (url) => import(url), started);
}
