import { createReadStream, createWriteStream, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PassThrough, Readable, Writable } from "node:stream";
import { gunzipSync, gzipSync } from "node:zlib";
import { fits } from "@funtools-ts/format-fits";
import {
  counts,
  create,
  createStream,
  createToolkit,
  defaultPlugins,
  errorCode,
  httpStatus,
  memorySink,
  open,
  type Source,
} from "funtools-ts";
import { describe, expect, test } from "vitest";
import { tableFile } from "../../../test/support/fits.js";
import { tempFolder } from "../../../test/support/run.js";
import { createToolkit as webToolkit } from "../../core/src/index.js";

const folder = tempFolder();
const SMALL = tableFile({ X: ["J", [1, 2, 3]], Y: ["J", [4, 5, 6]] });
const turns = () => new Promise((resolve) => setTimeout(resolve, 50));

async function xOf(input) {
  await using table = await open(input);
  const values = [];
  for await (const { x } of table.rows({ x: "i32" })) values.push(x);
  return values;
}

async function copySmall(output) {
  await using input = await open(SMALL);
  await output.writeTable(input);
}

/** 400 MB of zeros as raw events, which count what is read of them. */
function endless(failAt = Infinity) {
  const state = { read: 0, closed: false };
  const source: Source = {
    name: "zeros",
    size: 4e8,
    access: "random",
    async read(into, position) {
      if (position > failAt) return 0;
      await new Promise(setImmediate);
      state.read += into.length;
      return into.fill(0).length;
    },
    close: async () => void (state.closed = true),
  };
  const write = async (output, filter?: string) => {
    await using input = await open(source, { format: "EVENTS(x:J,y:J)", filter });
    await output.writeTable(input);
  };
  return { state, write };
}

describe("an output", () => {
  test.each(["a.fits", "a.fits.gz", "a.csv", "a.parquet", "a.arrow"])("%s is the body of a Response", async (name) => {
    const bytes = new Uint8Array(await new Response(await createStream(name, copySmall)).arrayBuffer());
    expect(await xOf(name.endsWith(".gz") ? gunzipSync(bytes) : bytes)).toEqual([1, 2, 3]);
  });

  test("is compressed without Node's zlib too", async () => {
    const body = await webToolkit([fits()]).createStream("a.fits.gz", copySmall);
    expect(await xOf(gunzipSync(await new Response(body).arrayBuffer()))).toEqual([1, 2, 3]);
  });

  test("goes to a Node stream and to a Web stream", async () => {
    const chunks = [];
    const path = join(folder, "node.fits");
    for (const stream of [createWriteStream(path), new WritableStream({ write: (chunk) => void chunks.push(chunk) })]) {
      const output = await create(stream);
      await copySmall(output);
      await output.close();
    }
    expect(await xOf(path)).toEqual([1, 2, 3]);
    expect(Buffer.concat(chunks).equals(readFileSync(path))).toBe(true);
  });

  test("waits for its reader, and stops when that leaves", async () => {
    const { state, write } = endless();
    const reader = (await createStream("a.csv", (output) => write(output))).getReader();
    await reader.read();
    await turns();
    await reader.cancel();
    expect(state.closed).toBe(true);
    expect(state.read).toBeLessThan(4e6);
  });

  test("stops a scan that writes nothing when the stream is destroyed", async () => {
    const { state, write } = endless();
    const stream = new PassThrough();
    await using output = await create(stream);
    const writing = write(output, "x>0");
    stream.destroy();
    await expect(writing).rejects.toMatchObject({ code: "BROKEN_PIPE" });
    expect(state.read).toBeLessThan(3e8);
  });

  test("is cancelled while its reader has stalled", async () => {
    const [cancel, stalled] = [new AbortController(), new Writable({ write: () => cancel.abort() })];
    await using output = await create(stalled, { name: "a.csv", signal: cancel.signal });
    await expect(endless().write(output)).rejects.toMatchObject({ code: "ABORTED" });
    expect(stalled.destroyed).toBe(true);
  });

  test("fails before the first byte as a promise, and after it as a stream", async () => {
    await expect(createStream("a.fits", (output) => endless(2e6).write(output))).rejects.toMatchObject({
      code: "TRUNCATED",
    });
    await expect(createStream("a.xlsx", copySmall)).rejects.toMatchObject({ code: "UNSUPPORTED" });
    const body = await createStream("a.csv", (output) => endless(2e6).write(output));
    await expect(new Response(body).text()).rejects.toMatchObject({ code: "TRUNCATED" });
  });

  test("that is discarded ends its stream in an error", async () => {
    const { readable, writable } = new TransformStream();
    const reading = new Response(readable).text();
    const output = await create(writable, { name: "a.csv" });
    await copySmall(output);
    await output.abort();
    await expect(reading).rejects.toMatchObject({ code: "ABORTED" });
  });

  test("reports the failure of its stream", async () => {
    const output = await create(createWriteStream(join(folder, "none/a.fits")));
    await expect(copySmall(output).then(() => output.close())).rejects.toMatchObject({ code: "IO" });
  });
});

