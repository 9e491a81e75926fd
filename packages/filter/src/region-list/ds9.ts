// The text of a region file in ds9's own format.

import { FunError } from "@funtools-ts/core";
import type { ListedRegion } from "./list.js";
import { ARCSEC_PER_DEGREE } from "./restate.js";

export function ds9Text(regions: readonly ListedRegion[]): string {
  const lines = ["# Region file format: DS9 version 4.1"];
  regions.forEach((region, i) => {
    const { name, system, values, excluded, background } = region;
    const call = `${name}(${values.map((_, k) => valueText(region, k)).join()})`;
    if (name === "pie") throw new FunError("UNSUPPORTED", `ds9 has no shape for ${call}: use a panda`);
    const [before, after] = [i > 0 ? regions[i - 1] : undefined, regions.at(i + 1)];
    const tag = background ? " background" : "";
    if (system !== before?.system) lines.push(system);
    if (areJoined(region, after) && !areJoined(region, before))
      lines.push(`# composite(${values[0]},${values[1]},0) || composite=1${tag}`);
    lines.push(`${excluded ? "-" : ""}${call}${areJoined(region, after) ? " ||" : ""}${tag && ` #${tag}`}`);
  });
  return `${lines.join("\n")}\n`;
}

function areJoined({ number, background }: ListedRegion, other: ListedRegion | undefined): boolean {
  return number > 0 && number === other?.number && background === other.background;
}

/** Sizes on the sky are in arcseconds, as ds9 writes them. */
function valueText({ name, system, values }: ListedRegion, index: number): string {
  const isOnSky = system !== "physical" && system !== "image";
  if (!isOnSky || !isSize(name, index, values.length)) return String(values[index]);
  return `${Number((values[index] * ARCSEC_PER_DEGREE).toPrecision(13))}"`;
}

function isSize(name: string, index: number, count: number): boolean {
  if (name.endsWith("panda")) return index >= 5 && index < (name === "panda" ? 7 : 9);
  if (name === "box" || name === "ellipse") return index >= 2 && index < count - 1;
  return index >= 2 && (name === "circle" || name === "annulus");
}
