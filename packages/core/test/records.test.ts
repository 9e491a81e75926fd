import { describe, expect, it, vi } from "vitest";
import { cases, dice, seeded } from "../../../test/support/random.js";

const SIZES = { u8: 1, i16: 2, f32: 4, f64: 8 };

describe.each([
  ["with SIMD", WebAssembly],
  ["without WebAssembly", undefined],
])("encodeRecords %s", (_, webAssembly) => {
  it("equals a copy byte by byte", async () => {
    vi.resetModules();
    vi.stubGlobal("WebAssembly", webAssembly);
    const { packedLayout, recordColumns } = await import("../src/model/records.js");
    const { encodeRecords } = await import("../src/model/encode.js");
    (await import("../src/engine/compiled-copy.js")).useCompiledCopies();
    const { newArena } = await import("../src/engine/arena.js");
    const random = seeded(12);
    const { below } = dice(random);
    for (let round = 0; round < cases(120); round++) {
      const all = Array.from({ length: 1 + below(6) }, () => ({
        name: "",
        type: Object.keys(SIZES)[below(4)],
        repeat: 1 + below([2, 9, 9, 90, 6000][round % 5]),
      }));
      const input = packedLayout(all, random() < 0.5);
      const length = 1 + below(150_000 / input.stride);
      const room = (round % 2 && newArena()?.chunk) || new Uint8Array(3 + length * input.stride);
      const bytes = room.subarray(3, 3 + length * input.stride);
      for (let i = 0; i < bytes.length; i++) bytes[i] = below(256);
      const kept = all.flatMap((_, i) => (i === 0 || random() < 0.8 ? i : []));
      if (random() < 0.3) kept.reverse();
      const share = [1, 0.9, 0.2, 0.02][below(4)];
      const rows = Uint32Array.from({ length }, (_, row) => row).filter(() => random() < share);
      if (random() < 0.1) rows.reverse();

      const columns = kept.map((i) => all[i]);
      const output = packedLayout(columns, random() < 0.5);
      const expected = Buffer.alloc(rows.length * output.stride);
      let at = 0;
      for (const row of rows) {
        for (const i of kept) {
          const flip = input.littleEndian === output.littleEndian ? 0 : SIZES[all[i].type] - 1;
          const start = row * input.stride + input.offsets[i];
          for (let k = 0; k < all[i].repeat * SIZES[all[i].type]; k++) expected[at++] = bytes[start + (k ^ flip)];
        }
      }
      const selection = share === 1 && rows[0] === 0 ? undefined : { count: rows.length, rows };
      const into = Buffer.alloc(expected.length);
      const data = recordColumns(bytes, input);
      encodeRecords(columns, output, { firstRow: 0, length, columns: kept.map((i) => data[i]), selection }, into);
      expect(into.equals(expected), `round ${round}`).toBe(true);
    }
    vi.unstubAllGlobals();
  });
});

it("the SIMD module is valid, so that the first of those tests uses it", async () => {
  const { compile, newMemory } = await import("../src/engine/assembler.js");
  const { copyRecords } = await import("../src/engine/compiled-copy.js");
  expect(
    compile(
      copyRecords(
        [
          {
            stride: 300,
            moves: [
              [1, 0, 255, 1],
              [256, 255, 8, 4],
            ],
          },
        ],
        263,
      ),
      newMemory(1),
    ),
  ).toBeTypeOf("function");
});
