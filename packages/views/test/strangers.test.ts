import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { join } from "node:path";
import { createToolkit } from "@funtools-ts/core";
import { filters } from "@funtools-ts/filter";
import { fits } from "@funtools-ts/format-fits";
import { raw } from "@funtools-ts/format-raw";
import { afterAll, afterEach, describe, expect, test, vi } from "vitest";
import { imageHdu, tableFile } from "../../../test/support/fits.js";
import { tempFolder } from "../../../test/support/run.js";
import { views } from "../src/index.js";

// Everything that a name could reach is made here: a folder beside the confined one, a marker file and a server.
const top = tempFolder();
const [root, outside, marker] = ["inside", "inside-not", "ran"].map((name) => join(top, name));
const size = { TLMIN: 1, TLMAX: 2 };
for (const folder of [root, outside]) {
  mkdirSync(folder);
  writeFileSync(
    join(folder, "t.fits"),
    tableFile({ X: ["I", [1, 2], size], Y: ["I", [1, 1], size], TIME: ["D", [1, 9]] }),
  );
  writeFileSync(join(folder, "gti.fits"), tableFile({ START: ["D", [0]], STOP: ["D", [5]] }, { EXTNAME: "GTI" }));
  writeFileSync(join(folder, "mask.fits"), imageHdu(16, [2, 2], [1, 0, 0, 0]));
  writeFileSync(join(folder, "f.reg"), "x==1");
}
writeFileSync(join(root, "ones.fits"), imageHdu(16, [2, 2], [1, 1, 1, 1]));
symlinkSync(join(outside, "t.fits"), join(root, "link.fits"));
symlinkSync(outside, join(root, "door"));
symlinkSync(join(outside, "new.fits"), join(root, "dangling.fits"));

let connections = 0;
const server = createServer((socket) => socket.destroy(void connections++)).listen(0, "127.0.0.1");
await once(server, "listening");
afterAll(() => void server.close());
const address = `127.0.0.1:${(server.address() as AddressInfo).port}`;
const PIPE = `pipe:>${marker}`;

afterEach(() => {
  vi.unstubAllEnvs();
  expect([connections, existsSync(marker), readdirSync(outside).length]).toEqual([0, false, 4]);
});

const toolkitOf = (options = {}, rows?) =>
  createToolkit([fits(), raw(), filters(), views({ rows })], { root, ...options });

async function count(name: string, toolkit = toolkitOf()) {
  const handle = await toolkit.open(name);
  try {
    if (handle.kind === "image") return [...(await handle.image()).data].filter(Boolean).length;
    let rows = 0;
    for await (const batch of handle.batches({ x: "i32" })) rows += batch.length;
    return rows;
  } finally {
    await handle.close();
  }
}

function included(text: string) {
  writeFileSync(join(root, "include.reg"), text);
  return "t.fits[@include.reg]";
}

function viewed(file: string, filter = "") {
  writeFileSync(join(root, ".funtools.vu"), `view\tfile\tfilter\na\t${file}\t${filter}\n`);
  return "v:a";
}

const TABLE_ROUTES = {
  typed: (name: string) => name,
  "in a list": (name: string) => `list: t.fits '${name}'`,
  "after v:": (name: string) => `v:${name}`,
  "in a view": (name: string) => viewed(name),
  "in a view's list": (name: string) => viewed(`list: '${name}'`),
};
// Each filter keeps one row or pixel.
const FILTER_ROUTES: [route: string, file: string, name: (name: string) => string][] = [
  ["as @file", "f.reg", (name) => `t.fits[@${name}]`],
  ["as a quoted @file", "f.reg", (name) => `t.fits[@"${name}"]`],
  ["in a region file", "f.reg", (name) => included(`@${name}`)],
  ["in a view's filter", "f.reg", (name) => viewed("t.fits", `@${name}`)],
  ["as a mask", "mask.fits", (name) => `ones.fits[@${name}]`],
  ["of good times", "gti.fits", (name) => `t.fits[gti("${name}")]`],
];
const escapes = (file: string) => [
  `../inside-not/${file}`,
  join(outside, file),
  `door/${file}`,
  `a/../../inside-not/${file}`,
];
const REMOTE = [PIPE, address, `http://${address}/t.fits`];

describe.each(Object.entries(TABLE_ROUTES))("a name %s", (_, route) => {
  test("opens a file in the folder", async () => expect(await count(route("t.fits"))).toBeGreaterThan(0));

  test.each([...escapes("t.fits"), "link.fits", "link.fits[EVENTS(x:B)]", ...REMOTE, "stdin"])(
    "cannot be %s",
    async (name) => {
      await expect(count(route(name))).rejects.toMatchObject({ code: expect.stringMatching(/FORBIDDEN|NOT_FOUND/) });
    },
  );
});

describe.each(FILTER_ROUTES)("a name %s", (_, file, route) => {
  test("opens a file in the folder", async () => expect(await count(route(file))).toBe(1));

  test.each([...escapes(file), ...REMOTE])("cannot be %s", async (name) => {
    const code = expect.stringMatching(REMOTE.includes(name) ? /FORBIDDEN|NOT_FOUND|SYNTAX/ : /FORBIDDEN/);
    await expect(count(route(name))).rejects.toMatchObject({ code });
  });
});

test.each([...escapes("new.fits"), "link.fits", "dangling.fits", ...REMOTE, "stdout"])(
  "an output cannot be %s",
  async (name) => {
    const write = async () => (await toolkitOf().sink(name)).close();
    await expect(write()).rejects.toMatchObject({ name: "FunError" });
  },
);

test("a file outside gets the same answer whether or not it exists", async () => {
  const [real, absent] = await Promise.all(
    ["t", "u"].map((name) => count(`door/${name}.fits`).catch((error) => error.code)),
  );
  expect([real, absent]).toEqual(["FORBIDDEN", "FORBIDDEN"]);
});

test("the environment is not read", async () => {
  vi.stubEnv("WHERE", "t.fits");
  vi.stubEnv("EVENTS", "x:B");
  for (const name of ["$WHERE", viewed("${WHERE}"), "t.fits[EVENTS()]"])
    await expect(count(name)).rejects.toThrow(/WHERE|empty/);
});

test("a view database that is a link out of the folder is not read", async () => {
  symlinkSync(join(outside, "f.reg"), join(root, "linked.vu"));
  const { open } = createToolkit([fits(), views({ database: "linked.vu" })], { root });
  await expect(open("v:a")).rejects.toMatchObject({ code: "FORBIDDEN" });
});

describe("where everything is allowed, a pipe: still runs only where it was typed", () => {
  const all = () => toolkitOf({ allow: "all", env: { COMMAND: PIPE } });

  test.each([
    () => viewed(PIPE),
    () => viewed(` PIPE: touch ${marker}`),
    () => viewed("$COMMAND"),
    () => viewed(`list: t.fits '${PIPE}'`),
    () => viewed(`list: "list: '${PIPE}'"`),
    () => viewed(`v:${PIPE}`),
    () => `list: ${viewed(`list: '${PIPE}'`)}`,
    () => viewed("t.fits", `@${PIPE}`),
    () => included(`@"${PIPE}"`),
    () => viewed("t.fits", `gti("${PIPE}")`),
    () => viewed("ones.fits", `@"${PIPE}"`),
  ])("%#", async (name) => {
    await expect(count(name(), all())).rejects.toMatchObject({ name: "FunError" });
  });

  test("and there it does", async () => expect(await count("list: 'pipe: cat t.fits'", all())).toBe(2));
});
