import type { Handle, Toolkit } from "@funtools-ts/core";

/** Every extension of a file, whichever its brackets choose. */
export async function* eachExtension(toolkit: Toolkit, name: string): AsyncGenerator<Handle> {
  const { file, format } = toolkit.parse(name);
  const input = await toolkit.open(format ? name : file, { fallback: 0, keep: true });
  try {
    yield* input.extensions();
  } finally {
    await input.close();
  }
}
