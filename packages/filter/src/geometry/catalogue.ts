// Sky shapes on a table that has longitude and latitude but no projection. Each shape lies on a plane of its own about
// its centre, with x to the west and y to the north, and each row is taken to that plane.

import { type Column, type FilterContext, indexOfColumn, isFunError, isNumericType } from "@funtools-ts/core";
import { columnUnits, degreesIn, type Plane } from "@funtools-ts/core/internal";
import {
  areSkyColumns,
  convertSky,
  findSkyColumns,
  type Frame,
  parseFrame,
  readWcs,
  type SkyColumns,
  skyColumnsAt,
} from "@funtools-ts/wcs";
import { errorAt, type Position } from "../expression/syntax.js";
import { isAngle, type Quantity, quantityOf, type Shape } from "../query/tree.js";
import { isWorldSystem, type Placement } from "./coordinates.js";
import { type Box, type Figure, type Line, type Polygon, type Radial, type Warp } from "./figure.js";
import { polygonArea } from "./points/polygon.js";
import { placeShape } from "./shapes.js";
import { isJ2000, RADIANS, vector } from "./sphere.js";
import { FLAT, type Pair } from "./surface.js";

export interface ShapeOnSphere extends Pick<ReturnType<typeof placeShape>, "cells" | "figures"> {
  readonly columns: readonly [lon: number, lat: number];
}

/** Undefined for a shape that is in pixels, and for a table that has a projection or no positions. */
export type SpherePlacer = (shape: Shape, at: Position) => ShapeOnSphere | undefined;

/** A row lies on a point or a line if it is this near, in radians: a fifth of a milliarcsecond. */
const TOUCHING = 1e-9;
/** Round-off, and what FK4's aberration bends, in degrees. */
const MARGIN = 1e-7;
const OF_VERTICES = /^(polygon|line|rectangle)$/;

type Vector = readonly number[];

interface Sky extends SkyColumns {
  readonly columns: ShapeOnSphere["columns"];
  /** Degrees in a unit of each column. */
  readonly units: readonly number[];
  /** The unit vector of a row, which the shapes share. */
  direction(lon: number, lat: number): Float64Array;
}

export function spherePlacer(context: FilterContext): SpherePlacer {
  const known = new Map<string, Sky | undefined>();
  const pairs = new Map<string, Sky>();
  function skyFor(names: Shape["columns"], at: Position): Sky | undefined {
    const key = names?.join("\n") ?? "";
    if (!known.has(key)) {
      const found = skyColumnsOf(context, names);
      const pair = `${found?.lon} ${found?.lat}`;
      if (found && !pairs.has(pair)) pairs.set(pair, skyOf(context, found, at));
      known.set(key, pairs.get(pair));
    }
    return known.get(key);
  }
  return (written, at) => {
    const shape = written.sky && !planeOf(context, written.columns) ? written.sky.shape : written;
    const { system = "physical", values } = shape;
    const inWorld = isWorldSystem(system) || values.slice(0, 2).every(isAngle);
    const sky = inWorld && values.length > 0 && !/^(linear|wcs.)$/.test(system) ? skyFor(shape.columns, at) : undefined;
    return sky && onSphere(shape, sky, at, context.host.limits.shapes);
  };
}

function planeOf(context: FilterContext, names: Shape["columns"]): Plane | undefined {
  try {
    return context.plane(names);
  } catch (error) {
    // Columns that were named must be there.
    if (!names && isFunError(error) && !error.reason.startsWith("no column")) return undefined;
    throw error;
  }
}

/** An image's WCS cards in a catalogue's header are not those of FLUX, which is an axis only for its letter X. */
function isGuessed({ name, keywords }: Column): boolean {
  return (
    /x/i.test(name) &&
    !/^x|(det|raw|sky|chip|[^a-z])x$/i.test(name) &&
    !keywords?.some(({ pattern }) => pattern === "TCTYP#")
  );
}

