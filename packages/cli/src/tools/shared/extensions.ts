import type { Handle, Toolkit } from "@funtools-ts/core";

/** Opens a file for the sake of all its extensions, whichever its brackets choose. */
export function openWhole(toolkit: Toolkit, name: string): Promise<Handle> {
  const { file, format } = toolkit.parse(name);
  return toolkit.open(format ? name : file, { extension: 0, keep: true });
}

export async function* eachExtension(toolkit: Toolkit, name: string): AsyncGenerator<Handle> {
  await using input = await openWhole(toolkit, name);
  yield* input.extensions();
}
