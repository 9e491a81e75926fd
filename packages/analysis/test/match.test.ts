import { separation } from "@funtools-ts/wcs";
import { matchPairs, matchTables, sortTable } from "funtools-ts";
import { describe, expect, it } from "vitest";
import { type FixtureColumn, tableFile } from "../../../test/support/fits.js";
import { cases, seeded } from "../../../test/support/random.js";
import { cellsOf, workbench } from "./table-support.js";

const { open, written } = workbench();
const table = (columns: Record<string, FixtureColumn>, cards = {}) => open(tableFile(columns, cards));

/** A centre's latitude, and the width and the height of the field. */
const FIELDS = [
  [-30, 0.1, 0.1],
  [89.97, 360, 0.06],
  [-85, 1, 0.1],
  [0, 360, 180],
];

describe("a match", () => {
  it.each(Array.from({ length: cases(24) }, (_, seed) => seed))(
    "is that of every pair compared, case %i",
    async (seed) => {
      const random = seeded(seed + 1);
      const [middle, width, height] = FIELDS[seed % 4];
      const [a, b] = (seed % 5 < 3 ? [150, 400] : [400, 90]).map((length) => {
        const ra = Array.from({ length }, () =>
          random() < 0.03 ? NaN : (random() - 0.5) * width + (random() < 0.5 ? 360 : 0),
        );
        const dec = ra.map(() => middle + (random() - 0.5) * height);
        // Rows at one position tie, and the first wins.
        [ra[7], dec[7]] = [ra[3], dec[3]];
        return { ra, dec, radius: ra.map(() => (random() * height) / 10) };
      });
      const owner = [undefined, a, b][seed % 3];
      const [all, keepUnmatched] = [random() < 0.5, random() < 0.5];
      const expected = a.ra.flatMap((_, i) => {
        const pairs = b.ra
          .map((_, j) => [i, j, separation(a.ra[i], a.dec[i], b.ra[j], b.dec[j])])
          .filter(([, j, apart]) => apart < (owner?.radius[owner === a ? i : j] ?? height / 15))
          .sort((p, q) => p[2] - q[2]);
        return pairs.length > 0 ? pairs.slice(0, all ? undefined : 1) : keepUnmatched ? [[i, null, null]] : [];
      });
      expect(expected.filter(([, j]) => j !== null).length).toBeGreaterThan(20);
      for (const memoryBytes of [2 ** 27, 2 ** 14]) {
        const bench = workbench({ limits: { memoryBytes } });
        const [first, second] = await Promise.all(
          [a, b].map((own) =>
            bench.open(
              tableFile({
                ID: ["J", [...own.ra.keys()]],
                RA: ["D", own.ra],
                DEC: ["D", own.dec],
                [own === owner ? "R" : "Q"]: ["D", own.radius],
              }),
            ),
          ),
        );
        const options = {
          radius: owner ? { column: "r" } : height / 15,
          all,
          keepUnmatched,
          a: { columns: "id" },
          b: { columns: "id" },
        };
        const rows = await cellsOf(await bench.written((output) => matchTables(first, second, output, options)));
        expect(rows).toEqual(
          expected.map(([i, j, apart]) => [i, j, apart === null ? null : expect.closeTo(apart * 3600, 6)]),
        );
        expect([...(await matchPairs(first, second, options)).b]).toEqual(expected.map(([, j]) => j ?? NaN));
      }
    },
  );

  const at = (ra: number, dec: number) => table({ ra: ["D", [ra]], dec: ["D", [dec]] });
  const apart = async (columns: Record<string, FixtureColumn>, cards = {}, b = {}) =>
    (await matchPairs(await at(266.404988, -28.936178), await table(columns, cards), { radius: 180, b })).separation[0];
  const [RA, DEC, ZERO]: FixtureColumn[] = [
    ["D", [266.404988]],
    ["D", [-28.936178]],
    ["D", [0]],
  ];
  const ucd = ([form, values]: FixtureColumn, TUCD: string): FixtureColumn => [form, values, { TUCD }];

  it("finds positions, their units and their frames", async () => {
    const radians = ([, values]: FixtureColumn): FixtureColumn => [
      "D",
      [(Number(values[0]) * Math.PI) / 180],
      { TUNIT: "rad" },
    ];
    const axis = (TCTYP: string, TCRVL: number): FixtureColumn => ["E", [5], { TCTYP, TCRVL, TCRPX: 5, TCDLT: 0.01 }];
    // The galactic centre in ICRS and in FK4, from astropy.
    const [ra1950, dec1950]: FixtureColumn[] = [
      ["D", [265.610739]],
      ["D", [-28.916785]],
    ];
    const found = [
      await apart({ RAJ2000: RA, DEJ2000: DEC, e_RAJ2000: ZERO }),
      await apart({ GLON: ["D", [50]], GLAT: ZERO, RAdeg: RA, DEdeg: DEC }),
      await apart({ l: ZERO, b: ZERO }),
      await apart({
        p: ucd(RA, "pos.eq.ra;meta.main"),
        q: ucd(DEC, "pos.eq.dec;meta.main"),
        ra: ucd(ZERO, "pos.eq.ra"),
        dec: ucd(ZERO, "pos.eq.dec"),
      }),
      await apart({ ra: RA, dec: DEC, err: ucd(ZERO, "stat.error;pos.eq.ra") }),
      await apart({ coord_ra: radians(RA), coord_dec: radians(DEC) }),
      await apart({ ra: ["12A", ["17:45:37.197"]], dec: ["12A", ["-28:56:10.24"]] }),
      await apart({ ra: ra1950, dec: dec1950 }, { RADESYS: "FK4" }),
      await apart(
        { ra: ["D", ra1950[1], { RADE: "FK4" }], dec: ["D", dec1950[1], { RADE: "FK4" }] },
        { RADESYS: "ICRS" },
      ),
      await apart({ RAB1950: ra1950, DEB1950: dec1950 }),
      await apart({ X: axis("RA---TAN", 266.404988), Y: axis("DEC--TAN", -28.936178) }),
      await apart({ ra: ZERO, dec: ZERO, glon_2: ZERO, glat_2: ZERO }, {}, { position: ["glon_2", "glat_2"] }),
      await apart({ u: ZERO, v: ZERO }, {}, { position: ["u", "v"], frame: "galactic" }),
    ];
    expect(found.map((arcseconds) => arcseconds < 0.1)).toEqual(found.map(() => true));
  });

  it("refuses to guess", async () => {
    await expect(apart({ ra: RA, dec: DEC, RAJ2000: RA, DEJ2000: DEC })).rejects.toThrow(
      /ra or RAJ2000.*dec or DEJ2000.*--b-position/,
    );
    await expect(apart({ u: RA, v: DEC })).rejects.toThrow(/no columns of sky positions/);
    await expect(apart({ ra: RA, dec: DEC }, {}, { position: ["dec", "ra"] })).rejects.toThrow(/in that order/);
    await expect(apart({ ra: RA, dec: DEC }, { RADESYS: "GAPPT" })).rejects.toThrow(/GAPPT/);
  });

  it("gives names that clash a suffix, and SEPARATION to the last match", async () => {
    const [a, b] = [await at(1, 2), await at(1, 2)];
    const once = await written((output) => matchTables(a, b, output, { radius: 1 }));
    const twice = await written((output) => matchTables(once, b, output, { radius: 1 }));
    expect(twice.columns.map(({ name }) => name).join(" ")).toBe(
      "ra dec ra_2 dec_2 SEPARATION_2 ra_3 dec_3 SEPARATION",
    );
  });
});

describe("a descending sort", () => {
  it.each([2 ** 27, 64])("keeps ties in order and nulls last, in %i bytes", async (memoryBytes) => {
    const bench = workbench({ limits: { memoryBytes } });
    const input = await bench.open(
      tableFile({
        N: ["J", [0, 1, 2, 3, 4]],
        F: ["D", [NaN, -Infinity, 2, -1, 2]],
        I: ["I", [5, 99, -3, 7, 5], { TNULL: 99, TSCAL: -1 }],
        S: ["9A", ["ab", "", "abcdefgh", "b", "abcd"]],
      }),
    );
    const order = async (...by: string[]) =>
      (await cellsOf(await bench.written((output) => sortTable(input, output, { by })))).map(([n]) => n);
    expect(await order("-f")).toEqual([2, 4, 3, 1, 0]);
    expect(await order("-i", "-n")).toEqual([2, 4, 0, 3, 1]);
    expect(await order("-s")).toEqual([3, 2, 4, 0, 1]);
  });
});
