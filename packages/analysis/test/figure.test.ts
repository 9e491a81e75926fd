import { decode } from "fast-png";
import { figure, parseRegions, picture } from "funtools-ts";
import { describe, expect, it } from "vitest";
import { imageHdu, tableFile } from "../../../test/support/fits.js";
import { seeded } from "../../../test/support/random.js";
import { smoothed } from "../src/picture/smooth.js";
import { imagesIn, pathsIn, type Point, textsIn, ticksIn, valueOf, wordsIn } from "./figure-support.js";
import { workbench } from "./table-support.js";

const SKY = { CTYPE1: "RA---TAN", CTYPE2: "DEC--TAN", CRVAL1: 150, CRVAL2: 0, CRPIX1: 50.5, CRPIX2: 50.5 };
const ARCSECONDS = { ...SKY, CDELT1: -1 / 3600, CDELT2: 1 / 3600 };
const ramp = Array.from({ length: 100 * 100 }, (_, i) => i % 100);
const image = (cards = {}) => workbench().open(imageHdu(-32, [100, 100], ramp, cards));
const svgOf = async (options, cards = {}) => (await figure(await image(cards), { zoom: 4, ...options })).svg();
/** From the figure of 100 pixels at a zoom of 4 to the image. */
const toImage = ([x, y]: Point): Point => [x / 4 + 0.5, 100.5 - y / 4];
const axis = (max: number) => ({ TLMIN: 1, TLMAX: max });

describe("smoothing", () => {
  it("gives the weighted mean of the finite pixels, at edges and holes too", () => {
    const random = seeded(5);
    const [width, height, sigmas] = [13, 9, [1.5, 0.75]] as const;
    const values = Array.from({ length: width * height }, () => (random() < 0.2 ? NaN : 10 * random() - 3));
    values[40] = Infinity;
    const expected = values.map((own, at) => {
      let [sum, weights] = [0, 0];
      values.forEach((value, i) => {
        const dx = ((i % width) - (at % width)) / sigmas[0];
        const dy = (Math.floor(i / width) - Math.floor(at / width)) / sigmas[1];
        if (!Number.isFinite(value) || Math.abs(dx) > 4 || Math.abs(dy) > 4) return;
        const weight = Math.exp(-(dx * dx + dy * dy) / 2);
        [sum, weights] = [sum + weight * value, weights + weight];
      });
      return Number.isFinite(own) ? expect.closeTo(sum / weights, 12) : own;
    });
    expect(Array.from(smoothed(values, width, sigmas))).toEqual(expected);
  });

  it("leaves a flat image flat, and any image as it is with a sigma of 0", () => {
    expect(Array.from(smoothed([0.1, NaN, 0.1, 0.1, 0.1, 0.1], 3, [2, 2]))).toEqual([0.1, NaN, 0.1, 0.1, 0.1, 0.1]);
    expect(Array.from(smoothed([1, 5, 2, 7], 2, [0, 0]))).toEqual([1, 5, 2, 7]);
  });

  it("spreads a count over 2πσ², with σ in blocks or as an angle", async () => {
    const spike = ramp.map((_, i) => Number(i === 5050));
    const input = await workbench().open(imageHdu(16, [100, 100], spike, ARCSECONDS));
    for (const [options, sigma] of [
      [{ smooth: 3 }, 3],
      [{ smooth: 3, block: 2 }, 3],
      [{ smooth: { degrees: 4 / 3600 }, block: 2 }, 2],
    ] as const)
      expect((await picture(input, options)).max * 2 * Math.PI * sigma ** 2).toBeCloseTo(1, 3);
  });
});

