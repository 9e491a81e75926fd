import { goodTimes, lightCurve, lightCurves } from "funtools-ts";
import { describe, expect, test } from "vitest";
import { emptyPrimary, tableHdu } from "../../../test/support/fits.js";
import { all, eventFile, flatField, gtiHdu, open, twoChipFile, within } from "./fixtures.js";

const EVENTS = flatField(8000);
const close = (values: number[], digits = 9) =>
  values.map((value) => (Number.isNaN(value) ? value : expect.closeTo(value, digits)));
const countIn = (from: number, to: number, holds: (event) => boolean = () => true) =>
  EVENTS.filter((e) => e.time >= from && e.time < to && holds(e)).length;

describe("a light curve", () => {
  test("starts with the good time, and has no bin without any", async () => {
    const file = eventFile(EVENTS, { DTCOR: 0.5 }, [gtiHdu([1010, 1160, 1190, 1210, 1710, 1810, 1e9, 1e9 + 10])]);
    const { centres, fracexp, counts, rate, error } = await lightCurve(await open(file), { bin: 100 });
    const expected = [countIn(1010, 1110), countIn(1110, 1160) + countIn(1190, 1210), countIn(1710, 1810), 0];
    expect([[...centres], [...fracexp], [...counts]]).toEqual([
      [1060, 1160, 1760, 1e9 - 40],
      close([1, 0.7, 1, 0.1]),
      expected,
    ]);
    expect([rate[1], error[1]]).toEqual(close([expected[1] / 35, Math.sqrt(expected[1]) / 35]));
  });

  test("takes a background with its own chip's live time, and each region has its chip's bins", async () => {
    const options = { bin: 250, source: "circle(60,100,10);circle(140,50,10)", background: "circle(140,100,20)" };
    const [left, right] = await all(lightCurves(await open(twoChipFile(EVENTS)), options));
    const other = [
      [0, 0],
      [1200, 1250],
      [1250, 1500],
      [1500, 1600],
    ]
      .slice(1)
      .map(([from, to]) => countIn(from, to, within(140, 100, 20)) / 4 / ((to - from) * 0.5));
    expect([...(left.background?.rate ?? [])]).toEqual(close([...other, NaN]));
    expect(left.rate[1]).toBeCloseTo(countIn(1250, 1500, within(60, 100, 10)) / 225 - other[1], 9);
    expect([[...right.centres], [...right.fracexp]]).toEqual([[1125, 1375, 1625], close([0.2, 1, 0.4])]);
  });

  test("has bands, and their hardness with its error", async () => {
    const events = await open(eventFile(EVENTS));
    const { bands, hardness } = await lightCurve(events, { bin: 1000, bands: ["pi<4", "pi>=4"] });
    const [soft, hard] = [countIn(0, 1e4, ({ pi }) => pi < 4), countIn(0, 1e4, ({ pi }) => pi >= 4)];
    expect([bands[0].rate[0], hardness?.ratio[0], hardness?.error[0]]).toEqual(
      close([soft / 1000, (hard - soft) / 8000, 2 * Math.sqrt((soft * hard) / 8000 ** 3)]),
    );
    await expect(lightCurve(events, { bin: 10, bands: ["time<1500"] })).rejects.toThrow(/tests time or position/);
  });

  test("counts in seconds where the times are days", async () => {
    const days = EVENTS.map((event) => ({ ...event, time: event.time / 86400 }));
    const file = eventFile(days, { TIMEUNIT: "d" }, [gtiHdu([1000 / 86400, 2000 / 86400])]);
    expect([...(await lightCurve(await open(file), { bin: 250 })).rate]).toEqual(close([8, 8, 8, 8], 6));
  });

  test.each([
    [{ frequency: 0.0123 }],
    [{ frequency: 0.02, derivative: -1.5e-5, epoch: 900 }],
    [{ frequency: 3.7, derivative: 1e-4, epoch: -5000 }],
  ])("folded by %j gives each phase its own exposure", async (fold) => {
    const edges = [1000, 1130, 1400, 1403, 1500, 2000];
    const { frequency, derivative = 0, epoch = 1000 } = fold as Record<string, number>;
    const isGood = (time: number) => edges.filter((edge) => edge <= time).length % 2 === 1;
    const binOf = (time: number) =>
      Math.floor(8 * ((frequency * (time - epoch) + (derivative * (time - epoch) ** 2) / 2) % 1));
    const [seconds, counts] = [0, 1].map(() => new Array(8).fill(0));
    for (let i = 0; i < 2e6; i++)
      if (isGood(1000 + (i + 0.5) / 2000)) seconds[binOf(1000 + (i + 0.5) / 2000)] += 1 / 2000;
    for (const { time } of EVENTS) if (isGood(time)) counts[binOf(time)]++;
    const curve = await lightCurve(await open(eventFile(EVENTS, {}, [gtiHdu(edges)])), { fold, phases: 8 });
    expect([...curve.counts]).toEqual(counts);
    expect([...curve.rate].map((rate, i) => (rate * seconds[i]) / counts[i])).toEqual(close(new Array(8).fill(1), 3));
  });

  test.each([
    [eventFile(EVENTS), { bin: 0 }, /more than 0 seconds/],
    [eventFile(EVENTS), { bin: 1e-9 }, /at most/],
    [eventFile(EVENTS), { fold: { frequency: 1, derivative: -1 } }, /above 0 throughout/],
    [eventFile(EVENTS, { TSTART: 1000, TSTOP: 2000, ONTIME: 600 }, []), { bin: 10 }, /needs the good times.*gaps/],
  ])("is refused (%#)", async (file, options, message) => {
    await expect(lightCurve(await open(file), options)).rejects.toThrow(message);
  });
});

