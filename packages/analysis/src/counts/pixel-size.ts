import { type Header, isFunError } from "@funtools-ts/core";
import type { Wcs } from "@funtools-ts/wcs";

const DEGREES_IN: readonly (readonly [unit: RegExp, degrees: number])[] = [
  [/^deg/i, 1],
  [/^arcmin/i, 1 / 60],
  [/^arcsec/i, 1 / 3600],
  [/^mas$/i, 1 / 3600e3],
  [/^rad/i, 180 / Math.PI],
];
const SKY_AXIS = /^((RA|DEC|LL|MM)(?![A-Z])|[A-Z]?L(ON|AT)|[A-Z]{2}L[NT]-)/i;

/** The WCS of a header that names its axes. A projection or a distortion that we lack is left out. */
export async function knownWcs(header: Header): Promise<Wcs | undefined> {
  if (!header.string("CTYPE1")) return undefined;
  const { readWcs } = await import("@funtools-ts/wcs");
  try {
    return readWcs(header, { onWarning: () => undefined });
  } catch (error) {
    if (!isFunError(error, "UNSUPPORTED")) throw error;
    // The size at the reference point is the same in any projection, so one that we lack need not stop the count.
    return readWcs(header.filter(({ key }) => /^(CDELT\d|CROTA\d|CRPIX\d|CRVAL\d|(CD|PC)\d_\d)$/.test(key)));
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
}

export async function pixelSidesOf(header: Header): Promise<PixelSides> {
  const [x, y] = [1, 2].map(
    (i) => 1 / (Math.hypot(header.number(`LTM${i}_${i}`, 0), header.number(`LTM${i}_${3 - i}`, 0)) || 1),
  );
  const wcs = await knownWcs(header);
  const [perX, perY] = [1, 2].map((axis) => (wcs?.celestial ? 1 : degreesPerUnit(header, axis)));
  const sky = wcs && perX && perY ? ([wcs.scale[0] * perX, wcs.scale[1] * perY] as const) : undefined;
  return { sky, linear: sky ? undefined : wcs?.scale, physical: [x, y] };
}

function degreesPerUnit(header: Header, axis: number): number | undefined {
  const unit = header.string(`CUNIT${axis}`)?.trim();
  if (unit) return DEGREES_IN.find(([name]) => name.test(unit))?.[1];
  return SKY_AXIS.test(header.string(`CTYPE${axis}`) ?? "") ? 1 : undefined;
}

/** The area of the first pixel over that of the second, in the first system that both have. */
export function areaRatio(first: PixelSides, second: PixelSides): number {
  const ratio = (a: Sides | undefined, b: Sides | undefined): number | undefined =>
    a && b && (a[0] / b[0]) * (a[1] / b[1]);
  return (
    ratio(first.sky, second.sky) ?? ratio(first.linear, second.linear) ?? ratio(first.physical, second.physical) ?? 1
  );
}
