// The libraries' entry points work on whole files, or compile WebAssembly as they load, which a strict page forbids. So
// we import some of their parts, which have no types of their own. Their versions are pinned for that reason.

declare module "hyparquet-compressors/src/gzip.js" {
  export { gunzip } from "hyparquet-compressors";
}
declare module "hyparquet-compressors/src/brotli.js" {
  export { decompressBrotli } from "hyparquet-compressors";
}
declare module "hyparquet-compressors/src/lz4.js" {
  export { decompressLz4, decompressLz4Raw } from "hyparquet-compressors";
}

declare module "@uwdata/flechette/src/decode/schema.js" {
  import type { Schema } from "@uwdata/flechette";
  export function decodeSchema(bytes: Uint8Array, at: number, version: number): Schema;
}
declare module "@uwdata/flechette/src/decode/table-from-ipc.js" {
  import type { ExtractionOptions, Schema, Table } from "@uwdata/flechette";
  export function createTable(
    data: { schema: Schema; dictionaries: readonly object[]; records: readonly object[] },
    options: ExtractionOptions,
  ): Table;
}
declare module "@uwdata/flechette/src/encode/builder.js" {
  export class Builder {
    constructor(sink: { write(bytes: Uint8Array): void; pad(count: number): void });
    /** Adds padding to a multiple of 8 bytes. */
    addBuffer(bytes: Uint8Array): void;
  }
}
declare module "@uwdata/flechette/src/encode/schema.js" {
  import type { Schema } from "@uwdata/flechette";
  import type { Builder } from "@uwdata/flechette/src/encode/builder.js";
  export function encodeSchema(builder: Builder, schema: Schema): number;
}
declare module "@uwdata/flechette/src/encode/record-batch.js" {
  import type { Builder } from "@uwdata/flechette/src/encode/builder.js";
  export function encodeRecordBatch(builder: Builder, batch: object, compression: null): number;
}
declare module "@uwdata/flechette/src/encode/message.js" {
  import type { Builder } from "@uwdata/flechette/src/encode/builder.js";
  export function writeMessage(
    builder: Builder,
    type: number,
    header: number,
    bodyBytes: number,
    blocks?: object[],
  ): void;
}
declare module "@uwdata/flechette/src/encode/footer.js" {
  import type { Schema } from "@uwdata/flechette";
  import type { Builder } from "@uwdata/flechette/src/encode/builder.js";
  export function writeFooter(
    builder: Builder,
    schema: Schema,
    dictionaries: object[],
    records: object[],
    metadata: Map<string, string>,
  ): void;
}