describe("good times", () => {
  const table = (hdus: Uint8Array[], filter = "") =>
    open(Buffer.concat([emptyPrimary(), ...hdus]), { extension: 1, filter });
  const curve = (columns, cards) => tableHdu(columns, { EXTNAME: "RATE", ...cards });

  test("follow TIMEDEL, TIMEPIXR and TIMEZERO, within the curve's own", async () => {
    const rows = curve(
      { TIME: ["D", [0, 10, 20, 30, 40]], RATE: ["E", [1, 1, 9, 1, 1]] },
      { TIMEDEL: 10, TIMEPIXR: 0, TIMEZERO: 500 },
    );
    const { intervals, kept, lost } = await goodTimes(await table([rows, gtiHdu([503, 547])], "rate<5"));
    expect([[...intervals], kept, lost]).toEqual([[503, 520, 530, 547], 34, 10]);
  });

  test("join bins that only rounding parts", async () => {
    const times = Array.from({ length: 3000 }, (_, i) => 6e8 + 0.1 * (i + 0.5));
    const { intervals } = await goodTimes(await table([curve({ TIME: ["D", times] }, { TIMEDEL: 0.1 })]));
    expect([...intervals]).toEqual(close([6e8, 6e8 + 300], 6));
  });

  test("are clipped with sigma at least the Poisson error, also that of a short bin", async () => {
    const counts = [100, 100, 125, 100, 100, 400, 100, 100, 100, 100, 100, 100, 100, 100, 100, 2];
    const FRACEXP = counts.map((count) => (count === 2 ? 0.01 : 1));
    const columns = { TIME: ["D", [...counts.keys()]], COUNTS: ["J", counts], FRACEXP: ["D", FRACEXP] };
    const { intervals } = await goodTimes(await table([curve(columns, { TIMEDEL: 1, TIMEPIXR: 0 })]), { clip: 3 });
    expect([...intervals]).toEqual([0, 5, 6, 16]);
  });

  test("are intersected and united, on one clock", async () => {
    const both = async (cards = {}) => [
      await table([gtiHdu([0, 10, 20, 30], { MJDREF: 5e4 })]),
      await table([gtiHdu([0, 17], { TIMEZERO: 8, ...cards })]),
    ];
    const common = await goodTimes(await both(), { combine: "intersect" });
    expect([[...common.intervals], common.kept, common.lost]).toEqual([[8, 10, 20, 25], 7, 23]);
    expect([...(await goodTimes(await both(), { combine: "unite" })).intervals]).toEqual([0, 30]);
    await expect(goodTimes(await both({ MJDREF: 51e3 }), { combine: "unite" })).rejects.toThrow(/count from MJD/);
  });
});
