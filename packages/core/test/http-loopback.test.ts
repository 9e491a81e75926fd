import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { gzipSync } from "node:zlib";
import { createToolkit } from "@funtools-ts/core";
import { fits } from "@funtools-ts/format-fits";
import { afterAll, beforeEach, expect, test } from "vitest";
import { hdu, imageHdu } from "../../../test/support/fits.js";

// An image of 268 MB that is never held: byte i of each 32-bit pixel in row y is y % 100.
const SIDE = 8192;
const HEAD = hdu({ SIMPLE: true, BITPIX: 32, NAXIS: 2, NAXIS1: SIDE, NAXIS2: SIDE });
const SIZE = HEAD.length + 4 * SIDE * SIDE;
const pixelOfRow = (y: number) => (y % 100) * 0x01010101;

function bytesOf(from: number, end: number) {
  const bytes = Buffer.alloc(end - from);
  if (from < HEAD.length) HEAD.copy(bytes, 0, from);
  for (let y = 0; y < SIDE; y++) {
    const start = HEAD.length + 4 * SIDE * y - from;
    if (start + 4 * SIDE > 0 && start < bytes.length)
      bytes.fill(y % 100, Math.max(0, start), Math.min(bytes.length, start + 4 * SIDE));
  }
  return bytes;
}

const PIXELS = Array.from({ length: 200 * 200 }, (_, i) => (i * i) % 1_000_003);
const SMALL = imageHdu(32, [200, 200], PIXELS);
let [requests, sent] = [0, 0];
beforeEach(() => void ([requests, sent] = [0, 0]));

const server = createServer(({ url, headers }, response) => {
  requests++;
  const [from, to] = headers.range?.match(/\d+/g)?.map(Number) ?? [];
  const partOf = (size: number) => ({ "Content-Range": `bytes ${from}-${Math.min(to, size - 1)}/${size}` });
  if (url === "/moved") return response.writeHead(301, { Location: "/big" }).end();
  if (url === "/big") {
    const body = bytesOf(from, Math.min(to + 1, SIZE));
    sent += body.length;
    return response.writeHead(206, { ...partOf(SIZE), ETag: '"1"' }).end(body);
  }
  if (url === "/breaks") {
    const body = SMALL.subarray(from, to + 1);
    response.writeHead(206, { ...partOf(SMALL.length), "Content-Length": body.length });
    return requests === 2 ? response.write(body.subarray(0, 5000), () => response.destroy()) : response.end(body);
  }
  const zipped = gzipSync(SMALL);
  if (url === "/zipped-ranges" && from !== undefined) {
    return response
      .writeHead(206, { ...partOf(zipped.length), "Content-Encoding": "gzip" })
      .end(zipped.subarray(from, to + 1));
  }
  response.writeHead(200, { "Content-Encoding": "gzip", "Content-Length": zipped.length }).end(zipped);
}).listen(0, "127.0.0.1");
await once(server, "listening");
afterAll(() => void server.close().closeAllConnections());

const open = (path: string) =>
  createToolkit([fits()], { allow: ["url"] }).open(`http://127.0.0.1:${(server.address() as AddressInfo).port}${path}`);

test("a cut-out of a huge image moves under 5 MB in under 20 requests", async () => {
  const handle = await open("/moved[4001:4100,3001:3100]");
  const { data } = await handle.image();
  await handle.close();
  expect([...data]).toEqual(Array.from({ length: 10_000 }, (_, i) => pixelOfRow(3000 + Math.floor(i / 100))));
  expect(sent).toBeLessThan(5e6);
  expect(requests).toBeLessThan(20);
});

test("a whole scan moves each byte once, in large requests", async () => {
  const handle = await open("/big");
  let rows = 0;
  for await (const { data, firstRow, height } of handle.imageRows()) {
    expect([data[0], data[height * SIDE - 1]]).toEqual([pixelOfRow(firstRow), pixelOfRow(firstRow + height - 1)]);
    rows += height;
  }
  await handle.close();
  expect([rows, sent]).toEqual([SIDE, SIZE]);
  expect(requests).toBeLessThan(50);
});

test.each(["/zipped", "/zipped-ranges", "/breaks"])("reads %s", async (path) => {
  const handle = await open(path);
  expect([...(await handle.image()).data]).toEqual(PIXELS);
  await handle.close();
});
