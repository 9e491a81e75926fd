import { fits } from "@funtools-ts/format-fits";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { imageHdu, tableFile } from "../../../test/support/fits.js";
import { cases, seeded } from "../../../test/support/random.js";
import { createToolkit } from "../src/index.js";

function toolkit(options = {}) {
  const warnings: string[] = [];
  return { ...createToolkit([fits()], { onWarning: (message) => warnings.push(message), ...options }), warnings };
}
const { open } = toolkit();
const ramp = (count: number) => Array.from({ length: count }, (_, i) => i + 1);
const values = (header, ...keys: string[]) => keys.map((key) => header.get(key));

describe("sections and blocks of an image", () => {
  it("equal a sum over the pixels", async () => {
    const limits = (n: number) => fc.tuple(fc.integer({ min: 1, max: n - 3 }), fc.integer({ min: 3, max: n }));
    const arguments_ = [
      fc.constantFrom(8, 16, 32, 64, -32, -64),
      limits(13),
      limits(11),
      fc.integer({ min: 1, max: 4 }),
    ];
    const property = fc.asyncProperty(
      ...arguments_,
      fc.boolean(),
      async (bitpix, [x0, dx], [y0, dy], block, average) => {
        const section = { x: { from: x0, to: x0 + dx }, y: { from: y0, to: y0 + dy }, block, average };
        const handle = await open(imageHdu(bitpix, [13, 11], ramp(143)), { section });
        const [width, height] = [Math.min(13 - x0, dx) + 1, Math.min(11 - y0, dy) + 1].map((n) =>
          Math.floor(n / block),
        );
        const expected = Array.from({ length: width * height }, (_, i) => {
          const corner = (y0 - 1 + Math.floor(i / width) * block) * 13 + x0 + (i % width) * block;
          return (corner + (14 * (block - 1)) / 2) * (average ? 1 : block * block);
        });
        expect([...(await handle.image({ type: "f64" })).data]).toEqual(expected);
        expect(Array.from((await handle.image({ type: "i64" })).data, Number)).toEqual(expected.map(Math.trunc));
      },
    );
    await fc.assert(property, { seed: 5, numRuns: cases(150) });
  });

  it("keep BLANK in an integer result, and give NaN in a float one", async () => {
    const handle = await open(imageHdu(16, [4, 2], [1, 2, -9, 4, 5, 6, 7, 8], { BLANK: -9 }));
    expect([...(await handle.image({ block: 2 })).data]).toEqual([14, -9]);
    expect([...(await handle.image({ block: 2, type: "f32" })).data]).toEqual([14, NaN]);
  });

  it("scale values, and read the unsigned conventions exactly", async () => {
    const read = async (bitpix, stored, cards, options?) =>
      (await (await open(imageHdu(bitpix, [2], stored, cards))).image(options)).data;
    expect(await read(16, [1, -3], { BSCALE: 0.5, BZERO: 10 })).toEqual(Float64Array.of(10.5, 8.5));
    expect(await read(16, [1, -3], { BSCALE: 0.5, BZERO: 10 }, { unscaled: true })).toEqual(Int16Array.of(1, -3));
    expect(await read(8, [0, 255], { BZERO: -128 })).toEqual(Int8Array.of(-128, 127));
    expect(await read(16, [-32768, 32767], { BZERO: 32768 })).toEqual(Uint16Array.of(0, 65535));
    expect(await read(32, [0, 2 ** 31 - 1], { BZERO: 2 ** 31 })).toEqual(Uint32Array.of(2 ** 31, 2 ** 32 - 1));
    expect(await read(64, [1n - 2n ** 63n, 2n ** 63n - 2n], { BZERO: 2n ** 63n })).toEqual(
      BigUint64Array.of(1n, 2n ** 64n - 2n),
    );
    expect(await read(64, [2n ** 60n, 1n], {}, { block: 2 })).toEqual(BigInt64Array.of(2n ** 60n + 1n));
  });

  it("read one plane of a cube, or all, or some rows", async () => {
    const cube = await open(imageHdu(16, [2, 2, 3], ramp(12), { CTYPE3: "FREQ", CRPIX3: 1 }), {
      settings: { plane: 2 },
    });
    expect([...(await cube.image()).data]).toEqual([5, 6, 7, 8]);
    expect(values(cube.grid().header, "WCSAXES", "CRPIX3")).toEqual([3, 0]);
    expect([...(await cube.image({ plane: "all", section: "2:2,*" })).data]).toEqual([2, 4, 6, 8, 10, 12]);
    expect([...(await cube.image({ plane: "all", rows: [1, 3] })).data]).toEqual([3, 4, 5, 6]);
  });

  it("take no plane of a cube unasked, though its header and its mask need none", async () => {
    const cube = await open(imageHdu(16, [2, 2, 3], ramp(12)));
    await expect(cube.image()).rejects.toThrow(/cube of 3 planes: choose one, from \[plane=1\]/);
    expect([cube.grid().width, [...(await cube.image({ mask: true })).data]]).toEqual([2, [1, 1, 1, 1]]);
    expect([...(await (await open(imageHdu(16, [2, 1, 1, 1], [4, 5]))).image()).data]).toEqual([4, 5]);
  });

  it.each([
    [{ section: "9:3,1:4" }, /x limits 9:3 are reversed/],
    [{ section: "1:2,20:30" }, /20:30 lies outside the 4 pixels of axis y/],
    [{ block: 5 }, /block factor 5 exceeds/],
    [{ plane: 2 }, /no plane 2: the image has 1/],
    [{ rows: [2, 5] }, /rows 3 to 5 are not among the 4/],
    [{ into: new Int16Array(15) }, /needs a buffer of 16 pixels/],
  ])("refuse %j", async (options, message) => {
    await expect((await open(imageHdu(16, [4, 4], ramp(16)))).image(options)).rejects.toThrow(message);
  });

  it("move the WCS, LTV and DATASEC, and keep the card of a distortion table", async () => {
    const { open, warnings } = toolkit();
    const cards = {
      CTYPE1: "A",
      CRPIX1: 10,
      CD1_1: 0.5,
      CTYPE2A: "B",
      A_2_0: 0.25,
      DATASEC: "[1:6,5:8]",
      CPDIS1: "Lookup",
    };
    const { header } = (await (await open(imageHdu(8, [8, 8], ramp(64), cards))).image({ section: "3:8,1:8,2a" })).grid;
    expect(values(header, "CRPIX1", "CD1_1", "CRPIX2A", "CDELT2A", "A_2_0")).toEqual([4.25, 1, 0.25, 2, 0.5]);
    expect(values(header, "LTV1", "LTM1_1", "DATASEC", "CPDIS1")).toEqual([-0.75, 0.5, "[1:2,3:4]", "Lookup"]);
    expect(warnings).toEqual([]);
  });

  it("take physical coordinates from the WCS that is named so", async () => {
    const cards = { WCSNAMEP: "PHYSICAL", CRPIX1P: 1, CRVAL1P: 11, CDELT1P: 2, CRPIX2P: 1, CRVAL2P: 6 };
    const image = await toolkit().open(imageHdu(8, [8, 8], ramp(64), cards));
    const { x0, x1, y0, y1, header } = image.grid({ section: "15:19,7:9p" });
    expect([x0, x1, y0, y1]).toEqual([3, 5, 2, 4]);
    expect(values(header, "LTM1_1", "LTV1", "LTV2")).toEqual([0.5, -6.5, -6]);
  });

  it("drop the whole WCS where its distortion cannot be moved", async () => {
    const { open, warnings } = toolkit();
    const cards = { CTYPE1: "RA---TAN", CRVAL1: 10, CQDIS1: "TPD", DQ1: "NAXES: 2" };
    const { header } = (await (await open(imageHdu(8, [8, 8], ramp(64), cards))).image({ section: "3:8,1:8" })).grid;
    expect(values(header, "CTYPE1", "CRVAL1", "CQDIS1", "DQ1", "LTV1")).toEqual([...Array(4), -2]);
    expect(warnings).toEqual([expect.stringMatching(/WCS is dropped.*CQDIS1/)]);
  });

  it.each([
    [{ CTYPE3: "FREQ", CTYPE4: "STOKES" }, [4, undefined]],
    [{ WCSAXES: 2, PC3_4: 0 }, [4, undefined]],
    [{ WCSAXES: 5, CDELT3: 1, CRVAL3A: 1, PV2_9: 1 }, [5, 3]],
    [{ CTYPE2: "DEC", PV2_9: 1 }, [undefined, undefined]],
  ])("count in WCSAXES every axis of a plane that has cards: %o", async (cards, counts) => {
    const cube = await toolkit().open(imageHdu(8, [2, 2, 2], ramp(8), cards));
    expect(values(cube.grid({ plane: 2 }).header, "WCSAXES", "WCSAXESA")).toEqual(counts);
  });
});

