import { isFunError, redactName, type TaskOptions, type Toolkit } from "@funtools-ts/core";
import { type ExtensionCheck, verifyFile } from "funtools-ts";
import { printable } from "../framework/messages.js";
import { defineTool } from "../tool.js";
import { openWhole } from "./shared/inputs.js";

export default defineTool({
  usage: ["[switches] iname ..."],
  details: ["The exit status is 1 if any file has an error."],
  operands: { min: 1 },
  mixed: true,
  results: true,
  options: {
    quiet: { short: "q", help: "print only errors and warnings" },
    strict: { help: "fail on warnings too" },
  },
  examples: [
    ["Check a download", "fun verify events.fits"],
    ["Name what is wrong in many files", "fun verify -q *.fits"],
  ],
  async run({ options, operands, toolkit, out, task, results, setStatus }) {
    const checks: (ExtensionCheck & { file: string })[] = [];
    const failed: string[] = [];
    // Nothing is printed until the status is known, as a reader that leaves ends the run.
    for (const name of operands) {
      const file = redactName(name);
      const found = await checksOf(toolkit, name, task);
      const findings = found.flatMap((check) => check.findings);
      if (findings.some(({ severity }) => options.strict || severity === "error")) failed.push(file);
      for (const check of found) checks.push({ file, ...check });
    }
    if (failed.length > 0)
      setStatus(1, `${failed.length > 3 ? `${failed.length} files` : failed.join(", ")} did not pass`);
    const shown = checks.filter(({ findings }) => !options.quiet || findings.length > 0);
    const rows = shown.flatMap((check) =>
      (check.findings.length > 0 ? check.findings : [{ severity: "ok", message: undefined }]).map((finding) => ({
        ...check,
        ...finding,
      })),
    );
    const columns = ["file", "extension", "name", "checksum", "datasum", "severity", "message"];
    if (results) return results.print(columns, rows, shown);
    for (const { file, extension, name, checksum, datasum, severity, message } of rows) {
      const note = message ?? (checksum ? "checksum right" : datasum ? "data checksum right" : "no checksum");
      out.line(printable(`${file}[${extension}]${name === undefined ? "" : ` ${name}`}: ${severity}: ${note}`));
    }
  },
});

async function checksOf(toolkit: Toolkit, name: string, task: TaskOptions): Promise<ExtensionCheck[]> {
  try {
    await using input = await openWhole(toolkit, name);
    return await verifyFile(input, task);
  } catch (error) {
    if (!isFunError(error)) throw error;
    const message = error.file === redactName(name) ? error.reason : error.message;
    return [
      {
        extension: 0,
        name: undefined,
        checksum: undefined,
        datasum: undefined,
        findings: [{ severity: "error", message }],
      },
    ];
  }
}
