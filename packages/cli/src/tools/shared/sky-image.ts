// funimage's switches that bin a table by its positions on the sky.

import { parseAngle, type SkyImageOptions } from "@funtools-ts/analysis";
import { degreesIn } from "@funtools-ts/core/internal";
import { usageError } from "../../framework/arguments.js";
import type { OptionTable } from "../../tool.js";
import { parsePosition, parseSize } from "./angles.js";

export const SKY_OPTIONS = {
  centre: { value: "LON,LAT", help: "bin a catalogue on the sky about this position, in degrees or h:m:s,d:m:s" },
  pixel: { value: "ANGLE", help: `the size of its pixels, as 0.1d, 1' or 2"` },
  size: { value: "N[,M]", help: "its width and height in pixels; by default it holds all rows" },
  frame: { value: "FRAME", help: "its frame, and that of the centre; by default the table's" },
  projection: { value: "CODE", help: "its projection: TAN by default, or CAR, AIT, ZEA and others" },
  position: { value: "LON,LAT", help: "the table's columns of positions, each as NAME[:hdr]" },
} as const satisfies OptionTable;

type Given = Readonly<Record<keyof typeof SKY_OPTIONS, string | undefined>>;

/** Undefined if none of the switches is given. */
export function skyRequest(given: Given): SkyImageOptions | undefined {
  const { centre, pixel, size, frame, projection, position } = given;
  if ((centre ?? pixel ?? size ?? frame ?? projection ?? position) === undefined) return undefined;
  if (centre === undefined || pixel === undefined)
    throw usageError("an image on the sky needs both --centre and --pixel");
  const inHours = !/galactic|ecliptic/i.test(frame ?? "");
  const [lon, lat = NaN, ...others] = centre
    .trim()
    .split(centre.includes(",") ? "," : /\s+/)
    .map((word, i) => {
      const { value = NaN, unit, isSexagesimal } = parseAngle(word) ?? {};
      return value * degreesIn(unit ?? (isSexagesimal && i === 0 && inHours ? "hour" : "deg"));
    });
  if (Number.isNaN(lon + lat) || others.length > 0) throw usageError(`the centre is LON,LAT, and "${centre}" is not`);
  const sides = size === undefined ? undefined : /^(\d+)(?:[,x ](\d+))?$/.exec(size.trim());
  if (sides === null) throw usageError(`the size is N or N,M pixels, and "${size}" is not`);
  return {
    ...{ centre: [lon, lat], pixel: parseSize(pixel), frame, projection, position: parsePosition(position) },
    size: sides && [Number(sides[1]), Number(sides.at(2) ?? sides[1])],
  };
}
