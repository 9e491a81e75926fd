import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { runProgram } from "../../../test/support/run.js";

/** Has ds9 define some Tcl procedures and run the steps, all of which must succeed. */
export function runDs9(cwd: string, procedures: string, steps: readonly string[]) {
  const script = `${procedures}if {[catch {\n${steps.join("\n")}\n} message]} { puts $message; exit 1 }\nexit 0\n`;
  writeFileSync(join(cwd, "session.tcl"), script);
  const ds9 = ["-a", "timeout", "110", "ds9", "-source", "session.tcl"];
  const { status, stdout, stderr } = runProgram("xvfb-run", ds9, { cwd });
  expect(status, stdout + stderr).toBe(0);
}
