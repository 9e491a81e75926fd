import {
  type Column,
  createToolkit,
  type Dataset,
  defaultPlugins,
  type Extension,
  FunError,
  type Handle,
  isNumericType,
  type ResolverPlugin,
  type Toolkit,
} from "funtools-ts";
import { bracketsOf } from "../names.js";
import type { ExtensionInfo, FileInfo, Query } from "../protocol.js";
import { heldIfSmall } from "./memory.js";

/** One file, which stays open so that a text table is surveyed once and not for every question. */
export class Session {
  readonly toolkit: Toolkit;
  private readonly extensions = new Map<number, Extension>();
  private readonly ranges = new Map<Column, readonly [number, number]>();
  private held: Handle | undefined;

  constructor(
    readonly file: File,
    onWarning: (message: string) => void,
  ) {
    const extension: Dataset["extension"] = async (index) => this.extensions.get(index);
    const resolver: ResolverPlugin = {
      kind: "resolver",
      name: "playground",
      apiVersion: 1,
      resolve: async (name, context) => {
        const dataset: Dataset = { extension, first: this.extensions.has(0) ? 0 : 1 };
        return context.nested ? undefined : { spec: { ...context.parse(name), file: file.name }, dataset };
      },
    };
    this.toolkit = createToolkit([resolver, ...defaultPlugins()], { onWarning });
  }

  async start(): Promise<FileInfo> {
    const { file } = this;
    const held = (this.held = await this.toolkit.open(await heldIfSmall(file), { fallback: 0 }));
    for await (const { index, extension } of held.extensions()) this.extensions.set(index, extension);
    const names = Array.from(this.extensions.values(), (extension) => nameOf(extension).toUpperCase());
    const isUnique = (name: string): boolean => names.filter((other) => other === name.toUpperCase()).length === 1;
    const extensions = [...this.extensions].flatMap(([index, extension]) => describe(index, extension, isUnique));
    if (extensions.length === 0) throw new FunError("NO_EXTENSION", "it has no table or image", { file: file.name });
    const preferred = extensions.find(({ index }) => index === held.index) ?? extensions[0];
    return { name: file.name, size: file.size, format: held.format, extensions, preferred: preferred.index };
  }

  async close(): Promise<void> {
    await this.held?.close();
  }

  async use<T>(query: Query, work: (handle: Handle) => Promise<T>): Promise<T> {
    return closing(await this.toolkit.open(`input${bracketsOf(query)}`), work);
  }

  /** Opens the file itself, whose other extensions an output can copy. */
  async useFile<T>(query: Query, work: (handle: Handle) => Promise<T>): Promise<T> {
    const { extension, filter, settings, copyOthers } = this.toolkit.parse(`input${bracketsOf(query)}`);
    const options = { extension, filter, copyOthers, settings: settings as Record<string, string> };
    return closing(await this.toolkit.open(this.file, options), work);
  }

  /** The least and the greatest finite value of a column, whatever the filter; 0 and 0 if it has none. */
  async range(extension: ExtensionInfo, column: Column, signal: AbortSignal): Promise<readonly [number, number]> {
    const known = this.ranges.get(column);
    if (known) return known;
    let [min, max] = [Infinity, -Infinity];
    await this.use({ extension }, async (table) => {
      for await (const { columns } of table.batches({ [column.name]: "f64" }, { reuse: true, signal })) {
        for (const value of columns[column.name]) {
          if (value < min && value > -Infinity) min = value;
          if (value > max && value < Infinity) max = value;
        }
      }
    });
    const range = min <= max ? ([min, max] as const) : ([0, 0] as const);
    this.ranges.set(column, range);
    return range;
  }
}

export async function closing<T>(handle: Handle, work: (handle: Handle) => Promise<T>): Promise<T> {
  try {
    return await work(handle);
  } finally {
    await handle.close();
  }
}

function nameOf({ header }: Extension): string {
  return header.string("EXTNAME")?.trim() ?? "";
}

function describe(index: number, extension: Extension, isUnique: (name: string) => boolean): ExtensionInfo[] {
  if (extension.kind === "other") return [];
  const { kind } = extension;
  const name = nameOf(extension);
  const key = /^[A-Za-z]\w*$/.test(name) && isUnique(name) ? name : String(index);
  if (kind === "image") {
    const planes = extension.shape.slice(2).reduce((product, length) => product * length, 1);
    return [{ index, key, kind, planes, numbers: [], label: `${index} ${name} (${extension.shape.join(" × ")})` }];
  }
  const { columns, rowCount } = extension;
  const numbers = columns.filter(({ type, repeat, variable }) => isNumericType(type) && repeat === 1 && !variable);
  const size = rowCount === undefined ? "table" : `${rowCount.toLocaleString("en")} rows`;
  return [
    { index, key, kind, planes: 1, numbers: numbers.map(({ name }) => name), label: `${index} ${name} (${size})` },
  ];
}
