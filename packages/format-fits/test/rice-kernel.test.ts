import { expect, test } from "vitest";
import { cases, seeded } from "../../../test/support/random.js";
import { OnesSum } from "../src/ones-sum.js";
import { restoreFloats } from "../src/tiles/quantised.js";
import { decodeRice, encodeRice, RICE_BLOCK } from "../src/tiles/rice.js";
import { riceKernels } from "../src/tiles/rice-kernel.js";

const kernels = await riceKernels();
const random = seeded(20);
const below = (limit: number) => Math.floor(random() * limit);
const bytesOf = (array: ArrayBufferView) =>
  Buffer.from(array.buffer, array.byteOffset, array.byteLength).toString("hex");

/** Flat stretches, noise of every size, and spikes, which have long unary parts. */
function pixelsOf(size: 1 | 2 | 4) {
  const unused = 32 - 8 * size;
  let bits = 0;
  return new Int32Array(1 + below(700)).map((_, i) => {
    if (i % 70 === 0) bits = below(8 * size + 1);
    const value = below(2 ** Math.min(32, random() < 0.03 ? bits + 7 : bits));
    return size === 1 ? value & 255 : (value << unused) >> unused;
  });
}

test("the compiled decoder gives back what was coded, or any start of it", () => {
  for (let run = 0; run < cases(300); run++) {
    const size = ([1, 2, 4] as const)[run % 3];
    const pixels = pixelsOf(size);
    const count = run % 2 ? pixels.length : 1 + below(pixels.length);
    expect(bytesOf(kernels.decode(encodeRice(pixels, size), size, RICE_BLOCK, count))).toBe(
      bytesOf(pixels.subarray(0, count)),
    );
  }
});

test("both decoders make the same of damaged bytes, in blocks of any size", () => {
  const outcome = (work: () => Int32Array) => {
    try {
      return bytesOf(work());
    } catch (error) {
      return (error as Error).message;
    }
  };
  const refused = new Set<boolean>();
  for (let run = 0; run < cases(600); run++) {
    const size = ([1, 2, 4] as const)[run % 3];
    const pixels = pixelsOf(size);
    const coded = encodeRice(pixels, size);
    const bytes = coded.subarray(0, random() < 0.2 ? 1 + below(coded.length) : undefined);
    const at = below(bytes.length);
    bytes.fill(random() < 0.5 ? 0 : below(256), at, at + below(20));
    const block = [32, 32, 16, 1, 3, 1000][below(6)];
    const plain = outcome(
      () => (decodeRice(bytes, size, block, pixels), size > 1 ? pixels : pixels.map((v) => v & 255)),
    );
    expect(outcome(() => kernels.decode(bytes, size, block, pixels.length))).toBe(plain);
    refused.add(plain.includes("damaged"));
  }
  expect(refused.size).toBe(2);
});

test("floats are restored to the same bits, from any pixel on", () => {
  for (let run = 0; run < cases(12); run++) {
    const stored = new Int32Array(1 + below(25_000)).map(() =>
      random() < 0.01 ? -2147483646 - below(2) : below(4000) - 2000,
    );
    const [type, first] = [run % 2 ? "f32" : "f64", run < 4 ? 0 : below(stored.length)] as const;
    const method = run % 3 ? 1 : 2;
    const quantisation = {
      scale: random(),
      zero: 1e3 * random(),
      blank: -2147483647,
      method,
      seed: below(2e4),
    } as const;
    const plain = new (type === "f32" ? Float32Array : Float64Array)(stored.length);
    restoreFloats(stored, 0, quantisation, plain);
    const integers = kernels.decode(encodeRice(stored, 4), 4, RICE_BLOCK, stored.length);
    const floats = kernels.floatsFor(integers, type);
    restoreFloats(integers, first, quantisation, floats, kernels.undither);
    expect(bytesOf(floats.subarray(first))).toBe(bytesOf(plain.subarray(first)));
  }
});

test("the ones' complement sum is that of big integers, however the bytes are cut", () => {
  for (const byteAt of [() => 255, () => below(256)]) {
    const bytes = Buffer.from(new Uint8Array(300_000).map(byteAt));
    let total = 0n;
    for (let at = 0; at < bytes.length; at += 4) total += BigInt(bytes.readUInt32BE(at));
    const sum = new OnesSum();
    for (let at = 0, length; at < bytes.length; at += length)
      sum.add(bytes.subarray(at, at + (length = below(150_000))));
    expect(sum.value).toBe(Number(((total - 1n) % 0xffffffffn) + 1n));
  }
});
