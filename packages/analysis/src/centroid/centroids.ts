import { type Filter, FunError, type Handle, isFunError, type TaskOptions } from "@funtools-ts/core";
import { type Aggregate, pseudoQuantity, reduce, wholeAxis } from "@funtools-ts/core/internal";
import type { Frame } from "@funtools-ts/wcs";
import { reduceInRegions } from "../counts/events.js";
import { inputWcs } from "../sky/input-wcs.js";
import { coordinateColumn, positionAxes, requireTable } from "../tables/columns.js";

type Position = readonly [x: number, y: number];

export interface CentroidOptions extends TaskOptions {
  /** The most steps. With 0, the default, the regions stay where they are. */
  readonly iterations?: number | undefined;
  /** A region stops after a step that is shorter than this; 1 by default. */
  readonly tolerance?: number | undefined;
  /** Test the centre of each row's pixel, as `counts` does, and not the row's own position. */
  readonly pixels?: boolean | undefined;
  /** The frame of the sky positions; J2000 by default. As in regions, ICRS counts as J2000. */
  readonly frame?: string | undefined;
  /** Before each step, with the regions that it tests. */
  readonly onPass?: ((regions: string) => void) | undefined;
  /** During each step, for every row in a region. Regions count from 1. */
  readonly onRow?: ((x: number, y: number, region: number) => void) | undefined;
  /** After each step, with the state of every region. */
  readonly onStep?: ((regions: readonly CentroidStep[]) => void) | undefined;
}

export interface Centroid {
  /** The rows in the region at its last centre. */
  readonly count: number;
  /** The centre in physical coordinates: the last mean position, or where the region was put. */
  readonly x: number;
  readonly y: number;
  /** The centre on the sky, if the table has a WCS. Linear axes have the frame `linear`. */
  readonly sky?: { readonly lon: number; readonly lat: number; readonly frame: string } | undefined;
  /** The region's text about the centre. */
  readonly region: string;
}

/** A region after its latest step. `count` is that of the rows whose mean is the centre. */
export interface CentroidStep extends Omit<Centroid, "sky"> {
  /** The length of the step. */
  readonly moved: number;
  /** The step was shorter than the tolerance, or the region is empty, so it moves no more. */
  readonly settled: boolean;
}

/** Counts the rows in regions, after moving each step by step to the mean position of its rows. */
export async function centroids(input: Handle, regions: Filter, options: CentroidOptions = {}): Promise<Centroid[]> {
  const { iterations = 0, tolerance = 1, onPass, onStep } = options;
  requireTable(input, "a centroid");
  if (!(Number.isInteger(iterations) && iterations >= 0 && tolerance >= 0)) {
    throw new FunError("BAD_ARGUMENT", `${iterations} iterations to a tolerance of ${tolerance} are not possible`);
  }
  if (iterations > 0) input.keep();
  const centred = await (await input.rowSelector(regions)).centredRegions?.();
  if (!centred) throw new FunError("UNSUPPORTED", "the filter plugin cannot tell the centres of these regions");
  const skyOf = await skyReader(input, options.frame ?? "j2000");
  const { length } = centred.centres;
  const moved = new Array<Position | undefined>(length);
  let states = centred.centres.map(([x, y]) => ({ x, y, count: 0, moved: 0, settled: false }));
  const withText = <S extends { x: number; y: number }>(state: S, i: number): S & { region: string } => ({
    ...state,
    region: centred.text(Object.assign([], { [i]: [state.x, state.y] }), i),
  });

  for (let step = 0; step < iterations && !states.every(({ settled }) => settled); step++) {
    onPass?.(centred.text(moved));
    const sums = await sumRegions(input, centred.moved(moved), length, options);
    states = states.map((state, i) => {
      const count = sums.count[i + 1];
      if (state.settled) return state;
      if (count === 0) return { ...state, count, moved: 0, settled: true };
      const [x, y] = (moved[i] = [sums.x[i + 1] / count, sums.y[i + 1] / count]);
      const distance = Math.hypot(x - state.x, y - state.y);
      return { x, y, count, moved: distance, settled: distance < tolerance };
    });
    onStep?.(states.map(withText));
  }
  const last = await sumRegions(input, centred.moved(moved), length, { ...options, onRow: undefined });
  return states.map(({ x, y }, i) => withText({ count: last.count[i + 1], x, y, sky: skyOf?.(x, y) }, i));
}

/** The rows in each region and the sums of their positions, by region number. */
async function sumRegions(
  input: Handle,
  regions: Filter,
  regionCount: number,
  { pixels, onRow, signal, onProgress }: CentroidOptions,
): Promise<Record<"count" | "x" | "y", ArrayLike<number>>> {
  const sums = positionAxes(input).map(
    ({ column }): Aggregate => ({ kind: "sum", of: coordinateColumn(input, column) }),
  );
  const plan = { aggregates: [{ kind: "count" } as const, ...sums], inRowOrder: true };
  const show =
    onRow && ((region: number, [, x, y]: readonly number[]): void => void (region > 0 && onRow(x, y, region)));
  const options = { signal, onProgress, onRow: show };
  const size = regionCount + 1;
  const selector = pixels ? await input.pixelSelector(regions) : undefined;
  const axes = [wholeAxis(pseudoQuantity("$region"), size)];
  const [count, x, y] = selector
    ? (await reduceInRegions(input, input.grid(), [{ selector }], plan, options)).totals
    : await reduce(input, { ...plan, axes, size }, { ...options, filter: regions });
  return { count, x, y };
}

async function skyReader(
  input: Handle,
  name: string,
): Promise<((x: number, y: number) => Centroid["sky"]) | undefined> {
  const { convertSky } = await import("@funtools-ts/wcs");
  const target = name.toLowerCase() === "icrs" ? "j2000" : name;
  // An unknown name is an error whether the table has a WCS or not.
  convertSky(0, 0, target, target);
  const wcs = await inputWcs(input).catch((error: unknown) => {
    if (!isFunError(error) || error.code === "NO_COLUMN") throw error;
    input.context.host.warn(`${error.message}, so the centres have no sky position`);
  });
  if (!wcs) return undefined;
  const own: Frame | undefined = wcs.frame?.system === "icrs" ? { ...wcs.frame, system: "fk5" } : wcs.frame;
  return (x, y) => {
    const [lon, lat] = own ? convertSky(...wcs.toWorld(x, y), own, target) : wcs.toWorld(x, y);
    return { lon, lat, frame: own ? name : wcs.celestial ? "wcs" : "linear" };
  };
}
