import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { gunzip } from "../src/node/gzip.js";

const PACKED = Buffer.concat([gzipSync("first "), gzipSync("second")]);

test.each(["", "j", "junk"])("members are joined wherever the chunks end, before the tail %j", async (tail) => {
  const bytes = Buffer.concat([PACKED, Buffer.from(tail)]);
  for (let size = 1; size <= bytes.length; size++) {
    // One buffer serves all chunks, as in a real read.
    const buffer = Buffer.alloc(size);
    const chunks = async function* () {
      for (let at = 0; at < bytes.length; at += size) yield buffer.subarray(0, bytes.copy(buffer, 0, at));
    };
    let [text, trailing] = ["", false];
    for await (const chunk of gunzip(chunks(), () => (trailing = true))) text += Buffer.from(chunk).toString();
    expect([size, text, trailing]).toEqual([size, "first second", tail !== ""]);
  }
});
