import { FunError } from "@funtools-ts/core";

/** With both, a group must have both. */
export interface GroupOptions {
  /** The least counts in a group. */
  readonly groupCounts?: number | undefined;
  /** The least ratio of a group's net counts to their error. */
  readonly groupSnr?: number | undefined;
}

/** OGIP's columns: 1 starts a group and -1 continues it; a quality of 2 marks what is left over. */
export interface Grouping {
  readonly grouping: Int16Array;
  readonly quality: Int16Array;
}

/** Counts, with their variances where those are not the counts. */
export interface Counted {
  readonly counts: ArrayLike<number>;
  readonly variances?: ArrayLike<number> | undefined;
}

export const LEFT_OVER = 2;

/** Whether any grouping is asked for. */
export function checkGrouping({ groupCounts, groupSnr }: GroupOptions): boolean {
  for (const least of [groupCounts, groupSnr]) {
    if (least !== undefined && !(least > 0))
      throw new FunError("BAD_ARGUMENT", `a group's least value must be above 0, not ${least}`);
  }
  return (groupCounts ?? groupSnr) !== undefined;
}

/** A channel with a `quality` keeps it, and adds nothing to its group. */
export function groupChannels(
  { groupCounts = -Infinity, groupSnr }: GroupOptions,
  source: Counted,
  background?: Counted & { readonly scale: (channel: number) => number },
  quality = new Int16Array(source.counts.length),
): Grouping {
  const grouping = new Int16Array(quality.length).fill(-1);
  let [first, total, net, variance] = [0, 0, 0, 0];
  for (let i = 0; i < grouping.length; i++) {
    if (i === first) grouping[i] = 1;
    if (quality[i] !== 0) continue;
    const scale = background?.scale(i) ?? 0;
    total += source.counts[i];
    net += source.counts[i] - scale * (background?.counts[i] ?? 0);
    variance +=
      (source.variances ?? source.counts)[i] + scale ** 2 * ((background?.variances ?? background?.counts)?.[i] ?? 0);
    if (total >= groupCounts && (groupSnr === undefined || net / Math.sqrt(variance) >= groupSnr))
      [first, total, net, variance] = [i + 1, 0, 0, 0];
  }
  for (let i = first; i < grouping.length; i++) quality[i] ||= LEFT_OVER;
  return { grouping, quality };
}
