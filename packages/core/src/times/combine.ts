import { secondsInUnit } from "./clock.js";
import { liveFraction, type Quantity } from "./exposure-cards.js";
import type { ChipTimes } from "./good-times.js";
import { totalLength, unite } from "./intervals.js";
import type { Observation, SelectedTimes } from "./selection.js";
import type { Intervals } from "./types.js";

/** An observation whose good times are known. */
export interface Timed extends Observation {
  readonly times: SelectedTimes;
}

/**
 * The first observation's components, then those of chips that only later ones have, each with the union of all; or why
 * they cannot be put together.
 */
export function combinedComponents([first, ...later]: readonly Timed[]): ChipTimes[] | string {
  const components = [...first.times.components];
  const known = new Set(components.map(({ chips }) => String(chips)));
  for (const { file, times } of later) {
    for (const component of times.components) {
      if (!component.chips || known.has(String(component.chips))) continue;
      if (!components[0].chips && times.components.length === 1) continue;
      if (
        !components[0].chips ||
        times.subspace?.chipName?.toUpperCase() !== first.times.subspace?.chipName?.toUpperCase()
      ) {
        return `the good times of ${file} go by ${times.subspace?.chipName}, and those of ${first.file} do not`;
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

/** A quantity for one chip, or for data without chips, in seconds: the united good time, times the mean of the live fractions. */
export function exposureOf(
  observations: readonly Timed[],
  quantity: Quantity,
  chip: number | undefined,
  cards: "plain" | "of-chip" = "of-chip",
): number {
  const sets: Intervals[] = [];
  let [good, live] = [0, 0];
  const unit = secondsInUnit(observations[0]);
  for (const { header, times } of observations) {
    const held = times.components.flatMap(({ chips }, i) => (holds(chips, chip) ? [i] : []));
    const own = unite(held.map((i) => times.components[i].intervals));
    const former =
      times.tables.length > 0 ? unit * totalLength(unite(held.map((i) => times.tables[i].intervals))) : undefined;
    sets.push(own);
    good += totalLength(own);
    live += totalLength(own) * liveFraction(header, quantity, cards === "plain" ? undefined : chip, former);
  }
  return good === 0 ? 0 : unit * totalLength(unite(sets)) * (live / good);
}

function holds(chips: Intervals | undefined, chip: number | undefined): boolean {
  if (!chips || chip === undefined) return true;
  return chips.some((from, at) => at % 2 === 0 && from <= chip && chip <= chips[at + 1]);
}

/** A chip that stands for a component. */
export function chipOf({ chips }: ChipTimes): number | undefined {
  return chips?.find(Number.isFinite);
}