function skyColumnsOf(context: FilterContext, names: Shape["columns"]): SkyColumns | undefined {
  const plane = planeOf(context, names);
  const [x = -1, y = -1] = plane?.axes.map(({ column }) => column) ?? [];
  const isProjected = plane && readWcs(plane.header)?.celestial;
  if (isProjected && (names || !isGuessed(context.columns[x]))) return undefined;
  const arePositions = y >= 0 && areSkyColumns(context, x, y);
  if (arePositions) return skyColumnsAt(context, x, y);
  if (!names) return findSkyColumns(context, "choose with bincols=(lon,lat)");
  return names.some((name) => indexOfColumn(context.columns, name) === indexOfColumn(context.columns, "X"))
    ? undefined
    : skyColumnsAt(context, x, y);
}

function isEquatorial(frame: Frame | undefined): boolean {
  return /^(?:fk|icrs)/.test(frame?.system ?? "icrs");
}

function skyOf({ columns }: FilterContext, found: SkyColumns, at: Position): Sky {
  const units = [found.lon, found.lat].map((index, axis) => {
    const column = columns[index];
    const refuse = (problem: string): never => {
      throw errorAt(at, `the position column ${column.name} ${problem}`, "BAD_ARGUMENT");
    };
    if (!isNumericType(column.type)) refuse("holds text, and a region needs numbers");
    return degreesIn(
      columnUnits(column, {}, axis === 0 && isEquatorial(found.frame), refuse, "give it a unit of angle").unit,
    );
  });
  const [lonUnit, latUnit] = units;
  const last = new Float64Array(5).fill(NaN);
  return {
    ...found,
    columns: [found.lon, found.lat],
    units,
    direction(lon, lat) {
      if (lon === last[3] && lat === last[4]) return last;
      const cos = Math.abs(lat * latUnit) <= 90 + MARGIN ? Math.cos(lat * latUnit * RADIANS) : NaN;
      last[0] = cos * Math.cos(lon * lonUnit * RADIANS);
      last[1] = cos * Math.sin(lon * lonUnit * RADIANS);
      last[2] = Math.sin(lat * latUnit * RADIANS);
      last[3] = lon;
      last[4] = lat;
      return last;
    },
  };
}

const dot = (a: ArrayLike<number>, b: ArrayLike<number>): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a: Vector, b: Vector): Vector =>
  [0, 1, 2].map((i) => a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3]);
const normalized = (a: Vector): Vector => a.map((value) => value / Math.hypot(...a));
const anglesOf = ([x, y, z]: Vector): Pair => [Math.atan2(y, x) / RADIANS, Math.atan2(z, Math.hypot(x, y)) / RADIANS];

/** A plane that touches the sphere, as directions in the table's frame. */
interface Tangent {
  readonly centre: Vector;
  readonly west: Vector;
  readonly north: Vector;
}

