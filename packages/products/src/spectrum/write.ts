import { type Column, FunError, makeCard, type NumericArray, type Output, stridedOf } from "@funtools-ts/core";
import { beginProduct, plainColumn } from "../extraction/cards.js";
import type { ResponseChannels } from "./response.js";
import type { Spectrum } from "./spectra.js";

/** The names that a fitting program is to follow, as seen from the spectrum's folder. */
export interface SpectrumFiles {
  readonly backgroundFile?: string | undefined;
  readonly rmf?: string | undefined;
  readonly arf?: string | undefined;
  /** It must have the spectrum's channels, and gives it an EBOUNDS extension. */
  readonly response?: ResponseChannels | undefined;
}

const UNGROUPED = [makeCard("GROUPING", 0, "not grouped"), makeCard("QUALITY", 0, "all channels are good")];

/** Writes an OGIP type I spectrum. Its background takes an output of its own. */
export async function writeSpectrum(spectrum: Spectrum, output: Output, files: SpectrumFiles = {}): Promise<void> {
  const { firstChannel: min, counts, grouping, quality } = spectrum;
  const { backgroundFile = "none", rmf = "none", arf = "none", response } = files;
  const channel = { ...plainColumn("CHANNEL", "i32"), min, max: min + counts.length - 1 };
  const channels = new Int32Array(counts.length);
  for (let i = 0; i < channels.length; i++) channels[i] = min + i;
  if (response) attachBounds(output, response, channel, channels);
  const names = [makeCard("BACKFILE", backgroundFile), makeCard("RESPFILE", rmf), makeCard("ANCRFILE", arf)];
  beginProduct(output, spectrum, grouping ? names : [...names, ...UNGROUPED]);

  const columns = [channel, plainColumn("COUNTS", "i32", "count")];
  const values: NumericArray[] = [channels, new Int32Array(counts.buffer, counts.byteOffset, counts.length)];
  if (grouping && quality) {
    columns.push(plainColumn("GROUPING", "i16"), plainColumn("QUALITY", "i16"));
    values.push(grouping, quality);
  }
  const table = await output.table(columns);
  await table.writeBatch({ firstRow: 0, length: counts.length, columns: values.map((array) => stridedOf(array)) });
}

function attachBounds(output: Output, response: ResponseChannels, column: Column, own: Int32Array): void {
  const { file, header, unit, channels, low, high } = response;
  if (channels.length !== own.length || channels.some((channel, i) => channel !== own[i])) {
    const [theirs, ours] = [channels, own].map((list) => `${list.length}, from ${list.at(0)} to ${list.at(-1)}`);
    throw new FunError("BAD_ARGUMENT", `its channels are ${theirs}, but the spectrum's ${ours}`, { file });
  }
  output.attach({
    header: header.clone(),
    columns: [column, plainColumn("E_MIN", "f32", unit), plainColumn("E_MAX", "f32", unit)],
    batch: { firstRow: 0, length: own.length, columns: [channels, low, high].map((array) => stridedOf(array)) },
  });
}