describe("an input", () => {
  test("is a Web stream or a Node stream, gzipped or not", async () => {
    writeFileSync(join(folder, "in.gz"), gzipSync(SMALL));
    expect(await xOf(new Blob([SMALL]).stream())).toEqual([1, 2, 3]);
    expect(await xOf(createReadStream(join(folder, "in.gz"), { highWaterMark: 7 }))).toEqual([1, 2, 3]);
  });

  test("is read once, unless it is kept", async () => {
    const twice = async (keep: boolean) => {
      await using table = await open(Readable.from([SMALL]), { keep });
      for (let pass = 0; pass < 2; pass++) for await (const { length } of table.scan()) expect(length).toBe(3);
    };
    await twice(true);
    await expect(twice(false)).rejects.toMatchObject({ code: "BAD_STATE" });
  });

  test("that breaks off, gives text or stalls is an error", async () => {
    async function* broken() {
      yield Buffer.from("x y\n1 2\n");
      throw new Error("reset");
    }
    await expect(xOf(broken())).rejects.toMatchObject({ code: "TRUNCATED" });
    await expect(xOf(Readable.from(["x y"]))).rejects.toMatchObject({ code: "BAD_ARGUMENT" });
    const stalled = new PassThrough();
    await expect(open(stalled, { signal: AbortSignal.timeout(20) })).rejects.toMatchObject({ code: "ABORTED" });
    expect(stalled.destroyed).toBe(true);
  });
});

describe("one toolkit", () => {
  test("gives each call its own warnings", async () => {
    const said = { toolkit: [], first: [], second: [], copy: [] };
    const to = (key: string) => ({ onWarning: (message: string) => said[key].push(message) });
    const toolkit = createToolkit(defaultPlugins(), to("toolkit"));
    await using first = await toolkit.open(SMALL, { ...to("first"), filter: "y/(x-1)>0" });
    await using second = await toolkit.open(SMALL, to("second"));
    await using copy = first.duplicate(to("copy"));
    for (const handle of [first, second, copy]) for await (const batch of handle.scan()) void batch;
    const warning = [expect.stringContaining("by zero")];
    expect(said).toEqual({ toolkit: [], first: warning, second: [], copy: warning });
  });

  test("gives an output its own progress and signal", async () => {
    const [steps, cancel] = [[], new AbortController()];
    const output = await create(memorySink(), { signal: cancel.signal, onProgress: (step) => steps.push(step) });
    await copySmall(output);
    expect(steps).toEqual([{ done: 3, total: 3 }]);
    cancel.abort();
    await expect(output.close()).rejects.toMatchObject({ code: "ABORTED" });
  });

  test.each([
    [8192, { imagePixels: 2 ** 24 }],
    [70_000, {}],
  ])("counts in a field of %i pixels a side, and refuses only its image", async (side, limits) => {
    const range = { TLMIN: 1, TLMAX: side };
    const file = tableFile({ X: ["J", [1, side - 9, side - 8], range], Y: ["J", [1, side - 9, side - 9], range] });
    await using events = await createToolkit(defaultPlugins(), { limits }).open(file);
    const [circle] = (await counts(events, { source: `circle(${side - 9},${side - 9},1.2)` })).source.regions;
    expect([circle.counts, circle.pixels]).toEqual([2, 5]);
    const [field] = (await counts(events)).source.regions;
    expect([field.counts, field.pixels]).toEqual([3, side ** 2]);
    await expect(events.image()).rejects.toMatchObject({ code: "LIMIT" });
    await expect((await create(memorySink())).writeImage(events)).rejects.toMatchObject({ code: "LIMIT" });
  });

  test("tells whose fault an error is", async () => {
    const failures = [
      open(SMALL, { filter: "x>" }),
      open(folder),
      open(join(folder, "none")),
      xOf(SMALL.subarray(0, 5765)),
    ];
    const errors = [
      ...(await Promise.all(failures.map((failure) => failure.catch((error) => error)))),
      new TypeError(),
    ];
    expect(errors.map(errorCode)).toEqual(["SYNTAX", "BAD_ARGUMENT", "NOT_FOUND", "TRUNCATED", "INTERNAL"]);
    expect(errors.map((error) => httpStatus(error))).toEqual([400, 400, 404, 500, 500]);
    expect(httpStatus(errors[3], { upload: true })).toBe(400);
  });
});
