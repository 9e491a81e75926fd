import {
  chmodSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gunzipSync, gzipSync } from "node:zlib";
import { fits } from "@funtools-ts/format-fits";
import { describe, expect, it } from "vitest";
import { tableFile, tableHdu } from "../../../test/support/fits.js";
import { tempFolder } from "../../../test/support/run.js";
import { createToolkit as createWebToolkit } from "../src/index.js";
import { chunkReader, createToolkit, streamSource } from "../src/node/index.js";

const folder = tempFolder();
const toolkit = createToolkit([fits()]);
const ROWS = 300_000;
const TOTAL = (ROWS * (ROWS - 1)) / 2;
const file = Buffer.concat([
  tableFile({ N: ["J", Array.from({ length: ROWS }, (_, i) => i)] }),
  tableHdu({ N: ["J", [7]] }, { EXTNAME: "LATER" }),
]);

async function sum(handle) {
  let total = 0;
  for await (const { columns } of handle.batches({ n: "f64" })) total += columns.n.reduce((a, b) => a + b);
  return total;
}

function pipe(bytes: Uint8Array) {
  async function* chunks() {
    for (let at = 0; at < bytes.length; at += 9973) yield bytes.subarray(at, at + 9973);
  }
  return streamSource(() => chunkReader(chunks()), { name: "pipe", host: toolkit.host });
}

describe("inputs", () => {
  writeFileSync(join(folder, "odd[1]"), file);
  it.each([
    ["bytes", () => toolkit.open(file)],
    ["a Blob", () => toolkit.open(new Blob([file]))],
    ["a file URL", () => toolkit.open(pathToFileURL(join(folder, "odd[1]")))],
    ["a literal name", () => toolkit.open(join(folder, "odd[1]"), { literal: true })],
    ["gzip", () => toolkit.open(gzipSync(file))],
    [
      "gzip in two members",
      () => toolkit.open(Buffer.concat([gzipSync(file.subarray(0, 9999)), gzipSync(file.subarray(9999))])),
    ],
    ["gzip in a browser", () => createWebToolkit([fits()]).open(gzipSync(file))],
    ["a kept pipe", () => toolkit.open(pipe(file), { keep: true })],
    ["a kept pipe of gzip", () => toolkit.open(pipe(gzipSync(file)), { keep: true })],
  ])("%s can be read twice at once", async (_, open) => {
    const handle = await open();
    expect(await Promise.all([sum(handle), sum(handle)])).toEqual([TOTAL, TOTAL]);
    await handle.close();
    await expect(sum(handle)).rejects.toMatchObject({ code: "BAD_STATE" });
  });

  it("a pipe is read once, and a second scan is an error", async () => {
    const handle = await toolkit.open(pipe(file), { extension: "later" });
    expect(await sum(handle)).toBe(7);
    await expect(sum(handle)).rejects.toThrow(/pipe can be read only once/);
  });

  it("a wrong gzip checksum fails the scan, though the rows came before it", async () => {
    const packed = gzipSync(Buffer.concat([file, Buffer.alloc(2 ** 24)]));
    packed[packed.length - 6] ^= 1;
    await expect(toolkit.open(packed).then(sum)).rejects.toMatchObject({ code: "BAD_DATA" });
  });

  it("gzip that is cut, or expands past the limit, is refused", async () => {
    await expect(toolkit.open(gzipSync(file).subarray(0, 99_999)).then(sum)).rejects.toMatchObject({
      code: "TRUNCATED",
    });
    const { open } = createToolkit([fits()], { limits: { decompressedBytes: 100_000 } });
    await expect(open(gzipSync(file)).then(sum)).rejects.toMatchObject({ code: "LIMIT" });
  });

  it("the environment counts only where it is allowed", async () => {
    process.env.FUNTOOLS_TEST_FOLDER = folder;
    const name = "${FUNTOOLS_TEST_FOLDER}/odd[1]x";
    writeFileSync(join(folder, "odd[1]x"), file);
    await expect(toolkit.open(name)).rejects.toMatchObject({ code: "NOT_FOUND" });
    expect((await createToolkit([fits()], { allow: ["env"] }).open(name)).rowCount).toBe(ROWS);
  });

  it("an unknown extension lists the real ones", async () => {
    await expect(toolkit.open(file, { extension: "latter" })).rejects.toMatchObject({
      code: "NO_EXTENSION",
      message: "(bytes): no extension latter: did you mean LATER? there are [0], EVENTS, LATER",
    });
  });

  it("a scan can be cancelled, and reports its progress", async () => {
    const controller = new AbortController();
    const seen = [];
    const onProgress = (progress) => {
      seen.push(progress);
      controller.abort();
    };
    const scan = async () => {
      for await (const batch of (await toolkit.open(file)).scan({ signal: controller.signal, onProgress }))
        seen.push(batch.length);
    };
    await expect(scan()).rejects.toMatchObject({ code: "ABORTED" });
    expect(seen).toEqual([{ done: seen[1], total: ROWS }, expect.any(Number)]);
  });
});

