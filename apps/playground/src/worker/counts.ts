import { plotCounts } from "@funtools-ts/analysis/plot";
import { type Counts, counts } from "funtools-ts";
import type { CountsRequest, ResultOf } from "../protocol.js";
import type { Session } from "./session.js";

/** A pixel counts in the first region that holds it. That would spoil a profile, so rings are counted by themselves. */
export function countsOf(session: Session, request: CountsRequest, signal: AbortSignal): Promise<ResultOf<"counts">> {
  const { query, background, profile } = request;
  return session.use(query, async (handle) => {
    const count = (source: string): Promise<Counts> => counts(handle, { source, background, signal });
    const all = await count(request.source);
    if (!profile) return { counts: all, svg: undefined, apart: false };
    const rings = profile.others ? await count(profile.rings) : all;
    const svg = plotCounts(rings, { title: "", log: true, ...profile.size });
    const each = profile.others ? merged(rings, await count(profile.others), profile.isRing) : all;
    return { counts: each, svg, apart: each.regions.some(({ area }, i) => area !== all.regions[i].area) };
  });
}

function merged(rings: Counts, others: Counts, isRing: readonly boolean[]): Counts {
  function inOrder<T>(of: (counts: Counts) => readonly T[]): T[] {
    let [ring, other] = [0, 0];
    return isRing.map((is) => (is ? of(rings)[ring++] : of(others)[other++]));
  }
  return {
    ...rings,
    regions: inOrder(({ regions }) => regions).map((region, i) => ({ ...region, region: i + 1 })),
    source: { ...rings.source, regions: inOrder(({ source }) => source.regions) },
  };
}
