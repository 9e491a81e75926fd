import { FunError, suggest } from "@funtools-ts/core";
import { rgb } from "d3-color";
import {
  interpolateCividis,
  interpolateInferno,
  interpolateMagma,
  interpolatePlasma,
  interpolateTurbo,
  interpolateViridis,
} from "d3-scale-chromatic";
import type { PictureOptions } from "./picture.js";

type Colormap = NonNullable<PictureOptions["colormap"]>;

export const LEVELS = 256;

const COLOR_AT: Readonly<Record<Colormap, (t: number) => string>> = {
  grey: (t) => rgb(255 * t, 255 * t, 255 * t).formatHex(),
  heat: (t) => rgb(765 * t, 765 * t - 255, 765 * t - 510).formatHex(),
  viridis: interpolateViridis,
  magma: interpolateMagma,
  inferno: interpolateInferno,
  plasma: interpolatePlasma,
  cividis: interpolateCividis,
  turbo: interpolateTurbo,
};

/** An opaque colour as one element of a Uint32Array over RGBA bytes. */
function packed(color: string): number {
  const { r, g, b } = rgb(color);
  return new Uint32Array(Uint8ClampedArray.of(r, g, b, 255).buffer)[0];
}

export function palette(colormap: Colormap, invert: boolean): Uint32Array {
  if (!Object.hasOwn(COLOR_AT, colormap)) {
    throw new FunError("BAD_ARGUMENT", `no colour map ${colormap}: ${suggest(colormap, Object.keys(COLOR_AT))}`);
  }
  const colors = new Uint32Array(LEVELS).map((_, level) => packed(COLOR_AT[colormap](level / (LEVELS - 1))));
  return invert ? colors.reverse() : colors;
}

/** A colour that the map lacks. */
export function outlineColor(colormap: Colormap): number {
  return packed(colormap === "viridis" || colormap === "turbo" ? "#ff40ff" : "#00e000");
}
