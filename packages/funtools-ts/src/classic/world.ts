import { FunError } from "@funtools-ts/core";
import { readWcs, type Wcs } from "@funtools-ts/wcs";
import type { Input } from "./input.js";
import type { WorldCoor } from "./types.js";

class World {
  constructor(
    readonly wcs: Wcs,
    /** The edges of the image on each axis. */
    readonly edges: readonly (readonly [number, number])[],
  ) {}
}

/** As in C, that of the whole image and not of its section. A table has one for its columns' values too. */
export function worldOf({ handle, info, tables }: Input, physical: boolean): WorldCoor | null {
  const ofColumns = physical && handle.kind === "table";
  if (info.axes.length === 0 || (!ofColumns && info.planeBytes === 0)) return null;
  const plane = handle.context.plane();
  const whole = { section: { block: 1 }, type: "i32" } as const;
  const header = handle.kind === "table" && !physical ? handle.grid(whole).header : plane.header;
  const wcs = readWcs(header, { tables });
  const edges = ofColumns
    ? plane.axes.map(({ min = -Infinity, max = Infinity, integer }) =>
        integer ? ([min - 0.5, max + 0.5] as const) : ([min, max] as const),
      )
    : info.axes.map(({ length }) => [0.5, length + 0.5] as const);
  return wcs ? (new World(wcs, edges) as unknown as WorldCoor) : null;
}

function checked(wcs: WorldCoor): World {
  if (wcs instanceof World) return wcs;
  throw new FunError("BAD_ARGUMENT", "there is no WCS: FUN_WCS and FUN_WCS0 are null for a file without one");
}

/** The sky position of a pixel, in degrees. */
export function pix2wcs(wcs: WorldCoor, xpix: number, ypix: number): { xpos: number; ypos: number } {
  const [xpos, ypos] = checked(wcs).wcs.toWorld(xpix, ypix);
  return { xpos, ypos };
}

/** The pixel at a sky position, and whether it lies off the image. */
export function wcs2pix(wcs: WorldCoor, xpos: number, ypos: number): { xpix: number; ypix: number; offscl: boolean } {
  const world = checked(wcs);
  const pixel = world.wcs.toPixel(xpos, ypos);
  const inside = world.edges.every(([low, high], i) => pixel[i] >= low && pixel[i] <= high);
  return { xpix: pixel[0], ypix: pixel[1], offscl: !inside };
}
