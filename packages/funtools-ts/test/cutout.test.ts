import { create, cutout, cutoutSection, memorySink, open, readWcs, type Source, writeCutout } from "funtools-ts";
import { expect, test } from "vitest";
import { imageHdu, tableFile } from "../../../test/support/fits.js";

const SKY = {
  CTYPE1: "RA---TAN",
  CTYPE2: "DEC--TAN",
  CRVAL1: 150,
  CRVAL2: 2,
  CRPIX1: 5,
  CRPIX2: 5,
  CDELT1: -0.01,
  CDELT2: 0.01,
};
/** Pixel x, y holds 10 * (y - 1) + x - 1. */
const IMAGE = imageHdu(16, [10, 10], [...Array(100).keys()], SKY);

async function written(file: Uint8Array, options, opening = {}) {
  await using input = await open(file, opening);
  const sink = memorySink("cut.fits");
  const output = await create(sink);
  await writeCutout(input, output, options);
  await output.close();
  await using result = await open(sink.bytes);
  const { data, grid } = await result.image({ type: "f64", plane: "all" });
  return { values: [...data], shape: grid.shape, header: result.header };
}

test.each([
  ["circle(5,6,2.2)", [3, 7, 4, 8]],
  ["circle(1,10,2.2)", [1, 3, 8, 10]],
  ["point(2,3);point(7,4)", [2, 7, 3, 4]],
  ["circle(4.3,6.3,0.1)", [4, 4, 6, 6]],
  ["fk5;circle(150,2,0.011)", [4, 6, 4, 6]],
  ["field()", [1, 10, 1, 10]],
])("the section of %s", async (region, expected) => {
  await using image = await open(IMAGE);
  const { x, y } = await cutoutSection(image, { region });
  expect([x, y].flatMap(Object.values)).toEqual(expected);
});

test.each([
  [{ region: "circle(30,5,3)" }, /wholly off/],
  [{ region: "circle(30,5,3)", pad: true }, /wholly off/],
  [{ position: [330, -2], size: 1 }, /wholly off/],
  [{ position: [150, 2] }, /a position and a size/],
  [{ position: [150, 2], size: -1 }, /positive/],
  [{ position: [150, NaN], size: 1 }, /no position/],
  [{ region: "field()&&!circle(5,5,1)", pad: true }, /too far to pad/],
])("%j is refused", async (options, message) => {
  await expect(written(IMAGE, options)).rejects.toThrow(message);
});

test("padding is nulls, and keeps the sky and the physical coordinates", async () => {
  const { values, header } = await written(IMAGE, { region: "box(1,10,3,3)", pad: true });
  expect(values).toEqual([NaN, 80, 81, NaN, 90, 91, NaN, NaN, NaN]);
  expect(["BITPIX", "CRPIX1", "CRPIX2", "LTV1", "LTV2"].map((key) => header.number(key))).toEqual([16, 6, -3, 1, -8]);
});

test.each([
  [8, [0, 255], {}, [0, 255]],
  [16, [-32768, 7], {}, [-32768, 7]],
  [16, [-1, 7], { BLANK: -1 }, [NaN, 7]],
  [16, [-32768, 32767], { BZERO: 32768 }, [0, 65535]],
  [16, [1, 2], { BSCALE: 0.5 }, [0.5, 1]],
  [64, [1, 2], {}, [1, 2]],
  [-32, [1.5, NaN], {}, [1.5, NaN]],
])("padding takes no value from BITPIX %i %j", async (bitpix, pixels, cards, expected) => {
  const { values } = await written(imageHdu(bitpix, [2, 1], pixels, cards), { region: "box(2,1,3,0.5)", pad: true });
  expect(values).toEqual([...expected, NaN]);
});

test("a cube is cut in every plane, and blocks stay whole", async () => {
  const cube = await written(imageHdu(16, [2, 1, 2], [1, 2, 3, 4]), { region: "box(2.5,1,1.5,0.5)", pad: true });
  expect([cube.shape, cube.values]).toEqual([
    [2, 1, 2],
    [2, NaN, 4, NaN],
  ]);
  const blocked = await written(IMAGE, { region: "box(0.5,1.5,3,1)", pad: true }, { section: "*,*,2" });
  expect([blocked.values, blocked.header.number("CRPIX1")]).toEqual([[NaN, 0 + 1 + 10 + 11], 3.75]);
});

test("events are binned only within the cut-out", async () => {
  const axis = (TCTYP, TCRVL, TCDLT) => ({ TLMIN: 1, TLMAX: 1e5, TCTYP, TCRVL, TCRPX: 5e4, TCDLT });
  const file = tableFile({
    X: ["J", [5e4, 5e4, 50001, 9], axis("RA---TAN", 150, -1e-4)],
    Y: ["J", [5e4, 5e4, 5e4, 9], axis("DEC--TAN", 2, 1e-4)],
  });
  await using events = await open(file);
  const { data, grid } = await cutout(events, { position: [150, 2], size: [3e-4, 1e-4] });
  expect([...data]).toEqual([0, 2, 1]);
  expect(readWcs(grid.header)?.toWorld(2, 1)).toEqual([expect.closeTo(150, 9), expect.closeTo(2, 9)]);
});

test.each(["big.fits", "big.fits.fz"])("of %s only the rows of the cut-out are read", async (name) => {
  const sink = memorySink(name);
  const output = await create(sink);
  await output.writeImage({
    data: Int32Array.from({ length: 2e6 }, (_, i) => (i * i) % 9973),
    width: 1000,
    height: 2000,
  });
  await output.close();
  let read = 0;
  const source: Source = {
    name,
    size: sink.size,
    access: "random",
    read: (into, position) => ((read += into.length), sink.read(into, position)),
    close: async () => undefined,
  };
  await using image = await open(source);
  expect([...(await cutout(image, { region: "point(8,1001)" })).data]).toEqual([1_000_007 ** 2 % 9973]);
  expect(read).toBeLessThan(sink.size / 20);
});
