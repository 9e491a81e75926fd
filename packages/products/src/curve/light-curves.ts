import { requireTable } from "@funtools-ts/analysis/internal";
import {
  type Card,
  type Filter,
  filterText,
  FunError,
  type Handle,
  Header,
  makeCard,
  redactName,
  requireColumn,
  type RowSelector,
} from "@funtools-ts/core";
import { type ChipTime, type LiveTimes, secondsInUnit, timeZero, unite } from "@funtools-ts/core/internal";
import { joinCards, missionCards, productOf, real } from "../extraction/cards.js";
import { layOut, positionAxes } from "../extraction/layout.js";
import { type Extract, runPass, timesOf } from "../extraction/pass.js";
import type { Product, ProductOptions } from "../extraction/types.js";
import { type Bins, timeBins } from "./bins.js";
import { type Fold, phaseBins } from "./fold.js";

export interface LightCurveOptions extends ProductOptions {
  /** The width of a bin in seconds. */
  readonly bin?: number | undefined;
  /** Filters, each of which gets rates of its own. */
  readonly bands?: readonly Filter[] | undefined;
  /** Bin by phase. */
  readonly fold?: Fold | undefined;
  /** The number of bins of a fold: by default the period over `bin`, or else 16. */
  readonly phases?: number | undefined;
}

/** Counts per live second. With a background they are net, and NaN where that has no good time. */
export interface Rates {
  readonly rate: Float64Array;
  readonly error: Float64Array;
}

export interface LightCurve extends Product, Rates {
  /** The centre of each bin that has good time, in the events' clock; or its phase. */
  readonly centres: Float64Array;
  readonly width: number;
  readonly folded: boolean;
  /** The events in the source's region. */
  readonly counts: Uint32Array;
  /** The good time over the width of a bin, without dead time. For a fold, over that of the mean bin. */
  readonly fracexp: Float64Array;
  /** Scaled to the source's area. */
  readonly background: Rates | undefined;
  readonly bands: readonly Rates[];
  /** For two bands: the second less the first, over their sum. */
  readonly hardness: { readonly ratio: Float64Array; readonly error: Float64Array } | undefined;
}

/** The light curve of all the regions together, in which an event counts once. */
export async function lightCurve(events: Handle, options: LightCurveOptions): Promise<LightCurve> {
  let only: LightCurve | undefined;
  for await (only of extract(events, options, false));
  return only as LightCurve;
}

/** A light curve for each region, from one pass and on the same bins. */
export function lightCurves(events: Handle, options: LightCurveOptions): AsyncIterable<LightCurve> {
  return extract(events, options, true);
}

const USUAL_PHASES = 16;

function binsOf(live: LiveTimes, { bin, fold, phases }: LightCurveOptions): Bins {
  const { goodTimes: times, lack, file } = live;
  if (!times) throw new FunError("UNSUPPORTED", `a light curve needs the good times: ${lack}`, { file });
  const [all, unit] = [unite(times.components.map(({ intervals }) => intervals)), secondsInUnit(live)];
  if (!fold) return timeBins(times, all, (bin as number) / unit);
  const count = phases ?? (bin === undefined ? USUAL_PHASES : Math.max(1, Math.round(1 / fold.frequency / bin)));
  return phaseBins(times, all, fold, fold.frequency > 0 ? count : 1, { unit, zero: timeZero(live) });
}

/** A band shares the exposure and the area of the whole curve, so it may cut neither. */
async function bandSelector(events: Handle, band: Filter, live: LiveTimes): Promise<RowSelector> {
  const selector = await events.rowSelector(band);
  const fixed = [live.goodTimes?.timeColumn, ...(positionAxes(events)?.map(({ column }) => column) ?? [])];
  if (!selector.columns.some((column) => fixed.includes(column))) return selector;
  throw new FunError(
    "BAD_ARGUMENT",
    `the band ${filterText(band)} tests time or position, which belong in the file's filter`,
  );
}

function sharedCards(live: LiveTimes, bins: Bins, isNet: boolean, bands: readonly Filter[]): Card[] {
  const mission = new Header(missionCards(live).filter(({ key }) => !/^TIME(DEL|PIXR)$/.test(key)));
  const all = unite(live.goodTimes?.components.map(({ intervals }) => intervals) ?? []);
  const unit = live.goodTimes?.columns[live.goodTimes.timeColumn].unit ?? "s";
  const usual = [
    makeCard("TIMEUNIT", unit),
    real("TSTART", all[0], "start of the good time"),
    real("TSTOP", all[all.length - 1], "its end"),
  ];
  for (const card of usual) if (!mission.has(card.key) && !mission.has(`${card.key}I`)) mission.add(card);
  if (timeZero(live) === 0) mission.put(real("TIMEZERO", 0, "added to TIME"));
  const own = [
    makeCard("EXTNAME", "RATE"),
    makeCard("HDUCLASS", "OGIP"),
    makeCard("HDUCLAS1", "LIGHTCURVE", "by OGIP/93-003"),
    makeCard("HDUCLAS2", isNet ? "NET" : "TOTAL"),
    makeCard("HDUCLAS3", "RATE"),
    makeCard("TIMVERSN", "OGIP/93-003"),
    ...bins.cards,
    makeCard("BACKAPP", isNet, "whether a background is subtracted"),
    makeCard("VIGNAPP", false, "no correction for vignetting"),
    ...bands.map((band, i) => makeCard(`BAND${i + 1}`, redactName(filterText(band)))),
  ];
  return joinCards(own, mission.cards);
}

