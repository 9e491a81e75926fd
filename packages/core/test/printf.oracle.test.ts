import { sprintf } from "@funtools-ts/core/printf";
import { expect, test } from "vitest";
import { runPython } from "../../../test/support/oracle.js";
import { cases, dice, seeded } from "../../../test/support/random.js";

const GLIBC = `
import ctypes, json, sys
libc, buffer = ctypes.CDLL("libc.so.6"), ctypes.create_string_buffer(4096)
for format, kind, text in json.load(sys.stdin):
    value = {"real": lambda: ctypes.c_double(float(text)), "int": lambda: ctypes.c_longlong(int(text))}[kind]()
    libc.snprintf(buffer, 4096, format.encode(), value)
    print(buffer.value.decode())
`;

test("random formats and values print as in glibc", () => {
  const random = seeded(7);
  const { below, pick } = dice(random);
  const reals = [
    () => new Float64Array(Uint32Array.of(below(2 ** 32), below(0x7ff00000)).buffer)[0],
    () => below(1e6) / 2 ** below(24),
    () => Number(`${below(10 ** below(16))}5e${below(40) - 30}`),
    () => Number(`1e${below(60) - 30}`) * (1 + (below(5) - 2) * 2 ** -52),
    () => Math.fround(random() * 1e4),
    () => pick([0, 1 / 0, 5e-324, Number.MAX_VALUE]),
  ];
  const samples = Array.from({ length: cases(30000) }, () => {
    const flags = [..."-+ #0"].filter(() => random() < 0.12).join("");
    const start = `%${flags}${pick(["", below(30) + 1])}${pick(["", `.${below(9)}`, `.${below(25)}`])}`;
    const sign = pick([1, -1]);
    if (random() < 0.75) {
      // glibc drops the zeros of %#g when rounding carries into an exponent, against the standard.
      const letter = pick(flags.includes("#") ? "feEa" : "fffeEgGa");
      return { format: start + letter, value: sign * pick(reals)() };
    }
    const size = pick(["", "h", "hh", "ll"]);
    const value = sign * below(2 ** below(32));
    return { format: start + size + pick("diuxXo"), value: BigInt(value) << (size === "ll" ? 31n : 0n) };
  });
  const input = samples.map(({ format, value }) => {
    return [format, typeof value === "bigint" ? "int" : "real", Object.is(value, -0) ? "-0.0" : String(value)];
  });
  const expected = runPython(GLIBC, [], { input: JSON.stringify(input) }).split("\n");
  const wrong = samples
    .map(({ format, value }, i) => ({ format, value, ours: sprintf(format, value), glibc: expected[i] }))
    .filter(({ ours, glibc }) => ours !== glibc);
  expect(wrong.slice(0, 5)).toEqual([]);
});
