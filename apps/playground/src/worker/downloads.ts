// The files that the page gives: the selection, a spectrum and a light curve.

import {
  type Handle,
  lightCurve,
  memorySink,
  type Output,
  spectrum,
  writeLightCurve,
  writeSpectrum,
} from "funtools-ts";
import type { ArgumentOf } from "../protocol.js";
import type { Session } from "./session.js";

async function fileOf(
  session: Session,
  name: string,
  write: (output: Output) => Promise<unknown>,
  reference?: Handle,
): Promise<File> {
  const sink = memorySink(name);
  const output = await session.toolkit.create(sink, { reference });
  try {
    await write(output);
    await output.close();
  } catch (error) {
    await output.abort();
    throw error;
  }
  return new File([sink.bytes], name);
}

export function saveSelection(session: Session, request: ArgumentOf<"save">, signal: AbortSignal): Promise<File[]> {
  return session.useFile(request.query, async (input) => {
    const write = (output: Output): Promise<unknown> =>
      input.kind === "table" ? output.writeTable(input, { signal }) : output.writeImage(input, { signal });
    return [await fileOf(session, request.name, write, input)];
  });
}

export async function saveSpectrum(
  session: Session,
  { query, source, background, name, channels: limits }: ArgumentOf<"spectrum">,
  signal: AbortSignal,
): Promise<File[]> {
  const channels = limits && { low: limits[0], high: limits[1] };
  const made = await session.use(query, (events) => spectrum(events, { source, background, channels, signal }));
  const beside = made.background;
  const second = beside && (await fileOf(session, name.replace(/\.pha$/, "_bkg$&"), (to) => writeSpectrum(beside, to)));
  const first = await fileOf(session, name, (to) => writeSpectrum(made, to, { backgroundFile: second?.name }));
  return second ? [first, second] : [first];
}

export async function saveLightCurve(
  session: Session,
  { query, source, background, name, bin }: ArgumentOf<"lightCurve">,
  signal: AbortSignal,
): Promise<File[]> {
  const curve = await session.use(query, (events) => lightCurve(events, { source, background, bin, signal }));
  return [await fileOf(session, name, (to) => writeLightCurve(curve, to))];
}
