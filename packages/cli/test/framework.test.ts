import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, watch, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { tableFile } from "../../../test/support/fits.js";
import { ROOT, runProgram, runTool, tempFolder, toolPath } from "../../../test/support/run.js";

const cwd = tempFolder();
const manifest = JSON.parse(readFileSync(join(ROOT, "packages/cli/package.json"), "utf8"));
const longTable = tableFile({ X: ["D", Array.from({ length: 50000 }, (_, i) => i)] });
writeFileSync(join(cwd, "long.fits"), longTable);
const shell = (script: string) =>
  runProgram("bash", ["-c", script.replace(/\bfun[a-z]*\b/g, (tool) => toolPath(tool))], { cwd });

test.each(Object.keys(manifest.bin))("%s is executable, and has help with examples", (tool) => {
  const { status, stdout } = runProgram(toolPath(tool), ["--help"]);
  expect(status).toBe(0);
  expect(stdout).toMatch(new RegExp(`usage: ${tool} [^]*examples:\\n.`));
});

test("fun runs a tool with or without its prefix", () => {
  const expected = `fundisp (funtools-ts) ${manifest.version}\n`;
  for (const name of ["disp", "fundisp"]) expect(runTool("fun", [name, "--version"]).stdout).toBe(expected);
  expect(runTool("fun", ["dsp"])).toMatchObject({ status: 1, stderr: expect.stringMatching(/did you mean disp/) });
  expect(runTool("fun", ["constructor"]).stderr).toMatch(/unknown command/);
});

test("a failure is one line and status 1", () => {
  const result = runTool("fundisp", ["absent.fits"], { cwd });
  expect(result).toMatchObject({ status: 1, stdout: "", stderr: expect.stringMatching(/^fundisp: absent\.fits.*\n$/) });
  expect(runTool("fundisp", []).stderr).toMatch(/^fundisp: too few arguments; usage: .*\n$/);
});

describe("the exit status", () => {
  test("is 0, quietly, when the reader of text has enough", () => {
    expect(shell("set -o pipefail; fundisp -n long.fits | head -1")).toMatchObject({ status: 0, stderr: "" });
  });

  test("tells that a file on stdout was cut short", () => {
    const result = shell("set -o pipefail; funtable long.fits stdout | head -c 10");
    expect(result).toMatchObject({ status: 141, stderr: "" });
  });

  test.runIf(process.platform === "linux")("tells that stdout is full", () => {
    const result = shell("funhead long.fits > /dev/full");
    expect(result).toMatchObject({ status: 1, stderr: "funhead: cannot write to stdout: no space left on device\n" });
  });
});

test.each(["SIGINT", "SIGTERM"] as const)("%s leaves no temporary file", async (signal) => {
  const folder = join(cwd, signal);
  mkdirSync(folder);
  const watcher = watch(folder);
  const child = spawn(process.execPath, [toolPath("funtable"), "stdin", "out.fits"], { cwd: folder });
  child.stdin.on("error", () => {});
  // The rest of the table never comes, so the tool is still at work when the signal does.
  child.stdin.write(longTable.subarray(0, 200000));
  await once(watcher, "change");
  watcher.close();
  child.kill(signal);
  expect(await once(child, "exit")).toEqual([null, signal]);
  expect(readdirSync(folder)).toEqual([]);
});

describe("threads", () => {
  const args = ["-n", "long.fits[x>49997]"];

  test("give the same rows", () => {
    const env = { FUN_THREADS: "2", FUN_THREAD_BYTES: "0" };
    const rows = ["49998.00000000", "49999.00000000"];
    expect(runTool("fundisp", args, { cwd, env }).stdout.trim().split(/\s+/)).toEqual(rows);
  });

  test("a bad count is refused, and the switch wins", () => {
    const env = { FUN_THREADS: "many" };
    expect(runTool("fundisp", args, { cwd, env }).stderr).toMatch(/FUN_THREADS must be a whole number/);
    expect(runTool("fundisp", ["--threads=0", ...args], { cwd }).status).toBe(1);
    expect(runTool("fundisp", ["--threads=1", ...args], { cwd, env }).status).toBe(0);
  });
});

