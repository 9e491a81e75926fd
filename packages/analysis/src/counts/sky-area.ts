// The size of pixels on the sky.

import { type FunError, type Header, isFunError } from "@funtools-ts/core";
import type { Wcs } from "@funtools-ts/wcs";
import { inputWcs } from "../sky/input-wcs.js";
import type { Gridded } from "./overlay.js";

const DEGREES_IN: readonly (readonly [unit: RegExp, degrees: number])[] = [
  [/^deg/i, 1],
  [/^arcmin/i, 1 / 60],
  [/^arcsec/i, 1 / 3600],
  [/^mas$/i, 1 / 3600e3],
  [/^rad/i, 180 / Math.PI],
];
const SKY_AXIS = /^((RA|DEC|LL|MM)(?![A-Z])|[A-Z]?L(ON|AT)|[A-Z]{2}L[NT]-)/i;

/** The cards that give a pixel's size. */
function scaleCards(header: Header): Header {
  return header.filter(({ key }) => /^(CDELT\d|CROTA\d|CRPIX\d|CRVAL\d|(CD|PC)\d_\d)$/.test(key));
}

/** The WCS of a grid that names its axes, or why it cannot be read. A projection or a distortion that we lack is left out. */
export async function knownWcs({ handle, grid }: Gridded): Promise<{ wcs?: Wcs | undefined; fault?: FunError }> {
  if (!grid.header.string("CTYPE1")) return {};
  const { readWcs } = await import("@funtools-ts/wcs");
  try {
    return {
      wcs: await inputWcs(handle, grid).catch((error: unknown) => {
        if (!isFunError(error, "UNSUPPORTED")) throw error;
        // The size at the reference point is the same in any projection, so one that we lack need not stop the count.
        return readWcs(scaleCards(grid.header));
      }),
    };
  } catch (fault) {
    if (isFunError(fault, "BAD_DATA") || isFunError(fault, "LIMIT")) return { fault };
    throw fault;
  }
}

type Sides = readonly [x: number, y: number];

/** The sides of a pixel in each system that the header has. */
export interface PixelSides {
  /** In degrees, if the axes are angles. */
  readonly sky: Sides | undefined;
  /** In the units of other axes, such as millimetres. */
  readonly linear: Sides | undefined;
  readonly physical: Sides;
  readonly wcs: Wcs | undefined;
  /** Why the WCS cannot be read. */
  readonly fault: FunError | undefined;
  readonly header: Header;
}

export async function pixelSidesOf(data: Gridded): Promise<PixelSides> {
  const { header } = data.grid;
  const [x, y] = [1, 2].map(
    (i) => 1 / (Math.hypot(header.number(`LTM${i}_${i}`, 0), header.number(`LTM${i}_${3 - i}`, 0)) || 1),
  );
  const { wcs, fault } = await knownWcs(data);
  const [perX, perY] = [1, 2].map((axis) => (wcs?.celestial ? 1 : degreesPerUnit(header, axis)));
  const sky = wcs && perX && perY ? ([wcs.scale[0] * perX, wcs.scale[1] * perY] as const) : undefined;
  return { sky, linear: sky ? undefined : wcs?.scale, physical: [x, y], wcs, fault, header };
}

function degreesPerUnit(header: Header, axis: number): number | undefined {
  const unit = header.string(`CUNIT${axis}`)?.trim();
  if (unit) return DEGREES_IN.find(([name]) => name.test(unit))?.[1];
  return SKY_AXIS.test(header.string(`CTYPE${axis}`) ?? "") ? 1 : undefined;
}

/** The area of the first pixel over that of the second, in the first system that both have. */
export function areaRatio(first: PixelSides, second: PixelSides): number {
  const fault = first.fault ?? second.fault;
  if (fault && String(scaleCards(first.header)) !== String(scaleCards(second.header))) throw fault;
  const ratio = (a: Sides | undefined, b: Sides | undefined): number | undefined =>
    a && b && (a[0] / b[0]) * (a[1] / b[1]);
  return (
    ratio(first.sky, second.sky) ?? ratio(first.linear, second.linear) ?? ratio(first.physical, second.physical) ?? 1
  );
}
