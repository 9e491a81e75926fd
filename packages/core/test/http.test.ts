import { gzipSync } from "node:zlib";
import { createToolkit } from "@funtools-ts/core";
import { fits } from "@funtools-ts/format-fits";
import { HttpResponse, http } from "msw";
import { setupServer } from "msw/node";
import { afterAll, beforeAll, beforeEach, describe, expect, test } from "vitest";
import { emptyPrimary, hdu, tableHdu } from "../../../test/support/fits.js";

// No request leaves the process: msw fails any that has no handler.
const ORIGIN = "http://127.0.0.1";
const server = setupServer();
beforeAll(() => server.listen({ onUnhandledRequest: "error" }));
afterAll(() => server.close());

const ROWS = 300_000;
function fileOf(factor: number) {
  const data = Buffer.alloc(4 * ROWS);
  for (let row = 0; row < ROWS; row++) data.writeInt32BE(factor * row, 4 * row);
  const layout = {
    XTENSION: "BINTABLE",
    BITPIX: 8,
    NAXIS: 2,
    NAXIS1: 4,
    NAXIS2: ROWS,
    PCOUNT: 0,
    GCOUNT: 1,
    TFIELDS: 1,
  };
  const events = hdu({ ...layout, EXTNAME: "EVENTS", TTYPE1: "X", TFORM1: "J" }, data);
  return Buffer.concat([emptyPrimary(), events, tableHdu({ X: ["J", [7, 8]] }, { EXTNAME: "GTI" })]);
}
const [FILE, OTHER] = [fileOf(1), fileOf(2)];
const TOTAL = (ROWS * (ROWS - 1)) / 2;

interface Behaviour {
  file?: Uint8Array;
  headers?: Record<string, string>;
  status?: number;
  ignoresRanges?: boolean;
  hidesRange?: boolean;
  mostBytes?: number;
  breaksAfter?: number;
}

let ranges: (string | null)[];
let sent: number;
beforeEach(() => {
  [ranges, sent] = [[], 0];
  server.resetHandlers();
});

/** Serves /f, behaving as `behave` says for each request, counted from 0. */
function serve(behave: (request: number) => Behaviour) {
  server.use(
    http.head(`${ORIGIN}/f`, () => new HttpResponse(null, { headers: { "Content-Length": String(FILE.length) } })),
    http.get(`${ORIGIN}/f`, ({ request }) => {
      const range = request.headers.get("Range");
      const { file = FILE, headers = {}, status, ...quirks } = behave(ranges.push(range) - 1);
      if (status) return new HttpResponse(null, { status, headers });
      const [from, to] = range && !quirks.ignoresRanges ? range.match(/\d+/g).map(Number) : [];
      if (from >= file.length) return new HttpResponse(null, { status: 416 });
      const body =
        from === undefined ? file : file.subarray(from, Math.min(to + 1, from + (quirks.mostBytes ?? Infinity)));
      const stated = { ...headers, "Content-Length": String(body.length) };
      if (from !== undefined && !quirks.hidesRange)
        stated["Content-Range"] = `bytes ${from}-${from + body.length - 1}/${file.length}`;
      const parts = [body.slice(0, quirks.breaksAfter)];
      sent += parts[0].length;
      const stream = new ReadableStream({
        async pull(controller) {
          if (parts.length > 0) return controller.enqueue(new Uint8Array(parts.pop()));
          if (!(quirks.breaksAfter < body.length)) return controller.close();
          await new Promise((resolve) => setTimeout(resolve, 5));
          controller.error(new Error("reset"));
        },
      });
      return new HttpResponse(stream, { status: from === undefined ? 200 : 206, headers: stated });
    }),
  );
}

async function sumOf(name: string | URL = `${ORIGIN}/f`, passes = 1) {
  const handle = await createToolkit([fits()], { allow: ["url"] }).open(name);
  try {
    let sum = 0;
    for (let pass = 0; pass < passes; pass++) {
      for await (const { columns } of handle.batches({ x: "f64" })) for (const x of columns.x) sum += x;
    }
    return sum;
  } finally {
    await handle.close();
  }
}

test("a later extension costs only the headers on the way", async () => {
  serve(() => ({}));
  expect(await sumOf(`${ORIGIN}/f[GTI]`)).toBe(15);
  expect(ranges).toHaveLength(2);
  expect(sent).toBeLessThan(FILE.length / 20);
});

test("a URL object needs no permission, and a string does", async () => {
  serve(() => ({}));
  const { open } = createToolkit([fits()]);
  await expect(open(`${ORIGIN}/f`)).rejects.toMatchObject({ code: "FORBIDDEN" });
  expect(ranges).toEqual([]);
  expect((await open(new URL(`${ORIGIN}/f`))).rowCount).toBe(ROWS);
});

