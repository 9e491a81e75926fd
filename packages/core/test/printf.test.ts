import { ByteBuffer, compileFormat, sprintf } from "@funtools-ts/core/printf";
import { describe, expect, test } from "vitest";
import { cases, seeded } from "../../../test/support/random.js";

describe("sprintf follows the C standard", () => {
  test.each([
    ["%5d|%-5d|%05d|%+d|% d", [42, 42, -42, 42, 42], "   42|42   |-0042|+42| 42"],
    ["%.3d|%8.3d|%08.3d|%.0d|", [7, -7, 7, 0], "007|    -007|     007||"],
    ["%x %X %#x %#X %#x %o %#o %#.0o", [255, 255, 255, 255, 0, 8, 8, 0], "ff FF 0xff 0XFF 0 10 010 0"],
    ["%u %lu %hu %hhd %x", [-1, -1, -1, 200, -2], "4294967295 18446744073709551615 65535 -56 fffffffe"],
    ["%lld %llu", [-(2n ** 63n), 2n ** 64n - 1n], "-9223372036854775808 18446744073709551615"],
    ["%.2f %.2f %.0f %.0f %.0f %#.0f", [411.125, 0.375, 0.5, 1.5, 2.5, 3], "411.12 0.38 0 2 2 3."],
    ["%.2f %.2f %.1f %.2f", [1.005, 2.675, 0.25 + 2 ** -54, 9.999], "1.00 2.67 0.3 10.00"],
    ["%f %.1f %08.2f", [-0, -0.01, -1.5], "-0.000000 -0.0 -0001.50"],
    ["%.0f %.20f", [1e23, 0.1], "99999999999999991611392 0.10000000000000000555"],
    ["%e %.0e %.1e %E", [0, 25, 9.96, 5e-324], "0.000000e+00 2e+01 1.0e+01 4.940656E-324"],
    [
      "%g %g %g %g %g %#g %G",
      [1e5, 1e6, 1e-4, 1e-5, 999999.5, 1, 1e-10],
      "100000 1e+06 0.0001 1e-05 1e+06 1.00000 1E-10",
    ],
    ["%a %a %.1a %A", [1, 0.1, 1.96875, 0], "0x1p+0 0x1.999999999999ap-4 0x2.0p+0 0X0P+0"],
    ["%5f|%-5f|%05f|%+f|%E", [Number.NaN, 1 / 0, -1 / 0, 1 / 0, 1 / 0], "  nan|inf  | -inf|+inf|INF"],
    ["%5s|%-5s|%.2s|%c%c|%3c|%%", ["ab", "ab", "abc", 72, 105, 33], "   ab|ab   |ab|Hi|  !|%"],
    ["%*d|%*d|%.*f|%.*f", [4, 1, -4, 1, 1, 0.25, -1, 0.25], "   1|1   |0.2|0.250000"],
    ["é%4s", ["é"], "é  é"],
  ])("%s", (format, values, expected) => {
    expect(sprintf(format, ...values)).toBe(expected);
  });
});

test("a value of another type is converted, and loses no digit", () => {
  expect(sprintf("%d %d %d %d", 4e9, -2.9, -0.5, Number.NaN)).toBe("4000000000 -2 0 nan");
  expect(sprintf("%.1f %s", 2n ** 53n + 1n, 12)).toBe("9007199254740993.0 12");
});

test.each([
  ["%n", [1], "SYNTAX"],
  ["50%", [], "SYNTAX"],
  ["%d %d", [1], "BAD_ARGUMENT"],
  ["%d", ["one"], "BAD_ARGUMENT"],
  ["%99999999999d", [1], "LIMIT"],
  ["%*d", [1e12, 1], "LIMIT"],
])("%s with %j is refused", (format, values, code) => {
  expect(() => sprintf(format, ...values)).toThrow(expect.objectContaining({ code }));
});

test("the quick ways print what the general one does", () => {
  const random = seeded(1);
  for (let i = 0; i < cases(8000); i++) {
    const decimals = Math.floor(random() * 16);
    const unit = i % 2 ? 2 ** (decimals + 1) : 2 * 10 ** decimals;
    const value = Math.round((random() - 0.5) * 10 ** (random() * 17 - 1) * unit) / unit;
    // A width from an argument takes the general way.
    expect(sprintf(`%12.${decimals}f%9d`, value, value)).toBe(sprintf("%*.*f%*d", 12, decimals, value, 9, value));
    expect(sprintf(`%12.${decimals}e%.${decimals}g`, value, value)).toBe(
      sprintf("%*.*e%.*g", 12, decimals, value, decimals, value),
    );
  }
});

test("a compiled format adds to a buffer that grows", () => {
  const out = new ByteBuffer(1);
  const format = compileFormat("<%3s>");
  for (const value of [Uint8Array.of(0xe9), "abcd"]) format.printOne(out, value);
  expect(Buffer.from(out.view()).toString("latin1")).toBe("<  é><abcd>");
});

test("a column is filled with what the general way prints, and nothing beside it is touched", () => {
  const random = seeded(2);
  const special = [0, -0, Number.NaN, 1 / 0, 5e-324, 9999.99999999999, 99999999.5, 999999999.999999, 2 ** 31, 1e15];
  for (let i = 0; i < cases(150); i++) {
    const [width, decimals] = [1 + Math.floor(random() * 22), Math.floor(random() * 12) - 1];
    const tail = decimals < 0 ? "d" : `.${decimals}f`;
    const values = Float64Array.from({ length: 300 }, (_, n) => {
      const unit = [2 ** (decimals + 1), 2 * 10 ** decimals, 1e17][n % 3];
      return special[n] ?? Math.round((random() - 0.1) * 10 ** (random() * 12 - 1) * unit) / unit;
    });
    const bytes = Buffer.alloc(300 * (width + 1), `|${" ".repeat(width)}`);
    const misfits = new Uint8Array(300);
    compileFormat(`%${width}${tail}`).fillColumn?.({ bytes, offset: 1, lineLength: width + 1, misfits }, values, 0, 1);
    const expected = Array.from(values, (value) => {
      const text = sprintf(`%*${tail}`, width, value);
      return text.length <= width && Math.abs(value) < 1e15 ? text : " ".repeat(width);
    });
    expect(bytes.toString().split("|").slice(1)).toEqual(expected);
    expect([...misfits]).toEqual(expected.map((text) => +(text.trim() === "")));
  }
});
