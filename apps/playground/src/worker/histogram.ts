import { plotHistogram } from "@funtools-ts/analysis/plot";
import { type Column, type DataRange, FunError, histogram, isIntegerValued, requireColumn } from "funtools-ts";
import type { ArgumentOf, Bins, ResultOf } from "../protocol.js";
import { enclose, roundStep, spanOf } from "../steps.js";
import type { Session } from "./session.js";

const [FEWEST_BINS, USUAL_BINS] = [16, 128];
const LEAST_OFFSET = 1e4;

export function plotOf(
  session: Session,
  request: ArgumentOf<"histogram">,
  signal: AbortSignal,
): Promise<ResultOf<"histogram">> {
  const { query, column: name, log, size } = request;
  return session.use(query, async (handle) => {
    let bins: Bins = { min: request.min, max: request.max, bins: request.bins ?? USUAL_BINS };
    let offset = 0;
    if (handle.kind === "table") {
      const column = handle.columns[requireColumn(handle.columns, name)];
      // The range of the whole table keeps the axis still while a region moves.
      const range = await session.range(query.extension, column, signal);
      offset = offsetOf(range);
      const [min, max] = [request.min, request.max].map((limit) => inFull(limit, offset));
      bins = binsOf(column, { min, max, bins: request.bins }, range, query.extension.size);
    } else if ((bins.min === undefined) !== (bins.max === undefined)) {
      throw new FunError("BAD_ARGUMENT", "give both limits, or neither");
    }
    const result = await histogram(handle, { ...bins, column: name, signal });
    return { ...bins, offset, svg: plotHistogram(result, { title: "", log, offset, ...size }) };
  });
}

/** What the axis leaves out of long numbers, such as times. It holds for any limits, so that typed ones keep their meaning. */
function offsetOf(range: DataRange): number {
  const span = range[1] - range[0];
  if (!(span > 0 && Math.abs(range[0]) > Math.max(LEAST_OFFSET, 100 * span))) return 0;
  return enclose(range, 10 ** Math.ceil(Math.log10(span)))[0];
}

/** A limit may be typed as the axis shows it, or in full. The two lie far apart. */
function inFull(limit: number | undefined, offset: number): number | undefined {
  return limit !== undefined && Math.abs(limit) < Math.abs(limit - offset) ? limit + offset : limit;
}

function binsOf(column: Column, asked: Bins, [least, greatest]: DataRange, rows = Infinity): Bins {
  const usual = Math.min(USUAL_BINS, Math.max(FEWEST_BINS, 2 * Math.sqrt(rows)));
  const range = [asked.min ?? least, asked.max ?? Math.max(greatest, asked.min ?? greatest)] as const;
  if (isIntegerValued(column) && range.every((limit) => Math.abs(limit) < 2 ** 52)) {
    // Bins of a whole width hold equally many numbers. Others would draw a comb.
    const numbers = range[1] - range[0] + 1;
    const width = Math.max(1, Math.ceil(numbers / (asked.bins ?? usual)));
    const bins = asked.bins ?? Math.max(1, Math.ceil(numbers / width));
    return { min: range[0], max: asked.max ?? range[0] + bins * width - 1, bins };
  }
  const width = roundStep(spanOf(range) / (1.5 * usual));
  const around = enclose(range, width);
  const [min, max] = [asked.min ?? around[0], asked.max ?? around[1]];
  return { min, max, bins: asked.bins ?? Math.max(1, Math.round((max - min) / width)) };
}
