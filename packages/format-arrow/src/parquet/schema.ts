import type { NumericType } from "@funtools-ts/core";
import type { SchemaElement, SchemaTree } from "hyparquet";
import type { SchemaColumn } from "../vector.js";

/** A field, and how its values are nested. */
export interface Leaf {
  readonly field: SchemaColumn;
  readonly element: SchemaElement;
  /** Its position among the column chunks of a row group. */
  readonly chunk: number;
  /** The definition level of a value that is not null. */
  readonly valueLevel: number;
  /** The least level at which there is an element, null or not. Below it a list is empty. */
  readonly elementLevel: number;
}

const TIME_UNITS = { MILLIS: "ms", MICROS: "us", NANOS: "ns" };

/** The way from a column of the file down to plain values, or to a group that we cannot take apart. */
interface Branch {
  readonly path: readonly SchemaTree[];
  /** The names of the column and of the structs' fields on the way. */
  readonly names: readonly string[];
}

/** A column for each field of a struct, such as `psf_flux`. In a list of structs each field is a list. */
export function leavesOf(root: SchemaTree): Leaf[] {
  const branches = root.children.flatMap((top) => branchesOf([top], [top.element.name]));
  const uses = new Map<string, number>();
  for (const { names } of branches) uses.set(names.join("_"), (uses.get(names.join("_")) ?? 0) + 1);
  let chunks = 0;
  return branches.map(({ path, names }) => {
    const last = path[path.length - 1];
    const chunk = chunks;
    chunks += leafCount(last);
    const { element } = last;
    const repetitions = path.map((node) => node.element.repetition_type ?? "REQUIRED");
    const levelAt = (depth: number): number => repetitions.slice(0, depth).filter((kind) => kind !== "REQUIRED").length;
    const lists = repetitions.filter((kind) => kind === "REPEATED").length;
    const own = last.children.length === 0 && lists < 2 ? elementOf(element) : undefined;
    const name = names.join(uses.get(names.join("_")) === 1 ? "_" : ".");
    const refused = own ? undefined : `${"LIST of ".repeat(lists)}${typeName(element)}`;
    return {
      field: { name, list: lists > 0, nullable: levelAt(path.length) > 0, type: "u8", ...own, refused },
      element,
      chunk,
      valueLevel: levelAt(path.length),
      elementLevel: levelAt(repetitions.indexOf("REPEATED") + 1),
    };
  });
}

function branchesOf(path: readonly SchemaTree[], names: readonly string[]): Branch[] {
  const { element, children } = path[path.length - 1];
  const kind = typeName(element);
  if (children.length === 1 && kind === "LIST") {
    const [repeated] = children;
    // Old writers repeat the element itself, and new ones a group that holds it.
    const isElement =
      repeated.children.length !== 1 || ["array", `${element.name}_tuple`].includes(repeated.element.name);
    return branchesOf([...path, repeated, ...(isElement ? [] : repeated.children)], names);
  }
  if (children.length === 0 || kind !== "STRUCT") return [{ path, names }];
  return children.flatMap((child) => branchesOf([...path, child], [...names, child.element.name]));
}

function leafCount({ children }: SchemaTree): number {
  return children.length === 0 ? 1 : children.reduce((sum, child) => sum + leafCount(child), 0);
}

function typeName({ logical_type, converted_type, type }: SchemaElement): string {
  return logical_type?.type ?? converted_type ?? type ?? "STRUCT";
}

/** The digits after the point of a decimal, or undefined for another type. */
export function decimalScale({ logical_type, converted_type, scale }: SchemaElement): number | undefined {
  if (logical_type?.type === "DECIMAL") return logical_type.scale;
  return converted_type === "DECIMAL" ? (scale ?? 0) : undefined;
}

function elementOf(element: SchemaElement): Pick<SchemaColumn, "type" | "unit"> | undefined {
  const { type, logical_type: logical, converted_type: converted = "" } = element;
  const scale = decimalScale(element);
  if (scale !== undefined) return { type: scale === 0 ? "i64" : "f64" };
  const name = typeName(element);
  switch (type) {
    case "BOOLEAN":
      return { type: "bool" };
    case "FLOAT":
      return { type: "f32" };
    case "DOUBLE":
      return { type: "f64" };
    case "INT96":
      return { type: "i64", unit: "ns" };
    case "INT32":
    case "INT64": {
      const stated = logical?.type === "INTEGER" ? `${logical.isSigned ? "" : "U"}INT_${logical.bitWidth}` : converted;
      const bits = type === "INT64" ? "64" : (/^U?INT_(8|16)$/.exec(stated)?.[1] ?? "32");
      const time = logical && "unit" in logical ? logical.unit : /MILLIS|MICROS/.exec(converted)?.[0];
      const unit = name === "DATE" ? "d" : time && TIME_UNITS[time as keyof typeof TIME_UNITS];
      return { type: `${stated.startsWith("UINT") ? "u" : "i"}${bits}` as NumericType, unit };
    }
    default:
      if (name === "FLOAT16") return { type: "f32" };
      if (["STRING", "UTF8", "ENUM", "JSON", "UUID"].includes(name)) return { type: "string" };
      return name === type ? { type: "binary" } : undefined;
  }
}
