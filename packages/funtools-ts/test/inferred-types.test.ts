import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { ROOT } from "../../../test/support/run.js";

test("the types of rows, pixels and keys follow from what is asked for", () => {
  const file = join(ROOT, "packages/funtools-ts/test/inferred-types.ts");
  const { config } = ts.readConfigFile(join(ROOT, "tsconfig.json"), ts.sys.readFile);
  const program = ts.createProgram([file], ts.parseJsonConfigFileContent(config, ts.sys, ROOT).options);
  const source = program.getSourceFile(file);
  const problems = program.getSemanticDiagnostics(source).map(({ start = 0, messageText }) => {
    return `line ${source.getLineAndCharacterOfPosition(start).line + 1}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`;
  });
  expect(problems).toEqual([]);
});
