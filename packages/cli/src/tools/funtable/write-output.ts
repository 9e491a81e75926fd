import type { Output, Sink } from "@funtools-ts/core";

/** Puts the output in place if `write` succeeds, and discards it otherwise. */
export async function writeOutput<T extends Output | Sink>(
  output: T,
  write: (output: T) => Promise<void>,
): Promise<void> {
  try {
    await write(output);
    await output.close();
  } catch (error) {
    await output.abort();
    throw error;
  }
}