function onSphere(shape: Shape, sky: Sky, at: Position, mostCells: number): ShapeOnSphere {
  const refuse = (problem: string): never => {
    throw errorAt(at, `${shape.name}: ${problem}`, "BAD_ARGUMENT");
  };
  const system = isWorldSystem(shape.system ?? "") ? shape.system : shape.frame;
  const named = parseFrame(system ?? "");
  const isOwn = !named || (isJ2000(named) && (!sky.frame || isJ2000(sky.frame)));
  const inTable = (place: Pair): Vector =>
    vector(...(isOwn ? place : convertSky(...place, named, sky.frame ?? "icrs")));
  function degrees({ value, unit }: Quantity): number {
    const inPixels =
      unit === "physical" || unit === "image" || (unit === "plain" && !isWorldSystem(shape.system ?? ""));
    return inPixels ? refuse(`the table has no pixels, so ${value} needs a unit: d, ' or "`) : value;
  }
  function place(x: Quantity, y: Quantity): Pair {
    if (Math.abs(y.value) > 90) refuse(`the latitude ${y.value} is past the pole`);
    return [degrees(x) * (x.unit === "colons" && isEquatorial(named ?? sky.frame) ? 15 : 1), degrees(y)];
  }
  function tangentAt([lon, lat]: Pair): Tangent {
    const centre = inTable([lon, lat]);
    const up = inTable(lat > 0 ? [lon + 180, 90 - lat] : [lon, lat + 90]);
    const west = normalized(cross(centre, up));
    return { centre, west, north: cross(west, centre) };
  }

  const values = shape.values.map(quantityOf);
  const positions =
    shape.name === "point" || OF_VERTICES.test(shape.name) ? values.length >> 1 : Math.min(1, values.length >> 1);
  const places = Array.from({ length: shape.name === "rectangle" ? Math.min(2, positions) : positions }, (_, i) =>
    place(values[2 * i], values[2 * i + 1]),
  );
  const hasVertices = OF_VERTICES.test(shape.name) && places.length > 0;
  const tangent = tangentAt(hasVertices ? middleOf(places) : (places.at(0) ?? [0, 0]));
  const placement: Placement = {
    position(x, y) {
      if (!hasVertices) return [0, 0];
      const direction = inTable(place(x, y));
      const height = dot(direction, tangent.centre);
      if (!(height > 1e-6)) refuse("its vertices must lie within one half of the sky");
      return [dot(direction, tangent.west) / height, dot(direction, tangent.north) / height];
    },
    size: (size) => (shape.name === "diamond" ? 2 * gnomonic(degrees(size) / 2, refuse) : degrees(size)),
    surface: () => FLAT,
  };
  const { cells, figures } = placeShape(shape, placement, mostCells);
  return {
    cells,
    columns: sky.columns,
    figures: (numbers) =>
      figures(numbers).flatMap((figure, i) =>
        laid(figure, shape.name === "point" ? tangentAt(places[i]) : tangent, sky, refuse),
      ),
  };
}

/** A direction that has all the places within a quarter turn, if there is one: their mean, moved towards the farthest. */
function middleOf(places: readonly Pair[]): Pair {
  const directions = places.map((place) => vector(...place));
  let sum: Vector = [0, 1, 2].map((i) => directions.reduce((total, one) => total + one[i] / directions.length, 0));
  for (let step = 2; step < 500; step++) {
    const middle = sum;
    const farthest = directions.reduce((a, b) => (dot(a, middle) <= dot(b, middle) ? a : b));
    if (dot(farthest, normalized(middle)) > 0.01) break;
    sum = middle.map((value, i) => value + (farthest[i] - value) / step);
  }
  return anglesOf(sum);
}

/** The length on the tangent plane of an arc from its centre. There great circles are straight. */
function gnomonic(degrees: number, refuse: (problem: string) => never): number {
  return Math.abs(degrees) < 90 ? Math.tan(degrees * RADIANS) : refuse("it must lie within one half of the sky");
}

const chord = (degrees: number): number => (degrees < 180 ? 2 * Math.sin((degrees * RADIANS) / 2) : 2.001);

