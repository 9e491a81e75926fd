// An archive's service: events, cut-outs and spectra of enforced views.
//
//   node examples/cutout-service/server.mjs FOLDER VIEWS.json [PORT]

import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { pipeline } from "node:stream/promises";
import { filters } from "@funtools-ts/filter";
import { fits } from "@funtools-ts/format-fits";
import { text } from "@funtools-ts/format-text";
import { views } from "@funtools-ts/views";
import { createToolkit, errorCode, FunError, httpStatus, spectrum, writeCutout, writeSpectrum } from "funtools-ts";

const [root, viewFile, port = "0"] = process.argv.slice(2);
const rows = JSON.parse(readFileSync(viewFile, "utf8"));
const toolkit = createToolkit([fits(), text(), filters(), views({ rows, enforce: true })], {
  root,
  limits: { imagePixels: 2 ** 24, shapes: 1000 },
});

const numbers = (list) => list?.split(",").map((word) => (word.trim() ? Number(word) : NaN));

/** Each fills the output from the view and the query. */
const PRODUCTS = {
  events: (input, output, { columns }, task) => output.writeTable(input, { ...task, columns }),
  cutout(input, output, { region, position, size, pad }, task) {
    const place = { region, position: numbers(position), size: numbers(size)?.[0], pad: pad === "true" };
    return writeCutout(input, output, { ...task, ...place });
  },
  async spectrum(input, output, { region = "", background }, task) {
    await writeSpectrum(await spectrum(input, { ...task, source: region, background }), output);
  },
};

/** GET /VIEW/PRODUCT.SUFFIX?filter=... */
async function answer(request, response) {
  const url = new URL(`http://localhost${request.url}`);
  const [, view, file, product] = /^\/(\w+)\/((\w+)\.(?:fits|fits\.gz|csv))$/.exec(url.pathname) ?? [];
  if (!rows.some((row) => row.view === view) || !Object.hasOwn(PRODUCTS, product))
    throw new FunError("NOT_FOUND", "no such view or product");
  const query = Object.fromEntries(url.searchParams);

  const left = new AbortController();
  response.on("close", () => left.abort());
  const warnings = [];
  const call = { signal: left.signal, onWarning: (message) => warnings.push(message) };
  async function write(output, task) {
    const input = await toolkit.open(`v:${view}`, { ...call, filter: query.filter });
    try {
      await PRODUCTS[product](input, output, query, task);
    } finally {
      await input.close();
    }
  }
  // It fails before the first byte or gives the body, so the status is still ours to choose.
  const body = await toolkit.createStream(file, write, call);
  response.setHeader("Content-Disposition", `attachment; filename="${file}"`);
  response.setHeader("X-Warning", warnings.slice(0, 10).map(encodeURIComponent));
  await pipeline(body, response);
}

const server = createServer((request, response) => {
  answer(request, response).catch((error) => {
    // The client has left, or `pipeline` has broken the connection so that no short file looks whole.
    if (response.destroyed) return;
    const status = httpStatus(error);
    if (status === 500) console.error(error);
    response.writeHead(status, { "Content-Type": "application/json" });
    response.end(JSON.stringify({ code: errorCode(error), message: status === 500 ? "our fault" : error.reason }));
  });
});
// A client that stops reading must not hold its files for ever.
server.setTimeout(120_000);
server.listen(Number(port), "127.0.0.1", () => console.log(`http://127.0.0.1:${server.address().port}`));
