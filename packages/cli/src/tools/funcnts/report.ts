// The text report, laid out to the byte as the C tool's, since scripts cut it with sed and awk.

import { existsSync, statSync } from "node:fs";
import type { CountedRegions, Counts, NetCounts } from "@funtools-ts/analysis";
import { decodeLatin1, type Host, redactName } from "@funtools-ts/core";
import { compileDefaultFormat, compileFormat, sprintf, sprintfDefault } from "@funtools-ts/core/printf";
import type { Stdout } from "../../framework/stdout.js";
import { type Contents, type Inputs, NET_FIELDS, SHAPE_FIELDS, shownRegions } from "./results.js";

interface Style extends Contents {
  readonly digits: "fixed" | "general" | "precise";
  readonly tabs: boolean;
  readonly nan: string;
}

interface ReportInputs extends Inputs {
  readonly lines: readonly [source: readonly string[], background: readonly string[]];
}

export function printReport(out: Stdout, result: Counts, inputs: ReportInputs, chosen: Omit<Style, "nan">): void {
  // The root of a negative sum is "-nan" in the C tool. A flux has no error to begin with.
  const nan = [result.source, result.background].some((side) => side?.hasErrors === false) ? "nan" : "-nan";
  const style = { ...chosen, nan };
  const between = style.tabs ? "\f" : "";
  printSource(out, result, inputs);
  printBackground(out, result, inputs);
  printUnits(out, result, style);
  out.line(style.sum ? "" : between);
  if (style.sum) {
    out.line("# summed background-subtracted results");
    printNet(out, "upto", result.summed, style);
    out.line(between);
  }
  out.line("# background-subtracted results");
  printNet(out, " reg", result.regions, style);
  out.line(between);

  out.line("# source_region(s):");
  printRaw(out, "source", result.source, inputs.lines[0], true, style);
  out.line(result.background ? between : "");
  if (!result.background) return;
  out.line("# background_region(s)");
  printRaw(out, "background", result.background, inputs.lines[1], result.matched, style);
}

/** The regions as the report repeats them: the lines of the text, or of the one text file that it names. */
export async function regionLines(regions: string, host: Host): Promise<string[]> {
  const name = /^@(.+)$/.exec(regions)?.[1];
  const text = name !== undefined && (await isTextFile(name, host)) ? await host.readText(name) : redactName(regions);
  return (text.trim() === "" ? "field()" : text).replace(/\r?\n$/, "").split(/\r?\n/);
}

async function isTextFile(name: string, host: Host): Promise<boolean> {
  // A pipe has been read already.
  if (!existsSync(name) || !statSync(name).isFile()) return false;
  const source = await host.source(name);
  try {
    const head = new Uint8Array(9);
    return decodeLatin1(head.subarray(0, await source.read(head, 0))) !== "SIMPLE  =";
  } finally {
    await source.close();
  }
}

function printSource(out: Stdout, { source, interval }: Counts, { file, maps }: Inputs): void {
  out.line("# source");
  printData(out, file, interval, source, maps[0]);
}

function printBackground(out: Stdout, { source, background, interval }: Counts, inputs: Inputs): void {
  out.line("# background");
  if (!background) return out.line(sprintfDefault("#   constant_value:\t%.6f", inputs.constant));
  if (inputs.backgroundFile === undefined) {
    out.line(`#   data_file:\t\t${inputs.file}`);
    const { valueColumn } = background;
    if (valueColumn !== undefined && valueColumn !== source.valueColumn) out.line(`#   value_column:\t${valueColumn}`);
    return;
  }
  printData(out, inputs.backgroundFile, interval, background, inputs.maps[1]);
  const [own, other] = [source.pixelSize?.[0], background.pixelSize?.[0]];
  if (own !== undefined && other !== undefined && own !== other) {
    out.line(sprintf("# wcs area norm factor:\t%g/%g (source/bkgd))", own, other));
  }
}

function printData(
  out: Stdout,
  file: string,
  interval: string | undefined,
  side: CountedRegions,
  map: string | undefined,
): void {
  out.line(`#   data_file:\t\t${file}`);
  if (interval !== undefined) out.line(`#   interval:\t\t${interval}`);
  if (side.valueColumn !== undefined) out.line(`#   value column:\t${side.valueColumn}`);
  if (side.pixelSize) out.line(sprintf("#   arcsec/pixel:\t%g", side.pixelSize[0] * 3600));
  if (map !== undefined) out.line(`#   exp_correction:\t${map}`);
  if (side.time !== undefined) out.line(sprintf("#   time_correction:\t%g", side.time));
}

