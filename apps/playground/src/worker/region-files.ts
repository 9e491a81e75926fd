// Regions that are brought in and taken out.

import {
  distortionTables,
  ds9Regions,
  FunError,
  isFunError,
  type ListedRegion,
  listRegions,
  open,
  readWcs,
  type Wcs,
} from "funtools-ts";
import { includeName } from "../names.js";
import type { ArgumentOf, Pair, ReadRegion } from "../protocol.js";
import { hasShapes } from "./filters.js";
import { closing, type Session } from "./session.js";

/** The page redraws every shape as one moves. */
const [MOST_SHAPES, MOST_PARTS] = [2000, 20_000];
/** How much of a file is looked at. */
const HEAD_BYTES = 2 ** 20;
const FIRST_NUMBERS = /^(?![ \t]*global)[^#\n]*\d[ \t,]+[-+]?\.?\d.*/m;
const OUTLINE_STEPS = 180;
const RADIANS = Math.PI / 180;

/** A FITS REGION table is data too, so it counts only if there are `otherData` to draw it on. */
export async function holdsRegions(file: File, otherData: boolean): Promise<boolean> {
  const head = await file.slice(0, HEAD_BYTES).text();
  if (/\.reg$/i.test(file.name) || /^\s*#\s*Region file format/i.test(head)) return true;
  try {
    if (head.startsWith("SIMPLE  =")) {
      if (!otherData) return false;
      return await closing(await open(file), async ({ header }) => header.string("EXTNAME")?.trim() === "REGION");
    }
    // The first line of numbers is enough, so that a later mistake is reported as one in a region.
    const line = /^\s*</.test(head) ? undefined : FIRST_NUMBERS.exec(head);
    return await hasShapes(line ? head.slice(0, line.index + line[0].length) : head);
  } catch (error) {
    if (isFunError(error)) return false;
    throw error;
  }
}

export function readRegions(session: Session, { query, names }: ArgumentOf<"readRegions">): Promise<ReadRegion[]> {
  return session.use(query, async (handle) => {
    const system = handle.kind === "image" ? "image" : "physical";
    let listed: ListedRegion[] = [];
    for (const name of names.map(includeName)) {
      try {
        const regions = await listRegions(`@${name}`, handle.context, { system });
        if (regions.length === 0) throw new FunError("UNSUPPORTED", "it has no shape to draw", { file: name });
        if (listed.length + regions.length > MOST_SHAPES)
          throw new FunError("LIMIT", `the page draws up to ${MOST_SHAPES} shapes at once`, { file: name });
        if ([...listed, ...regions].reduce((sum, one) => sum + partsOf(one), 0) > MOST_PARTS)
          throw new FunError("LIMIT", `the page draws up to ${MOST_PARTS} vertices, rings and sectors`, { file: name });
        // The numbers of each file start anew.
        const before = listed.reduce((most, { number }) => Math.max(most, number), 0);
        listed = listed.concat(regions.map((one) => ({ ...one, number: one.number && one.number + before })));
      } catch (error) {
        throw await withAdvice(error, name, () => session.use({ ...query, filter: `@${name}` }, async () => null));
      }
    }
    const isBent = (region: ListedRegion): boolean => region.system !== system;
    const tables = await distortionTables(handle);
    const wcs = listed.some(isBent) ? readWcs(handle.context.plane().header, { tables }) : undefined;
    return listed.map((one) => ({ ...one, outlines: wcs && isBent(one) ? outlinesOf(one, wcs) : undefined }));
  });
}

function partsOf({ name, values }: ListedRegion): number {
  if (name.endsWith("panda")) return values[4] * values[name === "panda" ? 7 : 9];
  return name === "annulus" || name === "pie" ? values.length - 3 : Math.floor(values.length / 2);
}

/** What cannot be drawn may still serve as a filter. */
async function withAdvice(error: unknown, name: string, useAsFilter: () => Promise<null>): Promise<unknown> {
  if (!isFunError(error)) return error;
  const serves = await useAsFilter().then(
    () => true,
    () => false,
  );
  const advice = serves ? `. To select with it all the same, type @${name} as the filter.` : "";
  return new FunError(error.code, error.reason + advice, { file: error.file ?? name, place: error.place });
}

/** The circles about a place on the sky, in pieces that end where they leave the map or leap across it. */
function outlinesOf({ system, values: [lon, lat, ...radii] }: ListedRegion, wcs: Wcs): Pair[][] {
  const [sin, cos] = [Math.sin(lat * RADIANS), Math.cos(lat * RADIANS)];
  return radii.flatMap((degrees) => {
    const [out, ahead] = [Math.sin(degrees * RADIANS), Math.cos(degrees * RADIANS)];
    const pieces: Pair[][] = [[]];
    for (let step = 0; step <= OUTLINE_STEPS; step++) {
      const bearing = (2 * Math.PI * step) / OUTLINE_STEPS;
      const [east, north] = [out * Math.sin(bearing), out * Math.cos(bearing)];
      const along = Math.atan2(east, ahead * cos - north * sin) / RADIANS;
      const point = wcs.toPixel(lon + along, Math.asin(ahead * sin + north * cos) / RADIANS, system);
      const [x, y] = pieces[pieces.length - 1].at(-1) ?? point;
      if (!(Math.hypot(point[0] - x, point[1] - y) * wcs.scale[0] <= degrees)) pieces.push([]);
      if (point.every(Number.isFinite)) pieces[pieces.length - 1].push(point);
    }
    return pieces.filter((piece) => piece.length > 1);
  });
}

export function saveRegions(session: Session, request: ArgumentOf<"saveRegions">): Promise<File[]> {
  const { query, regions, system, name } = request;
  return session.use(query, async ({ context }) => [new File([await ds9Regions(regions, context, { system })], name)]);
}
