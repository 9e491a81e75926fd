import type { Handle } from "../handle-types.js";
import type { Header } from "../header/header.js";
import { requireSameClock, secondsInUnit } from "./clock.js";
import { combinedComponents, type Timed } from "./combine.js";
import { exposureCards, setSeconds, withoutExposure } from "./exposure-cards.js";
import { recompute } from "./recompute.js";
import { type Observation, observe } from "./selection.js";
import { spanAll, spanOf } from "./span.js";
import type { Coverage, CoverageOptions } from "./types.js";

/** `several` says that there is more than one input. Each may be closed once the next is asked for. */
export async function cover(
  inputs: Iterable<Handle> | AsyncIterable<Handle>,
  several: boolean,
  options: CoverageOptions,
): Promise<Coverage | undefined> {
  const observations: Observation[] = [];
  for await (const handle of inputs) {
    if (handle.kind !== "table") return undefined;
    const observation = await observe(handle, { ...options, always: several || options.always });
    if (!observation || !(observation.changed || several || options.always)) return undefined;
    requireSameClock(observation, observations.at(0) ?? observation);
    observations.push(observation);
  }
  const timed = observations.filter((one): one is Timed => typeof one.times !== "string");
  const lacking = observations.find(({ times }) => typeof times === "string");
  const components = lacking
    ? `${several ? `${lacking.file}: ` : ""}${lacking.times as string}`
    : combinedComponents(timed);
  const coverage = typeof components === "string" ? fromCards(observations, components) : recompute(timed, components);
  if (several) {
    const headers = observations.map(({ header }) => header);
    for (const header of [coverage.header, coverage.primaryHeader, ...coverage.tables.map((table) => table.header)]) {
      if (header) spanAll(header, headers, secondsInUnit(observations[0]));
    }
  }
  return coverage;
}

/** Without good times, the cards of tables that no filter cuts still add up, if their times lie apart. */
function fromCards(observations: readonly Observation[], lack: string): Coverage {
  const summed = observations.some(({ cut }) => cut) ? undefined : apart(observations);
  const unknown = new Set(observations[0].unknown);
  function total(headerOf: (observation: Observation) => Header | undefined): Header | undefined {
    const first = headerOf(observations[0]);
    if (!first || summed?.length === 1) return first?.clone();
    const header = summed ? first.clone() : withoutExposure(first);
    for (const { key, value } of exposureCards(first)) {
      const seconds = summed?.reduce((sum, one) => sum + (headerOf(one)?.number(key) ?? NaN), 0) ?? NaN;
      if (!Number.isNaN(seconds)) setSeconds(header, key, seconds);
      else header.delete(key);
      if (Number.isNaN(seconds) && value > 0) unknown.add(key);
    }
    return header;
  }
  const header = total((one) => one.header) as Header;
  return { header, primaryHeader: total((one) => one.primaryHeader), tables: [], lack, unknown: [...unknown] };
}

/** The observations, those of one span and exposure counted once; undefined unless it is known that none overlap. */
function apart(observations: readonly Observation[]): Observation[] | undefined {
  if (observations.length === 1) return [...observations];
  const spans = new Map<string, { start: number; stop: number; observation: Observation }>();
  for (const observation of observations) {
    const span = spanOf(observation.header);
    if (!span) return undefined;
    const identity = JSON.stringify([span, exposureCards(observation.header)]);
    spans.set(identity, { start: span[0], stop: span[1], observation });
  }
  const ordered = [...spans.values()].sort((a, b) => a.start - b.start);
  const overlap = ordered.some(({ start }, i) => i > 0 && start < ordered[i - 1].stop);
  return overlap ? undefined : ordered.map(({ observation }) => observation);
}
