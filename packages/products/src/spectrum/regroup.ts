// Grouping a spectrum that is a file already.

import { FunError, type Handle, indexOfColumn, isFunError, type Output } from "@funtools-ts/core";
import { checkGrouping, type Counted, groupChannels, type Grouping, type GroupOptions, LEFT_OVER } from "./grouping.js";

/** The grouping, and what CIAO derives from it. */
const GROUP_COLUMN = /^(GROUPING|QUALITY|GRP_\w+|CHANS_PER_GRP)$/i;

interface Stored extends Counted {
  /** Exposure times BACKSCAL times AREASCAL, for each channel. */
  readonly weights: Float64Array;
  readonly quality: Float64Array;
}

/**
 * Writes a type I spectrum with a new grouping. Give the output the spectrum as its reference. A ratio to noise takes
 * `background`, or else the file that BACKFILE names.
 */
export async function groupSpectrum(
  spectrum: Handle,
  output: Output,
  options: GroupOptions & { readonly background?: Handle | undefined },
): Promise<Grouping> {
  if (!checkGrouping(options))
    throw new FunError("BAD_ARGUMENT", "grouping needs a least number of counts, or a least ratio to noise");
  spectrum.keep();
  const source = await readSpectrum(spectrum);
  const other =
    options.groupSnr === undefined
      ? undefined
      : options.background
        ? await readSpectrum(options.background)
        : await backgroundOf(spectrum);
  if (other && other.counts.length !== source.counts.length) {
    const sizes = `${source.counts.length} channels, and its background ${other.counts.length}`;
    throw new FunError("BAD_DATA", `it has ${sizes}`, { file: spectrum.spec.file });
  }
  const background = other && {
    ...other,
    scale: (i: number) => (other.weights[i] > 0 ? source.weights[i] / other.weights[i] : 0),
  };
  // Bad channels stay bad, but those that an earlier grouping left over do not.
  const bad = Int16Array.from(source.quality, (flag) => (flag === LEFT_OVER ? 0 : flag));
  const result = groupChannels(options, source, background, bad);

  const kept = spectrum.columns.map(({ name }) => name).filter((name) => !GROUP_COLUMN.test(name));
  const columns = [...kept, "GROUPING", "QUALITY"];
  const table = await output.table({ GROUPING: "i16", QUALITY: "i16" }, { merge: "replace", columns });
  for (const key of ["GROUPING", "QUALITY"]) output.header.delete(key);
  let done = 0;
  for await (const { length, stored } of spectrum.batches({}, { merge: true })) {
    const [GROUPING, QUALITY] = [result.grouping, result.quality].map((flags) => flags.subarray(done, done + length));
    await table.write({ GROUPING, QUALITY }, stored);
    done += length;
  }
  return result;
}

async function readSpectrum(table: Handle): Promise<Stored> {
  const refuse = (message: string): FunError => new FunError("BAD_DATA", message, { file: table.spec.file });
  const has = (name: string): boolean => indexOfColumn(table.columns, name) >= 0;
  const name = ["COUNTS", "RATE"].find(has);
  if (!name || !has("CHANNEL"))
    throw refuse("it is no spectrum, as it lacks the column CHANNEL, or both COUNTS and RATE");
  const { repeat, variable } = table.columns[indexOfColumn(table.columns, name)];
  if (repeat !== 1 || variable)
    throw refuse("it is of type II, with a spectrum in each row, and only type I can be grouped");
  const wanted = [name, "STAT_ERR", "QUALITY", "BACKSCAL", "AREASCAL"].filter(has);
  const rows: Record<string, number>[] = [];
  for await (const row of table.rows(Object.fromEntries(wanted.map((key) => [key, "f64" as const])))) rows.push(row);
  const valuesOf = (key: string, usual: number): Float64Array =>
    Float64Array.from(rows, (row) => (has(key) ? row[key] || 0 : table.header.number(key, usual)));

  const exposure = table.header.number("EXPOSURE", name === "RATE" ? NaN : 1);
  if (!(exposure > 0)) throw refuse("it has no EXPOSURE above 0");
  const factor = name === "RATE" ? exposure : 1;
  const areas = valuesOf("AREASCAL", 1);
  return {
    // A rate in 32 bits must give its whole counts back.
    counts: valuesOf(name, 0).map((value) => (name === "RATE" ? Number((value * factor).toPrecision(6)) : value)),
    variances:
      name === "RATE" && has("STAT_ERR") ? valuesOf("STAT_ERR", 0).map((error) => (error * factor) ** 2) : undefined,
    weights: valuesOf("BACKSCAL", 1).map((backscal, i) => exposure * backscal * areas[i]),
    quality: valuesOf("QUALITY", 0),
  };
}

async function backgroundOf(spectrum: Handle): Promise<Stored | undefined> {
  const { header, spec, context } = spectrum;
  const name = header.string("BACKFILE", "").trim();
  if (/^(none|%match%)?$/i.test(name)) return undefined;
  const beside = name.startsWith("/") ? name : spec.file.replace(/[^/]*$/, "") + name;
  const isBackground = (table: Handle): boolean => /^BKG$/i.test(table.header.string("HDUCLAS2", ""));
  // A name in a file may only lead to another file.
  const file = await context.host
    .open(beside.startsWith("/") ? beside : `./${beside}`, { resolve: false, keep: true, fallback: 1 })
    .catch((error: unknown) => {
      if (!isFunError(error, "NOT_FOUND")) throw error;
    });
  try {
    // A catalogue's file holds its own background, under whatever name it is saved.
    if (file?.spec.extension === undefined)
      for await (const table of (file ?? spectrum).extensions())
        if (isBackground(table)) return await readSpectrum(table);
    if (file) return await readSpectrum(file);
  } finally {
    await file?.close();
  }
  throw new FunError("NOT_FOUND", `its BACKFILE ${name} is missing, and net counts need it`, { file: spec.file });
}