it("shows three bands as red, green and blue, also from a stream", async () => {
  const file = tableFile({
    X: ["I", [1, 2, 3, 4, 4, 4, 4, 4], axis(4)],
    Y: ["I", [1, 1, 1, 1, 1, 1, 1, 1], axis(1)],
    ENERGY: ["E", [1, 2, 3, 1, 1, 2, 3, 9]],
  });
  const options = { bands: { red: "energy=1", green: "energy=2", blue: "energy=3" }, scale: "linear" } as const;
  const { data } = await picture(await workbench().open(new Blob([file]).stream()), options);
  expect([...data]).toEqual([128, 0, 0, 255, 0, 255, 0, 255, 0, 0, 255, 255, 255, 255, 255, 255]);
  const svg = (await figure(await workbench().open(file), { ...options, colorbar: true })).svg();
  expect(wordsIn(svg, "unit")).toEqual([1, 2, 3].map((energy) => `energy=${energy}: counts per pixel`));
  const tops = imagesIn(svg, "colorbar").map((bar) => [...decode(bar).data.subarray(0, 3)]);
  expect(tops.flat()).toEqual([255, 0, 0, 0, 255, 0, 0, 0, 255]);
});

describe("axes", () => {
  it("are the file's own pixels where there is no WCS, whatever the section", async () => {
    const svg = await svgOf({ axes: true, section: "21:80,11:50,2", zoom: 10 });
    expect(wordsIn(svg, "axis")).toEqual(["x (pixel)", "y (pixel)"]);
    const [bottom, left] = [ticksIn(svg, "bottom"), ticksIn(svg, "left")];
    expect(Math.min(bottom.length, left.length)).toBeGreaterThan(1);
    for (const { value, at } of bottom) expect(20.5 + at[0] / 5).toBeCloseTo(value, 2);
    for (const { value, at } of left) expect(50.5 - at[1] / 5).toBeCloseTo(value, 2);
  });

  it("are the values of a table's columns", async () => {
    const file = tableFile({ PI: ["I", [1], { TUNIT: "chan" }], T: ["E", [1]] });
    const options = { axes: true, bincols: "(pi:1:400:4,t:-5:5:0.1)", zoom: 4 };
    const svg = (await figure(await workbench().open(file), options)).svg();
    expect(wordsIn(svg, "axis")).toEqual(["PI (chan)", "T"]);
    expect(ticksIn(svg, "bottom").map(({ value, at }) => value - at[0])).toSatisfy(
      (offsets: number[]) => offsets.length > 1 && offsets.every((offset) => Math.abs(offset - 0.5) < 0.01),
    );
    for (const { value, at } of ticksIn(svg, "left")) expect(5 - at[1] / 40).toBeCloseTo(value, 2);
  });

  it("write hours and degrees across 0", async () => {
    const svg = await svgOf({ axes: true }, { ...SKY, CRVAL1: 0, CDELT1: -1 / 600, CDELT2: 1 / 600 });
    expect(wordsIn(svg, "bottom")).toEqual(["0h00m10s", "0h00m00s", "23h59m50s"]);
    expect(wordsIn(svg, "left")).toEqual(["+0°04′", "+0°02′", "0°00′", "−0°02′", "−0°04′"]);
    expect(pathsIn(svg, "grid")).toEqual([]);
  });
});

it.each([
  ["linear", (t: number) => t],
  ["sqrt", Math.sqrt],
  ["log", (t: number) => Math.log1p(1000 * t) / Math.log(1001)],
])("puts the values of a colour bar where a %s scale has them", async (scale, stretch) => {
  const svg = await svgOf({ colorbar: true, scale, min: 10, max: 90 }, { BUNIT: "erg/s/cm**2" });
  const marks = pathsIn(svg, "colorbar")[0].lines.slice(1);
  expect(marks.length).toBeGreaterThan(3);
  expect(marks.map(([[, y]]) => 1 - y / 400)).toEqual(
    wordsIn(svg, "value").map((text) => expect.closeTo(stretch((valueOf(text) - 10) / 80), 3)),
  );
  expect(wordsIn(svg, "unit")).toEqual(["erg/s/cm2"]);
});

it("says that blocks are sums", async () => {
  expect(wordsIn(await svgOf({ colorbar: true, block: 2 }, { BUNIT: "adu" }), "unit")).toEqual([
    "adu, sum of 2×2 pixels",
  ]);
});

