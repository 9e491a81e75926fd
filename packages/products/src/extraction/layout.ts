// Which regions are extracted, and which background each source has.

import {
  allOf,
  type Filter,
  FunError,
  type Grid,
  type Handle,
  isFunError,
  type PixelSelector,
} from "@funtools-ts/core";
import type { BinAxis } from "@funtools-ts/core/internal";
import { type Footprint, type Footprints, loadFootprints } from "@funtools-ts/filter/internal";
import type { ProductOptions } from "./types.js";

export interface Region {
  /** From 1, or undefined for pooled regions. */
  readonly number: number | undefined;
  readonly footprint: Footprint;
  /** The regions that are pooled in it. */
  readonly members?: readonly Region[] | undefined;
}

export interface Layout {
  readonly geometry: Footprints;
  /** The position columns, if there are any. */
  readonly axes: readonly BinAxis[] | undefined;
  readonly sources: readonly Region[];
  /** None, one for all, or one for each source. */
  readonly backgrounds: readonly Region[];
  /** What is cut out of every background. */
  readonly cut: Footprint | undefined;
  readonly fov: Footprint | undefined;
}

export function positionAxes({ context }: Handle): readonly BinAxis[] | undefined {
  try {
    const { axes } = context.plane();
    return axes.length === 2 ? axes : undefined;
  } catch (error) {
    if (isFunError(error, "NO_COLUMN")) return undefined;
    throw error;
  }
}

export async function regionsOf(selector: PixelSelector, grid: Grid, geometry: Footprints): Promise<Region[]> {
  const footprints = (await selector.footprints?.()) ?? geometry.footprintsOfPixels(selector, grid);
  return footprints.flatMap((footprint, i) => (footprint ? { number: i + 1, footprint: footprint as Footprint } : []));
}

export async function layOut(events: Handle, options: ProductOptions, apart: boolean): Promise<Layout> {
  const geometry = await loadFootprints();
  const axes = positionAxes(events);
  const [source, background, fov] = [options.source, options.background, options.fov].map((filter) => allOf(filter));
  const refuse = (message: string): FunError => new FunError("BAD_ARGUMENT", message, { file: events.spec.file });
  if (!axes && (source ?? background ?? fov))
    throw refuse('it has no position columns, so it takes no region: give ""');
  const compile = async (filter: Filter | undefined): Promise<PixelSelector | undefined> =>
    filter === undefined ? undefined : events.pixelSelector(filter);
  const listed = async (selector: PixelSelector | undefined): Promise<Region[]> => {
    const regions = selector && (await regionsOf(selector, events.grid(), geometry));
    if (regions?.length === 0) throw refuse("the mask holds no region");
    return regions ?? [];
  };
  const union = (regions: readonly Region[]): Footprint => geometry.either(regions.map(({ footprint }) => footprint));
  const pooled = (regions: readonly Region[]): readonly Region[] =>
    apart || regions.length === 0 ? regions : [{ number: undefined, footprint: union(regions), members: regions }];

  const own = await compile(source);
  if (own?.onlyBackground) throw refuse("every source shape is tagged background");
  const sources = own ? await listed(own) : [{ number: 1, footprint: geometry.EVERYTHING }];
  const other = await compile(background);
  const backgrounds = await listed(other ? (other.background ?? other) : own?.background);
  if (apart && backgrounds.length > 1 && backgrounds.length !== sources.length) {
    throw refuse(
      `${sources.length} sources cannot be paired with ${backgrounds.length} backgrounds: give as many, or one`,
    );
  }
  return {
    geometry,
    axes,
    sources: pooled(sources),
    backgrounds: pooled(backgrounds),
    cut: options.keepSources ? undefined : union(sources),
    fov: fov === undefined ? undefined : union(await listed(await compile(fov))),
  };
}
