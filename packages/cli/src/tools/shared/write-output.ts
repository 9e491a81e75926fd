import type { Output, Sink, Toolkit } from "@funtools-ts/core";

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

export async function saveFile(toolkit: Toolkit, name: string, content: string | Uint8Array): Promise<void> {
  await writeOutput(await toolkit.sink(name), (sink) => sink.write(Buffer.from(content)));
}
