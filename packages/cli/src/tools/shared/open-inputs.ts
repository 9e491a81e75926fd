import type { Handle } from "funtools-ts";

/** The inputs of a tool that has any number of them, to be closed together. */
export class OpenInputs implements AsyncDisposable {
  readonly handles: Handle[] = [];

  async add(opening: Promise<Handle>): Promise<Handle> {
    const handle = await opening;
    this.handles.push(handle);
    return handle;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    for (const handle of this.handles) await handle.close();
  }
}
