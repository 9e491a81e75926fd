import { type Column, distinctNames, type Sink, stringCount, type Writer, type WriterContext } from "@funtools-ts/core";
import {
  type AstropyColumn,
  astropyYaml,
  cellSpeller,
  notesOf,
  parametersOf,
  type Spelling,
  spooledWriter,
} from "@funtools-ts/core/declared";
import { BITS_NOTE, DATATYPES } from "./ecsv-types.js";

/** STILTS takes Python's own `inf` for a null. */
const PYTHON: Spelling = {
  missing: "",
  nan: "nan",
  infinity: "Infinity",
  negativeInfinity: "-Infinity",
  true: "True",
  false: "False",
};
const JSON_WORDS: Spelling = {
  missing: "null",
  nan: "NaN",
  infinity: "Infinity",
  negativeInfinity: "-Infinity",
  true: "true",
  false: "false",
};

export function createEcsvWriter(sink: Sink, context: WriterContext): Writer {
  return spooledWriter(sink, context, ({ columns, header }) => ({
    cells(index, data, rows) {
      const column = columns[index];
      const axes = axesOf(column);
      const elementsOf = cellSpeller(column, data, rows, axes ? JSON_WORDS : PYTHON);
      if (axes && column.type === "string") {
        const length = stringCount(column);
        return (i) => {
          const strings = elementsOf(i);
          return quoted(
            nested(
              Array.from({ length }, (_, at) => JSON.stringify(strings.at(at) ?? "")),
              axes,
            ),
          );
        };
      }
      if (axes) return (i) => quoted(nested(elementsOf(i), axes));
      if (!isComplex(column)) return (i) => quoted(elementsOf(i)[0]);
      return (i) => `(${elementsOf(i).join("+").replace("+-", "-")}j)`;
    },
    row: (cells) => `${cells.join(" ")}\n`,
    async head() {
      const names = distinctNames(columns);
      const yaml = await astropyYaml(
        columns.map((column, i) => declaration(column, names[i])),
        parametersOf(header),
      );
      const lines = ["%ECSV 1.0", "---", ...yaml.trimEnd().split("\n")].map((line) => `# ${line}\n`);
      return `${lines.join("")}${names.map(quoted).join(" ")}\n`;
    },
    tail: "",
  }));
}

function isComplex({ type }: Column): boolean {
  return type === "c64" || type === "c128";
}

/** A cell's axes, the fastest first, with NaN for one that varies. JSON has no complex numbers, so they are pairs. */
function axesOf(column: Column): number[] | undefined {
  const { type, repeat, variable, shape = [] } = column;
  const filling = (axes: readonly number[], count: number): number[] =>
    axes.length > 0 && axes.reduce((product, length) => product * length) === count ? [...axes] : [count];
  if (type === "string") return stringCount(column) > 1 ? filling(shape.slice(1), stringCount(column)) : undefined;
  if (variable || repeat === 0) return [NaN];
  return repeat === 1 ? undefined : [...(isComplex(column) ? [2] : []), ...filling(shape, repeat)];
}

function nested(elements: readonly string[], [length, ...slower]: readonly number[]): string {
  if (slower.length === 0) return `[${elements.join(",")}]`;
  const rowAt = (_: unknown, row: number): string => nested(elements.slice(row * length, (row + 1) * length), [length]);
  return nested(Array.from({ length: elements.length / length }, rowAt), slower);
}

function quoted(text: string): string {
  return /^$|^#|[\s"]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function declaration(column: Column, name: string): AstropyColumn {
  const { type, unit, repeat } = column;
  const own = notesOf(column);
  const bits = type === "bits" ? [{ name: BITS_NOTE, value: `${repeat}X` }] : [];
  const notes = { ...own, others: [...(own.others ?? []), ...bits] };
  const axes = axesOf(column);
  const element =
    DATATYPES[type === "bits" ? "bool" : axes && type === "c64" ? "f32" : axes && type === "c128" ? "f64" : type];
  if (!axes) return { name, unit, notes, datatype: element };
  const lengths = axes.toReversed().map((length) => (Number.isNaN(length) ? "null" : length));
  return { name, unit, notes, datatype: "string", subtype: `${element}[${lengths.join(",")}]` };
}
