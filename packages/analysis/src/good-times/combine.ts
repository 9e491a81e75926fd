import { FunError, type Handle } from "@funtools-ts/core";
import {
  type ChipTimes,
  type Intervals,
  requireSameClock,
  type SelectedTimes,
  selectTimes,
  totalLength,
  unite,
} from "@funtools-ts/filter/internal/gti";
import { liveFraction, type Quantity } from "./exposure-cards.js";

export interface Observation {
  readonly handle: Handle;
  readonly times: SelectedTimes;
}

export async function observationsOf(inputs: readonly Handle[]): Promise<Observation[]> {
  const observations: Observation[] = [];
  for (const handle of inputs) {
    if (handle.kind !== "table") {
      throw new FunError("BAD_ARGUMENT", "good times belong to a table of events", { file: handle.spec.file });
    }
    requireSameClock(handle.context, inputs[0].context);
    observations.push({ handle, times: await selectTimes(handle.context, handle.spec.filter) });
  }
  return observations;
}

/** The first observation's components, then those of chips that only later ones have, each with the union of all. */
export function combinedComponents([first, ...later]: readonly Observation[]): ChipTimes[] {
  const components = [...first.times.components];
  const known = new Set(components.map(({ chips }) => String(chips)));
  for (const { handle, times } of later) {
    for (const component of times.components) {
      if (!component.chips || known.has(String(component.chips))) continue;
      if (!components[0].chips && times.chipColumn === undefined) continue;
      if (
        !components[0].chips ||
        times.subspace?.chipName?.toUpperCase() !== first.times.subspace?.chipName?.toUpperCase()
      ) {
        const message = `its good times go by ${times.subspace?.chipName}, and those of ${first.handle.spec.file} do not`;
        throw new FunError("UNSUPPORTED", message, { file: handle.spec.file });
      }
      known.add(String(component.chips));
      components.push(component);
    }
  }
  return components.map(({ chips, intervals }) => {
    const sameChips = later.flatMap(({ times }) =>
      times.components.filter((other) => !chips || !other.chips || String(other.chips) === String(chips)),
    );
    return { chips, intervals: unite([intervals, ...sameChips.map((other) => other.intervals)]) };
  });
}

/** A quantity for one chip, or for data without chips: the united good time, times the mean of the live fractions. */
export function exposureOf(
  observations: readonly Observation[],
  quantity: Quantity,
  chip: number | undefined,
  cards: "plain" | "of-chip" = "of-chip",
): number {
  const sets: Intervals[] = [];
  let [good, live] = [0, 0];
  for (const { handle, times } of observations) {
    const held = times.components.flatMap(({ chips }, i) => (holds(chips, chip) ? [i] : []));
    const own = unite(held.map((i) => times.components[i].intervals));
    const former = times.tables.length > 0 ? totalLength(unite(held.map((i) => times.tables[i].intervals))) : undefined;
    sets.push(own);
    good += totalLength(own);
    live += totalLength(own) * liveFraction(handle.header, quantity, cards === "plain" ? undefined : chip, former);
  }
  return good === 0 ? 0 : totalLength(unite(sets)) * (live / good);
}

function holds(chips: Intervals | undefined, chip: number | undefined): boolean {
  if (!chips || chip === undefined) return true;
  return chips.some((from, at) => at % 2 === 0 && from <= chip && chip <= chips[at + 1]);
}

/** A chip that stands for a component. */
export function chipOf({ chips }: ChipTimes): number | undefined {
  return chips?.find(Number.isFinite);
}
