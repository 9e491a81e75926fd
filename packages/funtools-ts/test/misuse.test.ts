import { readdirSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { createToolkit } from "funtools-ts";
import { createClassic } from "funtools-ts/classic";
import { afterEach, beforeEach, describe, expect, test } from "vitest";
import { tableFile } from "../../../test/support/fits.js";
import { all, coded, EVENT_COLUMNS, IMAGE, OBSERVATION, workspace } from "./library-fixtures.js";

const { open, create, toolkit, path, save, look, files } = workspace();
const F = createClassic(toolkit);
const LONG = tableFile({ N: ["J", Array.from({ length: 140_000 }, (_, i) => i)] });
save("long.fits", LONG);
save("long.fits.gz", gzipSync(LONG));
save("cut.fits", LONG.subarray(0, 400_000));
save("cut.fits.gz", gzipSync(LONG.subarray(0, 400_000)));
save("short.fits", OBSERVATION.subarray(0, -2870));

// Every test must give back its descriptors and leave no file behind.
const state = () => ({ descriptors: readdirSync("/dev/fd").length, files: files() });
let before: ReturnType<typeof state>;
beforeEach(async () => {
  await look("long.fits.gz", () => undefined);
  before = state();
});
afterEach(() => expect(state()).toEqual(before));

describe("an input", () => {
  test("holds a descriptor while it is open, so that a leak would show", async () => {
    await look("long.fits", () => expect(state().descriptors).toBe(before.descriptors + 1));
  });

  test.each(["long.fits", "long.fits.gz"])(
    "%s is released after a break, and reads from the start again",
    async (name) => {
      await look(name, async (handle) => {
        for (let pass = 0; pass < 2; pass++) {
          for await (const { n } of handle.rows({ n: "i32" })) {
            expect(n).toBe(0);
            break;
          }
        }
        for await (const extension of handle.extensions()) if (extension.index === 0) break;
      });
    },
  );

  test.each([
    ["obs.fits[NONE]", "NO_EXTENSION"],
    ["obs.fits[pj>1]", "NO_COLUMN"],
    ["obs.fits[pi>]", "SYNTAX"],
    ["cut.fits", "TRUNCATED"],
    ["cut.fits.gz", "TRUNCATED"],
  ])("%s is released after %s", async (name, code) => {
    await expect(look(name, (handle) => all(handle.batches()))).rejects.toEqual(coded(code));
  });

  test("gives no rows or pixels once it is closed, also in the middle of a scan", async () => {
    const handle = await open("long.fits");
    const scan = handle.batches()[Symbol.asyncIterator]();
    await scan.next();
    await handle.close();
    await handle.close();
    await expect(scan.next()).rejects.toEqual(coded("BAD_STATE"));
    await expect(all(handle.rows())).rejects.toEqual(coded("BAD_STATE"));
    await expect(create("never.fits", { reference: handle })).rejects.toEqual(coded("BAD_STATE"));
  });

  test.each(["long.fits[n%2==0]", "long.fits.gz[n%2==0]"])("%s serves two reads at once", async (name) => {
    await look(name, async (handle) => {
      async function sum() {
        let total = 0;
        for await (const { columns } of handle.batches({ n: "f64" }, { reuse: true }))
          for (const n of columns.n) total += n;
        return total;
      }
      expect(await Promise.all([sum(), sum()])).toEqual([70_000 * 69_999, 70_000 * 69_999]);
    });
  });

  test("refuses a wrong buffer, and rows that it lacks", async () => {
    await look("image.fits", async (image) => {
      for (const options of [
        { into: new Int32Array(11) },
        { into: new Int32Array(12), type: "f32" },
        { rows: [2, 4] },
        { rows: [2, 1] },
      ]) {
        await expect(image.image(options)).rejects.toEqual(coded("BAD_ARGUMENT"));
      }
      await expect(all(image.rows())).rejects.toEqual(coded("BAD_ARGUMENT", /is an image/));
    });
    await expect(look("obs.fits", (events) => all(events.rows(undefined, { range: [-1, 2] })))).rejects.toEqual(
      coded("BAD_ARGUMENT"),
    );
  });
});

describe("an output", () => {
  test.each(["cut.fits.gz", "short.fits[EVENTS+]"])(
    "that fails on %s cannot be closed, and leaves the older file",
    async (name) => {
      await look(name, async (input) => {
        const out = await create("image.fits", { reference: input });
        await out.writeTable(input).catch(() => undefined);
        await expect(out.close()).rejects.toEqual(coded("TRUNCATED"));
      });
      expect(readFileSync(path("image.fits")).equals(IMAGE)).toBe(true);
    },
  );

  test("that was discarded does not report a close, and takes nothing more", async () => {
    const out = await look("obs.fits[EVENTS+]", (reference) => create("never.fits", { reference }));
    const rows = await out.table();
    await out.abort();
    await expect(out.close()).rejects.toEqual(coded("ABORTED"));
    await expect(rows.write(EVENT_COLUMNS)).rejects.toEqual(coded("BAD_STATE"));
  });

  test("stops at a signal", async () => {
    await look("long.fits", async (input) => {
      const [out, stop] = [await create("never.fits"), new AbortController()];
      await expect(out.writeTable(input, { signal: stop.signal, onProgress: () => stop.abort() })).rejects.toEqual(
        coded("ABORTED"),
      );
      await out.abort();
    });
  });

  test("refuses pixels that do not make its image, and an extension that has ended", async () => {
    const out = await create("never.fits");
    const part = await look("image.fits", (image) => image.image({ rows: [1, 3] }));
    for (const image of [part, { data: new Int16Array(5), width: 2, height: 2 }, { data: [1, 2], width: 2 }]) {
      await expect(out.writeImage(image)).rejects.toEqual(coded("BAD_ARGUMENT"));
    }
    await expect(out.image()).rejects.toEqual(coded("BAD_ARGUMENT", /size and type/));
    await expect(out.copyReference()).rejects.toEqual(coded("BAD_STATE"));
    const image = await out.image({ width: 2, height: 2, type: "i16" });
    await expect(image.writeRows(new Int16Array(3), 0)).rejects.toEqual(coded("BAD_ARGUMENT", /whole rows/));
    await expect(image.writeRows(new Int16Array(4), 1)).rejects.toEqual(coded("BAD_ARGUMENT", /rows 2 to 3/));
    out.endExtension();
    await expect(image.writeRows(new Int16Array(2), 0)).rejects.toEqual(coded("BAD_STATE"));
    await out.abort();
  });
});

describe("a classic handle", () => {
  test("refuses a second call while one is under way, and any after its close", async () => {
    const fun = await F.FunOpen("long.fits.gz", "r");
    const reading = F.FunTableRowGet(fun, null, 2);
    await expect(F.FunTableRowGet(fun, null, 2)).rejects.toEqual(coded("BAD_STATE", /under way/));
    await F.FunClose(fun);
    expect((await reading).rows).toEqual([{ N: 0 }, { N: 1 }]);
    await F.FunClose(fun);
    await expect(F.FunTableRowGet(fun, null, 2)).rejects.toEqual(coded("BAD_STATE", /closed/));
    expect(() => F.FunParamGeti(fun, "NAXIS", 0, 0)).toThrow(coded("BAD_STATE"));
  });

  test("does not take a failed read for the end of the table", async () => {
    const fun = await F.FunOpen("cut.fits.gz", "r");
    for (let i = 0; i < 2; i++) await expect(F.FunTableRowGet(fun, null, 200_000)).rejects.toEqual(coded("TRUNCATED"));
    await F.FunClose(fun);
  });

  test("refuses wrong arguments before it reads or writes", async () => {
    const [image, events] = [await F.FunOpen("image.fits", "r"), await F.FunOpen("obs.fits", "r")];
    const out = await F.FunOpen("never.fits", "w");
    F.FunColumnSelect(events, "org=soa", ["pi", "J", "r"]);
    const calls = [
      () => F.FunOpen("obs.fits", "x"),
      () => F.FunImageGet(image, new Int32Array(11)),
      () => F.FunImageGet(image, new Float32Array(12)),
      () => F.FunImageGet(image, null, "bitpix=12"),
      () => F.FunImageRowGet(image, new Int32Array(7), 1, 2),
      () => F.FunImageRowGet(image, null, 0, 1),
      () => F.FunImageRowGet(image, null, 2, 1),
      () => F.FunImageRowGet(image, null, 3, 4),
      () => F.FunImageGet(out),
      () => F.FunImagePut(image, new Int32Array(1), 1, 1, 32),
      () => F.FunImagePut(out, new Int32Array(1), 0, 0, 0),
      () => F.FunImagePut(out, new Int32Array(3), 2, 2, 32),
      () => F.FunImagePut(out, new Float32Array(4), 2, 2, 32),
      () => F.FunImageRowPut(out, new Int32Array(2), 3, 3, 2, 2, 32),
      () => F.FunTableRowGet(events, null, 0),
      () => F.FunTableRowGet(events, { pi: new Int32Array(1) }, 2),
      () => F.FunTableRowGet(F.FunOpen as never, null, 1),
      () => F.FunTableRowPut(out, [{}], 2, 0),
      () => F.FunFlush(out, "copy=all"),
      () => F.FunParamPutd(out, "V", 0, NaN, 2, null, 1),
      async () => F.FunColumnSelect(events, "merge=both"),
      async () => F.FunInfoPut(events, F.FUN_NROWS, 1),
    ];
    for (const call of calls) await expect(call(), String(call)).rejects.toEqual(coded("BAD_ARGUMENT"));
    await expect(F.FunTableRowPut(out, [{}], 1, 0)).rejects.toEqual(coded("BAD_STATE"));
    expect([...(await F.FunTableRowGet(events, null, 9)).rows.pi]).toEqual(EVENT_COLUMNS.PI);
    await F.handleOf(out).abort();
    for (const fun of [image, events]) await F.FunClose(fun);
  });

  test("cannot complete a file after rows that it had accepted are lost", async () => {
    const out = await F.FunOpen("never.fits", "w");
    F.FunColumnSelect(out, null, ["s", "2A", "w"]);
    await F.FunTableRowPut(out, [{ s: "星星" }], 1, 0);
    F.FunInfoPut(out, F.FUN_OPS, 0);
    await expect(F.FunClose(out)).rejects.toEqual(coded("BAD_ARGUMENT", /too few/));
  });
});

describe("an argument that only JavaScript lets through gets a coded error", () => {
  const column = (fields) => (out) => out.table([{ name: "a", type: "i16", repeat: 1, ...fields }]);

  test.each([
    [/awaited/, (out, handle) => out.writeTable(Promise.resolve(handle))],
    [/awaited/, (out) => out.writeImage("obs.fits")],
    [/awaited/, (_, handle) => create("other.fits", { reference: Promise.resolve(handle) })],
    [/must be a name/, () => create(undefined)],
    [/must be a name/, () => open(Promise.resolve("obs.fits"))],
    [/by name and type/, (_, handle) => all(handle.batches(["x", "y"]))],
    [/no range/, (_, handle) => all(handle.rows(undefined, { range: [0, 1.5] }))],
    [/no pixel type/, (_, handle) => handle.image({ type: -32 })],
    [/DATE needs a string/, async (out) => out.header.set("DATE", new Date(0))],
    [/define columns/, (out) => out.table("x")],
    [/needs a length/, (out) => out.table({ a: "string" })],
    [/unknown type/, column({ type: "float" })],
    [/repeat/, column({ repeat: -1 })],
    [/scale of 0/, column({ scale: 0 })],
    [/shape/, column({ shape: [3, 3] })],
    [/cannot hold its null/, column({ null: 99999 })],
    [/no integers/, column({ type: "f32", null: -9 })],
  ])("%s (%#)", async (message, call) => {
    await using handle = await open("obs.fits");
    await using out = await create("never.fits");
    await expect(call(out, handle)).rejects.toEqual(coded("BAD_ARGUMENT", message));
  });
});

test("a limit that would not hold is refused, and one that is undefined is the default", () => {
  expect(() => createToolkit([], { limits: { shape: 5 } })).toThrow(coded("BAD_ARGUMENT", /did you mean shapes/));
  expect(() => createToolkit([], { limits: { shapes: NaN } })).toThrow(coded("BAD_ARGUMENT", /shapes/));
  expect(createToolkit([], { limits: { nesting: undefined } }).host.limits.nesting).toBe(16);
});