/** A figure of the tangent plane as it is tested on the table's columns. */
function laid(figure: Figure, tangent: Tangent, sky: Sky, refuse: (problem: string) => never): Figure[] {
  if (figure.kind === "nothing" || figure.kind === "field") return [figure];
  const [centre, west, north] = [tangent.centre, tangent.west, tangent.north].map((one) => Float64Array.from(one));
  const toPlane: Warp["offset"] = (lon, lat, into) => {
    const direction = sky.direction(lon, lat);
    const height = dot(direction, centre);
    into[0] = height > 0 ? dot(direction, west) / height : NaN;
    into[1] = dot(direction, north) / height;
  };
  // The distance is the chord, which has a value all over the sphere.
  const toChords: Warp["offset"] = (lon, lat, into) => {
    const direction = sky.direction(lon, lat);
    const length = Math.sqrt(
      (direction[0] - centre[0]) ** 2 + (direction[1] - centre[1]) ** 2 + (direction[2] - centre[2]) ** 2,
    );
    const [x, y] = [dot(direction, west), dot(direction, north)];
    const side = Math.sqrt(x * x + y * y);
    into[0] = side > 0 ? (x / side) * length : length;
    into[1] = side > 0 ? (y / side) * length : 0;
  };
  const warped = (flat: Radial, offset: Warp["offset"], reach: number): Figure[] =>
    boundsAbout(anglesOf(tangent.centre), reach, sky.units).map((box) => ({
      ...flat,
      warp: { size: (size) => size, offset, bounds: () => box },
    }));
  const disc = (radius: number, numbers: readonly number[]): Radial => {
    const rings = { outline: "circle", widths: [0, radius], heights: [0, radius], angle: 0 } as const;
    return { kind: "radial", x: 0, y: 0, rings, rays: undefined, numbers };
  };

  if (figure.kind === "point") return warped(disc(TOUCHING, [figure.number]), toChords, TOUCHING / RADIANS);
  if (figure.kind !== "radial") {
    // Only a radial figure can have a warp, so this one takes the rows that it holds to the centre of a disc.
    const holds = testOf(figure);
    const offset: Warp["offset"] = (lon, lat, into) => {
      toPlane(lon, lat, into);
      into[0] = into[1] = holds(into[0], into[1]) ? 0 : NaN;
    };
    const farthest = figure.xs.reduce((most, x, i) => Math.max(most, Math.hypot(x, figure.ys[i])), 0);
    return warped(disc(1, [figure.number]), offset, Math.atan(farthest) / RADIANS);
  }
  const rings = figure.rings ?? { outline: "circle", widths: [0, 180], heights: [0, 180], angle: 0 };
  const isRound = rings.outline === "circle";
  const [widths, heights] = [rings.widths, rings.heights].map((sizes) =>
    sizes.map((size) => (isRound ? chord(size) : gnomonic(size, refuse))),
  );
  const most = (sizes: readonly number[]): number => sizes.reduce((a, b) => Math.max(a, b));
  const reach = isRound ? most(rings.widths) : Math.atan(Math.hypot(most(widths), most(heights))) / RADIANS;
  return warped({ ...figure, rings: { ...rings, widths, heights } }, isRound ? toChords : toPlane, reach);
}

function testOf(figure: Line | Polygon): (x: number, y: number) => boolean {
  if (figure.kind === "polygon") {
    const area = polygonArea({ ...figure, number: 1 });
    return (x, y) => x === x && area.at(x, y) !== 0;
  }
  const [[x0, x1], [y0, y1]] = [figure.xs, figure.ys];
  const [dx, dy] = [x1 - x0, y1 - y0];
  return (x, y) => {
    const along = Math.max(0, Math.min(1, ((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy) || 0));
    return Math.hypot(x - x0 - along * dx, y - y0 - along * dy) <= TOUCHING;
  };
}

/** The values of the columns within a circle: a box for each turn in which a longitude from -360 to 720 may lie. */
function boundsAbout([lon, lat]: Pair, radius: number, [lonUnit, latUnit]: readonly number[]): Box[] {
  const reach = radius * (1 + 1e-9) + MARGIN;
  const box = (from: number, to: number): Box => ({
    x0: from / lonUnit,
    x1: to / lonUnit,
    y0: Math.max(-90 - MARGIN, lat - reach) / latUnit,
    y1: Math.min(90 + MARGIN, lat + reach) / latUnit,
  });
  if (Math.abs(lat) + reach >= 90) return [box(-360, 720)];
  const half = Math.asin(Math.min(1, Math.sin(reach * RADIANS) / Math.cos(lat * RADIANS))) / RADIANS + MARGIN;
  const middles = [0, 360, -360, 720].map((turn) => lon + turn);
  return middles
    .filter((middle) => middle + half >= -360 && middle - half <= 720)
    .map((middle) => box(middle - half, middle + half));
}
