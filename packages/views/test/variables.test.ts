// A database that came with a stranger's data must not send the environment anywhere.

import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createToolkit, type StoragePlugin } from "@funtools-ts/core";
import { filters } from "@funtools-ts/filter";
import { fits } from "@funtools-ts/format-fits";
import { expect, test } from "vitest";
import { tableFile } from "../../../test/support/fits.js";
import { tempFolder } from "../../../test/support/run.js";
import { views } from "../src/index.js";

const root = tempFolder();
mkdirSync(join(root, "data"));
writeFileSync(join(root, "data/t.fits"), tableFile({ X: ["I", [1, 2, 3]], TIME: ["D", [1, 2, 3]] }));
writeFileSync(join(root, "data/high.flt"), "x>1");
writeFileSync(join(root, "inner.flt"), "@$KEY.test:80");
const ENV = { KEY: "hunter2", DIR: "data", SITE: "http://a.test/t", PAIR: "hunter2 b", EMPTY: "", LEAST: "2" };

/** Opens a view of a database in the current folder. A stand-in takes every address, so nothing is reached. */
async function opened(file: string, filter: string, { name = "v:a", env = {}, enforce = false } = {}) {
  writeFileSync(join(root, ".funtools.vu"), `view|file|filter\na|${file}|${filter}\nb|http://a.test/$KEY|\n`);
  const reached: string[] = [];
  const network: StoragePlugin = {
    kind: "storage",
    name: "network",
    apiVersion: 1,
    claims: (address) => /^http:|:\d+$/.test(address),
    open(address, host) {
      reached.push(address);
      return host.source(address.endsWith(".flt") ? "data/high.flt" : "data/t.fits");
    },
  };
  const { open } = createToolkit([network, fits(), filters(), views({ enforce })], { root, env: { ...ENV, ...env } });
  try {
    await using table = await open(name);
    const rows: unknown[] = [];
    for await (const row of table.rows()) rows.push(row);
    return { rows: rows.length, reached };
  } catch (error) {
    return { error: (error as Error).message, reached };
  }
}

const LEAKS = [
  ["http://a.test/t?k=${KEY}", ""],
  ["ht${EMPTY}tp://a.test/$KEY", ""],
  ["$KEY.test:80", ""],
  ["$${EMPTY}KEY.test:80", ""],
  ["$SITE", ""],
  ["v:b", ""],
  ["list: data/t.fits http://a.test/$PAIR", ""],
  ["list: data/t.fits v:b", ""],
  ["list: data/t.fits", "@$KEY.test:80"],
  ["data/t.fits[@http://a.test/$KEY.flt]", ""],
  ["data/t.fits", "@$SITE"],
  ["data/t.fits", "@inner.flt"],
  ["data/t.fits", 'gti("$KEY.test:80")'],
  ["data/t.fits", 'gti("v:b")'],
];

test.each(LEAKS)("%s with the filter %s reaches nothing", async (file, filter) => {
  expect(await opened(file, filter)).toEqual({
    error: expect.stringContaining("variable into an address"),
    reached: [],
  });
});

test.each(LEAKS)("%s with the filter %s reaches nothing when enforced", async (file, filter) => {
  expect(await opened(file, filter, { enforce: true })).toEqual({
    error: expect.not.stringContaining(ENV.KEY),
    reached: [],
  });
});

test.each([
  ["$DIR/t.fits[x>=$LEAST]", "", 2, []],
  ["${DIR}/t.fits", "@$DIR/high.flt", 2, []],
  ["$DIR/t.fits", "@http://a.test/high.flt", 2, ["http://a.test/high.flt"]],
  ["list: $DIR/t.fits http://a.test/$unset", "", 6, ["http://a.test/$unset"]],
])("%s with the filter %s opens", async (file, filter, rows, reached) => {
  expect(await opened(file, filter)).toEqual({ rows, reached });
});

test("a variable that the user typed is expanded", async () => {
  expect(await opened("", "x>2", { name: "v::a:$SITE" })).toEqual({ rows: 1, reached: [ENV.SITE] });
});

test.each([{ FUN_VIEWFILE: ".funtools.vu" }, { HOME: `${root}/` }])("the database is trusted under %o", async (env) => {
  expect(await opened("http://a.test/$KEY", "", { env })).toEqual({ rows: 3, reached: ["http://a.test/hunter2"] });
});
