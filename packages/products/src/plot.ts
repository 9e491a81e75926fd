// Products as SVG pictures.

import { type PlotOptions, plotSeries } from "@funtools-ts/analysis/plot";
import type { LightCurve, Rates } from "./curve/light-curves.js";
import type { Spectrum } from "./spectrum/spectra.js";

/** The counts per channel in each group, and the background scaled to them. */
export function plotSpectrum(spectrum: Spectrum, options: PlotOptions = {}): string {
  const { firstChannel, counts, grouping, background, backgroundScale } = spectrum;
  const starts = [...counts.keys()].filter((i) => grouping?.[i] !== -1);
  const ends = [...starts.slice(1), counts.length];
  const [from, to] = [starts, ends].map((edges) => edges.map((i) => firstChannel + i - 0.5));
  const seriesOf = (name: string, own: Uint32Array, scale = 1): Parameters<typeof plotSeries>[0][number] => {
    const sums = starts.map((start, k) => own.subarray(start, ends[k]).reduce((a, b) => a + b));
    const perChannel = (value: number, k: number): number => (scale * value) / (ends[k] - starts[k]);
    return { name, from, to, values: sums.map(perChannel), errors: sums.map(Math.sqrt).map(perChannel) };
  };
  const series = [
    seriesOf("source", counts),
    ...(background ? [seriesOf("background", background.counts, backgroundScale)] : []),
  ];
  const axes = { x: { text: "channel", whole: true }, y: { text: "number", unit: "counts/channel" } };
  return plotSeries(series, { ...axes, style: "steps" }, { title: "Spectrum", ...options });
}

/** The rate, with that of the background and of each band. */
export function plotLightCurve(curve: LightCurve, options: PlotOptions = {}): string {
  const { centres, width, folded, background, bands, header } = curve;
  const [from, to] = [-0.5, 0.5].map((side) => centres.map((centre) => centre + side * width));
  const named: [string, Rates | undefined][] = [
    [background ? "net" : "source", curve],
    ["background", background],
    ...bands.map((band, i): [string, Rates] => [header.string(`BAND${i + 1}`, ""), band]),
  ];
  const series = named.flatMap(([name, rates]) =>
    rates ? { name, from, to, values: rates.rate, errors: rates.error } : [],
  );
  const x = folded ? { text: "phase" } : { text: "time", unit: header.string("TIMEUNIT") };
  return plotSeries(
    series,
    { x, y: { text: "rate", unit: "counts/s" }, style: "points" },
    { title: "Light curve", ...options },
  );
}
