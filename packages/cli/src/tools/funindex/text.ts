import { type IndexOptions, writeIndex } from "@funtools-ts/analysis";
import { type Batch, chooseColumns, type Handle, memorySink, type Toolkit } from "@funtools-ts/core";
import { usageError } from "../../framework/arguments.js";
import { KeptText } from "../../framework/stdout.js";
import { DisplayFormats } from "../fundisp/formats.js";
import { shownColumns } from "../fundisp/shown.js";
import { displayTable } from "../fundisp/table.js";
import { writeOutput } from "../shared/outputs.js";

/** Writes an index as `fundisp -T` shows it. */
export async function writeTextIndex(
  input: Handle,
  name: string,
  toolkit: Toolkit,
  options: IndexOptions,
): Promise<void> {
  await using target = await toolkit.create(name, { format: "fits" });
  if (target.replaces(input)) throw usageError(`an index cannot replace its own table, ${input.name}`);
  await target.abort();
  const memory = memorySink("index.fits");
  await writeOutput(await toolkit.create(memory), (output) => writeIndex(input, output, options));
  await using index = await toolkit.open(memory.bytes);
  const text = new KeptText(() => undefined);
  await writeOutput(await toolkit.sink(name), async (sink) => {
    async function* batches(): AsyncGenerator<Batch> {
      for await (const batch of index.scan()) {
        yield batch;
        await sink.write(text.view());
        text.length = 0;
      }
    }
    const columns = shownColumns(index.columns, chooseColumns(index.columns, undefined));
    const formats = new DisplayFormats("", []);
    await displayTable(text, columns, batches(), formats, { separator: "\t", rdb: true, heading: true });
    await sink.write(text.view());
  });
}
