// What the tools share to open and read their inputs.

import { type Handle, type NumericType, type Toolkit, typeOfBitpix } from "@funtools-ts/core";
import { usageError } from "../../framework/arguments.js";

/** Whether a name, with or without brackets, is the standard input. */
export function isStdin(name: string): boolean {
  return /^(stdin|-)\s*(\[|$)/i.test(name);
}

export function isStdout(name: string): boolean {
  return /^(stdout|-)\s*(\[|$)/i.test(name);
}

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

/** Opens a file for the sake of all its extensions, whichever its brackets choose. */
export function openWhole(toolkit: Toolkit, name: string): Promise<Handle> {
  const { file, format } = toolkit.parse(name);
  return toolkit.open(format ? name : file, { extension: 0, keep: true });
}

export async function* eachExtension(toolkit: Toolkit, name: string): AsyncGenerator<Handle> {
  await using input = await openWhole(toolkit, name);
  yield* input.extensions();
}

/** The list of columns in force: that of the command line, else the view's, else FUN_COLUMNS. */
export function columnList(operand: string | undefined, { spec, context }: Handle): string | undefined {
  return operand?.trim() || spec.columns || context.host.env("FUN_COLUMNS");
}

export interface Mode {
  type?: NumericType;
  mask?: boolean;
  transparent?: boolean;
  scale?: boolean;
}

const KNOWN = { table: "mask=transparent", image: "bitpix=n, mask=all or transparent, and bscale=true or false" };

/** Reads `bitpix=n,mask=all,bscale=false`, for an image that is made or shown, or for rows. Any other is refused. */
export function parseMode(words: readonly string[], result: "table" | "image"): Mode {
  const mode: Mode = {};
  const text = words.join(",").replace(/\s*=\s*/g, "=");
  for (const setting of text.match(/[^\s,]+/g) ?? []) {
    const [key, value = ""] = setting.toLowerCase().split(/=(.*)/);
    if (key === "mask" && value === "transparent") {
      mode.transparent = true;
    } else if (result === "image" && key === "mask" && value === "all") {
      mode.mask = true;
    } else if (result === "image" && key === "bitpix") {
      mode.type = typeOfBitpix(Number(value));
      if (!mode.type) throw usageError(`${setting} is no pixel type: bitpix is 8, 16, -16, 32, 64, -32 or -64`);
    } else if (result === "image" && key === "bscale") {
      if (!/^(t(rue)?|y(es)?|on|1|f(alse)?|no?|off|0)$/.test(value))
        throw usageError(`${setting}: bscale is true or false`);
      mode.scale = /^(t|y|on|1)/.test(value);
    } else {
      throw usageError(`${setting} is no setting here: you can set ${KNOWN[result]}`);
    }
  }
  return mode;
}

/** Splits at the semicolons outside brackets, since a file's name or a filter may have its own. */
export function splitList(text: string): string[] {
  const parts = [""];
  let depth = 0;
  for (const letter of text) {
    if ("[(".includes(letter)) depth++;
    else if ("])".includes(letter)) depth--;
    if (letter === ";" && depth <= 0) parts.push("");
    else parts[parts.length - 1] += letter;
  }
  return parts.map((part) => part.trim());
}
