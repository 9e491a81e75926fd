import type { Query } from "@funtools-ts/filter";
import { stringOf } from "../expression/geometry.js";
import { finder, type IntervalTable, readIntervals, united, withinIntervals } from "../expression/intervals.js";
import { type Entry, ofNumbers } from "../expression/math.js";
import type { Call } from "../expression/meaning.js";
import type { Value } from "../expression/value.js";
import { binary, call, hasIntervals, real } from "../queries.js";
import { errorAt } from "../scanner.js";

/** A function of a file, of `count` times, and perhaps of the names of the file's two columns. */
function ofIntervals(
  name: string,
  count: number,
  build: (table: IntervalTable, times: Value[], call: Call) => Value | Promise<Value>,
): Entry {
  async function read(values: Value[], context: Call): Promise<Value> {
    const { meaning, at } = context;
    const [file = "", ...columns] = [...values.slice(0, 1), ...values.slice(1 + count)].map((value) =>
      stringOf(value, context),
    );
    if (columns.length === 1) throw errorAt(at, `${name}() takes the names of both START and STOP, or of neither`);
    const times =
      values.length > 1 ? values.slice(1, 1 + count) : [await meaning.value({ kind: "word", text: "TIME", at })];
    // A text table has no name of its own.
    const table = await readIntervals(
      file,
      context,
      (one) => /GTI/i.test(one.header.string("EXTNAME", "")) || (one.format !== "fits" && hasIntervals(one)),
      columns.length > 0 ? columns : undefined,
    );
    return build(table, times, context);
  }
  return [name, [count > 1 ? count + 1 : 0, count + 3, read]];
}

function gtifind({ intervals }: IntervalTable, times: Value[], context: Call): Value | Promise<Value> {
  if (intervals.some(([start, stop], i) => !(start <= stop) || (i > 0 && start < intervals[i - 1][1])))
    throw errorAt(context.at, "gtifind() needs intervals that are in order and do not overlap", "BAD_DATA");
  return ofNumbers(1, finder(intervals), () => ({ type: "integer", floating: true }))[2](times, context);
}

function gtioverlap(table: IntervalTable, times: Value[], context: Call): Value | Promise<Value> {
  const [from, values, slopes] = [[-Infinity], [0], [0]];
  let total = 0;
  for (const [start, stop] of united(table)) {
    from.push(start, stop);
    values.push(total, (total += stop - start));
    slopes.push(1, 0);
  }
  const goodUntil = (operand: Query): Query => ({ kind: "pieces", operand, from, values, slopes });
  return ofNumbers(2, (start, stop) => call("max", binary(goodUntil(stop), "-", goodUntil(start)), real(0)))[2](
    times,
    context,
  );
}

export const GOOD_TIMES: readonly Entry[] = [
  ofIntervals("gtifilter", 1, (table, [time], context) => withinIntervals(table, time, context)),
  ofIntervals("gtifind", 1, gtifind),
  ofIntervals("gtioverlap", 2, gtioverlap),
];
