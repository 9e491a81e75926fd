// The YAML in which astropy describes a table: the header of ECSV, and `table_meta_yaml` in Parquet.

import type * as Yaml from "js-yaml";
import { FunError } from "../errors.js";
import type { Card } from "../model/card.js";
import type { Column } from "../model/column.js";
import {
  type ColumnNotes,
  type NamedValue,
  parameterCards,
  type StatedFrame,
  statedFrame,
  withFrames,
  withNotes,
} from "./metadata.js";

/** An entry of `datatype`. */
export interface AstropyColumn {
  readonly name: string;
  readonly datatype: string;
  readonly subtype?: string | undefined;
  readonly unit?: string | undefined;
  readonly notes: ColumnNotes;
}

export interface AstropyMetadata {
  readonly delimiter: string | undefined;
  /** `described` has each one's notes and frame as cards. */
  readonly columns: readonly (AstropyColumn & {
    readonly described: Pick<Column, "keywords" | "min" | "max" | "binSize">;
  })[];
  /** The columns, called NAME.mask, that say which cells of another are null. */
  readonly masks: ReadonlySet<string>;
  readonly cards: readonly Card[];
}

type Mapping = Readonly<Record<string, unknown>>;

const SERIALIZED = "__serialized_columns__";
const TAG = "tag:yaml.org,2002:";

/** Numbers as YAML 1.1 has them, since Python leaves a name such as 1e3 or 09 without quotes. */
function scalarSchema({ FAILSAFE_SCHEMA, Type }: typeof Yaml): Yaml.Schema {
  const scalar = (
    name: string,
    form: RegExp,
    type: string,
    construct: (text: string) => unknown,
    represent: (value: unknown) => string = String,
  ): Yaml.Type =>
    new Type(TAG + name, {
      kind: "scalar",
      resolve: (text: string | null) => form.test(text ?? ""),
      construct,
      predicate: (value: unknown) => typeof value === type,
      represent,
    });
  return FAILSAFE_SCHEMA.extend({
    implicit: [
      scalar("null", /^(?:|~|null|Null|NULL)$/, "undefined", () => undefined),
      scalar("bool", /^(?:true|True|TRUE|false|False|FALSE)$/, "boolean", (text) => /^t/i.test(text)),
      scalar("int", /^[-+]?(?:0|[1-9]\d{0,39})$/, "bigint", BigInt),
      scalar("float", /^[-+]?\d+\.\d*(?:[eE][-+]\d+)?$/, "number", Number, (value) =>
        String(value).replace(/^(-?\d+)(e|$)/, "$1.0$2"),
      ),
    ],
  });
}

/** The tags of Python's classes are passed over, and nothing is built from them. */
async function load(text: string, firstLine: number): Promise<unknown> {
  const yaml = await import("js-yaml");
  const ordered = (pairs: unknown[] | null): Mapping =>
    Object.fromEntries((pairs ?? []).flatMap((pair) => Object.entries(mappingOf(pair))));
  const schema = scalarSchema(yaml).extend([
    new yaml.Type(`${TAG}omap`, { kind: "sequence", construct: ordered }),
    ...(["scalar", "sequence", "mapping"] as const).map((kind) => new yaml.Type("", { kind, multi: true })),
  ]);
  try {
    // The Gaia archive puts the mark of a block below its key, which only Python allows.
    return yaml.load(text.replace(/^( *)(\S[^\n]*:) *\n\1([|>][-+]?) *$/gm, "$1$2 $3\n"), { schema, json: true });
  } catch (error) {
    const { reason = "it is nested too deeply", mark } = error as Partial<Yaml.YAMLException>;
    throw new FunError("BAD_DATA", `line ${firstLine + (mark?.line ?? 0)}: the YAML cannot be read: ${reason}`);
  }
}

function isScalar(value: unknown): value is NamedValue["value"] {
  return value !== undefined && typeof value !== "object";
}

function mappingOf(value: unknown): Mapping {
  return typeof value === "object" && value !== null ? (value as Mapping) : {};
}

function textOf(value: unknown): string | undefined {
  return isScalar(value) ? String(value) : undefined;
}

/** Each value of nested mappings, with the keys that lead to it. What an alias repeats is given once. */
function* entriesOf(
  mapping: unknown,
  path: readonly string[] = [],
  seen = new Set<unknown>(),
): Generator<[path: string[], value: unknown]> {
  for (const [key, value] of Object.entries(mappingOf(mapping))) {
    if (seen.has(value) || path.length > 8) continue;
    if (typeof value === "object") seen.add(value);
    yield [[...path, key], value];
    if (!Array.isArray(value)) yield* entriesOf(value, [...path, key], seen);
  }
}

function parametersIn(meta: unknown): NamedValue[] {
  return [...entriesOf(meta)].flatMap(([path, value]) => {
    const name = path.join(".").replace(/^comments$/, "COMMENT");
    if (path[0] === SERIALIZED) return [];
    const items = (Array.isArray(value) ? value : [value]).filter(isScalar);
    const isOne = items.length > 1 && !/^(?:COMMENT|HISTORY)$/i.test(name);
    return isOne ? { name, value: items.join(", ") } : items.map((item) => ({ name, value: item }));
  });
}

