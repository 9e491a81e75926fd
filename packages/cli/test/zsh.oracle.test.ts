// Python gives zsh a terminal, and types lines with a tab in them.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runPython } from "../../../test/support/oracle.js";
import { runTool, tempFolder } from "../../../test/support/run.js";

const cwd = tempFolder();
const TYPE = `
import os, pty, select, subprocess, sys
ours, theirs = pty.openpty()
zsh = subprocess.Popen(["zsh", "-f", "-i"], stdin=theirs, stdout=theirs, stderr=theirs, start_new_session=True)
os.write(ours, "\\n".join(["source setup.zsh", *sys.argv[1:], "exit", ""]).encode())
while zsh.poll() is None:
    if select.select([ours], [], [], 0.1)[0]: os.read(ours, 65536)
print(open("lines").read(), end="")
`;
const COMPLETIONS = [
  ["fun his\t", "fun hist"],
  ["fun disp --no-h\t", "fun disp --no-heading"],
  ["funimage --scale as\t", "funimage --scale asinh"],
  ["fun view ex\t", "fun view explain"],
  ["funcalc -f setu\t", "funcalc -f setup.zsh"],
  ["funhead setu\t", "funhead setup.zsh"],
];

test("zsh completes commands, switches, choices and files", () => {
  const script = runTool("fun", ["completion", "zsh"]).stdout;
  const recorders = 'fun funimage funcalc funhead () { print -r -- $0 "$@" >> lines }';
  writeFileSync(join(cwd, "setup.zsh"), `autoload -U compinit; compinit -u -D\n${script}${recorders}\n`);
  const typed = COMPLETIONS.map(([keys]) => keys);
  expect(runPython(TYPE, typed, { cwd })).toBe(COMPLETIONS.map(([, line]) => `${line}\n`).join(""));
});
