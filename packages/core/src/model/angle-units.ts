// The unit of a column of angles.

import { FunError } from "../errors.js";
import type { Column } from "./column.js";

export type AngleUnit = "deg" | "hour" | "rad" | "arcmin" | "arcsec" | "mas";

const DEGREES: Readonly<Record<AngleUnit, number>> = {
  deg: 1,
  hour: 15,
  rad: 180 / Math.PI,
  arcmin: 1 / 60,
  arcsec: 1 / 3600,
  mas: 1 / 3600e3,
};

/** As FITS, VizieR, IPAC, HEASARC and astropy write them, in lower case and with nothing but letters. */
const SPELLINGS: Readonly<Record<AngleUnit, RegExp>> = {
  deg: /^(decimal)?(d|degs?|degrees?|d+m+s*|sddmmss*)$/,
  hour: /^(decimal)?(h|hrs?|hours?|hourangle|h+m+s*)$/,
  rad: /^(rads?|radians?)$/,
  arcmin: /^(arcm|a(rc)?min(ute)?s?)$/,
  arcsec: /^(arcs|a(rc)?sec(ond)?s?)$/,
  mas: /^(mas|m(illi)?arcsec(ond)?s?)$/,
};
export const UNIT_SYMBOLS: Readonly<Record<string, AngleUnit>> = {
  h: "hour",
  d: "deg",
  r: "rad",
  "'": "arcmin",
  '"': "arcsec",
};

export function degreesIn(unit: AngleUnit = "deg"): number {
  if (Object.hasOwn(DEGREES, unit)) return DEGREES[unit];
  throw new FunError("BAD_ARGUMENT", `no unit of angle ${unit}: there are ${Object.keys(DEGREES).join(", ")}`);
}

/** What a column's unit says: undefined if nothing, and "other" if it is no angle that we know. */
function unitNamed(text = ""): AngleUnit | "other" | undefined {
  const bare = text
    .toLowerCase()
    .replace(/\b([jb]?(2000|1950)(\.0)?|icrs|fk[45])\b/g, "")
    .trim();
  if (bare === "°") return "deg";
  if (Object.hasOwn(UNIT_SYMBOLS, bare)) return UNIT_SYMBOLS[bare];
  const word = bare.replace(/[-\s"'()[\]:._,+]/g, "");
  if (/^(|none|null|unknown|n\/?a|sexagesimal)$/.test(word)) return undefined;
  return (Object.keys(SPELLINGS) as AngleUnit[]).find((unit) => SPELLINGS[unit].test(word)) ?? "other";
}

interface ColumnUnits {
  /** That of its numbers. */
  readonly unit: AngleUnit;
  /** That of a decimal in a column of text. */
  readonly plain: AngleUnit;
  readonly ofSexagesimal: (letter: AngleUnit | undefined) => AngleUnit;
}

/** The unit that was asked for, or the column's own, or else hours for a sexagesimal RA, or the default. */
export function columnUnits(
  column: Column,
  asked: { readonly unit?: AngleUnit | undefined; readonly defaultUnit?: AngleUnit | undefined },
  isRa: boolean,
  refuse: (problem: string) => never,
  choice: string,
): ColumnUnits {
  const named = asked.unit ?? unitNamed(column.unit);
  const stated = named === "other" ? refuse(`has the unit "${column.unit}", which is no angle: ${choice}`) : named;
  const plain = stated ?? asked.defaultUnit ?? "deg";

  /** The unit of a value with minutes and seconds. */
  function ofSexagesimal(letter: AngleUnit | undefined): AngleUnit {
    if (asked.unit ?? letter) return asked.unit ?? (letter as AngleUnit);
    const saysDegrees = stated === "deg" && /d.*m/i.test(column.unit?.replace(/decimal/i, "") ?? "");
    if (isRa && stated && stated !== "hour" && !saysDegrees)
      refuse(`is sexagesimal, but has the unit ${column.unit}: ${choice}`);
    return stated ?? (isRa ? "hour" : "deg");
  }

  const marked =
    column.sexagesimal && ofSexagesimal(({ ":": undefined, h: "hour", d: "deg" } as const)[column.sexagesimal]);
  return { unit: marked ?? plain, plain, ofSexagesimal };
}
