// Every command gets names that hold a secret, and nothing that it prints or writes may hold it.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { afterAll, expect, test } from "vitest";
import { emptyPrimary, imageHdu, tableHdu } from "../../../test/support/fits.js";
import { tempFolder, toolPath } from "../../../test/support/run.js";
import { COMMANDS } from "../src/commands.js";

const SECRET = "hunter2";
const root = tempFolder();
const axis = (type: string) => ({ TLMIN: 1, TLMAX: 4, TCTYP: type, TCRVL: 10, TCRPX: 2, TCDLT: 0.001 });
const FILES: Record<string, Uint8Array | string> = {
  ev: Buffer.concat([
    emptyPrimary(),
    tableHdu(
      {
        X: ["I", [1, 2, 3], axis("RA---TAN")],
        Y: ["I", [1, 2, 3], axis("DEC--TAN")],
        TIME: ["D", [1, 2, 3]],
        PI: ["I", [1, 2, 3], { TLMIN: 1, TLMAX: 4 }],
      },
      { EXPOSURE: 4, TSTART: 0, TSTOP: 4 },
    ),
    tableHdu({ START: ["D", [0]], STOP: ["D", [4]] }, { EXTNAME: "GTI" }),
  ]),
  pha: Buffer.concat([
    emptyPrimary(),
    tableHdu({ CHANNEL: ["I", [1, 2]], COUNTS: ["J", [3, 4]] }, { EXTNAME: "SPECTRUM", EXPOSURE: 4 }),
  ]),
  lc: Buffer.concat([
    emptyPrimary(),
    tableHdu({ TIME: ["D", [1, 2]], RATE: ["D", [3, 4]] }, { EXTNAME: "RATE", TIMEDEL: 1 }),
  ]),
  im: imageHdu(16, [4, 4], new Array(16).fill(1)),
  csv: "ra,dec\n10,10\n",
  report: "a b\n- -\n1 2\n",
  reg: "circle(2,2,2)\n",
  band: "pi>1\n",
  calc: "cur->x = 1;\n",
  edits: "OBJECT = x\n",
};
for (const [name, bytes] of Object.entries(FILES)) writeFileSync(join(root, name), bytes);

const server = createServer(({ url = "" }, response) => {
  const { pathname, search } = new URL(url, "http://localhost");
  if (pathname === "/moved") response.writeHead(302, { Location: `/none?signature=${SECRET}` }).end();
  else if (pathname === "/astray") response.writeHead(302, { Location: `http://me:${SECRET}@${HOST}/ev` }).end();
  else if (!Object.hasOwn(FILES, pathname.slice(1))) response.writeHead(404).end();
  else if (!search.includes(SECRET)) response.writeHead(403).end();
  else response.end(FILES[pathname.slice(1)]);
}).listen(0, "127.0.0.1");
await once(server, "listening");
afterAll(() => void server.close());
const HOST = `127.0.0.1:${(server.address() as AddressInfo).port}`;

const url = (file: string) => `http://${HOST}/${file}?token=${SECRET}&key=${SECRET}`;
const pipe = (file: string) => `pipe: PW=${SECRET} cat ../${file} # ${SECRET}`;
writeFileSync(join(root, "views"), `view|file\nfar|${url("ev")}\nlost|${url("none")}\n`);
writeFileSync(join(root, "names"), `${url("ev")}\n`);

let runs = 0;
/** The status, and all that a run printed and wrote, by where. */
async function outcome(words: readonly string[]) {
  const cwd = join(root, `run${runs++}`);
  mkdirSync(cwd);
  const env = { PATH: process.env.PATH, FUN_VIEWFILE: "../views", FUN_DEBUG: "1" };
  const child = spawn(process.execPath, [toolPath("fun"), ...words], { cwd, env, stdio: ["ignore", "pipe", "pipe"] });
  const [stdout, stderr, [status]] = await Promise.all([
    child.stdout.toArray(),
    child.stderr.toArray(),
    once(child, "close"),
  ]);
  const texts: Record<string, string> = { stdout: stdout.join(""), stderr: stderr.join("") };
  for (const name of readdirSync(cwd, { recursive: true, encoding: "utf8" })) {
    if (statSync(join(cwd, name)).isDirectory()) continue;
    const bytes = readFileSync(join(cwd, name));
    // A long string goes on over cards.
    const text = (name.endsWith(".gz") ? gunzipSync(bytes) : bytes).toString("latin1");
    texts[name] = name + text.replace(/&' *CONTINUE +'|HISTORY /g, "");
  }
  const leaks = Object.keys(texts).filter((where) => texts[where].includes(SECRET));
  return { status, leaks, stderr: texts.stderr };
}

