import { ByteBuffer, compileDefaultFormat, sprintf, sprintfDefault } from "@funtools-ts/core/printf";
import { expect, test } from "vitest";
import { cases, seeded } from "../../../test/support/random.js";

test.each([
  ["%11.2f", 4.006e-10, "   4.01e-10"],
  ["%11.2f", -0.0049, "  -4.90e-03"],
  ["%11.2f", 0.005, "       0.01"],
  ["%11.2f", 0, "       0.00"],
  ["%11.2f", -0, "      -0.00"],
  ["%11.2f", NaN, "        nan"],
  ["%21.8f", 1.23456789e-30, "       1.23456789e-30"],
  ["%9.3f", -1.234e-5, "-1.23e-05"],
  ["%12.6f", -1.23456e-300, "-1.2346e-300"],
  ["%-10.0f|", 0.5, "5.00e-01  |"],
  ["%.4f", 5e-324, "4.9407e-324"],
  ["%5d", 0.25, "    0"],
])("the default format %s of %d is %j", (format, value, text) => {
  expect(sprintfDefault(format, value)).toBe(text);
});

test("a value gets an exponent just where %f shows no digit but 0, alone and in a column", () => {
  const random = seeded(14);
  const lines = cases(3000);
  for (const decimals of [2, 8]) {
    const half = 5 / 10 ** (decimals + 1);
    const values = Float64Array.from({ length: lines }, () => (random() - 0.5) * 10 ** (3 - 50 * random()));
    values.set([half, half * (1 - 2 ** -53), half * (1 + 2 ** -52), 5e-324, 0]);
    const expected = Array.from(values, (value) => {
      const plain = sprintf(`%21.${decimals}f`, value);
      if (value === 0 || /[1-9]/.test(plain)) return plain;
      return value
        .toExponential(decimals)
        .replace(/-(\d)$/, "-0$1")
        .padStart(21);
    });
    const format = compileDefaultFormat(`%21.${decimals}f`);
    const out = new ByteBuffer();
    for (const value of values) format.printOne(out, value);
    const bytes = Buffer.alloc(21 * lines, " ");
    format.fillColumn?.({ bytes, offset: 0, lineLength: 21, misfits: new Uint8Array(lines) }, values, 0, 1);
    for (const text of [out.view(), bytes]) expect(Buffer.from(text).toString().match(/.{21}/g)).toEqual(expected);
  }
});
