import { expect, it } from "vitest";
import { cases, dice, seeded } from "../../../test/support/random.js";
import { pairSorter } from "../src/engine/radix.js";
import { compiledSpanAdder, plainSpanAdder } from "../src/engine/span-kernel.js";
import { bytesOf, newArray } from "../src/model/numeric.js";

it("the compiled radix sort is a stable sort of signed words", () => {
  const [{ below, whole, oneOf }, sort] = [dice(seeded(1)), pairSorter(3000)];
  for (let run = 0; run < cases(200); run++) {
    const [bits, shift, base] = [whole(0, 32), below(32), below(2 ** 32)];
    const words = new Int32Array(whole(1, 3000)).map(
      () => base + (below(2 ** bits) << oneOf(shift, run % 2 ? shift : 0)),
    );
    if (run % 10 === 0) words.sort();
    const given = words.slice();
    const rows = words.map((_, row) => row);
    const expected = [...rows].sort((a, b) => given[a] - given[b]);
    sort(words, rows);
    expect(rows.join()).toBe(expected.join());
    expect(words.join()).toBe(expected.map((row) => given[row]).join());
  }
});

it.each(["u8", "i16", "i32", "f32", "f64"] as const)(
  "spans of %s have their sums, with the same bits in both loops",
  (type) => {
    const random = seeded(2);
    const { below, chance, times } = dice(random);
    for (let run = 0; run < cases(12); run++) {
      const [isFloat, littleEndian] = [type.startsWith("f"), run % 2 === 0];
      const values = newArray(type, 300).map(() => (isFloat && chance(0.01) ? NaN : 300 * random() - 100));
      const [scale, zero] = run % 3 === 0 ? [0.3, 32768] : [1, 0];
      const pixel = { name: "", type, repeat: values.length, scale, zero, null: !isFloat && run > 5 ? 7 : undefined };
      const bytes = Buffer.concat([Buffer.alloc(3), bytesOf(values)]);
      const size = values.BYTES_PER_ELEMENT;
      for (let at = 3; !littleEndian && at < bytes.length; at += size) bytes.subarray(at, at + size).reverse();
      const edges = [...new Set([...times(40, () => below(300)), 300])].sort((a, b) => a - b);
      const [starts, ends] = [Int32Array.from(edges.slice(0, -1)), Int32Array.from(edges.slice(1))];
      const spans = { count: starts.length, starts, ends, regions: starts };
      const [compiled, plain] = [compiledSpanAdder, plainSpanAdder].map((adder) => [
        ...adder(pixel)({ bytes, offset: 3, littleEndian }, spans).subarray(0, spans.count),
      ]);
      expect(compiled).toEqual(plain);
      starts.forEach((start, i) => {
        const own = [...values.subarray(start, ends[i])];
        const sum = own.reduce((total, value) => total + (value === pixel.null ? NaN : value * scale + zero), 0);
        expect(compiled[i]).toEqual(Number.isNaN(sum) ? NaN : expect.closeTo(sum, 6));
      });
    }
  },
);
