import { isFunError } from "../errors.js";
import { createToolkit } from "../index.js";
import type { Handle } from "../model/handle.js";
import type { Extension, FormatPlugin, RowRange } from "../model/plugin.js";
import { columnsFromHeader } from "../model/structure.js";
import { bytesSource, memorySink } from "../sources/bytes.js";
import { chunkReader, streamSource } from "../sources/stream.js";
import {
  addRows,
  CELL_KINDS,
  check,
  checkCellKind,
  checkHas,
  checkRows,
  type FormatSample,
  type Part,
  readRows,
  rowCountOf,
  type Rows,
  scanOf,
  type Subject,
} from "./sample.js";

export interface ContractCheck {
  readonly name: string;
  /** Rejects with what the format did wrong. */
  readonly run: () => Promise<void>;
}

/**
 * What every format must do, as checks for any test runner:
 * `for (const { name, run } of formatContract(myFormat(), sample)) test(name, run);`
 */
export function formatContract(plugin: FormatPlugin, sample: FormatSample): ContractCheck[] {
  check(!sample.table !== !sample.image, "a sample holds either a table or an image");
  const toolkit = createToolkit([plugin], { onWarning() {} });
  const subject = { plugin, sample, toolkit, rowCount: rowCountOf(sample) };
  check(subject.rowCount >= 4, "a sample needs at least four rows");
  return Object.entries(CHECKS).map(([name, run]) => ({ name, run: () => run(subject) }));
}

const CHECKS: Readonly<Record<string, (subject: Subject) => Promise<void>>> = {
  async "declares itself as a toolkit expects"({ plugin, sample }) {
    const { words = [], settings = [], suffixes = [] } = plugin;
    check(
      words.every((word) => word === word.toUpperCase()),
      "words must be in upper case",
    );
    check(
      [...settings, ...suffixes].every((key) => key === key.toLowerCase()),
      "settings and suffixes must be in lower case",
    );
    check(
      suffixes.every((suffix) => suffix.startsWith(".")),
      "a suffix must start with its dot",
    );
    for (const length of [0, 1, 7]) plugin.sniff?.(sample.bytes.subarray(0, length));
  },

  "describes the sample in its header": (subject) =>
    withFile(subject, async ({ extension, header }) => {
      const { table = {}, image } = subject.sample;
      if (extension.kind === "image") {
        check(extension.shape.join() === image?.shape.join(), `the image has the shape ${extension.shape.join()}`);
        const stated = extension.shape.every((length, i) => header.number(`NAXIS${i + 1}`) === length);
        return check(stated, "the NAXISn cards differ from the shape");
      }
      check(extension.kind === "table", "the sample opens as neither a table nor an image");
      const names = extension.columns.map((column) => column.name).join();
      check(names.toUpperCase() === Object.keys(table).join().toUpperCase(), `the columns are ${names}`);
      const described = columnsFromHeader(header, () => ({ type: "u8", repeat: 1 }));
      check(described.map((column) => column.name).join() === names, "the TTYPEn cards differ from the columns");
      check((extension.rowCount ?? subject.rowCount) === subject.rowCount, `the row count is ${extension.rowCount}`);
    }),

  "reads every row, also a second time": (subject) =>
    withFile(subject, async ({ extension }) => {
      await checkPart(subject, extension);
      await checkPart(subject, extension);
    }),

  "has a last extension": (subject) =>
    withFile(subject, async (handle) => {
      for await (const { index } of handle.extensions())
        check(index <= subject.sample.bytes.length, "extensions never end");
      await checkPart(subject, handle.extension);
    }),

  "reads some of the columns": (subject) =>
    withFile(subject, async ({ extension, columns }) => {
      const width = subject.sample.image?.shape[0];
      const parts: Part[] = width
        ? [{ pixels: [0, 1] }, { pixels: [width - 1, width] }, { pixels: [width >> 2, (width >> 1) + 1] }]
        : [{ columns: [] }, ...columns.map((_, index) => ({ columns: [index] }))];
      for (const part of parts) await checkPart(subject, extension, part);
    }),

  "reads ranges of rows": (subject) =>
    withFile(subject, async ({ extension }) => {
      const last = subject.rowCount;
      const ranges: RowRange[] = [
        [0, 1],
        [last >> 1, (last >> 1) + 1],
        [last - 1, last],
      ];
      for (const rows of [...ranges, [1, last - 1] as const])
        await checkPart(subject, extension, { rows, rowRanges: [rows] });
      if (extension.kind !== "table") return;
      await checkPart(subject, extension, { rowRanges: ranges });
      await checkPart(subject, extension, { rowRanges: [[last - 2, last + 1000]] });
      await checkPart(subject, extension, { rowRanges: [[last + 5, last + 9]] });
    }),

  "keeps the rows on the edge of a filter's bounds": (subject) =>
    withFile(subject, async ({ extension }) => {
      for (const [column, cells] of Object.values(subject.sample.table ?? {}).entries()) {
        const value = cells[subject.rowCount >> 1];
        if (typeof value !== "number" || Number.isNaN(value)) continue;
        const all = await readRows(extension, { columns: [column] });
        const edge = all.get(subject.rowCount >> 1)?.[0];
        const rows = await readRows(extension, {
          columns: [column],
          bounds: [{ column, min: Number(edge), max: Number(edge) }],
        });
        checkRows(rows, extension, subject.sample, { columns: [column] });
        for (const [row, [text]] of all) if (text === edge) checkHas(rows, [row, row + 1]);
      }
    }),

  "gives overlapping scans their own buffers": (subject) =>
    withFile(subject, async ({ extension }) => {
      const rest: RowRange = [subject.rowCount >> 1, subject.rowCount];
      const rows: Rows = new Map();
      for await (const batch of scanOf(extension)) {
        for await (const other of scanOf(extension, { rows: rest, rowRanges: [rest] })) if (other.length > 0) break;
        addRows(rows, extension, batch);
      }
      checkRows(rows, extension, subject.sample);
      checkHas(rows, [0, subject.rowCount]);
      await Promise.all([checkPart(subject, extension), checkPart(subject, extension)]);
    }),

  "stops when its signal is aborted": (subject) =>
    withFile(subject, async ({ extension }) => {
      const outcome = await readRows(extension, { signal: AbortSignal.abort() }).catch((error: unknown) => error);
      check(isFunError(outcome, "ABORTED"), "the scan did not fail with the code ABORTED");
    }),

  "reads a pipe, and a second time only rightly": (subject) =>
    withFile(
      subject,
      async ({ extension }) => {
        await checkPart(subject, extension);
        await checkPart(subject, extension).catch(allowCoded);
      },
      { piped: true },
    ),

  async "reads a cut file rightly or fails with a code"(subject) {
    const { sample, rowCount } = subject;
    const { length } = sample.bytes;
    const cuts = new Set([0, 1, length - 1, ...[1, 2, 3, 5, 7, 9, 11].map((n) => Math.floor((n * length) / 13))]);
    for (const [i, cut] of [...cuts, length >> 1].entries()) {
      const read = async ({ extension }: Handle): Promise<void> => {
        const rows = await readRows(extension);
        if (sample.statesLength !== false) checkHas(rows, [0, rowCount]);
        // Nothing shows that the last value of such a file was cut.
        else rows.delete(rows.size - 1);
        if (rows.size > 0) checkRows(rows, extension, sample);
      };
      await withFile(subject, read, { bytes: sample.bytes.subarray(0, cut), piped: i % 2 === 1 }).catch(
        (error: unknown) => {
          check(isFunError(error), `cut at byte ${cut} of ${length}: ${String(error)}`);
        },
      );
    }
  },

  async "reads back what it writes, if it writes"(subject) {
    const { plugin, sample, toolkit, rowCount } = subject;
    if (!(await plugin.load()).createWriter) return;
    const ranges: RowRange[] = sample.table
      ? [
          [0, rowCount],
          [1, 3],
          [0, 0],
        ]
      : [[0, rowCount]];
    for (const range of ranges) {
      const sink = memorySink(sample.name);
      await withFile(subject, async (input) => {
        const output = await toolkit.create(sink, { format: plugin.name, reference: input });
        await (sample.table ? output.writeTable(input, { range }) : output.writeImage(input, { plane: "all" }));
        await output.close();
      });
      const readBack = async ({ extension }: Handle): Promise<void> => {
        const rows = await readRows(extension);
        check(rows.size === range[1] - range[0], `${range[1] - range[0]} rows were written, and ${rows.size} read`);
        checkRows(rows, extension, sample, {}, range[0]);
      };
      await withFile(subject, readBack, { bytes: sink.bytes });
    }
  },

  async "keeps scaled, unsigned and null cells, if it writes"(subject) {
    // Bytes that need a description in the name cannot be read back without the one that the writer chose.
    if (!(await subject.plugin.load()).createWriter || subject.sample.open?.format) return;
    for (const kind of CELL_KINDS) await checkCellKind(subject, kind);
  },
};

