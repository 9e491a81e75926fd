import type { Header } from "@funtools-ts/core";
import { type Frame, parseFrame, readWcs } from "@funtools-ts/wcs";
import { errorAt, type Position } from "../expression/syntax.js";
import type { Orientation, Pair } from "./pixel-maps.js";

/** A world coordinate system on the native pixels of a file. */
export interface World {
  readonly celestial: boolean;
  /** Whether a longitude with colons is in hours. */
  readonly hours: boolean;
  /** World units for one pixel along each axis, at the reference point. */
  readonly scale: Pair;
  readonly toPixel: (longitude: number, latitude: number) => Pair;
  orientation(x: number, y: number): Orientation;
}

/** Undefined if the header has no WCS. */
export type WorldReader = (
  header: Header,
  system: string,
  at: Position,
  warn: (message: string) => void,
) => World | undefined;

/** For regions ICRS is the same as J2000. */
function isJ2000({ system, equinox = 2000 }: Frame): boolean {
  return system === "icrs" || (system === "fk5" && equinox === 2000);
}

export const readWorld: WorldReader = (header, system, at, onWarning) => {
  const wcs = readWcs(header, { alternate: /^wcs(.)$/.exec(system)?.[1].toUpperCase(), onWarning });
  if (!wcs) return undefined;
  const named = parseFrame(system);
  if (named && !wcs.frame) {
    const cause = wcs.celestial ? "is in a frame that cannot be converted: name the system wcs" : "is not on the sky";
    throw errorAt(at, `the region is in ${system}, but the file's WCS ${cause}`, "BAD_ARGUMENT");
  }
  const frame = named && wcs.frame && isJ2000(named) && isJ2000(wcs.frame) ? undefined : named;
  const { celestial, mirrored, scale } = wcs;
  const referenceNorth = wcs.north(...wcs.referencePixel);
  return {
    celestial,
    scale,
    hours: /^(?:fk|icrs)/.test((named ?? wcs.frame)?.system ?? ""),
    toPixel: (longitude, latitude) => wcs.toPixel(longitude, latitude, frame),
    orientation(x, y) {
      // Linear axes have no north, so their angles are those of the pixels.
      if (!celestial) return { mirrored: false, turn: 0 };
      // The file's own north is taken at the reference point, as sizes are. Another frame's differs from it locally.
      const offset = frame ? wcs.north(x, y, frame) - wcs.north(x, y) : 0;
      const north = (Number.isFinite(referenceNorth) ? referenceNorth : wcs.north(x, y)) + (offset || 0);
      return { mirrored, turn: Number((mirrored ? north + 90 : north - 90).toFixed(9)) };
    },
  };
};