const withInputs = (name: typeof url) => [
  ["info", name("ev")],
  ["info", "--json", name("ev")],
  ["info", name("csv")],
  ["verify", name("ev")],
  ["verify", "--json", name("ev")],
  ["funcalc", "--history", "-e", "cur->x = 1;", name("ev"), "o.fits"],
  ["funds9", "funcnts_plot", "ds9", name("ev"), "circle(2,2,2)"],
  ["funcen", "-v", "2", name("ev"), "circle(2,2,2)"],
  ["funcnts", "--plot", "o.svg", name("ev"), "annulus(2,2,0,1,2)", name("ev"), "circle(3,3,1)"],
  ["funcnts", "--json", name("im"), "circle(2,2,1)", name("im"), "circle(3,3,1)"],
  ["funcone", "--history", "-r", "ra:d", "-l", name("csv"), name("csv"), "o.fits", "ra:d", "dec", "1"],
  ["fundisp", name("csv"), "-none"],
  ["funhead", "-L", "-a", name("ev")],
  ["funhead", name("csv")],
  ["funhead", "--history", name("ev"), "o.fits", url("edits")],
  ["funhist", "--plot", "o.svg", name("ev"), "x"],
  ["funhist", "--json", name("im")],
  ["funimage", "--history", name("ev"), "o.fits"],
  ["funimage", name("im"), "o.png"],
  ["funindex", name("ev"), "x", "o.idx"],
  ["funjoin", "--history", "-j", "x", name("ev"), name("ev"), "o.fits"],
  ["funmerge", "--history", name("ev"), name("ev"), "o.fits"],
  ["funmerge", `list: '${name("ev")}' '${name("ev")}'`, "v:far", "@../names", "o.parquet"],
  ["funsky", "-v", "-T", name("ev"), name("csv"), "ra:d", "dec"],
  [
    "spectrum",
    "--plot",
    "o.svg",
    "--background-file",
    name("ev"),
    "--background-band",
    "none",
    name("ev"),
    "",
    "o.pha",
  ],
  ["group", "--group-counts", "2", name("pha"), "o.pha"],
  ["lightcurve", "--bin", "1", "--plot", "o.svg", name("ev"), "", "o.lc"],
  ["gti", name("lc"), "o.gti"],
  ["stats", name("csv")],
  ["match", "--history", "--radius", "1d", name("csv"), name("csv"), "o.vot"],
  ["funtable", "--history", name("ev"), `pipe: PW=${SECRET} cat > o.fits`],
];

const RIGHT = [
  ...withInputs(url),
  ...withInputs(pipe),
  ["funcalc", "-n", "-f", url("calc"), "../ev"],
  ["funcen", "-v", "2", "../ev", `@${url("reg")}`],
  ["funcnts", "-e", `${url("im")};${url("im")}`, "../im", `@${url("reg")}`, "../im", `@${url("reg")}`],
  ["funcnts", "--json", "-e", url("im"), "../im", `@${url("reg")}`],
  ["funcnts", "-i", `gti("${url("ev")}")`, `../ev[@${url("reg")}]`],
  ["funcnts", "v:far"],
  ["funhist", "--plot", "o.svg", `${url("ev")}[gti("${url("ev")}")]`, "x"],
  ["funindex", `../ev[@${url("reg")}]`, "x", "o.idx"],
  ["funtable", "--history", `../ev[gti("${url("ev")}")]`, "o.fits"],
  ["funtbl", url("report")],
  ["batch", "../names", "work", "--gather", "o.csv", "--", "funcnts", "--csv", "{file}", `@${url("reg")}`],
  ["batch", url("csv"), "work", "--", "funtable", "--history", `${url("ev")}[x<{ra}]`, "o{dec}.fits"],
  [
    "spectrum",
    "--fov",
    `@${url("reg")}`,
    "--rmf",
    url("rmf"),
    "--arf",
    url("arf"),
    "../ev",
    `@${url("reg")}`,
    "o$n.pha",
  ],
  ["spectrum", "--fov", `@${url("im")}`, "--plot", "o.svg", "../ev", `@${url("im")}`, "o.pha"],
  ["lightcurve", "--bin", "1", "--bands", `@${url("band")}`, "--plot", "o.svg", "../ev", "", "o.lc"],
  ["info", `${url("ev")}[@${url("reg")}]`],
  ["info", "v:far"],
  ["view", "list"],
  ["view", "explain", "--json", "v:far"],
];

const WRONG = [
  ...[
    url("none"),
    `http://${HOST}/moved`,
    `http://${HOST}/astray`,
    `http://me:${SECRET}@${HOST}/ev`,
    `http://me:a/${SECRET}@127.0.0.1:port/ev#${SECRET}`,
    `htp://${HOST}/ev?${SECRET}`,
    `${url("ev")}[x>`,
    `${url("ev")}[x>>>]`,
    `${url("ev")}[NONE]`,
    `pipe: exit 3 # ${SECRET}`,
    `list: ../ev '${pipe("csv")}'`,
    `list: '${pipe("csv")}' ../ev`,
    `list: '${pipe("ev")}`,
    `../ev[@${url("none")}]`,
    `../ev[@${url("calc")}]`,
    `../ev[gti("${url("none")}")]`,
    `../ev[gti("${pipe("ev")}")]`,
    `../ev[gti(${url("none")})]`,
    "v:lost",
    `v::none:${url("ev")}`,
    `v:${pipe("ev")}`,
  ].map((name) => ["fundisp", name]),
  ["fundisp", "../ev", "x", "mask=transparent", pipe("ev")],
  ["funcnts", "../ev", "circle(2,2,1)", url("ev")],
  ["funindex", url("ev"), "x"],
  ["funindex", pipe("ev"), "x"],
  ["funtable", "../ev", url("o.fits")],
  ["funtable", "../ev", `pipe: exit 3 # ${SECRET}`],
  ["batch", "../names", "work", "--gather", "o.csv", "--", "funcnts", "--csv", "{file}", `@${url("none")}`],
  ["verify", url("none")],
  ["verify", "--json", pipe("reg"), url("none")],
];

const titled = (lines: string[][]) => lines.map((words) => [words.join(" ").replaceAll(HOST, "HOST"), words] as const);

test("every command that takes a name is tried", () => {
  const untried = Object.keys(COMMANDS).filter((command) => !RIGHT.some(([name]) => name === command));
  expect(untried).toEqual(["completion", "funcnts.plot", "funhist.plot"]);
});

test.concurrent.each(titled(RIGHT))("%s", async (_, words) => {
  const { stderr, ...result } = await outcome(words);
  expect(result, stderr).toEqual({ status: 0, leaks: [] });
});

test.concurrent.each(titled(WRONG))("%s fails", async (_, words) => {
  const { stderr, ...result } = await outcome(words);
  expect(result, stderr).toEqual({ status: 1, leaks: [] });
});
