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

export function leavesOf(root: SchemaTree): Leaf[] {
  let chunks = 0;
  return root.children.map((top) => {
    const chunk = chunks;
    chunks += leafCount(top);
    const path = [top];
    while (path[path.length - 1].children.length === 1) path.push(path[path.length - 1].children[0]);
    const { element } = path[path.length - 1];
    const repetitions = path.map((node) => node.element.repetition_type ?? "REQUIRED");
    const levelAt = (depth: number): number => repetitions.slice(0, depth).filter((kind) => kind !== "REQUIRED").length;
    const list = repetitions.includes("REPEATED");
    const own = elementOf(element);
    const field = { name: top.element.name, list, nullable: levelAt(path.length) > 0, type: "u8" as const, ...own };
    const refused = nestedType(path) ?? (own ? undefined : `${list ? "LIST of " : ""}${typeName(element)}`);
    return {
      field: { ...field, refused },
      element,
      chunk,
      valueLevel: levelAt(path.length),
      elementLevel: levelAt(repetitions.indexOf("REPEATED") + 1),
    };
  });
}

function leafCount({ children }: SchemaTree): number {
  return children.length === 0 ? 1 : children.reduce((sum, child) => sum + leafCount(child), 0);
}

/** Undefined for a plain value, and for one list of plain values. */
function nestedType(path: readonly SchemaTree[]): string | undefined {
  const [top] = path;
  if (top.children.length === 0) return undefined;
  if (typeName(top.element) !== "LIST") return typeName(top.element);
  const isFlat = path.length <= 3 && path[path.length - 1].children.length === 0;
  const repeated = path.filter(({ element }) => element.repetition_type === "REPEATED");
  return isFlat && repeated.length === 1 ? undefined : `LIST of ${typeName((path.at(2) ?? top).element)}`;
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
