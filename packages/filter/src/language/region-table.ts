// `@file.fits`: a REGION table or a mask.

import { FunError, type Handle, type Host, indexOfColumn, isFunError } from "@funtools-ts/core";
import { frameName, readColumnWcs, type Wcs } from "@funtools-ts/wcs";
import { errorAt, type Position } from "../expression/syntax.js";
import { isWorldSystem } from "../geometry/coordinates.js";
import type { Mask, Quantity } from "../query/tree.js";
import {
  type FilterSyntax,
  joined,
  type Script,
  scriptOf,
  shapeOf,
  syntaxOf,
  unary,
  type WrittenShape,
} from "./nodes.js";

/** A row of a FITS REGION table, or one of the shapes that it stands for. */
interface Element {
  readonly name: string;
  readonly x: readonly number[];
  readonly y: readonly number[];
  readonly r: readonly number[];
  readonly angles: readonly number[];
  /** It is cut from the shape before it. */
  readonly isHole?: boolean;
}

/** The rows of a component are joined by `&&`, and each component is one region. */
async function readRegionTable(table: Handle, onShape: () => void): Promise<Script> {
  const { columns, header, name: file } = table;
  const named = (name: string): string => columns[indexOfColumn(columns, name)]?.name ?? "";
  const form = (header.string("MFORM1") ?? "X,Y").split(",").map((name) => name.trim());
  const [x, y] = form.length === 2 && form.every(named) ? form : ["X", "Y"];
  if (!named(x) || !named(y)) throw new FunError("BAD_DATA", "the REGION table has no X and Y columns", { file });
  const sky = /^deg/i.test(columns[indexOfColumn(columns, x)].unit ?? "");
  const sizeUnit = sky ? (columns[indexOfColumn(columns, "R")]?.unit ?? "deg").toLowerCase() : "";
  const perDegree = sizeUnit === "arcsec" ? 3600 : sizeUnit === "arcmin" ? 60 : 1;
  const wcs = sky ? undefined : skyOf(table, x, y);
  const common: Partial<WrittenShape> = {
    system: sky ? "wcs" : "physical",
    columns: sky || `${x},${y}`.toUpperCase() === "X,Y" ? undefined : [x, y],
  };

  const components = new Map<number, FilterSyntax[]>();
  let count = 0;
  /** How many places each polygon that is not closed leaves to zeros. */
  const padding = new Map<Position, number>();
  for await (const row of table.rows()) {
    const at = { source: { text: "", file, part: `row ${++count} of the REGION table` }, offset: 0 };
    const cell = (name: string): unknown => (named(name) ? (row as Record<string, unknown>)[named(name)] : undefined);
    const written = cell("SHAPE");
    const word = typeof written === "string" ? written.trim() : "point";
    const name = word.replace(/^!\s*/, "").toLowerCase();
    const r = numbers(cell("R")).map((size) => size / perDegree);
    const [xs, ys] = [numbers(cell(x)), numbers(cell(y))];
    const used = name === "polygon" ? vertexCount(xs, ys) : 0;
    if (used > 0 && (xs[used] !== xs[0] || ys[used] !== ys[0]) && !xs.some(Number.isNaN))
      padding.set(at, xs.length - used);
    const parts = elementsOf({ name, x: xs, y: ys, r, angles: numbers(cell("ROTANG")) }).map((element) => {
      const values = valuesOf(element);
      if (!values.every(({ value }) => Number.isFinite(value)))
        throw errorAt(at, `${JSON.stringify(word)} lacks a value`, "BAD_DATA");
      onShape();
      const shape = syntaxOf(shapeOf(at, element.name, values, { ...common, sky: wcs && skyCopy(element, wcs, at) }));
      return element.isHole ? unary("!", shape) : shape;
    });
    if (parts.length === 0) throw errorAt(at, `${JSON.stringify(word)} is not a known shape`, "BAD_DATA");
    const component = numbers(cell("COMPONENT")).at(0) ?? 1;
    const terms = components.get(component) ?? [syntaxOf(shapeOf(at, "field", [], common))];
    components.set(component, terms);
    terms.push(word.startsWith("!") ? unary("!", joined("&&", parts)) : joined("&&", parts));
  }
  if (count === 0) throw new FunError("BAD_DATA", "the REGION table has no rows", { file });
  // Cells are padded to the longest polygon, so one spare place in that would be strange.
  const doubtful = [...padding.values()].includes(0) ? undefined : [...padding].find(([, spare]) => spare === 1);
  if (doubtful) {
    const cause = "the polygon's last 0,0 may be a vertex or padding: repeat its first vertex where it ends";
    throw errorAt(doubtful[0], cause, "BAD_DATA");
  }
  return scriptOf(Array.from(components.values(), (terms) => joined("&&", terms)));
}

