import { coordinateColumn, requireTable } from "@funtools-ts/analysis/internal";
import { allOf, type Card, FunError, type Handle, Header, makeCard } from "@funtools-ts/core";
import { joinCards, missionCards, productOf, real } from "../extraction/cards.js";
import { type Layout, layOut } from "../extraction/layout.js";
import { type Extract, runPass, timesOf } from "../extraction/pass.js";
import type { Product, ProductOptions } from "../extraction/types.js";
import { type BlankPass, blankSky, type BlankSkyOptions } from "./blank-sky.js";
import { type ChannelOptions, channelsOf, isXmm } from "./channels.js";
import { checkGrouping, groupChannels, type Grouping, type GroupOptions } from "./grouping.js";

export interface SpectrumOptions extends ProductOptions, ChannelOptions, BlankSkyOptions, GroupOptions {}

export interface Spectrum extends Product, Partial<Grouping> {
  readonly firstChannel: number;
  readonly counts: Uint32Array;
  readonly backscal: number;
  readonly background?: Spectrum | undefined;
  /** The factor by which the background's counts are subtracted. */
  readonly backgroundScale?: number | undefined;
}

/** The spectrum of all the regions together, in which an event counts once. */
export async function spectrum(events: Handle, options: SpectrumOptions = {}): Promise<Spectrum> {
  let only: Spectrum | undefined;
  for await (only of extract(events, options, false));
  return only as Spectrum;
}

/** A spectrum for each region, from one pass. Each holds all its events, whatever overlaps it. */
export function spectra(events: Handle, options: SpectrumOptions = {}): AsyncIterable<Spectrum> {
  return extract(events, options, true);
}

function kindCards(kind: "TOTAL" | "BKG"): Card[] {
  return [
    makeCard("EXTNAME", "SPECTRUM"),
    makeCard("HDUCLASS", "OGIP"),
    makeCard("HDUCLAS1", "SPECTRUM", "by OGIP/92-007"),
    makeCard("HDUCLAS2", kind),
    makeCard("HDUCLAS3", "COUNT"),
    makeCard("HDUCLAS4", "TYPE:I"),
    makeCard("HDUVERS", "1.2.1"),
    makeCard("POISSERR", true, "the errors are Poisson's"),
    real("SYS_ERR", 0, "no systematic error"),
    real("AREASCAL", 1, ""),
    real("CORRSCAL", 1, ""),
    makeCard("CORRFILE", "none"),
  ];
}

/** The area that BACKSCAL counts in. SAS writes sky pixels, and the others a part of the field. */
function unitArea({ axes }: Layout, mission: Header): number {
  const sides = axes?.map(({ min = NaN, max = NaN, integer }) => max - min + Number(integer)) ?? [];
  return (!isXmm(mission) && sides[0] * sides[1]) || 1;
}

function totalOf(counts: Uint32Array): number {
  let total = 0;
  for (let i = 0; i < counts.length; i++) total += counts[i];
  return total;
}

async function* extract(events: Handle, options: SpectrumOptions, apart: boolean): AsyncGenerator<Spectrum> {
  requireTable(events, "a spectrum");
  const isGrouped = checkGrouping(options);
  const { backgroundData } = options;
  if (backgroundData ? allOf(options.background) : options.backgroundBand !== undefined) {
    const problem = backgroundData
      ? "blank sky takes the source's regions, and no others"
      : "a band scales blank sky, and there is none";
    throw new FunError("BAD_ARGUMENT", problem);
  }
  const channels = channelsOf(events, new Header(missionCards(events)), options);
  const { live, timeOf } = await timesOf(events, options);
  const mission = new Header(missionCards(live));
  if (!mission.has("FILTER")) mission.set("FILTER", "NONE");
  const laidOut = await layOut(events, options, apart);
  const layout = backgroundData ? { ...laidOut, backgrounds: [] } : laidOut;
  const blank =
    backgroundData &&
    (await blankSky(
      events,
      backgroundData,
      layout,
      { ...channels.axis, of: coordinateColumn(backgroundData, channels.column) },
      options,
    ));
  const [sourceCards, backgroundCards] = (["TOTAL", "BKG"] as const).map((kind) =>
    joinCards([...kindCards(kind), ...channels.cards], mission.cards),
  );
  const unit = unitArea(layout, mission);

  function spectrumOf(one: Extract, shared: readonly Card[], exposure?: number): Spectrum {
    const backscal = one.area === undefined ? 1 : one.area / unit;
    const own = [real("BACKSCAL", backscal, "the region's area"), makeCard("TOTCTS", totalOf(one.counts[0]))];
    return { ...productOf(one, shared, own, exposure), firstChannel: channels.first, counts: one.counts[0], backscal };
  }

  const pass = await runPass(
    { events, layout, live, timeOf, counts: [{ axis: channels.axis }], band: blank?.band },
    options,
  );
  let sky: BlankPass | undefined;
  try {
    sky = await blank?.read(pass);
    for (const index of layout.sources.keys()) {
      const own = await pass.source(index);
      const { extract: other, exposure } = (await sky?.of(index, own)) ?? { extract: await pass.background(index) };
      const [source, background] = [
        spectrumOf(own, sourceCards),
        other && spectrumOf(other, backgroundCards, exposure),
      ];
      const backgroundScale =
        background && (source.backscal * source.exposure) / (background.backscal * background.exposure);
      const scaled = background && { counts: background.counts, scale: () => backgroundScale as number };
      yield { ...source, background, backgroundScale, ...(isGrouped && groupChannels(options, source, scaled)) };
    }
  } finally {
    await Promise.all([pass.close(), sky?.close()]);
  }
}
