import {
  type Column,
  createToolkit,
  type DataRange,
  type Dataset,
  dataRanges,
  distinctNames,
  defaultPlugins,
  type Extension,
  FunError,
  type Handle,
  isNumericType,
  type Plugin,
  type ResolverPlugin,
  type Toolkit,
} from "funtools-ts";
import { bracketsOf, foreignBrackets } from "../names.js";
import type { ExtensionInfo, FileInfo, Query } from "../protocol.js";
import { heldIfSmall, sourceOf } from "./memory.js";

/** One file, which stays open so that a text table is surveyed once and not for every question. */
export class Session {
  readonly toolkit: Toolkit;
  private readonly plugins: Plugin[];
  private readonly extensions = new Map<number, Extension>();
  private readonly ranges = new Map<Column, DataRange>();
  private held: Handle | undefined;

  /** `regionFiles` are those that a filter may name. */
  constructor(
    readonly file: File,
    regionFiles: ReadonlyMap<string, File>,
    private readonly onWarning: (message: string) => void,
  ) {
    const storage: Plugin = {
      kind: "storage",
      name: "playground",
      apiVersion: 1,
      claims: (name, mode) => mode === "read" && (name === file.name || regionFiles.has(name)),
      open: async (name: string) => sourceOf(name === file.name ? file : (regionFiles.get(name) ?? file)),
    };
    this.plugins = [storage, ...defaultPlugins()];
    this.toolkit = createToolkit(this.plugins, { onWarning });
  }

  async start(): Promise<FileInfo> {
    const { file } = this;
    const held = (this.held = await this.toolkit.open(await heldIfSmall(file), { fallback: 0 }));
    for await (const { index, extension } of held.extensions()) this.extensions.set(index, extension);
    const names = Array.from(this.extensions.values(), (extension) => nameOf(extension).toUpperCase());
    const keyOf = (index: number, name: string): string => {
      if (names.length === 1) return "";
      const isUnique = names.indexOf(name.toUpperCase()) === names.lastIndexOf(name.toUpperCase());
      return /^[A-Za-z]\w*$/.test(name) && isUnique ? name : String(index);
    };
    const extensions = [...this.extensions].flatMap(([index, extension]) =>
      describe(index, extension, keyOf(index, nameOf(extension))),
    );
    if (extensions.length === 0) throw new FunError("NO_EXTENSION", "it has no table or image", { file: file.name });
    // Some missions put an image of one pixel before their tables.
    const preferred =
      extensions.find(({ index, size }) => index === held.index && size !== 1) ??
      extensions.reduce((largest, next) => ((next.size ?? 0) > (largest.size ?? 0) ? next : largest));
    return { name: file.name, size: file.size, format: held.format, extensions, preferred: preferred.index };
  }

  async close(): Promise<void> {
    await this.held?.close();
  }

  async use<T>(query: Query, work: (handle: Handle) => Promise<T>): Promise<T> {
    const extension: Dataset["extension"] = async (index) => this.extensions.get(index);
    return closing(await this.open(query, { extension, first: this.extensions.has(0) ? 0 : 1 }), work);
  }

  /** Opens the file itself, whose other extensions an output can copy. */
  async useFile<T>(query: Query, work: (handle: Handle) => Promise<T>): Promise<T> {
    return closing(await this.open(query, undefined), work);
  }

  /** No name can hold both our brackets and those of a dialect, but what a resolver gives can. */
  private open(query: Query, dataset: Dataset | undefined): Promise<Handle> {
    const [{ dialect }, text] = [query, foreignBrackets(query)];
    const foreign = dialect && text ? [{ dialect, text }] : undefined;
    const spec = { ...this.toolkit.parse(`input${bracketsOf(query)}`), file: this.file.name, foreign };
    const resolver: ResolverPlugin = {
      kind: "resolver",
      name: "playground",
      apiVersion: 1,
      resolve: async (_, { nested }) => (nested ? undefined : { spec, dataset }),
    };
    const toolkit = createToolkit([resolver, ...this.plugins], { onWarning: this.onWarning });
    return toolkit.open(this.file.name, { literal: true, fallback: query.extension.index });
  }

  /** The least and the greatest finite value of a column, whatever the filter; 0 and 0 if it has none. */
  async range(extension: ExtensionInfo, column: Column, signal: AbortSignal): Promise<DataRange> {
    const known = this.ranges.get(column);
    if (known) return known;
    const [range = [0, 0] as const] = await this.use({ extension }, (table) =>
      dataRanges(table, [distinctNames(table.columns)[table.columns.indexOf(column)] ?? column.name], { signal }),
    );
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

function describe(index: number, extension: Extension, key: string): ExtensionInfo[] {
  // TOPCAT's files have a VOTable for their primary's data.
  if (extension.kind === "other" || extension.header.boolean("VOTMETA")) return [];
  const { kind, header } = extension;
  const seconds = ["ONTIME", "EXPOSURE"].map((card) => header.number(card, 0)).find((time) => time > 0);
  const label = (contents: string): string => `${index} ${nameOf(extension)} (${contents})`;
  if (kind === "image") {
    const { shape } = extension;
    const [size, planes] = [shape, shape.slice(2)].map((axes) => axes.reduce((product, side) => product * side, 1));
    return [{ index, key, kind, size, planes, numbers: [], seconds, label: label(shape.join(" × ")) }];
  }
  const { columns, rowCount: size } = extension;
  const numbers = distinctNames(columns).filter(
    (_, i) => isNumericType(columns[i].type) && columns[i].repeat === 1 && !columns[i].variable,
  );
  const rows = size === undefined ? "table" : size === 1 ? "1 row" : `${size.toLocaleString("en")} rows`;
  return [{ index, key, kind, size, planes: 1, numbers, seconds, label: label(rows) }];
}