describe("sinks", () => {
  function place(name: string) {
    mkdirSync(join(folder, name));
    writeFileSync(join(folder, name, "out"), "old");
    return { target: join(folder, name, "out"), files: () => readdirSync(join(folder, name)) };
  }
  async function written(target: string, options?) {
    const sink = await toolkit.sink(target, options);
    await sink.write(Buffer.from("nXw"));
    await sink.write(Buffer.from("e"), 1);
    return sink;
  }

  it.each([[false], [true]])("leave the old file alone until close (append: %s)", async (append) => {
    const { target, files } = place(`until-${append}`);
    await (await written(target, { append })).abort();
    const sink = await written(target, { append });
    expect(readFileSync(target, "utf8")).toBe("old");
    await sink.close();
    expect([readFileSync(target, "utf8"), files()]).toEqual([append ? "oldnew" : "new", ["out"]]);
  });

  it("keep permissions and symbolic links", async () => {
    const { target } = place("links");
    chmodSync(target, 0o640);
    symlinkSync("out", `${target}-link`);
    symlinkSync("absent", `${target}-dangling`);
    for (const link of ["link", "dangling"]) await (await written(`${target}-${link}`)).close();
    expect([readFileSync(target, "utf8"), statSync(target).mode & 0o777]).toEqual(["new", 0o640]);
    expect(readFileSync(join(folder, "links/absent"), "utf8")).toBe("new");
    expect(lstatSync(`${target}-link`).isSymbolicLink()).toBe(true);
  });

  it("compress a name that ends in .gz", async () => {
    const target = join(folder, "out.gz");
    await (await written(target)).close();
    await (await written(target, { append: true })).close();
    expect(gunzipSync(readFileSync(target)).toString()).toBe("newnew");
  });

  it("hold what was written last, also where large writes lag behind", async () => {
    const sink = await toolkit.sink(join(folder, "large"));
    const [piece, expected] = [Buffer.alloc(700_001), Buffer.alloc(40 * 700_001)];
    for (let i = 0; i < 40; i++) {
      piece.fill(i + 1).copy(expected, sink.size);
      const room = i % 3 > 0 ? await sink.room(piece.length) : undefined;
      await sink.write(room?.fill(i + 1) ?? piece);
      if (i % 13 === 0) await sink.write(Uint8Array.of((expected[sink.size - 2] = 99)), sink.size - 2);
    }
    await sink.close();
    expect(readFileSync(join(folder, "large")).equals(expected)).toBe(true);
  });

  it("scratch space keeps its bytes when it moves to disk", async () => {
    const scratch = toolkit.host.scratch();
    await scratch.write(Uint8Array.of(1, 2, 3));
    await scratch.write(Uint8Array.of(4), 2 ** 24);
    const [start, end] = [new Uint8Array(4), new Uint8Array(4)];
    expect([await scratch.read(start, 0), await scratch.read(end, 2 ** 24 - 1), scratch.size]).toEqual([
      4,
      2,
      2 ** 24 + 1,
    ]);
    expect([...start, ...end]).toEqual([1, 2, 3, 0, 0, 4, 0, 0]);
    await scratch.close();
  });
});

it.each([
  ["bunzip2", "425a6839314159265359"],
  ["unxz", "fd377a585a000004"],
  ["unzstd", "28b52ffd0458"],
  ["uncompress", "1f9d905392"],
  ["unzip", "504b03041400"],
])("a packed file is refused with the advice to run %s", async (program, start) => {
  await expect(createToolkit([fits()]).open(Buffer.from(start, "hex"))).rejects.toThrow(`run ${program} first`);
});
