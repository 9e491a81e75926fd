import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { delimiter, extname, join, sep } from "node:path";
import { chromium } from "playwright-core";

const TYPES: Record<string, string> = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

/** Starts the Chromium that `CHROMIUM` names, or the one on the PATH. It fails if there is none. */
export function launch() {
  const onPath = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "chromium"));
  const executablePath = process.env.CHROMIUM ?? onPath.find((path) => existsSync(path));
  if (!executablePath) throw new Error("chromium is missing: .ci/run shows how to install it");
  const args = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"];
  return chromium.launch({ executablePath, args, timeout: 110_000 });
}

/** Serves the files that a folder holds now, under `prefix` on loopback and with ranges. It logs each answer. */
export async function serve(folder: string, prefix = "/") {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" });
  const paths = new Map(names.map((name) => [prefix + name.replaceAll(sep, "/"), join(folder, name)]));
  const log: { path: string; status: number; bytes: number }[] = [];
  const server = createServer((request, response) => {
    const path = (request.url ?? "").replace(/\/$/, "/index.html");
    const file = paths.get(path);
    const whole = file && statSync(file).isFile() ? readFileSync(file) : undefined;
    const range = /^bytes=(\d+)-(\d*)$/.exec(request.headers.range ?? "");
    let [status, body] = [whole ? 200 : 404, whole ?? Buffer.alloc(0)];
    if (whole && range) {
      body = whole.subarray(Number(range[1]), range[2] ? Number(range[2]) + 1 : undefined);
      status = body.length > 0 ? 206 : 416;
      const span = body.length > 0 ? `${range[1]}-${Number(range[1]) + body.length - 1}` : "*";
      response.setHeader("Content-Range", `bytes ${span}/${whole.length}`);
    }
    log.push({ path, status, bytes: body.length });
    const type = TYPES[extname(path)] ?? "application/octet-stream";
    const headers = { "Content-Type": type, "Content-Length": body.length, "Cache-Control": "no-store", ETag: '"1"' };
    response.writeHead(status, headers).end(body);
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${prefix}`,
    log,
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}
