// The two coordinates that a figure's axes show.

import { FunError, type Grid, type Handle } from "@funtools-ts/core";
import { type Frame, parseFrame, type Wcs } from "@funtools-ts/wcs";
import { DECLINATION, HOURS, LATITUDE, LONGITUDE, type Notation, PIXELS, PLAIN, unitText } from "./notation.js";
import type { Point } from "./scene.js";

export interface Coordinate {
  readonly title: string;
  readonly notation: Notation;
}

export interface Coordinates {
  readonly pair: readonly [Coordinate, Coordinate];
  /** The first is then a longitude, and the second a latitude. */
  readonly onSky: boolean;
  /** NaN off the sky. */
  readonly at: (point: Point) => readonly [number, number];
}

/** Where a grid's pixels lie in a figure. */
export class View {
  constructor(
    readonly grid: Grid,
    readonly zoom: number,
  ) {}

  /** In the grid's pixels, from 1, as its WCS takes them. */
  toGrid([x, y]: Point): [number, number] {
    return [x / this.zoom + 0.5, this.grid.height - y / this.zoom + 0.5];
  }

  /** In the pixels of the whole image, as regions have them. */
  toImage(point: Point): [number, number] {
    const [x, y] = this.toGrid(point);
    const { x0, y0, block } = this.grid;
    return [x0 - 0.5 + (x - 0.5) * block, y0 - 0.5 + (y - 0.5) * block];
  }

  fromImage([x, y]: Point): Point {
    const { x0, y0, block, height } = this.grid;
    return [((x - x0 + 0.5) / block) * this.zoom, (height - (y - y0 + 0.5) / block) * this.zoom];
  }
}

const NAMES = "icrs, fk5, fk4, galactic, supergalactic, ecliptic and pixels";

export function coordinatesOf(input: Handle, view: View, wcs: Wcs | undefined, name: string | undefined): Coordinates {
  if (name?.toLowerCase() === "pixels") return pixelCoordinates(input, view);
  const frame = name === undefined ? undefined : parseFrame(name);
  if (name !== undefined && !frame) throw new FunError("BAD_ARGUMENT", `no coordinates ${name}: there are ${NAMES}`);
  if (frame && !wcs?.frame) {
    const cause = !wcs
      ? "there is no WCS"
      : wcs.celestial
        ? "its frame cannot be converted"
        : "its WCS is not on the sky";
    throw new FunError("BAD_DATA", `the axes cannot be in ${name}: ${cause}`, { file: input.name });
  }
  if (!wcs) return pixelCoordinates(input, view);
  const at = (point: Point): [number, number] => wcs.toWorld(...view.toGrid(point), frame);
  const shown = frame ?? wcs.frame;
  if (shown) return { pair: skyPair(shown), onSky: true, at };
  if (wcs.celestial) return { pair: degreePair("Longitude", "Latitude"), onSky: true, at };
  const { header } = view.grid;
  const [x, y] = [1, 2].map((axis) => ({
    title: titled(header.string(`CTYPE${axis}`)?.trim() || "xy"[axis - 1], header.string(`CUNIT${axis}`)),
    notation: PLAIN,
  }));
  return { pair: [x, y], onSky: false, at };
}

function skyPair({ system, equinox }: Frame): Coordinates["pair"] {
  const name = system[0].toUpperCase() + system.slice(1);
  if (!/^(icrs|fk)/.test(system)) {
    const date = equinox === undefined || equinox === 2000 ? "" : ` (J${equinox})`;
    return degreePair(`${name} longitude${date}`, `${name} latitude${date}`);
  }
  const frame = system === "icrs" ? "ICRS" : system === "fk5" ? `J${equinox ?? 2000}` : `B${equinox ?? 1950}`;
  return [
    { title: `Right ascension (${frame})`, notation: HOURS },
    { title: `Declination (${frame})`, notation: DECLINATION },
  ];
}

function degreePair(longitude: string, latitude: string): Coordinates["pair"] {
  return [
    { title: longitude, notation: LONGITUDE },
    { title: latitude, notation: LATITUDE },
  ];
}

/** The file's own pixels, whatever the section and the blocks; for a table, the values of its columns. */
function pixelCoordinates({ columns }: Handle, view: View): Coordinates {
  const { axes } = view.grid.plane;
  const [x, y] = [0, 1].map((i): Coordinate => {
    const axis = axes.at(i);
    if (!axis) return { title: `${"xy"[i]} (pixel)`, notation: PIXELS };
    return {
      title: titled(columns[axis.column].name, columns[axis.column].unit),
      notation: axis.integer ? PIXELS : PLAIN,
    };
  });
  function valueOf(pixel: number, i: number): number {
    const { min = 1, binSize = 1, integer = true } = axes.at(i) ?? {};
    return min - (integer ? 0.5 : 0) + (pixel - 0.5) * binSize;
  }
  return { pair: [x, y], onSky: false, at: (point) => view.toImage(point).map(valueOf) as [number, number] };
}

function titled(name: string, unit: string | undefined): string {
  return unit?.trim() ? `${name} (${unitText(unit.trim())})` : name;
}