test.each<[string, Behaviour]>([
  ["honours ranges", {}],
  ["ignores ranges", { ignoresRanges: true, headers: { ETag: '"1"' } }],
  ["ignores ranges and fileVersions nothing", { ignoresRanges: true }],
  ["sends less than was asked for", { mostBytes: 100_000 }],
  ["hides Content-Range, as from a page on another origin", { hidesRange: true }],
  ["holds a gzipped file", { file: gzipSync(FILE) }],
])("reads twice from a server that %s", async (_, behaviour) => {
  serve(() => behaviour);
  expect(await sumOf(undefined, 2)).toBe(2 * TOTAL);
});

test("reads on when a server stops honouring ranges", async () => {
  serve((n) => ({ ignoresRanges: n > 0 }));
  expect(await sumOf()).toBe(TOTAL);
});

test("follows a redirect once, and again when its address has expired", async () => {
  let redirects = 0;
  server.use(http.get(`${ORIGIN}/moved`, () => HttpResponse.redirect(`${ORIGIN}/f?key=${++redirects}`, 302)));
  serve((n) => ({ status: n === 1 ? 403 : undefined }));
  expect(await sumOf(`${ORIGIN}/moved`)).toBe(TOTAL);
  expect(redirects).toBe(2);
});

describe("failures", () => {
  test("a broken range goes on from where it broke", async () => {
    serve((n) => ({ breaksAfter: n === 1 ? 1000 : undefined }));
    expect(await sumOf()).toBe(TOTAL);
    const [broken, resumed] = ranges.slice(1).map((range) => Number(/\d+/.exec(range)[0]));
    expect(resumed).toBe(broken + 1000);
  });

  test("a broken download starts again, and gives each byte once", async () => {
    serve((n) => ({ ignoresRanges: true, breaksAfter: [500_000, 100_000][n] }));
    expect(await sumOf()).toBe(TOTAL);
    expect(ranges).toHaveLength(3);
  });

  test("Retry-After is waited for", async () => {
    const times: number[] = [];
    serve((n) => (times.push(Date.now()) && n === 0 ? { status: 429, headers: { "Retry-After": "1" } } : {}));
    expect(await sumOf()).toBe(TOTAL);
    expect(times[1] - times[0]).toBeGreaterThan(990);
  });

  test.each<[Behaviour, string, RegExp, number]>([
    [{ status: 503, headers: { "Retry-After": "0" } }, "IO", /failed 5 times.*503/, 5],
    [{ status: 503, headers: { "Retry-After": "Fri, 01 Jan 2100 00:00:00 GMT" } }, "IO", /asks to wait/, 1],
    [{ status: 404 }, "NOT_FOUND", /404/, 1],
    [{ status: 403 }, "IO", /refuses access/, 1],
    [{ file: new Uint8Array(0) }, expect.any(String), /empty/, 2],
    [{ file: FILE.subarray(0, 500_000) }, "TRUNCATED", /truncated/, 1],
  ])("ends with the cause: %#", async (behaviour, code, message, requests) => {
    serve(() => behaviour);
    await expect(sumOf()).rejects.toMatchObject({ code, message: expect.stringMatching(message) });
    expect(ranges).toHaveLength(requests);
  });

  test("a password is refused, and not repeated", async () => {
    await expect(sumOf("http://me:secret@127.0.0.1/f")).rejects.toThrow(/^http:\/\/127.0.0.1\/f: .*password$/);
  });
});

test.each<[string, Behaviour, Behaviour]>([
  ["its tag", { headers: { ETag: '"1"' } }, { file: OTHER, headers: { ETag: '"2"' } }],
  [
    "its date",
    { headers: { "Last-Modified": "Mon, 01 Jan 2024 00:00:00 GMT" } },
    { file: OTHER, headers: { "Last-Modified": "Tue, 02 Jan 2024 00:00:00 GMT" } },
  ],
  ["its size", {}, { file: Buffer.concat([OTHER, Buffer.alloc(2880)]) }],
  ["a range that is gone", {}, { file: FILE.subarray(0, 2880) }],
  [
    "its bytes, in a download that broke",
    { ignoresRanges: true, breaksAfter: 500_000 },
    { ignoresRanges: true, file: OTHER },
  ],
  [
    "its tag, in a second download",
    { ignoresRanges: true, headers: { ETag: '"1"' } },
    { ignoresRanges: true, file: OTHER, headers: { ETag: '"2"' } },
  ],
])("a file that changes is known by %s", async (_, before, after) => {
  serve((n) => (n === 0 ? before : after));
  await expect(sumOf(undefined, 2)).rejects.toThrow(/changed on the server/);
});
