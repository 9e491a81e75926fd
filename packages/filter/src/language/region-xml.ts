// The regions that ds9 saves as XML: a VOTable with one row for each.

import { errorAt, type SourceText } from "../expression/syntax.js";
import { isSystem, isWorldSystem } from "../geometry/coordinates.js";
import { isMark } from "../geometry/shapes.js";
import type { Quantity } from "../query/tree.js";
import { type Script, scriptOf, shapeOf, type Statement, syntaxOf, unary } from "./nodes.js";
import { quantityAt } from "./shape-arguments.js";

type Values = readonly Quantity[];

const PER_DEGREE = new Map(Object.entries({ arcsec: 3600, arcmin: 60 }));

export function readRegionXml(source: SourceText, onShape: () => void): Script {
  const { text } = source;
  const fields = Array.from(text.matchAll(/<FIELD\s[^<>]*>/g), ([tag]) => {
    const [name, unit, ref] = ["name", "unit", "ref"].map((key) => new RegExp(`\\s${key}="([^"]*)"`).exec(tag)?.[1]);
    return { name, unit, ref };
  });
  const system = fields.find(({ name }) => name === "x")?.ref ?? "";
  const start = { source, offset: 0 };
  if (!fields.some(({ name }) => name === "shape") || !isSystem(system) || !text.includes("</TABLEDATA>"))
    throw errorAt(start, "this XML is not a whole table of regions with a coordinate system, as ds9 saves one");
  const statements: Statement[] = [];
  const background = new Set<Statement>();
  for (const { 0: row, index } of text.matchAll(/<TR>(?:[^<]|<(?!\/?TR>))*/g)) {
    const at = { source, offset: index };
    const cells = Array.from(row.matchAll(/<TD(?:\/>|>([^<]*))/g), (cell) => cell.at(1)?.trim() ?? "");
    const column = (wanted: string): number => fields.findIndex(({ name }) => name === wanted);
    const read = (name: string): Values =>
      (cells[column(name)]?.match(/\S+/g) ?? []).map((word) => {
        const quantity = quantityAt({ source: { text: word }, offset: 0 });
        if (!quantity) throw errorAt(at, `the ${name} of this region is no number`);
        return { unit: quantity.unit, value: quantity.value / (PER_DEGREE.get(fields[column(name)].unit ?? "") ?? 1) };
      });
    const kind = cells[column("shape")] ?? "";
    const shapes = isMark(kind) ? [] : shapesOf(kind, read);
    if (!shapes) throw errorAt(at, `${JSON.stringify(kind)} is not a known shape, or lacks values`);
    for (const values of shapes) {
      onShape();
      const savedAs = /^(?:box|ellipse)$/.test(kind) && !isWorldSystem(system) ? "xml" : undefined;
      const name = kind.replace(/(?<=.)annulus$/, "");
      const shape = syntaxOf(shapeOf(at, name, values, { system, angles: "ds9", savedAs }));
      const statement = /^[0f]/i.test(cells[column("include")]) ? unary("-", shape) : shape;
      if (/^[0f]/i.test(cells[column("source")])) background.add(statement);
      statements.push(statement);
    }
  }
  if (statements.length === 0) throw errorAt(start, "the file holds no shape: for everything, write field()");
  return scriptOf(statements, background);
}

/** The values of each shape that a row makes. A panda's steps may be unequal, so each of its cells is a shape. */
function shapesOf(kind: string, read: (column: string) => Values): Values[] | undefined {
  const zipped = (a: Values, b: Values): Values[] => a.map((value, i) => [value, ...b.slice(i, i + 1)]);
  const [centre, sizes] = [
    [...read("x"), ...read("y")],
    zipped([...read("r"), ...read("rv")], [...read("r2"), ...read("rv2")]),
  ];
  if (kind === "polygon" || kind === "line") return [zipped(read("xv"), read("yv")).flat()];
  if (/^(?:point|circle|annulus)$/.test(kind)) return [[...centre, ...sizes.flat()]];
  if (/^(?:box|ellipse)(?:annulus)?$/.test(kind)) return [[...centre, ...sizes.flat(), ...read("ang")]];
  const [angles, turn] = [read("angv"), kind === "panda" ? [] : read("ang")];
  if (!/^[be]?panda$/.test(kind) || angles.length < 2 || sizes.length < 2) return undefined;
  const one: Quantity = { value: 1, unit: "plain" };
  return angles
    .slice(1)
    .flatMap((to, i) =>
      sizes.slice(1).map((outer, k) => [...centre, angles[i], to, one, ...sizes[k], ...outer, one, ...turn]),
    );
}
