import { join } from "node:path";
import { ROOT, runProgram } from "../../../test/support/run.js";

/** The examples that write a file, each with its arguments in the folder of `workspace()`. */
export const WRITING_EXAMPLES = {
  "change-column": ["obs.fits", "gain.fits", "2"],
  "change-column-classic": ["obs.fits", "gain-classic.fits", "2"],
  "every-extension": ["obs.fits", "every.fits", "pi", "pi > 40"],
  "image-rows": ["image.fits[2:4,*]", "root.fits"],
};

/** Runs an example on the built packages, and gives what it prints. */
export function runExample(name: string, cwd: string, args: string[] = WRITING_EXAMPLES[name], input?: Uint8Array) {
  const { status, stdout, stderr } = runProgram(process.execPath, [join(ROOT, "examples", `${name}.mjs`), ...args], {
    cwd,
    input,
  });
  if (status !== 0 || stderr) throw new Error(`${name} failed: ${stderr}`);
  return stdout;
}