function allowCoded(error: unknown): void {
  if (!isFunError(error)) throw error;
}

/** Every row that is asked for must come, and every row that comes must be right. */
async function checkPart({ sample, rowCount }: Subject, extension: Extension, part: Part = {}): Promise<void> {
  const rows = await readRows(extension, part);
  checkRows(rows, extension, sample, part);
  for (const [start, end] of part.rowRanges ?? [[0, rowCount]]) checkHas(rows, [start, Math.min(end, rowCount)]);
  if (extension.kind === "image" && part.rows) {
    check(rows.size === part.rows[1] - part.rows[0], "an image must give exactly the rows of the window");
  }
}

async function withFile(
  { plugin, sample, toolkit }: Subject,
  use: (handle: Handle) => Promise<void>,
  { bytes = sample.bytes, piped = false } = {},
): Promise<void> {
  const { name } = sample;
  const source = piped
    ? streamSource(() => chunkReader(trickle(bytes)), { name, host: toolkit.host })
    : bytesSource(bytes, name);
  const handle = await toolkit.open(source, sample.open);
  try {
    check(handle.format === plugin.name, `the sample opens as ${handle.format}`);
    await use(handle);
  } finally {
    await handle.close();
  }
}

/** Chunks of odd sizes, as a pipe gives them. */
async function* trickle(bytes: Uint8Array): AsyncGenerator<Uint8Array> {
  for (let at = 0, size = 1; at < bytes.length; at += size, size = (3 * size + 1) % 9973 || 1) {
    yield bytes.subarray(at, at + size);
  }
}
