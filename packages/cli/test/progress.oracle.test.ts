// Python gives the command a terminal for its stderr, and feeds it rows until the bar shows.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { emptyPrimary, hdu } from "../../../test/support/fits.js";
import { runPython } from "../../../test/support/oracle.js";
import { tempFolder, toolPath } from "../../../test/support/run.js";

const cwd = tempFolder();
const [BYTES, STEP] = [2 ** 27, 2 ** 18];
const FEED = `
import json, os, pty, select, subprocess, sys
ours, theirs = pty.openpty() if sys.argv[1] == "terminal" else os.pipe()
tool = subprocess.Popen(sys.argv[2:], stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=theirs)
tool.stdin.write(open("head.fits", "rb").read())
shown = b""
for step in range(${BYTES / STEP}):
    tool.stdin.write(bytes(${STEP}))
    patient = b"%" not in shown and (sys.argv[1] == "terminal" or step < 20)
    if select.select([ours], [], [], 0.1 if patient else 0)[0]: shown += os.read(ours, 65536)
printed = tool.communicate(bytes(${-BYTES % 2880} % 2880))[0]
while select.select([ours], [], [], 0.2)[0]: shown += os.read(ours, 65536)
print(json.dumps([shown.decode(), printed.decode()]))
`;

const FEED_TEXT = `
import json, os, pty, select, subprocess, sys
ours, theirs = pty.openpty()
tool = subprocess.Popen(sys.argv[1:], stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=theirs)
tool.stdin.write(b"a,b\\n")
shown = b""
for step in range(200):
    tool.stdin.write(b"1,2\\n" * 100000)
    if select.select([ours], [], [], 0.1)[0]: shown += os.read(ours, 65536)
    if b"bytes" in shown: break
print(json.dumps([shown.decode(), tool.communicate()[0].decode()]))
`;

function run(stderr: string): [shown: string, printed: string] {
  const layout = { XTENSION: "BINTABLE", BITPIX: 8, NAXIS: 2, NAXIS1: 64, NAXIS2: BYTES / 64, PCOUNT: 0, GCOUNT: 1 };
  const table = hdu({ ...layout, TFIELDS: 2, TTYPE1: "V", TFORM1: "J", TTYPE2: "PAD", TFORM2: "60A" });
  writeFileSync(join(cwd, "head.fits"), Buffer.concat([emptyPrimary(), table]));
  const command = [process.execPath, toolPath("funhist"), "--csv", "stdin[1]", "v", "0:1:2"];
  return JSON.parse(runPython(FEED, [stderr, ...command], { cwd }));
}

test("long work shows a bar on a terminal, and erases it at the end", () => {
  const [shown, printed] = run("terminal");
  expect(shown).toMatch(/funhist \[[=-]{30}\] \d+%/);
  expect(shown.endsWith("\u001b[2K")).toBe(true);
  expect(printed).toContain(`\n1,${BYTES / 64},`);
});

test("a pipe gets no bar", () => {
  expect(run("pipe")).toEqual(["", expect.stringContaining(`\n1,${BYTES / 64},`)]);
});

test("the bar shows while a text table is opened, too", () => {
  const command = [process.execPath, toolPath("funhead"), "stdin"];
  const [shown, printed] = JSON.parse(runPython(FEED_TEXT, command, { cwd }));
  expect(shown).toMatch(/funhead opening \d+ bytes/);
  expect(printed).toMatch(/TFIELDS = +2/);
});