describe("plugins", () => {
  const resolver = `({ kind: "resolver", name: "alias", apiVersion: 1,
    resolve: async (name, { parse }) => (name === "alias" ? { spec: parse("long.fits[row#=3]") } : undefined) })`;
  const home = join(cwd, "node_modules/@them/alias");
  mkdirSync(home, { recursive: true });
  writeFileSync(join(home, "package.json"), JSON.stringify({ exports: { ".": { types: "./no", import: "./a.mjs" } } }));
  writeFileSync(join(home, "a.mjs"), `export const alias = () => ${resolver};`);
  writeFileSync(join(cwd, "one.mjs"), `export default ${resolver};`);
  writeFileSync(join(cwd, "list.cjs"), `module.exports = () => [${resolver}];`);
  writeFileSync(join(cwd, "none.mjs"), "export default 3;");

  test.each(["one.mjs", "./list.cjs", "@them/alias", "node_modules/@them/alias"])("--plugin %s", (name) => {
    expect(runTool("fundisp", ["-n", "--plugin", name, "alias"], { cwd }).stdout.trim()).toBe("2.00000000");
  });

  test("FUN_PLUGINS is a list", () => {
    const env = { FUN_PLUGINS: "one.mjs,@them/alias" };
    expect(runTool("fundisp", ["-n", "alias"], { cwd, env }).stdout.trim()).toBe("2.00000000");
  });

  test("one that throws is named", () => {
    writeFileSync(join(cwd, "bad.mjs"), `export default { ...${resolver}, resolve: (name) => name.no.such };`);
    const { status, stderr } = runTool("fundisp", ["--plugin", "one.mjs", "--plugin", "bad.mjs", "long.fits"], { cwd });
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^fundisp: the plugin bad.mjs failed: .*such.*\n$/)]);
  });

  test.each(["none.mjs", "absent"])("%s is refused by name", (name) => {
    const result = runTool("fundisp", ["--plugin", name, "long.fits"], { cwd });
    expect(result).toMatchObject({ status: 1, stdout: "", stderr: expect.stringContaining(name) });
  });
});

test("bash completes commands, switches and choices", () => {
  const script = runTool("fun", ["completion", "bash"]).stdout;
  const complete = (...words: string[]) => {
    const call = 'COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _funtools; echo "${COMPREPLY[*]}"';
    return runProgram("bash", ["-c", script + call, "bash", ...words]).stdout.trim();
  };
  expect(complete("fun", "h")).toBe("head hist hist.plot");
  expect(complete("fun", "disp", "--no")).toBe("--no-heading");
  expect(complete("/usr/local/bin/funhead", "--ty")).toBe("--types");
  expect(complete("funimage", "--scale", "l")).toBe("linear log");
  expect([complete("fun", "view", "e"), complete("fun", "view", "add", "e")]).toEqual(["explain", ""]);
  expect(complete("fundisp", "ev")).toBe("");
});

describe("the code cache is only a shortcut", () => {
  const copy = (name: string) => {
    cpSync(dirname(toolPath("fun")), join(cwd, name), { recursive: true });
    return join(cwd, name);
  };
  const versionIn = (folder: string) => runProgram(process.execPath, [join(folder, "funhead.cjs"), "--version"]).stdout;

  test.each(["cut", "overwritten"])("one that is %s is ignored", (damage) => {
    const folder = copy(damage);
    const caches = readdirSync(folder).filter((name) => name.endsWith(".cache"));
    expect(caches).not.toEqual([]);
    for (const name of caches) {
      const bytes = readFileSync(join(folder, name));
      writeFileSync(join(folder, name), damage === "cut" ? bytes.subarray(0, bytes.length / 2) : bytes.fill(7));
    }
    expect(versionIn(folder)).toMatch(/^funhead \(funtools-ts\)/);
  });

  test("one that is missing is made by the first run", () => {
    const folder = copy("missing");
    const caches = () => readdirSync(folder).filter((name) => /^funhead-.*\.cache/.test(name));
    for (const name of caches()) rmSync(join(folder, name));
    expect(versionIn(folder)).toMatch(/^funhead \(funtools-ts\)/);
    expect(caches()).toEqual([expect.stringContaining(`.${process.version}-`)]);
  });
});
