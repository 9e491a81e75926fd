// Regions whose centres can be moved, by rewriting their first two values in the text that the user gave.

import { type FilterContext, FunError } from "@funtools-ts/core";
import { sprintf } from "@funtools-ts/core/printf";
import { errorAt, type Position } from "../expression/syntax.js";
import { Coordinates, type Quantity } from "../regions/coordinates.js";
import type { Pair } from "../regions/pixel-maps.js";
import { placeShape } from "../regions/shapes.js";
import { systemOf } from "../language/bind.js";
import type { Program } from "../language/includes.js";
import type { Shape, Statement } from "../language/nodes.js";
import { prepare } from "../language/prepare.js";

/** Centres are in the values of the position columns, and are written with two decimals. */
export interface MovableRegions {
  /** One for each region, in order; NaN if the WCS has no place for it. */
  readonly centres: readonly Pair[];
  /** One region, counted from 0, about a centre. */
  region(index: number, centre: Pair): string;
  /** The whole filter. A region without a new centre stays exactly as it was written. */
  filter(centres: readonly (Pair | undefined)[]): string;
}

interface Item {
  readonly shape: Shape;
  readonly system: string;
  /** The system was named just before it. */
  readonly named: boolean;
  readonly excluded: boolean;
}

const WITHOUT_CENTRE = ["point", "line", "polygon", "rectangle", "field"];

export async function movableRegions(text: string, context: FilterContext): Promise<MovableRegions> {
  const { program, readWorld, cfitsio } = await prepare(text, context);
  if (program.roles.onlyBackground)
    throw new FunError("BAD_ARGUMENT", "every shape is tagged background, and a centroid needs a source");
  const { host, header } = context;
  const found = itemsOf(program);
  const regions = found.filter(({ excluded }) => !excluded);
  if (regions.length === 0) throw new FunError("BAD_ARGUMENT", `there is no region in "${text}"`);
  const coordinates = new Coordinates({ plane: context.plane(), header, target: "rows", readWorld, cfitsio });
  const centres = regions.map(({ shape, system }) => {
    const { at, name, values } = shape;
    if (WITHOUT_CENTRE.includes(name)) throw refusal(at, `a ${name} has no centre`);
    const placement = coordinates.in(systemOf(shape, system), at, shape.frame, shape.angles === "ds9");
    const { cells } = placeShape(shape, placement, host.limits.shapes);
    if (cells.length > 1) throw refusal(at, `this ${name} makes ${cells.length} regions`);
    return placement.position(values[0], values[1]);
  });
  const items = found.map((item) => (isForeign(item.shape) ? inOurSyntax(item, coordinates) : item));
  const sources = items.filter(({ excluded }) => !excluded);
  // Only under this heading does a pie have radii, is a position J2000, and does an exclusion spare what follows it.
  const needsHeading = ({ shape: { ciao, name, values }, excluded }: Item, i: number): boolean =>
    ciao &&
    ((name === "pie" && values.length === 6) ||
      (excluded && isHeaded && (items.at(i + 1)?.excluded === false || values.at(0)?.unit === "colons")));
  const isHeaded = [program.main, ...program.files.values()].some((file) => "ciao" in file && file.ciao);
  const heading = items.some(needsHeading) ? "# Region file format: CIAO\n" : "";
  return {
    centres,
    region: (index, centre) => written(sources[index], "physical", centre),
    filter(moved) {
      let index = 0;
      const parts = items.map((item, i) =>
        written(item, i > 0 ? items[i - 1].system : "physical", item.excluded ? undefined : moved[index++]),
      );
      return heading + parts.join(";");
    },
  };
}

function refusal(at: Position, cause: string): FunError {
  return errorAt(at, `${cause}: a centroid needs single shapes that have a centre`, "BAD_ARGUMENT");
}

/** Its text would mean something else outside its file. */
function isForeign({ system, ciao }: Shape): boolean {
  return system !== undefined && !ciao;
}

function inOurSyntax(item: Item, coordinates: Coordinates): Item {
  const { shape } = item;
  const { at, name, values, system = item.system, frame } = shape;
  const placement = coordinates.in(system, at, frame, shape.angles === "ds9");
  const positions = WITHOUT_CENTRE.includes(name) ? values.length : 2;
  let text = `${name}(`;
  const placed = values.map(({ value, unit }, i): Quantity => {
    const start = text.length;
    const pair = i < positions ? placement.position(values[i & ~1], values[i | 1]) : undefined;
    text += pair ? `${pair[i & 1]}p,` : `${value}${unit === "plain" ? "" : unit[0]},`;
    return { value, unit, start, end: text.length - 1 };
  });
  const source = { text: text.replace(/,?$/, ")") };
  return { ...item, system, shape: { ...shape, at: { source, offset: 0 }, values: placed, end: source.text.length } };
}

function written({ shape, system, named, excluded }: Item, systemBefore: string, centre: Pair | undefined): string {
  const { at, values, end } = shape;
  const { text } = at.source;
  const start = (named || system !== systemBefore ? `${system};` : "") + (excluded ? "-" : "");
  if (!centre) return start + text.slice(at.offset, end);
  const [x, y] = centre.map((value) => sprintf("%.2f", value) + (system === "physical" ? "" : "p"));
  const [first, second] = values;
  const between = text.slice(first.end, second.start);
  return start + text.slice(at.offset, first.start) + x + between + y + text.slice(second.end, end);
}

/** The shapes in order, with files and parentheses opened up. */
function itemsOf({ main, files, roles }: Program): Item[] {
  const items: Item[] = [];
  let [system, named] = ["physical", false];
  let local: string | undefined;
  const visit = (statement: Statement): void => {
    if (statement.kind === "system") {
      [system, local] = statement.local ? [system, statement.name] : [statement.name, undefined];
      named = true;
      return;
    }
    if (roles.notSource.has(statement)) {
      local = undefined;
      return;
    }
    const excluded = statement.kind === "unary" && statement.operator === "-";
    const term = statement.kind === "unary" && /[+-]/.test(statement.operator) ? statement.operand : statement;
    const node = term.kind === "extension" ? term.node : undefined;
    const inner = node?.kind === "include" ? files.get(node.name) : node?.kind === "group" ? node : undefined;
    if (inner && "statements" in inner && !excluded) return inner.statements.forEach(visit);
    if (node?.kind === "mark") return;
    if (node?.kind !== "shape") throw refusal(statement.at, "this is a compound region, a mask or a test of columns");
    if (node.columns && !excluded) throw refusal(statement.at, "its columns belong in bincols=");
    items.push({ shape: node, system: local ?? system, named, excluded });
    [local, named] = [undefined, false];
  };
  main.statements.forEach(visit);
  return items;
}
