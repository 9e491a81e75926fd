import { FunError, type Handle } from "@funtools-ts/core";

export function requirePixelsOrRows({ extension, index, spec }: Handle): void {
  if (extension.kind !== "other") return;
  const message = extension.reason ?? `extension ${index} is neither a table nor an image`;
  throw new FunError("UNSUPPORTED", message, { file: spec.file });
}
