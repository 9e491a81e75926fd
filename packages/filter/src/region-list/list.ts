// Regions as plain shapes in one coordinate system.

import { distortionTables, type FilterContext, FunError, suggest } from "@funtools-ts/core";
import { readWcs } from "@funtools-ts/wcs";
import { errorAt, NOWHERE } from "../expression/syntax.js";
import { boundsOf, type Figure, isEmpty, overlap } from "../geometry/figure.js";
import { divided } from "../geometry/radial.js";
import { placeShape } from "../geometry/shapes.js";
import { readWorld } from "../geometry/world.js";
import { type Parsed, parseText } from "../language/parse.js";
import { pixelSubject } from "../pixel-selector.js";
import { placementOf, shapeFor } from "../query/bind.js";
import { prepare } from "../query/prepare.js";
import { quantityOf, type Query, type Shape, shapeText } from "../query/tree.js";
import { type PlainShape, Restater } from "./restate.js";
import { termsOf } from "./terms.js";

const PIXEL_SYSTEMS = ["physical", "image"] as const;
const SKY_SYSTEMS = ["fk5", "icrs", "fk4", "galactic", "ecliptic"] as const;

export interface RegionListOptions {
  /** `physical` by default. */
  readonly system?: (typeof PIXEL_SYSTEMS)[number] | (typeof SKY_SYSTEMS)[number] | undefined;
  /** By default the shapes that ds9 tags so. */
  readonly background?: string | Query | undefined;
}

export interface ListedRegion {
  /** `circle`, `annulus`, `ellipse`, `box`, `polygon`, `line`, `point`, `pie`, `panda`, `epanda` or `bpanda`. */
  readonly name: string;
  /** The one that was asked for, except for a circle on the sky that is none in pixels. */
  readonly system: string;
  /** In the order of the region language, with every ring and the angle. On the sky they are degrees, by ds9's rules. */
  readonly values: readonly number[];
  /** Its first region's number among the sources or the backgrounds, which a composite's members share. 0 if it is excluded. */
  readonly number: number;
  readonly excluded: boolean;
  /** With `excluded`, it is cut from the background alone. */
  readonly background: boolean;
}

interface Converted {
  readonly plain: PlainShape;
  readonly written: Shape;
  readonly key: string;
  readonly figure: Figure;
  readonly cells: number;
}

type Convert = (shape: Shape) => readonly Converted[];

export async function listRegions(
  regions: string | Query,
  context: FilterContext,
  { system = "physical", background: given }: RegionListOptions,
): Promise<ListedRegion[]> {
  const parse = async (filter: string | Query): Promise<Parsed> =>
    typeof filter === "string" ? parseText(filter, context) : { query: filter };
  const main = await parse(regions);
  const second = given ? await parse(given) : undefined;
  const source = main.onlyBackground ? undefined : main.query;
  const background = second ? (second.background?.() ?? second.query) : main.background?.();
  const convert = await converter(main.query, context, system);

  const listed: ListedRegion[] = [];
  // An exclusion of the sources cuts the background too.
  const cuts = new Map<string, Converted>();
  for (const [query, isBackground] of [
    [source, false],
    [background, true],
  ] as const) {
    const terms = query ? termsOf(query) : [];
    const known = cuts.size;
    const keys = new Map<readonly Shape[], Set<string>>();
    for (const own of new Set(terms.map((term) => term.cuts))) {
      const converted = own.flatMap(convert);
      keys.set(own, new Set(converted.map(({ key }) => key)));
      for (const cut of converted) cuts.set(cut.key, cut);
    }
    // Exclusions alone are cut from the field, which so needs no line.
    const isWholeField = terms.length === 1 && terms[0].shape.name === "field" && !background;
    let [count, before]: [number, number | undefined] = [0, undefined];
    for (const term of isWholeField ? [] : terms) {
      const parts = convert(term.shape);
      for (const part of parts) {
        requireNoNewCut(part, keys.get(term.cuts) ?? new Set(), cuts);
        const isJoined = before !== undefined && term.shape.region === before && parts.length === 1;
        listed.push({ ...part.plain, number: isJoined ? count : count + 1, excluded: false, background: isBackground });
        if (!isJoined) count += part.cells;
      }
      before = term.shape.region;
    }
    for (const { plain } of [...cuts.values()].slice(known))
      listed.push({ ...plain, number: 0, excluded: true, background: isBackground });
  }
  return listed;
}

