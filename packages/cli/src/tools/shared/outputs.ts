// What the tools share to write their outputs.

import { updateGoodTimes } from "@funtools-ts/analysis";
import {
  type Card,
  type CreateOptions,
  type Handle,
  makeCard,
  type Output,
  type Sink,
  type Toolkit,
} from "@funtools-ts/core";
import type { Context, OptionTable } from "../../tool.js";

export const HISTORY_OPTION = {
  history: { help: "record the version and this command in the output's header" },
} as const satisfies OptionTable;

export const HEADER_OPTIONS = {
  updateGti: { help: "write the good times even if no filter cuts them" },
  ...HISTORY_OPTION,
} as const satisfies OptionTable;

interface Writing extends Pick<Context, "toolkit" | "commandLine" | "version"> {
  readonly options: { readonly history: boolean; readonly updateGti?: boolean };
}

/** Starts an output. `inputs` are those whose rows it gets, and by default just the reference. */
export async function createOutput(
  context: Writing,
  name: string,
  options: CreateOptions = {},
  inputs: readonly Handle[] = options.reference ? [options.reference] : [],
): Promise<Output> {
  const { history, updateGti } = context.options;
  const output = await context.toolkit.create(name, { inputs, ...options });
  try {
    if (updateGti) await updateGoodTimes(inputs, output);
    else if (inputs.length > 0) await output.setInputs(inputs);
    if (history) output.header.add(historyCard(context));
    return output;
  } catch (error) {
    await output.abort();
    throw error;
  }
}

export function historyCard({ version, commandLine }: Pick<Context, "version" | "commandLine">): Card {
  return makeCard("HISTORY", `funtools-ts ${version}: ${commandLine}`);
}

/** `$n` stands for a region's number, unless it only starts the name of a variable. */
export function numbered(name: string, region = 1): string {
  return name.replace(/\$(n(?![a-z\d])|\{n\})/gi, String(region));
}

export function isNumbered(name: string): boolean {
  return numbered(name) !== name;
}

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