it("draws a scale bar of an angle or of pixels", async () => {
  const lengthOf = (svg: string) => pathsIn(svg, "scale-bar")[0].lines[0].reduce((length, [x]) => x - length, 0);
  const angle = await svgOf({ scaleBar: { length: { degrees: 30 / 3600 } }, block: 2 }, ARCSECONDS);
  expect([lengthOf(angle), wordsIn(angle, "scale-bar")]).toEqual([expect.closeTo(60, 1), ["30″"]]);
  const pixels = await svgOf({ scaleBar: true, block: 2 });
  expect([lengthOf(pixels), wordsIn(pixels, "scale-bar")]).toEqual([expect.closeTo(40, 1), ["20 pixels"]]);
});

describe("regions", () => {
  const MIRRORED = { ...SKY, CD1_1: 2.4e-4, CD1_2: -1.4e-4, CD2_1: 1.4e-4, CD2_2: 2.4e-4 };
  const WHOLE_SKY = { ...SKY, CTYPE1: "RA---CAR", CTYPE2: "DEC--CAR", CDELT1: -1.5, CDELT2: 1.5 };

  it.each([
    ["annulus(50,40,10,20,30)", {}],
    ["box(50,40,30,60,25)", {}],
    ["pie(50,40,20,130)", {}],
    ["polygon(10,10,80,20,40,40,30,90)", {}],
    ["annulus(50,40,10,30)&&pie(50,40,20,130)", {}],
    ["bpanda(50,50,20,250,2,20,10,60,40,2,30)", {}],
    [`fk5;ellipse(150,0,40",15",20)`, MIRRORED],
    [`fk5;epanda(150,0,10,200,2,10",5",40",20",2,30)`, MIRRORED],
    ["fk5;circle(160,45,20)", WHOLE_SKY],
  ])("outlines what %s selects", async (regions, cards) => {
    const input = await image(cards);
    const { at } = await parseRegions(regions, { header: input.header });
    const lines = pathsIn(await svgOf({ regions }, cards), "region").flatMap((path) => path.lines);
    const drawn = lines.flatMap((line) =>
      line.slice(1).flatMap(([x, y], i) => {
        const [[u, v], count] = [line[i], Math.ceil(Math.hypot(x - line[i][0], y - line[i][1]))];
        return Array.from({ length: count }, (_, k) => toImage([u + ((x - u) * k) / count, v + ((y - v) * k) / count]));
      }),
    );
    const around = [0, 1, 2, 3, 4, 5, 6, 7].map((k) => [Math.cos(0.785 * k), Math.sin(0.785 * k)]);
    const isBorder = ([x, y]: Point) => new Set(around.map(([u, v]) => at(x + 0.4 * u, y + 0.4 * v))).size > 1;
    expect(drawn.filter((point) => !isBorder(point))).toEqual([]);
    const borders = ramp.map((x, i): Point => [x + 1, Math.floor(i / 100) + 1]).filter(isBorder);
    expect(borders.length).toBeGreaterThan(20);
    expect(borders.filter(([x, y]) => !drawn.some(([u, v]) => Math.abs(u - x) + Math.abs(v - y) < 1))).toEqual([]);
  });

  it("have ds9's colours, labels, exclusions and marks", async () => {
    const regions = `# Region file format: DS9 version 4.1
global color=cyan font="helvetica 10 normal"
image
circle(30,30,10) # color=#ff8800 text={A; <b> & "c" color=red}
-circle(30,30,3) # color=green
box(70,70,20,10) # background text='sky'
# text(60,20) color=white text={Alone}
# vector(10,80,20,0) vector=1
circle(500,500,3) # text={Far}`;
    const svg = await svgOf({ regions });
    expect(textsIn(svg, "label")).toMatchObject([
      { text: 'A; <b> & "c" color=red', color: "#ff8800" },
      { text: "sky", color: "#00ffff", x: 278 },
      { text: "Alone", color: "#ffffff", x: 238 },
    ]);
    expect(svg).not.toContain("<b>");
    const paths = pathsIn(svg, "region");
    expect(paths.map(({ color, dash }) => color + (dash ? " dashed" : "")).sort()).toEqual([
      "#00ff00",
      "#00ffff",
      "#00ffff dashed",
      "#ff8800",
    ]);
    expect(paths.find(({ lines }) => lines.length === 2)?.lines[0].flatMap(toImage)).toEqual([10, 80, 30, 80]);
    const [stroke, ...others] = pathsIn(svg, "exclusion");
    expect(others).toEqual([]);
    for (const [x, y] of stroke.lines[0].map(toImage)) expect(Math.hypot(x - 30, y - 30)).toBeCloseTo(3, 1);
  });

  it.each([
    "# text(50,50) text={Here}",
    "text(50,50,{Here})",
    "text 50 50 # text={Here}",
    'circle(50,50,5) {"color":"red","text":"Here"}',
    "# composite(50,50,0) || composite=1\ncircle(9,9,5) ||\n# text(50,50) || text={Here}\nbox(9,9,5,5)",
  ])("finds the label of %s", async (regions) => {
    expect(textsIn(await svgOf({ regions }), "label")).toMatchObject([{ text: "Here", x: 198 }]);
  });
});