function printUnits(out: Stdout, { unit, brightnessUnit }: Counts, { radii }: Style): void {
  out.line("# column units");
  out.line(`#   area:\t\t${unit}**2`);
  out.line(`#   surf_bri:\t\t${brightnessUnit}`);
  out.line(`#   surf_err:\t\t${brightnessUnit}`);
  if (!radii) return;
  out.line(`#   radii:\t\t${unit}s`);
  out.line("#   angles:\t\tdegrees");
}

interface ReportColumn<Row> {
  readonly name: string;
  readonly width: number;
  /** A conversion of printf. */
  readonly format: string;
  readonly of: (row: Row, index: number) => number | undefined;
}

function realField<Row>(name: string, of: ReportColumn<Row>["of"], { digits }: Style): ReportColumn<Row> {
  const width = /counts|background|cnts/.test(name) ? 12 : 9;
  const format = `%${width}.${name === "area" ? 2 : 3}${digits === "fixed" ? "f" : "g"}`;
  return { name, width, format: digits === "precise" ? "%.14g" : format, of };
}

function printNet(out: Stdout, first: string, regions: readonly NetCounts[], style: Style): void {
  const fields = [
    ...NET_FIELDS.map(({ name, of }) => realField(name, of, style)),
    ...(style.radii ? SHAPE_FIELDS.map((field) => ({ ...field, width: 9, format: "%9.3f" })) : []),
  ];
  printTable(out, first, fields, shownRegions(regions, style), ({ region }) => String(region).padStart(4), style);
}

function printRaw(
  out: Stdout,
  title: string,
  { regions, hasExposure }: CountedRegions,
  lines: readonly string[],
  numbered: boolean,
  style: Style,
): void {
  type Row = (typeof regions)[number];
  const wholeField = (name: string, of: ReportColumn<Row>["of"]): ReportColumn<Row> => ({
    name,
    width: 9,
    format: "%9d",
    of,
  });
  const fields = [
    realField<Row>("counts", ({ counts }) => counts, style),
    wholeField("pixels", ({ pixels }) => pixels),
  ];
  const summed = style.sum && numbered;
  if (summed) {
    let [sumOfCounts, sumOfPixels] = [0, 0];
    fields.push(realField("sumcnts", ({ counts }) => (sumOfCounts += counts), style));
    fields.push(wholeField("sumpix", ({ pixels }) => (sumOfPixels += pixels)));
  } else if (hasExposure) {
    fields.push(realField("avg_exp", ({ exposure, pixels }) => exposure / (pixels || 1), style));
  }
  for (const line of lines) out.line(`# ${line}`);
  out.line(`\n# ${summed ? "summed_" : ""}${title}_data`);
  printTable(out, " reg", fields, regions, (_, i) => (numbered ? String(i + 1).padStart(4) : "all "), style);
}

function printTable<Row>(
  out: Stdout,
  first: string,
  fields: readonly ReportColumn<Row>[],
  rows: readonly Row[],
  label: (row: Row, index: number) => string,
  { tabs, nan }: Style,
): void {
  const separator = tabs ? "\t" : " ";
  out.line([first, ...fields.map(({ name, width }) => name.padStart(width))].join(separator));
  out.line(["----", ...fields.map(({ width }) => "-".repeat(width))].join(separator));
  // An angle that came through a WCS may be a hair from 0.
  const formats = fields.map(({ name, format }) =>
    (name.startsWith("angle") ? compileFormat : compileDefaultFormat)(format),
  );
  rows.forEach((row, index) => {
    out.addText(label(row, index));
    for (let i = 0; i < fields.length; i++) {
      const value = fields[i].of(row, index);
      out.addText(separator);
      if (value !== undefined && !Number.isNaN(value)) formats[i].printOne(out, value);
      else out.addText((value === undefined ? "NA" : nan).padStart(formats[i].conversions[0].width));
    }
    out.line();
  });
  out.line();
}
