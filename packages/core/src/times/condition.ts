import { FunError } from "../errors.js";
import type { RowSelector } from "../filter-plugin.js";
import { intersect } from "./intervals.js";
import type { TimeCondition } from "./types.js";

/** What selectors that read the time column say of it together. One that cannot say is not guessed at. */
export async function jointCondition(
  selectors: readonly RowSelector[],
  time: number,
): Promise<TimeCondition | undefined> {
  let joint: TimeCondition | undefined;
  for (const selector of selectors.filter(({ columns }) => columns.includes(time))) {
    if (!selector.timeCondition) throw new FunError("UNSUPPORTED", "the selection depends on time in an unknown way");
    const own = await selector.timeCondition();
    joint =
      joint && own
        ? { intervals: intersect(joint.intervals, own.intervals), withinNamed: joint.withinNamed || own.withinNamed }
        : (joint ?? own);
  }
  return joint;
}