it("paints the PNG by the SVG's layout, with the picture's own pixels and smooth text", async () => {
  const input = await image(ARCSECONDS);
  const drawn = await figure(input, {
    zoom: 4,
    axes: true,
    title: "Ω 1°2′3″ Šč Я",
    regions: "circle(50.5,50.5,25) # color=red width=9",
  });
  const [left, top, ...size] = /viewBox="(.*?)"/.exec(drawn.svg())?.[1].split(" ").map(Number) ?? [];
  const { width, height, data } = decode(drawn.png());
  expect([width, height, ...size]).toEqual([drawn.width, drawn.height, width, height]);
  const at = (x: number, y: number) => [...data.subarray(4 * ((y - top) * width + x - left)).subarray(0, 4)];
  const grey = Math.round((255 * 10) / 99);
  expect([at(41, 200), at(300, 200), at(left, top)].flat()).toEqual([
    grey,
    grey,
    grey,
    255,
    255,
    0,
    0,
    255,
    255,
    255,
    255,
    255,
  ]);
  const title = data.subarray(0, 4 * width * (-top - 8));
  expect(new Set(title).size).toBeGreaterThan(100);
  expect(decode(imagesIn(drawn.svg(), "image")[0]).data).toEqual(
    new Uint8Array((await picture(input, { zoom: 4 })).data),
  );
});

it("keeps any text in an SVG, and refuses a PNG that would lose a letter", async () => {
  const drawn = await figure(await image(), { title: "蟹状星云", zoom: 1 });
  expect(wordsIn(drawn.svg(), "title")).toEqual(["蟹状星云"]);
  expect(drawn.png).toThrow(/no 蟹 .* write an SVG/);
});

it.each([
  [{ coordinates: "galactic" }, /cannot be in galactic: there is no WCS/],
  [{ coordinates: "mars" }, /no coordinates mars/],
  [{ scaleBar: { length: { degrees: 1 } } }, /without a WCS/],
  [{ scaleBar: { length: 200 } }, /longer than the image/],
  [{ scaleBar: { length: 0 } }, /length of 0/],
  [{ smooth: { degrees: 1 } }, /needs a WCS/],
  [{ smooth: -1 }, /from 0 to 100 pixels, not -1/],
  [{ textScale: 0 }, /0.25 to 4/],
  [{ regions: "circle(1,1)" }, /circle takes/],
  [{ regions: "circle(1,1,1)&&pi>3" }, /no header value pi/],
  [{ bands: { red: "1", green: "1", blue: "1" } }, /this is an image/],
  [{ bands: { red: "1", green: "1", blue: "1" }, invert: true }, /no colour map/],
])("refuses %j", async (options, message) => {
  await expect(svgOf(options)).rejects.toThrow(message);
});