/** A SkyCoord is stored as the columns NAME.ra and NAME.dec, or NAME.l and NAME.b. */
function skyColumns(serialized: unknown): Map<string, { ucd: string; frame: StatedFrame | undefined }> {
  return new Map(
    Object.entries(mappingOf(serialized)).flatMap(([name, coordinate]) => {
      const { frame: system, equinox } = mappingOf(coordinate);
      const { jd1, jd2 } = mappingOf(equinox);
      const days = Number(textOf(jd1)) + Number(textOf(jd2));
      const year = system === "fk5" ? 2000 + (days - 2451545) / 365.25 : 1900 + (days - 2415020.31352) / 365.242198781;
      const frame = statedFrame(textOf(system) ?? "", year.toFixed(5));
      const axes = frame
        ? { ra: "eq.ra", dec: "eq.dec" }
        : system === "galactic"
          ? { l: "galactic.lon", b: "galactic.lat" }
          : {};
      return Object.entries(axes).map(([axis, ucd]) => [`${name}.${axis}`, { ucd: `pos.${ucd}`, frame }] as const);
    }),
  );
}

/** `firstLine` is the number of the text's first line, for messages. */
export async function readAstropyYaml(text: string, firstLine = 1): Promise<AstropyMetadata> {
  const { datatype, delimiter, meta } = mappingOf(await load(text, firstLine));
  const serialized = mappingOf(meta)[SERIALIZED];
  const sky = skyColumns(serialized);
  const entries = (Array.isArray(datatype) ? datatype : []).map((item) => {
    const entry = mappingOf(item);
    const [name, own] = [textOf(entry.name) ?? "", mappingOf(entry.meta)];
    const notes = {
      ucd: textOf(own.ucd ?? own.UCD) ?? sky.get(name)?.ucd,
      utype: textOf(own.utype),
      description: textOf(entry.description),
      others: parametersIn(own),
    };
    const column = {
      name,
      datatype: textOf(entry.datatype) ?? "",
      subtype: textOf(entry.subtype),
      unit: textOf(entry.unit)?.trim() || undefined,
      notes,
    };
    // STILTS and the Gaia archive keep a VOTable's COOSYS in this way.
    return {
      column,
      frame: statedFrame(textOf(own.CoosysSystem) ?? "", textOf(own.CoosysEquinox)) ?? sky.get(name)?.frame,
    };
  });
  const framed = withFrames(
    entries.map(({ column: { name, datatype: type, notes } }) =>
      withNotes<Column>({ name, type: type === "string" ? type : "f64", repeat: 1 }, notes),
    ),
    entries.map(({ frame }) => frame),
  );
  const masks = [...entriesOf(serialized)].flatMap(
    ([path, value]) => (path.at(-1) === "mask" && textOf(mappingOf(value).name)) || [],
  );
  const others = parametersIn(meta).filter(
    ({ name }) => !framed.parameters.some((own) => own.name === name.toUpperCase()),
  );
  return {
    delimiter: textOf(delimiter),
    columns: framed.columns.map(({ keywords, min, max, binSize }, i) => ({
      ...entries[i].column,
      described: { keywords, min, max, binSize },
    })),
    masks: new Set(masks),
    cards: parameterCards([...framed.parameters, ...others]),
  };
}

/** The description of a table, which ends in a line feed. */
export async function astropyYaml(
  columns: readonly AstropyColumn[],
  parameters: readonly NamedValue[],
): Promise<string> {
  const yaml = await import("js-yaml");
  const unlessEmpty = (entries: readonly (readonly [string, unknown])[]): Mapping | undefined => {
    const stated = entries.filter(([, value]) => value !== undefined);
    return stated.length > 0 ? Object.fromEntries(stated) : undefined;
  };
  const datatype = columns.map(
    ({ name, unit, datatype: type, subtype, notes: { description, ucd, utype, others = [] } }) => {
      const meta = unlessEmpty([
        ["ucd", ucd],
        ["utype", utype],
        ...others.map((one) => [one.name, one.value] as const),
      ]);
      return unlessEmpty(Object.entries({ name, unit, datatype: type, subtype, description, meta }));
    },
  );
  const [meta, lists] = [new Map<string, unknown>(), { COMMENT: [] as unknown[], HISTORY: [] as unknown[] }];
  for (const { name, value } of parameters) {
    if (name === "COMMENT" || name === "HISTORY") lists[name].push(value);
    else if (meta.has(name)) lists.COMMENT.push(`${name} = ${value}`);
    else meta.set(name, value);
  }
  if (lists.COMMENT.length > 0) meta.set("comments", lists.COMMENT);
  if (lists.HISTORY.length > 0) meta.set("HISTORY", lists.HISTORY);
  const document = unlessEmpty(Object.entries({ datatype, meta: unlessEmpty([...meta]), schema: "astropy-2.0" }));
  // Quotes keep a date or a word such as "no" a string for every reader.
  return yaml.dump(document, {
    schema: scalarSchema(yaml),
    forceQuotes: true,
    flowLevel: 2,
    lineWidth: -1,
    noRefs: true,
  });
}