/** In a list every exclusion cuts every shape, which changes nothing only if the two lie apart. */
function requireNoNewCut(part: Converted, own: ReadonlySet<string>, all: ReadonlyMap<string, Converted>): void {
  if (own.size === all.size) return;
  for (const { key, figure, written } of all.values()) {
    if (own.has(key) || areApart(figure, part.figure)) continue;
    const problem = `the exclusion of ${shapeText(written)} spares ${shapeText(part.written)}`;
    throw errorAt(written.at, `${problem}, but in a list of shapes it would cut them all`, "UNSUPPORTED");
  }
}

/** By their bounds, or since the cut lies in the hole of a ring. */
function areApart(cut: Figure, other: Figure): boolean {
  if ([cut, other].some((figure) => figure.kind === "radial" && figure.warp)) return false;
  const box = boundsOf(cut);
  if (isEmpty(overlap(box, boundsOf(other)))) return true;
  if (other.kind !== "radial" || other.rings?.outline !== "circle") return false;
  const [dx, dy] = [Math.max(other.x - box.x0, box.x1 - other.x), Math.max(other.y - box.y0, box.y1 - other.y)];
  return Math.hypot(dx, dy) < other.rings.widths[0];
}

async function converter(query: Query, context: FilterContext, system: string): Promise<Convert> {
  const systems: string[] = [...PIXEL_SYSTEMS, ...SKY_SYSTEMS];
  if (!systems.includes(system))
    throw new FunError("BAD_ARGUMENT", `regions cannot be written in ${system}: ${suggest(system, systems)}`);
  const [plane, tables] = [context.plane(), await distortionTables(context)];
  const subject = pixelSubject(context, plane, { ...(await prepare(query, context)), readWorld }, tables, "rows");

  function restaterOf(name: string): Restater {
    const isSky = SKY_SYSTEMS.some((sky) => sky === name);
    const wcs = isSky ? readWcs(plane.header, { tables }) : undefined;
    if (isSky && !wcs?.frame)
      throw new FunError("BAD_ARGUMENT", `regions in ${name} need a WCS on the sky`, { file: context.file });
    return new Restater(name, subject.coordinates(undefined, NOWHERE).in(name, NOWHERE, undefined, true), plane, wcs);
  }
  const restater = restaterOf(system);

  /** Circles that the projection bends have no shape in pixels, so they stay on the sky. */
  function onSky(shape: Shape, figure: Figure): PlainShape | undefined {
    if (figure.kind !== "radial" || !figure.warp || !/^(?:circle|annulus)$/.test(shape.name)) return undefined;
    const sizes = shape.values.slice(2).map(quantityOf);
    if (sizes.some(({ unit }) => unit === "physical" || unit === "image")) return undefined;
    const inPixels = PIXEL_SYSTEMS.some((name) => name === system);
    const sky = inPixels ? restaterOf(shape.system === "galactic" ? "galactic" : "fk5") : restater;
    const written = sizes.map(({ value }) => value);
    const radii = shape.division ? divided(written, shape.division.count) : written;
    const values = [...sky.position(figure.x, figure.y), ...radii];
    const name = radii.length > 1 ? "annulus" : "circle";
    return values.every(Number.isFinite) ? { name, system: sky.system, values } : undefined;
  }

  return (written) => {
    const coordinates = subject.coordinates(written.columns, written.at ?? NOWHERE);
    const shape = shapeFor(written, coordinates);
    const { cells, figures } = placeShape(shape, placementOf(shape, coordinates), context.host.limits.shapes);
    return figures(cells.map((_, i) => i + 1)).map((figure) => {
      const plain = restater.shapeOf(figure) ?? onSky(shape, figure);
      if (!plain) {
        const problem =
          figure.kind === "nothing"
            ? "lies on a part of the sky that the WCS does not map"
            : `has no shape in ${system}`;
        throw errorAt(written.at, `${shapeText(written)} ${problem}`, "UNSUPPORTED");
      }
      return { plain, written, key: JSON.stringify(plain), figure, cells: figure.kind === "radial" ? cells.length : 1 };
    });
  };
}
