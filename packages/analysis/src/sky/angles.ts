import { FunError } from "@funtools-ts/core";

export type AngleUnit = "deg" | "hour" | "rad" | "arcmin" | "arcsec";

/** A column of angles, in degrees unless it has a unit here. */
export interface AngleColumn {
  readonly column: string;
  readonly unit?: AngleUnit | undefined;
}

const DEGREES: Readonly<Record<AngleUnit, number>> = {
  deg: 1,
  hour: 15,
  rad: 180 / Math.PI,
  arcmin: 1 / 60,
  arcsec: 1 / 3600,
};

export function degreesIn(unit: AngleUnit = "deg"): number {
  if (Object.hasOwn(DEGREES, unit)) return DEGREES[unit];
  throw new FunError("BAD_ARGUMENT", `no unit of angle ${unit}: there are ${Object.keys(DEGREES).join(", ")}`);
}