describe("binning a table", () => {
  const random = seeded(6);
  const [x, y] = [0, 1].map(() => Array.from({ length: 3000 }, () => Math.floor(random() * 44) / 4 - 1));
  const range = { TLMIN: 0, TLMAX: 8 };
  const file = tableFile({ X: ["E", x, range], Y: ["D", y, range], W: ["E", x.map((_, i) => 1 + (i % 2) / 2)] });
  function histogram(size: number, weight: (i: number) => number) {
    const sums = new Array((8 / size) ** 2).fill(0);
    x.forEach((_, i) => {
      if (Math.min(x[i], y[i]) >= 0 && Math.max(x[i], y[i]) < 8)
        sums[Math.floor(y[i] / size) * (8 / size) + Math.floor(x[i] / size)] += weight(i);
    });
    return sums;
  }

  it.each([
    [{}, 1, () => 1],
    [{ section: "*,4" }, 4, () => 1],
    [{ settings: { bincols: "(x:0:8:0.5,y:0:8:0.5)" } }, 0.5, () => 1],
    [{ settings: { vcol: "w", bitpix: -64 } }, 1, (i) => 1 + (i % 2) / 2],
    [{ settings: { vcol: "w" } }, 1, (i) => 1 + (i % 2) / 2],
    [{ settings: { vcol: "w", bitpix: 32 } }, 1, () => 1],
  ])("with %j", async (options, size, weight) => {
    expect([...(await (await open(file, options)).image()).data]).toEqual(histogram(size, weight));
  });

  it("rounds each weight to the image's type before it is added, as the C tools do", async () => {
    const table = tableFile({ X: ["E", [1, 1], range], Y: ["E", [1, 1], range], W: ["D", [2 ** 24, 1 + 2 ** -30]] });
    const { data } = await (await open(table, { settings: { vcol: "w", bitpix: -32 } })).image();
    // 2^24 + 1 is a tie, which goes to the even neighbour.
    expect(data[8 + 1]).toBe(2 ** 24);
  });

  it("gives the same pixels in bands, when memory is short", async () => {
    const handle = await toolkit({ limits: { memoryBytes: 3 * 8 * 4 } }).open(file);
    const bands = [];
    for await (const { data } of handle.imageRows()) bands.push([...data]);
    expect(bands.map((band) => band.length)).toEqual([24, 24, 16]);
    expect(bands.flat()).toEqual(histogram(1, () => 1));
  });

  it("maps TLMIN to pixel 1 and TCRPX to CRPIX", async () => {
    const wcs = { TCTYP: "RA---TAN", TCRPX: 0, TCDLT: 0.5 };
    const table = tableFile({
      X: ["I", [-7], { TLMIN: -7, TLMAX: 7, ...wcs }],
      Y: ["E", [1], { TLMIN: 0.5, TLMAX: 4.5, ...wcs }],
    });
    const { header, shape } = (await open(table)).grid();
    expect(shape).toEqual([15, 4]);
    expect(values(header, "LTV1", "CRPIX1", "CDELT1", "LTV2", "CRPIX2", "TCTYP1", "EXTNAME")).toEqual([
      8,
      8,
      0.5,
      0,
      0,
      undefined,
      undefined,
    ]);
  });

  it("finds its columns by the environment, CPREF, X and Y, or their letters", async () => {
    const columns = Object.fromEntries(["A", "RAWY", "RAWX", "B"].map((name) => [name, ["I", [1], { TLMAX: 2 }]]));
    const axes = async (cards, env = {}) =>
      (await toolkit({ env }).open(tableFile(columns, cards))).grid().plane.axes.map((axis) => axis.column);
    expect(await axes({})).toEqual([2, 1]);
    expect(await axes({ CPREF1: "b", CPREF2: "a" })).toEqual([3, 0]);
    expect(await axes({ CPREF1: "b", CPREF2: "a" }, { FITS_BINCOLS: "(a,rawx)" })).toEqual([0, 2]);
    expect(await axes({}, { FITS_BINCOLS: "(p,q)" })).toEqual([2, 1]);
  });
});
