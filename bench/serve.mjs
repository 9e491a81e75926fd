// Ten clients fetch a whole event list from one process, one of them slowly. It prints the server's peak memory.
//
//   node bench/serve.mjs EVENTS.fits

import { fork } from "node:child_process";
import { once } from "node:events";
import { createServer, get } from "node:http";
import { pipeline } from "node:stream/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { createStream, open } from "funtools-ts";

const [CLIENTS, MOST_MEGABYTES] = [10, 300];
/** The slow client takes a chunk in this many milliseconds until the others have ended. */
const PAUSE = 100;
const [file, role] = process.argv.slice(2);

async function copy(output) {
  const events = await open(file, { literal: true });
  await output.writeTable(events).finally(() => events.close());
}

if (role === "server") {
  const server = createServer(async (_, response) => pipeline(await createStream("events.fits", copy), response));
  server.listen(0, "127.0.0.1", () => process.send(server.address().port));
  process.on("message", () => process.send(process.resourceUsage().maxRSS / 1024));
  process.on("disconnect", () => process.exit());
} else {
  const server = fork(fileURLToPath(import.meta.url), [file, "server"]);
  const [port] = await once(server, "message");
  let running = CLIENTS;
  async function fetchAll(isSlow) {
    const [response] = await once(get({ host: "127.0.0.1", port }), "response");
    let bytes = 0;
    for await (const chunk of response) {
      bytes += chunk.length;
      if (isSlow && running > 1) await sleep(PAUSE);
    }
    running--;
    return bytes;
  }
  const start = performance.now();
  const sizes = await Promise.all(Array.from({ length: CLIENTS }, (_, i) => fetchAll(i === 0)));
  const seconds = (performance.now() - start) / 1000;
  server.send("memory");
  const [megabytes] = await once(server, "message");
  server.disconnect();
  const each = [...new Set(sizes)].map((bytes) => (bytes / 1e6).toFixed(0)).join(" or ");
  console.log(
    `${CLIENTS} clients got ${each} MB each in ${seconds.toFixed(1)} s; the server held ${megabytes.toFixed(0)} MB.`,
  );
  if (megabytes > MOST_MEGABYTES || new Set(sizes).size > 1) process.exitCode = 1;
}
