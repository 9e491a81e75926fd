import { once } from "node:events";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { gzipSync } from "node:zlib";
import { createToolkit } from "@funtools-ts/core";
import { fits } from "@funtools-ts/format-fits";
import { afterAll, afterEach, describe, expect, test, vi } from "vitest";
import { imageHdu } from "../../../test/support/fits.js";

const PIXELS = Array.from({ length: 300 * 300 }, (_, i) => (i * i * 7919) % 1_000_003);
const FILE = imageHdu(32, [300, 300], PIXELS);

let answer: RequestListener;
const server = createServer((request, response) => answer(request, response)).listen(0, "127.0.0.1");
await once(server, "listening");
const ORIGIN = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
afterAll(() => void server.close().closeAllConnections());
afterEach(() => void vi.unstubAllEnvs());

const { open } = createToolkit([fits()], { allow: ["url"] });
async function pixels(url = `${ORIGIN}/f`) {
  await using handle = await open(url);
  return [...(await handle.image()).data];
}

function ranged(headers: () => object = () => ({}), file: Uint8Array = FILE): RequestListener {
  return (request, response) => {
    const [from, to] = request.headers.range.match(/\d+/g).map(Number);
    const body = file.subarray(from, to + 1);
    const range = `bytes ${from}-${from + body.length - 1}/${file.length}`;
    response.writeHead(206, { "Content-Range": range, ...headers() }).end(body);
  };
}

test("a gzip body that is cut short is fetched again", async () => {
  const packed = gzipSync(FILE);
  let requests = 0;
  answer = (_, response) =>
    response.writeHead(200, { "Content-Encoding": "gzip" }).end(requests++ ? packed : packed.subarray(0, 90_000));
  expect(await pixels()).toEqual(PIXELS);
  expect(requests).toBe(2);
});

test("a 200 that states a range must state the whole", async () => {
  const stating = (size: number) => ({ "Content-Range": `bytes 0-${FILE.length - 1}/${size}` });
  answer = (_, response) => response.writeHead(200, stating(FILE.length)).end(FILE);
  expect(await pixels()).toEqual(PIXELS);
  answer = (_, response) => response.writeHead(200, stating(2 * FILE.length)).end(FILE);
  await expect(pixels()).rejects.toThrow(/a part of the file/);
});

test("a strong tag wins over the date, and a weak one does not", async () => {
  let year = 2000;
  const stamped = (ETag: string) => ranged(() => ({ ETag, "Last-Modified": `Sat, 01 Jan ${year++} 00:00:00 GMT` }));
  answer = stamped('"1"');
  expect(await pixels()).toEqual(PIXELS);
  answer = stamped('W/"1"');
  await expect(pixels()).rejects.toThrow(/changed on the server/);
});

test("a server that answers a range with 501 gets a plain request", async () => {
  answer = ({ headers }, response) => (headers.range ? response.writeHead(501).end() : response.end(FILE));
  expect(await pixels()).toEqual(PIXELS);
});

test("a Retry-After date without a zone is GMT", async () => {
  vi.stubEnv("TZ", "Asia/Tokyo");
  const [day, date, month, year, time] = new Date(Date.now() + 3_600_000).toUTCString().split(/,? /);
  answer = (_, response) => response.writeHead(503, { "Retry-After": `${day} ${month} ${date} ${time} ${year}` }).end();
  await expect(pixels()).rejects.toThrow(/asks to wait 3[56]\d\d s/);
});

describe("an abort", () => {
  test.each<[string, RequestListener]>([
    ["no answer", () => undefined],
    ["a body that stalls", (_, response) => void response.write(FILE.subarray(0, 100))],
    ["a long Retry-After", (_, response) => response.writeHead(503, { "Retry-After": "100" }).end()],
  ])("ends an open that meets %s", async (_, listener) => {
    const controller = new AbortController();
    answer = (request, response) => (listener(request, response), setTimeout(() => controller.abort(), 30));
    await expect(open(`${ORIGIN}/f`, { signal: controller.signal })).rejects.toMatchObject({ code: "ABORTED" });
  });

  test.each([FILE, gzipSync(FILE)])("ends a read that stalls, and closing ends its request: %#", async (file) => {
    const controller = new AbortController();
    let ended: Promise<unknown>;
    answer = (_, response) => {
      ended = once(response, "close");
      response.write(file.subarray(0, -9000));
    };
    const handle = await open(`${ORIGIN}/f`);
    const reading = handle.imageRows({ signal: controller.signal })[Symbol.asyncIterator]().next();
    setTimeout(() => controller.abort(), 30);
    await expect(reading).rejects.toMatchObject({ code: "ABORTED" });
    await handle.close();
    await ended;
  });

  test("after the open leaves the handle usable", async () => {
    const controller = new AbortController();
    answer = ranged();
    await using handle = await open(`${ORIGIN}/f`, { signal: controller.signal });
    controller.abort();
    expect([...(await handle.image()).data]).toEqual(PIXELS);
  });
});

// The server is its own proxy, and forwards nothing: a request through a proxy names the whole URL.
describe("proxies", () => {
  test.each([
    ["", `${ORIGIN}/f`],
    ["localhost, 127.0.0.1", "/f"],
    ["*", "/f"],
  ])("with no_proxy=%s the request is for %s", async (exempt, target) => {
    const targets = new Set<string>();
    answer = (request, response) => (targets.add(request.url), ranged()(request, response));
    vi.stubEnv("http_proxy", ORIGIN.replace("http://", ""));
    for (const name of ["no_proxy", "NO_PROXY"]) vi.stubEnv(name, exempt);
    expect(await pixels()).toEqual(PIXELS);
    expect([...targets]).toEqual([target]);
  });

  test("https asks for a tunnel, with the proxy's password", async () => {
    const asked = once(server, "connect").then(([{ url, headers }, socket]) => {
      socket.end("HTTP/1.1 403 Forbidden\r\n\r\n");
      return [url, headers["proxy-authorization"]];
    });
    vi.stubEnv("https_proxy", ORIGIN.replace("//", "//me:word@"));
    for (const name of ["no_proxy", "NO_PROXY"]) vi.stubEnv(name, "");
    await expect(pixels(`${ORIGIN.replace("http", "https")}/f`)).rejects.toThrow(/403/);
    expect(await asked).toEqual([ORIGIN.replace("http://", ""), `Basic ${btoa("me:word")}`]);
  });
});