/** The WCS of the table's own position columns, if it is on the sky and can be read. */
function skyOf({ header, columns }: Handle, x: string, y: string): Wcs | undefined {
  try {
    const wcs = readColumnWcs(
      header,
      [x, y].map((name) => columns[indexOfColumn(columns, name)]),
    );
    return wcs?.frame ? wcs : undefined;
  } catch (error) {
    if (isFunError(error)) return undefined;
    throw error;
  }
}

function numbers(cell: unknown): number[] {
  if (cell === undefined) return [];
  return typeof cell === "object" ? Array.from(cell as ArrayLike<number>, Number) : [Number(cell)];
}

/** The shapes that all hold what a row does; none if its name is unknown. */
function elementsOf({ name, x, y, r, angles }: Element): Element[] {
  const [angle, second] = [angles[0] || 0, angles.at(1) ?? angles[0]];
  const shape = (kind: string, points: number, sizes: number[] = [], turns: number[] = []): Element => {
    const first = (values: readonly number[]): number[] => Array.from({ length: points }, (_, i) => values[i]);
    return { name: kind, x: first(x), y: first(y), r: sizes.map((i) => r[i]), angles: turns };
  };
  const kind = name.replace(/^rot(?=box|diamond|rhombus|rectangle)/, "");
  switch (kind) {
    case "field":
      return [shape(kind, 0)];
    case "point":
      return [shape(kind, 1)];
    case "line":
      return [shape(kind, 2)];
    case "polygon":
      return [shape(kind, vertexCount(x, y))];
    case "circle":
      return [shape(kind, 1, [0])];
    case "annulus":
      return [shape(kind, 1, [0, 1])];
    case "ellipse":
    case "box":
      return [shape(kind, 1, [0, 1], [angle])];
    case "diamond":
    case "rhombus":
      return [shape("diamond", 1, [0, 1], [angle])];
    case "elliptannulus":
    case "boxannulus": {
      const outline = kind === "boxannulus" ? "box" : "ellipse";
      return [shape(outline, 1, [2, 3], [second || 0]), { ...shape(outline, 1, [0, 1], [angle]), isHole: true }];
    }
    case "rectangle":
      return [shape(kind, 2, [], [angle])];
    case "pie":
    case "sector":
      // CIAO's pie has radii, which the standard's lacks.
      return [
        shape("pie", 1, [], [angles[0], angles[1]]),
        ...(kind === "pie" && r[1] > 0 ? [shape("annulus", 1, [0, 1])] : []),
      ];
    default:
      return [];
  }
}

function plain(value: number): Quantity {
  return { value, unit: "plain" };
}

function valuesOf({ x, y, r, angles }: Element): Quantity[] {
  return [...x.flatMap((value, i) => [value, y[i]]), ...r, ...angles].map(plain);
}

