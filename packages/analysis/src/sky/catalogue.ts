// Where the rows of a table lie on the sky.

import { type Batch, FunError, type Handle, isFunError, requireColumn, suggest } from "@funtools-ts/core";
import { degreesIn } from "@funtools-ts/core/internal";
import type { Frame } from "@funtools-ts/wcs";
import { coordinateColumn, positionAxes, requireTable } from "../tables/columns.js";
import { angleColumn, type AngleColumn } from "./angles.js";
import { inputWcs } from "./input-wcs.js";

export interface PositionOptions {
  /** Longitude and latitude. By default they are found by UCD, by their names, or through the table's WCS. */
  readonly position?: readonly [lon: string | AngleColumn, lat: string | AngleColumn] | undefined;
  /** Their frame, such as `galactic` or `b1950`, in place of what the table says. */
  readonly frame?: string | Frame | undefined;
}

export interface Catalogue {
  /** What a scan must give for `read`. */
  readonly columns: readonly number[];
  /** Undefined for J2000, with no word on whether that is ICRS or FK5. */
  readonly frame: Frame | undefined;
  /** The selected rows' longitudes and latitudes in degrees, in a frame or in their own. They last until the next call. */
  read(batch: Batch, frame?: Frame): readonly [lon: Float64Array, lat: Float64Array];
}

export async function frameNamed(frame: string | Frame | undefined): Promise<Frame | undefined> {
  const found = typeof frame === "string" ? (await import("@funtools-ts/wcs")).parseFrame(frame) : frame;
  if (found || typeof frame !== "string") return found;
  const known = ["icrs", "fk5", "fk4", "j2000", "b1950", "galactic", "supergalactic", "ecliptic"];
  throw new FunError("BAD_ARGUMENT", `no sky frame ${frame}: ${suggest(frame, known)}`);
}

/** `advice` says how the columns can be named. */
export async function catalogueOf(table: Handle, options: PositionOptions, advice: string): Promise<Catalogue> {
  requireTable(table, "finding positions on the sky");
  const { convertSkyArrays } = await import("@funtools-ts/wcs");
  const found = await ownPositions(table, options, advice).catch((error: unknown) => {
    throw isFunError(error) && !error.file ? new FunError(error.code, error.reason, { file: table.name }) : error;
  });
  const own = (await frameNamed(options.frame)) ?? found.frame;
  return {
    columns: found.columns,
    frame: own,
    read(batch, frame) {
      const [lon, lat] = found.read(batch);
      const isJ2000 = frame?.system === "fk5" && (frame.equinox ?? 2000) === 2000;
      if (frame && (own || !isJ2000)) convertSkyArrays(lon, lat, own ?? "icrs", frame);
      return [lon, lat];
    },
  };
}

async function ownPositions(table: Handle, { position, frame }: PositionOptions, advice: string): Promise<Catalogue> {
  const { areSkyColumns, findSkyColumns, skyColumnsAt } = await import("@funtools-ts/wcs");
  const { columns, header, spec } = table;
  // A frame that is given is not looked up, so that it can replace one that is unknown.
  const described = frame ? { columns, header: header.filter(() => false) } : table;
  const asked = position?.map((one) => (typeof one === "string" ? { column: one } : one));
  const binned = !asked && spec.settings.bincols ? table.context.plane().axes.map(({ column }) => column) : [];
  const named = asked?.map(({ column }) => requireColumn(columns, column, table.name)) ?? binned;
  const isNamed = asked !== undefined || (named.length === 2 && areSkyColumns(table, named[0], named[1]));
  const sky = isNamed ? skyColumnsAt(described, named[0], named[1]) : findSkyColumns(described, advice);
  const isPixel = (index: number): boolean =>
    columns[index].keywords?.some(({ pattern, card }) => pattern === "TCTYP#" && /^.{4}-\w{3}/.test(card.literal)) ??
    false;
  if (!sky) return throughWcs(table, undefined, advice);
  if (asked && named.every(isPixel) && !areSkyColumns(table, sky.lon, sky.lat)) return throughWcs(table, asked, advice);

  const equatorial = /^(icrs|fk)/.test((await frameNamed(frame))?.system ?? sky.frame?.system ?? "icrs");
  const angles = [sky.lon, sky.lat].map((index, i) =>
    angleColumn(table, { ...asked?.[i], column: columns[index].name }, i === 0 && equatorial, index),
  );
  return {
    columns: [sky.lon, sky.lat],
    frame: sky.frame,
    read(batch) {
      const [lon, lat] = angles.map((angle) => scaled(angle.read(batch), degreesIn(angle.unit)));
      return [lon, lat];
    },
  };
}

export function scaled(values: Float64Array, factor: number): Float64Array {
  if (factor !== 1) for (let i = 0; i < values.length; i++) values[i] *= factor;
  return values;
}

async function throughWcs(
  table: Handle,
  named: readonly AngleColumn[] | undefined,
  advice: string,
): Promise<Catalogue> {
  const { readWcs } = await import("@funtools-ts/wcs");
  const plane = named && table.context.plane([named[0].column, named[1].column]);
  const wcs = plane
    ? readWcs(plane.header)
    : await inputWcs(table).catch((error: unknown) => {
        if (!isFunError(error, "NO_COLUMN")) throw error;
      });
  if (!wcs?.frame) {
    const names = suggest(
      "",
      table.columns.map(({ name }) => name),
    );
    throw new FunError("NO_COLUMN", `no columns of sky positions are found, and no sky WCS: ${advice}; ${names}`);
  }
  const axes = (plane?.axes ?? positionAxes(table)).map(({ column }) => coordinateColumn(table, column));
  return {
    columns: axes.map(({ index }) => index),
    frame: wcs.frame,
    read(batch) {
      const [x, y] = axes.map((axis) => axis.read(batch));
      return wcs.toWorldArrays(x, y, { into: [x, y] });
    },
  };
}
