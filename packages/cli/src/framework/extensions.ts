import { existsSync, statSync } from "node:fs";
import { type Handle, isFunError, type Toolkit } from "@funtools-ts/core";

/** Opens a file for the sake of all its extensions, whichever its brackets choose. */
export async function openWhole(toolkit: Toolkit, name: string): Promise<Handle> {
  const { file, format } = toolkit.parse(name);
  const whole = format ? name : file;
  // The search for the default extension would fail at damage that lies behind the first one.
  if (existsSync(file) && statSync(file).isFile()) {
    try {
      return await toolkit.open(whole, { extension: 0 });
    } catch (error) {
      if (!isFunError(error, "NO_EXTENSION")) throw error;
    }
  }
  return toolkit.open(whole, { fallback: 0, keep: true });
}

export async function* eachExtension(toolkit: Toolkit, name: string): AsyncGenerator<Handle> {
  const input = await openWhole(toolkit, name);
  try {
    yield* input.extensions();
  } finally {
    await input.close();
  }
}
