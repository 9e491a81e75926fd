// Verdaccio on loopback, behind a stand-in for trusted publishing: it takes a package only with the token that npm got
// for that package by showing the workflow's identity. Other packages come from the upstream registry.

import { once } from "node:events";
import { createServer } from "node:http";
import { join } from "node:path";
import { runServer } from "verdaccio";

const [folder, upstream] = process.argv.slice(2);
const ours = { access: "$all", publish: "$all" };
const verdaccio = await runServer({
  self_path: join(folder, "config.yaml"),
  storage: join(folder, "storage"),
  uplinks: { upstream: { url: upstream, timeout: "120s" } },
  packages: { "funtools-ts": ours, "@funtools-ts/*": ours, "**": { access: "$all", proxy: "upstream" } },
  max_body_size: "50mb",
  web: { enable: false },
  log: { type: "stderr", level: "error" },
});

const server = createServer((request, response) => {
  const path = decodeURIComponent(request.url.slice(1));
  const shows = (token) => request.headers.authorization === `Bearer ${token}`;
  const answer = (status, body) =>
    response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));
  const refuse = () => answer(401, { error: "not a trusted publisher" });

  if (path.startsWith("-/identity?")) return answer(200, { value: "the-workflow" });
  const exchanged = /^-\/npm\/v1\/oidc\/token\/exchange\/package\/(.+)/.exec(path)?.[1];
  if (exchanged) return shows("the-workflow") ? answer(200, { token: `for-${exchanged}` }) : refuse();
  if (request.method === "PUT" && !shows(`for-${path}`)) return refuse();
  delete request.headers.authorization;
  verdaccio.emit("request", request, response);
}).listen(0, "127.0.0.1");

await once(server, "listening");
process.on("disconnect", () => process.exit());
process.send(server.address().port);
