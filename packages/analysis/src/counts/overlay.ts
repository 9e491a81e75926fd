// Where the data lie on an exposure map that is given without the order to match the two through their WCS.

import { FunError, type Grid, type Handle } from "@funtools-ts/core";
import type { Wcs } from "@funtools-ts/wcs";

/** Along one axis, from the data's grid to the map's. Both count from 0 at the lower edge of the first pixel. */
export type Overlay = (edge: number) => number;
export type Overlays = readonly [x: Overlay, y: Overlay];

/** An extension with the grid that it is read on. */
export interface Gridded {
  readonly handle: Handle;
  readonly grid: Grid;
}

type Size = readonly [width: number, height: number];

const wholeOf = ({ fullWidth, fullHeight }: Grid): Size => [fullWidth, fullHeight];
const sectionOf = ({ width, height, block }: Grid): Size => [width * block, height * block];
const sizeOf = ({ width, height }: Grid): Size => [width, height];
const startOf = ({ x0, y0 }: Grid): Size => [x0 - 1, y0 - 1];
const isSame = (a: Size, b: Size): boolean => a[0] === b[0] && a[1] === b[1];
const onAxes = (make: (axis: number) => Overlay): Overlays => [make(0), make(1)];

/** Whether one is the other at a whole block factor. */
function isBlocked([a, b]: Size, [c, d]: Size): boolean {
  return a * d === b * c && Math.max(a, c) % Math.min(a, c) === 0;
}

/** Whether a section leaves out more than an incomplete last block. */
function isCut({ fullWidth, fullHeight, width, height, block }: Grid): boolean {
  return width < Math.floor(fullWidth / block) || height < Math.floor(fullHeight / block);
}

/** The edges of the map, as it is read, are those of the data's section. */
function overSection(data: Grid, map: Grid): Overlays {
  return onAxes((axis) => {
    const [length, mapLength] = [sizeOf(data)[axis], sizeOf(map)[axis]];
    return (edge) => (edge * mapLength) / length;
  });
}

/** The edges of the map's whole image, or of the part that is read, are those of the data's whole image. */
function overWhole(data: Grid, map: Grid, part: "whole" | "read" = "whole"): Overlays {
  const [starts, lengths] = part === "whole" ? [startOf(map), wholeOf(map)] : [[0, 0], sectionOf(map)];
  return onAxes((axis) => {
    const [start, length] = [startOf(data)[axis], wholeOf(data)[axis]];
    return (edge) => (((start + edge * data.block) * lengths[axis]) / length - starts[axis]) / map.block;
  });
}

/** Equal physical coordinates lie on each other. */
function byPhysical(data: Grid, map: Grid): Overlays {
  return onAxes((axis) => {
    const [[scale, offset], [mapScale, mapOffset]] = [data, map].map(({ header }) => [
      header.number(`LTM${axis + 1}_${axis + 1}`) || 1,
      header.number(`LTV${axis + 1}`, 0),
    ]);
    return (edge) => ((edge + 0.5 - offset) / scale) * mapScale + mapOffset - 0.5;
  });
}

/** Whether an overlay is within half a pixel of the truth. The C tools write WCS cards that are that far off. */
function agrees(overlays: Overlays, data: Grid, truth: (x: number, y: number) => readonly number[]): boolean {
  const slack = overlays.map((along) => (0.51 * Math.abs(along(1) - along(0))) / data.block);
  const shares = [0, 0.25, 0.5, 0.75, 1];
  return shares.every((across) =>
    shares.every((up) => {
      const at = [across * data.width, up * data.height] as const;
      // A corner of an all-sky map is NaN, and decides nothing.
      return !truth(...at).some((position, axis) => Math.abs(position - overlays[axis](at[axis])) > slack[axis]);
    }),
  );
}

function agreeing(data: Grid, map: Grid, truth: (x: number, y: number) => readonly number[]): Overlays | undefined {
  return [overSection(data, map), overWhole(data, map)].find((overlays) => agrees(overlays, data, truth));
}

/** The overlay that the WCS of both confirms; undefined if the map's edges are elsewhere. */
export function overlayOnSky(data: Grid, map: Grid, from: Wcs, to: Wcs): Overlays | undefined {
  const frame = to.frame && from.frame ? to.frame : undefined;
  return agreeing(data, map, (x, y) => to.toPixel(...from.toWorld(x + 0.5, y + 0.5, frame)).map((at) => at - 0.5));
}

/** Without a WCS on both: by their physical coordinates where those tell, and else by their sizes. */
export function overlayInPlane(data: Gridded, map: Gridded): Overlays {
  const physical = byPhysical(data.grid, map.grid);
  if (!tellsPlace(data, map, physical)) return overlayBySize(data, map);
  return agreeing(data.grid, map.grid, (x, y) => [physical[0](x), physical[1](y)]) ?? physical;
}

function tellsPlace(data: Gridded, map: Gridded, physical: Overlays): boolean {
  const isPlaced = ({ handle }: Gridded): boolean =>
    handle.kind === "table" || ["LTM1_1", "LTV1"].some((key) => handle.header.has(key));
  const [whole, mapWhole] = [wholeOf(data.grid), wholeOf(map.grid)];
  if (isPlaced(map)) return data.handle.kind === "image" || !isSame(whole, mapWhole);
  // The data were cut or blocked from an image that is as large as the map.
  const liesOnMap = physical.every(
    (along, axis) => along(0) > -1e-6 && along(sizeOf(data.grid)[axis]) < sizeOf(map.grid)[axis] + 1e-6,
  );
  return data.handle.kind === "image" && isPlaced(data) && mapWhole[0] > whole[0] && liesOnMap;
}

function overlayBySize({ grid: data, handle }: Gridded, { grid: map, handle: mapHandle }: Gridded): Overlays {
  const fitsWhole = isBlocked(wholeOf(map), wholeOf(data));
  const isAsLarge = isSame(sizeOf(map), sizeOf(data));
  if (isCut(map)) {
    if (isSame(wholeOf(map), wholeOf(data))) return overWhole(data, map);
    if (isAsLarge) return overSection(data, map);
    if (fitsWhole) return overWhole(data, map);
  } else if (fitsWhole) {
    if (!isAsLarge || !isCut(data) || isSame(wholeOf(map), wholeOf(data))) return overWhole(data, map);
    const section = [0, 1].map((axis) => {
      const along = overWhole(data, map)[axis];
      return `${Math.floor(along(0)) + 1}:${Math.ceil(along(sizeOf(data)[axis]))}`;
    });
    const readings = `the whole image (give it the section [${section.join(",")}]) or the section (save that with funimage first)`;
    const message = `nothing says whether this exposure map for ${handle.name} covers ${readings}`;
    throw new FunError("BAD_ARGUMENT", message, { file: mapHandle.spec.file });
  }
  const fitsSection = isBlocked(sizeOf(map), sectionOf(data)) || isBlocked(sizeOf(map), sizeOf(data));
  return fitsSection ? overSection(data, map) : overWhole(data, map, isCut(map) ? "read" : "whole");
}