async function* extract(events: Handle, options: LightCurveOptions, apart: boolean): AsyncGenerator<LightCurve> {
  requireTable(events, "a light curve");
  const { bin, fold, bands = [] } = options;
  if (bin === undefined ? !fold : !(bin > 0 && bin < Infinity)) {
    throw new FunError(
      "BAD_ARGUMENT",
      `a light curve needs a bin of more than 0 seconds${bin === undefined ? "" : `, not ${bin}`}`,
    );
  }
  if (options.phases !== undefined && !fold) throw new FunError("BAD_ARGUMENT", "bins of phase need a fold");
  requireColumn(events.columns, "TIME", events.spec.file);
  const { live, timeOf } = await timesOf(events, options);
  const bins = binsOf(live, options);
  const layout = await layOut(events, options, apart);
  const counts: { axis: Bins["axis"]; where?: RowSelector }[] = [{ axis: bins.axis }];
  for (const band of bands) counts.push({ axis: bins.axis, where: await bandSelector(events, band, live) });
  const shared = sharedCards(live, bins, layout.backgrounds.length > 0, bands);
  const covers = new Map<string, ReturnType<Bins["cover"]>>();
  const coverOf = ({ intervals = new Float64Array(0) }: ChipTime): ReturnType<Bins["cover"]> =>
    covers.get(String(intervals)) ??
    (covers.set(String(intervals), bins.cover(intervals)).get(String(intervals)) as ReturnType<Bins["cover"]>);
  const unit = secondsInUnit(live);

  function curveOf(source: Extract, background: Extract | undefined): LightCurve {
    const { good, full } = coverOf(source.time);
    const isWhole = !good.includes(0);
    const kept = <A extends Float64Array | Uint32Array>(values: A): A =>
      isWhole ? values : (values.filter((_, i) => good[i] > 0) as A);
    const ratio = background && (source.area as number) / (background.area as number);
    /** Adds a region's rates, times a factor, to those so far. */
    function add({ rate, error }: Rates, { counts, time }: Extract, which: number, factor: number): Rates {
      const [own, seconds] = [kept(counts[which]), kept(coverOf(time).good)];
      for (let i = 0; i < rate.length; i++) {
        const perCount = seconds[i] > 0 ? factor / (seconds[i] * unit * time.fraction) : NaN;
        rate[i] += own[i] * perCount;
        error[i] = Math.sqrt(error[i] ** 2 + own[i] * perCount ** 2);
      }
      return { rate, error };
    }
    const fracexp = kept(good).map((length) => length / full);
    const none = (): Rates => ({ rate: new Float64Array(fracexp.length), error: new Float64Array(fracexp.length) });
    const [total, ...inBands] = counts.map((_, which) => {
      const gross = add(none(), source, which, 1);
      return background ? add(gross, background, which, -(ratio as number)) : gross;
    });
    const own = [makeCard("DEADAPP", source.time.fraction < 1, "whether dead time is corrected for")];
    if (ratio !== undefined) own.push(real("BKGRATIO", 1 / ratio, "the background's area over the source's"));
    return {
      ...productOf(source, shared, own),
      ...total,
      centres: kept(bins.centres),
      width: bins.width,
      folded: fold !== undefined,
      counts: kept(source.counts[0]),
      fracexp,
      background: background && add(none(), background, 0, ratio as number),
      bands: inBands,
      hardness: inBands.length === 2 ? hardnessOf(inBands[0], inBands[1]) : undefined,
    };
  }

  const pass = await runPass({ events, layout, live, timeOf, counts }, options);
  try {
    for (const index of layout.sources.keys()) yield curveOf(await pass.source(index), await pass.background(index));
  } finally {
    await pass.close();
  }
}

function hardnessOf(soft: Rates, hard: Rates): LightCurve["hardness"] {
  const sum = (i: number): number => soft.rate[i] + hard.rate[i] || NaN;
  return {
    ratio: soft.rate.map((rate, i) => (hard.rate[i] - rate) / sum(i)),
    error: soft.rate.map(
      (rate, i) => (2 * Math.hypot(hard.rate[i] * soft.error[i], rate * hard.error[i])) / sum(i) ** 2,
    ),
  };
}
