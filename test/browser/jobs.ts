// Runs in the page. The test calls these through `run`, and judges what they give.

import { plotHistogram } from "@funtools-ts/analysis/plot";
import { views } from "@funtools-ts/views";
import * as library from "funtools-ts";
import { createClassic } from "funtools-ts/classic";

const { counts, create, createToolkit, defaultPlugins, histogram, memorySink, open, picture } = library;
type Input = Blob | URL;
type Options = library.OpenOptions;

async function using<T>(opening: Promise<library.Handle>, work: (handle: library.Handle) => Promise<T>) {
  const handle = await opening;
  try {
    return await work(handle);
  } finally {
    await handle.close();
  }
}

async function tally(table: library.Handle, column = "pi") {
  let [rows, sum] = [0, 0];
  for await (const { length, columns } of table.batches({ [column]: "f64" })) {
    rows += length;
    for (const value of columns[column]) sum += value;
  }
  return { rows, sum };
}

/** A toolkit on which the name `given.fits` means the input, for the parts that take names alone. */
function named(input: Input, plugins: library.Plugin[] = []) {
  if (input instanceof URL) {
    return { name: input.href, toolkit: createToolkit([...plugins, ...defaultPlugins()], { allow: ["url"] }) };
  }
  const storage: library.StoragePlugin = {
    kind: "storage",
    name: "given",
    apiVersion: 1,
    claims: (name) => name === "given.fits",
    open: async (name) => ({
      name,
      size: input.size,
      access: "random",
      async read(into, position) {
        const bytes = new Uint8Array(await input.slice(position, position + into.length).arrayBuffer());
        into.set(bytes);
        return bytes.length;
      },
      close: async () => undefined,
    }),
  };
  return { name: "given.fits", toolkit: createToolkit([storage, ...plugins, ...defaultPlugins()]) };
}

async function written(name: string, input: library.Handle, write: (output: library.Output) => Promise<unknown>) {
  const sink = memorySink(name);
  const output = await create(sink, { reference: input });
  await write(output);
  await output.close();
  return sink.bytes;
}

export const jobs = {
  tally: (input: Input, options: Options) => using(open(input, options), tally),

  pixels: (input: Input, options: Options) =>
    using(open(input, options), async (image) => Array.from((await image.image({ type: "f64" })).data)),

  analysis: (input: Input, source: string) =>
    using(open(input), async (events) => {
      const spectrum = await histogram(events, { column: "pi", min: 0, max: 99, bins: 4 });
      const plot = new DOMParser().parseFromString(plotHistogram(spectrum), "image/svg+xml");
      const png = await library.encodePng(await picture(events, { block: 4, colormap: "viridis" }));
      const { width, height } = await createImageBitmap(new Blob([png as BlobPart]));
      const drawn = await library.figure(events, { block: 4, axes: true, title: "a < b" });
      const svg = new DOMParser().parseFromString(drawn.svg(), "image/svg+xml");
      const painted = await createImageBitmap(new Blob([drawn.png()]));
      return {
        figure: [svg.querySelector(".title")?.textContent, painted.width - drawn.width],
        counts: (await counts(events, { source })).source.regions.map((region) => region.counts),
        spectrum: Array.from(spectrum.counts),
        plot: plot.documentElement.tagName,
        png: [width, height],
      };
    }),

  view(input: Input, filter: string) {
    const rows = [{ view: "soft", file: named(input).name, filter: "pi<10", columns: "x pi" }];
    const { toolkit } = named(input, [views({ rows, enforce: true })]);
    return using(toolkit.open(`v:soft[${filter}]`), async (table) => ({
      ...(await tally(table)),
      columns: table.columns.map(({ name }) => name),
    }));
  },

  async classic(input: Input, filter: string) {
    const { name, toolkit } = named(input);
    const { FunOpen, FunColumnSelect, FunTableRowGet, FunClose } = createClassic(toolkit);
    const fun = await FunOpen(`${name}[${filter}]`, "r");
    FunColumnSelect(fun, null, ["pi", "J", "r"]);
    let [rows, sum] = [0, 0];
    for (let got; (got = await FunTableRowGet<{ pi: number }[]>(fun, null, 1000)); rows += got.nrow) {
      for (const row of got.rows) sum += row.pi;
    }
    await FunClose(fun);
    return { rows, sum };
  },

  write: (input: Input, { name, ...options }: Options & { name: string }) =>
    using(open(input, options), async (handle) => {
      const copy = (output: library.Output) =>
        handle.kind === "table" ? output.writeTable(handle) : output.writeImage(handle);
      return Array.from(await written(name, handle, copy));
    }),

  sort: (input: Input, filter: string) =>
    using(open(input, { filter }), async (table) => {
      const bytes = await written("sorted.fits", table, (output) => library.sortTable(table, output, { by: ["pi"] }));
      return using(open(bytes), async (sorted) => {
        const values: number[] = [];
        for await (const { pi } of sorted.rows({ pi: "i32" })) values.push(pi);
        return values;
      });
    }),

  calculate: (input: Input, program: string) =>
    using(open(input, { filter: "y==3" }), async (table) => {
      let printed = "";
      const onText = (bytes: Uint8Array) => (printed += new TextDecoder().decode(bytes));
      const bytes = await written("out.fits", table, (output) => library.calculate(table, program, { output, onText }));
      return { ...(await using(open(bytes), (result) => tally(result, "q"))), printed };
    }),

  failure: (input: Input, options: Options) =>
    using(open(input, options), tally).catch(({ code, place }: library.FunError) => ({ code, offset: place?.offset })),

  async canEvaluate() {
    try {
      return new Function("return true")();
    } catch {
      return false;
    }
  },
};

/** The size of each read of a Blob's bytes, by any of its methods. */
const reads: number[] = [];
for (const method of ["arrayBuffer", "bytes", "stream", "text"] as const) {
  const original = Blob.prototype[method] as () => unknown;
  Object.defineProperty(Blob.prototype, method, {
    value(this: Blob) {
      reads.push(this.size);
      return original.call(this);
    },
  });
}

async function run(job: keyof typeof jobs, kind: string, name: string, argument: never) {
  // The debugger's own call may evaluate text whatever the page's policy, but a later task may not.
  await new Promise((resolve) => setTimeout(resolve));
  const file = Array.from(document.querySelector("input")?.files ?? []).find((chosen) => chosen.name === name) as File;
  const input = kind === "URL" ? new URL(name, location.href) : kind === "Blob" ? new Blob([file]) : file;
  reads.length = 0;
  return { result: await jobs[job](input, argument), reads };
}

Object.assign(globalThis, { run });
