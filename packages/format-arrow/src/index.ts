import { type Format, type FormatPlugin, FunError, type Spec } from "@funtools-ts/core";

/** Parquet files, read and written a row group at a time. */
export function parquet(): FormatPlugin {
  return {
    kind: "format",
    name: "parquet",
    apiVersion: 1,
    words: ["PARQUET"],
    suffixes: [".parquet", ".parq", ".pq"],
    // A text table may start with the same letters, but not with a control byte after them.
    sniff: (head) => (startsWith(head, "PAR1") || startsWith(head, "PARE")) && head.some((byte) => byte < 9),
    load: async () =>
      withoutSettings({
        open: async (source, context) => (await import("./parquet/read.js")).openParquet(source, context),
        createWriter: async (sink) => (await import("./parquet/write.js")).createParquetWriter(sink),
      }),
  };
}

/** Arrow IPC files (Feather) and streams, read and written a record batch at a time. */
export function arrow(): FormatPlugin {
  return {
    kind: "format",
    name: "arrow",
    apiVersion: 1,
    words: ["ARROW"],
    suffixes: [".arrow", ".arrows", ".feather", ".ipc"],
    sniff: (head) =>
      startsWith(head, "ARROW1\0\0") ||
      startsWith(head, "FEA1\0") ||
      (startsWith(head, "\xff\xff\xff\xff") && head[4] % 8 === 0 && head[7] === 0),
    load: async () =>
      withoutSettings({
        open: async (source, context) => (await import("./ipc/read.js")).openArrow(source, context),
        createWriter: async (sink, { spec }) => (await import("./ipc/write.js")).createArrowWriter(sink, spec),
      }),
  };
}

function withoutSettings({ open, createWriter }: Required<Pick<Format, "open" | "createWriter">>): Format {
  const check = ({ format }: Spec): void => {
    if (format?.argument.trim())
      throw new FunError("BAD_ARGUMENT", `${format.word}() takes no settings, but has ${format.argument.trim()}`);
  };
  return {
    async open(source, context) {
      check(context.spec);
      return open(source, context);
    },
    async createWriter(sink, context) {
      check(context.spec);
      return createWriter(sink, context);
    },
  };
}

function startsWith(bytes: Uint8Array, text: string): boolean {
  return Array.from(text).every((letter, at) => bytes[at] === letter.charCodeAt(0));
}