function skyCopy(element: Element, wcs: Wcs, at: Position): WrittenShape["sky"] {
  let { name, x, y, r } = element;
  if (name === "rectangle")
    [name, x, y, r] = ["box", [(x[0] + x[1]) / 2], [(y[0] + y[1]) / 2], [x[1] - x[0], y[1] - y[0]]];
  // The table's frame may be one that a region cannot name.
  const own = wcs.frame ? frameName(wcs.frame) : "";
  const system = isWorldSystem(own) ? own : "fk5";
  const toSky = (u: number, v: number): readonly [number, number] => wcs.toWorld(u, v, system);
  const points = x.map((u, i) => toSky(u, y[i]));
  if (points.length === 0 || !points.flat().every(Number.isFinite)) return undefined;
  const north = wcs.north(x[0], y[0], system);
  const angles = element.angles.map((angle) => (wcs.mirrored ? north + 90 - angle : angle - north + 90));
  const values = valuesOf({
    name,
    x: points.map(([longitude]) => longitude),
    y: points.map(([, latitude]) => latitude),
    r: r.map((size, i) => size * wcs.scale[name === "annulus" ? 0 : i]),
    angles: wcs.mirrored ? angles.reverse() : angles,
  });
  const probes = [
    [x[0], y[0]],
    [x[0] + 10, y[0]],
    [x[0], y[0] + 10],
  ].map(([u, v]) => [u, v, ...toSky(u, v)].map(plain));
  return { shape: shapeOf(at, name, values, { system }), probes };
}

/** A polygon's cells are padded after its first vertex comes again, or with NaN, or with zeros. */
function vertexCount(x: readonly number[], y: readonly number[]): number {
  const end = x.findIndex((value, i) => value !== value || (i > 2 && value === x[0] && y[i] === y[0]));
  if (end >= 0) return end;
  let count = x.length;
  while (count > 3 && x[count - 1] === 0 && y[count - 1] === 0) count--;
  return count;
}

/** `@file.fits`: an image is a mask, and a REGION table is a list of shapes. */
export async function readFitsInclude(name: string, host: Host, onShape: () => void): Promise<Script | Mask> {
  const handle = await host.open(name, { fallback: 0 });
  try {
    if (isRegionTable(handle)) return await readRegionTable(handle, onShape);
    if (handle.kind === "image") return await readMask(handle, name, host.limits.shapes);
    if (handle.spec.extension === undefined) {
      for await (const other of handle.extensions()) {
        if (isRegionTable(other) && other.header.string("EXTNAME") !== "BADPIX")
          return await readRegionTable(other, onShape);
      }
    }
    throw new FunError("BAD_DATA", "it is neither a mask image nor a REGION table", { file: name });
  } finally {
    await handle.close();
  }
}

function isRegionTable({ kind, columns, header }: Handle): boolean {
  const named = [header.string("EXTNAME"), header.string("HDUCLAS1")].some((word) => word?.toUpperCase() === "REGION");
  return kind === "table" && (named || indexOfColumn(columns, "SHAPE") >= 0);
}

async function readMask(handle: Handle, name: string, mostRegions: number): Promise<Mask> {
  const rows: Int32Array[] = [];
  let highest = 0;
  for await (const { data, width, height } of handle.imageRows({ type: "f64" })) {
    for (let y = 0; y < height; y++) {
      const runs: number[] = [];
      for (let x = 0, at = y * width; x < width; ) {
        const [start, value] = [x, data[at] || 0];
        while (x < width && (data[at] || 0) === value) [x, at] = [x + 1, at + 1];
        if (value === 0) continue;
        if (value < 0 || !Number.isInteger(value) || value > mostRegions) {
          const rule = `region numbers from 0 to ${mostRegions}, not negative or fractional values`;
          throw new FunError(
            "BAD_DATA",
            `a mask holds ${rule}, but pixel ${start + 1},${rows.length + 1} is ${value}`,
            { file: name },
          );
        }
        runs.push(start, x, value);
        highest = Math.max(highest, value);
      }
      rows.push(Int32Array.from(runs));
    }
  }
  return { kind: "mask", name, width: handle.grid().width, rows, highest };
}
