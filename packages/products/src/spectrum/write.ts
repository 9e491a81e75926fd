import { type Card, FunError, makeCard, type NumericArray, type Output, redactName } from "@funtools-ts/core";
import { plainColumn, type ProductTable, writeTable } from "../files/table.js";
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

/** Shared by the spectra that follow each other, so that a template need not write them again. */
let usual = { channels: new Int32Array(0), quality: new Int16Array(0) };
const UNGROUPED = makeCard("GROUPING", 0, "not grouped");

function fileCard(key: string, name: string | undefined): Card {
  return makeCard(key, name === undefined ? "none" : redactName(name));
}

/** Writes an OGIP type I spectrum. Its background takes an output of its own. */
export async function writeSpectrum(spectrum: Spectrum, output: Output, files: SpectrumFiles = {}): Promise<void> {
  return writeTable(spectrumTable(spectrum, files), output);
}

export function spectrumTable(spectrum: Spectrum, files: SpectrumFiles): ProductTable {
  const { firstChannel: min, counts, grouping, quality, header, goodTimes } = spectrum;
  const { backgroundFile, rmf, arf, response } = files;
  if (usual.channels[0] !== min || usual.channels.length !== counts.length)
    usual = { channels: Int32Array.from(counts, (_, i) => min + i), quality: new Int16Array(counts.length) };
  const { channels } = usual;
  if (
    response &&
    (response.channels.length !== channels.length || response.channels.some((own, i) => own !== min + i))
  ) {
    const [theirs, ours] = [response.channels, channels].map(
      (list) => `${list.length}, from ${list.at(0)} to ${list.at(-1)}`,
    );
    throw new FunError("BAD_ARGUMENT", `its channels are ${theirs}, but the spectrum's ${ours}`, {
      file: response.file,
    });
  }
  const cards = [
    ...header.cards,
    fileCard("BACKFILE", backgroundFile),
    fileCard("RESPFILE", rmf),
    fileCard("ANCRFILE", arf),
  ];
  const columns = [
    { ...plainColumn("CHANNEL", "i32"), min, max: min + counts.length - 1 },
    plainColumn("COUNTS", "i32", "count"),
  ];
  const values: NumericArray[] = [channels, new Int32Array(counts.buffer, counts.byteOffset, counts.length)];
  // Gammapy reads these two only as columns.
  columns.push(plainColumn("BACKSCAL", "f32"), plainColumn("QUALITY", "i16"));
  values.push(Float32Array.of(spectrum.backscal), quality ?? usual.quality);
  if (grouping) {
    columns.push(plainColumn("GROUPING", "i16"));
    values.push(grouping);
  } else cards.push(UNGROUPED);
  return { cards, columns, values, goodTimes, response };
}
