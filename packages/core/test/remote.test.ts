import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer, Server } from "node:net";
import { join } from "node:path";
import { createToolkit } from "@funtools-ts/core";
import { fits } from "@funtools-ts/format-fits";
import { raw } from "@funtools-ts/format-raw";
import { describe, expect, test, vi } from "vitest";
import { imageHdu, tableFile } from "../../../test/support/fits.js";
import { tempFolder } from "../../../test/support/run.js";

const root = tempFolder();
const values = Array.from({ length: 50_000 }, (_, i) => i);
const total = (50_000 * 49_999) / 2;
const bytes = tableFile({ X: ["J", values] });
writeFileSync(join(root, "t[1].fits"), bytes);
writeFileSync(join(root, "image.fits"), imageHdu(16, [2, 1], [5, 6]));
const toolkit = createToolkit([fits(), raw()], { root, allow: "all", env: { FUN_CONNECT_TIMEOUT: "20" } });

async function sumOf(name: string, { passes = 1, ...options } = {}) {
  const handle = await toolkit.open(name, options);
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

async function copyTo(name: string) {
  const input = await toolkit.open(bytes);
  const output = await toolkit.create(name, { reference: input });
  await output.writeTable(input);
  await output.close();
}

describe("pipe:", () => {
  test("hands all its text to the shell, brackets and variables too", async () => {
    expect(await sumOf("pipe: n=t; cat $n'[1].fits' | gzip")).toBe(total);
  });

  test("may be a member of a list, and is read twice only if it is kept", async () => {
    const list = 'list: "pipe: cat t*" "pipe: cat t*"';
    expect(await sumOf(list, { keep: true, passes: 2 })).toBe(4 * total);
    await expect(sumOf(list, { passes: 2 })).rejects.toMatchObject({ code: "BAD_STATE" });
  });

  test.each([
    ["pipe: exit 3", /status 3/],
    ["pipe: cat t*; exit 4", /status 4/],
    ["pipe: gzip < t?1?.fits; exit 5", /status 5/],
    ["pipe: head -c 100000 t*; exit 6", /status 6/],
    ["pipe: cat t*; kill -9 $$", /SIGKILL/],
    ['list: "pipe: cat t*; exit 7"', /status 7/],
    ["pipe: ", /a command must follow/],
  ])("%s fails the read", async (name, message) => {
    await expect(sumOf(name)).rejects.toThrow(message);
  });

  test("fails an image too, once all its pixels have come", async () => {
    const read = async () => (await toolkit.open("pipe: cat image.fits; exit 4")).image();
    await expect(read()).rejects.toThrow(/status 4/);
  });

  test("closing does not wait for a command that never ends", async () => {
    const handle = await toolkit.open("pipe: exec cat t* /dev/zero");
    expect(handle.rowCount).toBe(50_000);
    await handle.close();
  });

  test("as an output feeds the command, and reports its failure", async () => {
    await copyTo("pipe: cat > copy.fits");
    expect(readFileSync(join(root, "copy.fits")).subarray(5760)).toEqual(bytes.subarray(5760));
    await expect(copyTo("pipe: cat > /dev/null; exit 2")).rejects.toThrow(/status 2/);
    await expect(copyTo("pipe: exit 3")).rejects.toThrow(/status 3/);
  });
});

describe("sockets", () => {
  async function listening(serve?) {
    const server = createServer(serve).listen(0, "127.0.0.1");
    await once(server, "listening");
    return { server, name: `localhost:${(server.address() as AddressInfo).port}` };
  }

  async function freeName() {
    const { server, name } = await listening();
    await once(server.close(), "close");
    return name;
  }

  test.each([
    [":14280", "127.0.0.1"],
    ["socket::14280", "127.0.0.1"],
    ["0.0.0.0:14280", "0.0.0.0"],
  ])("%s listens on %s, and connects nowhere if the port is taken", async (name, address) => {
    using listen = vi.spyOn(Server.prototype, "listen").mockImplementation(() => {
      throw Object.assign(new Error("taken"), { code: "EADDRINUSE" });
    });
    await expect(createToolkit([fits()], { allow: ["socket"] }).open(name)).rejects.toThrow(/cannot listen/);
    expect(listen.mock.calls).toEqual([[14280, address]]);
  });

  test("a reader listens, and a writer that starts first waits for it", async () => {
    const name = await freeName();
    const writing = copyTo(name);
    await new Promise((resolve) => setTimeout(resolve, 150));
    expect((await Promise.all([sumOf(name), writing]))[0]).toBe(total);
  });

  test("a reader takes what a server on that port sends", async () => {
    const { server, name } = await listening((socket) => socket.end(bytes));
    expect(await sumOf(name)).toBe(total);
    server.close();
  });

  test("a writer that gives up fails its reader, also in a format that states no length", async () => {
    const name = await freeName();
    const reading = sumOf(`${name}[EVENTS(x:J)]`).catch((error) => error);
    const sink = await toolkit.sink(name);
    await sink.write(new Uint8Array(4000));
    await sink.settle();
    await new Promise((resolve) => setTimeout(resolve, 100));
    await sink.abort();
    expect(await reading).toMatchObject({ code: "IO" });
  });

  test("a writer with no reader gives up", async () => {
    const impatient = createToolkit([], { allow: ["socket"], env: { FUN_CONNECT_TIMEOUT: "0" } });
    await expect(impatient.sink(await freeName())).rejects.toThrow(/nothing listened/);
  });

  test("a port has 16 bits", async () => {
    await expect(toolkit.open("localhost:70000")).rejects.toThrow(/1 to 65535/);
  });
});

test.each(["shm:12", "shm:@34:2880"])("%s is refused with the reason", async (name) => {
  const refusal = { code: "UNSUPPORTED", message: expect.stringMatching(/shared memory/) };
  await expect(toolkit.open(name)).rejects.toMatchObject(refusal);
  await expect(toolkit.sink(name)).rejects.toMatchObject(refusal);
});
