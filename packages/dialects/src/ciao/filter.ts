// CIAO's filters: ranges of columns, regions on vector columns, and files of either.

import { type Column, decodeLatin1, type FilterContext, isIntegerValued, parseNumber } from "@funtools-ts/core";
import type { Query } from "@funtools-ts/filter";
import {
  binary,
  bitsOf,
  call,
  columnNamed,
  constant,
  extensionsOf,
  hasIntervals,
  joined,
  maskOf,
  not,
  type Operator,
  real,
} from "../queries.js";
import { errorAt, type Position, type Scanner, scannerOfFile, unsupported } from "../scanner.js";
import { COLUMN, componentsOf, requireNamed } from "./columns.js";
import { type Region, region, regionQuery } from "./regions.js";

/** One value, or two of which either may be left out. */
type Range = readonly (string | undefined)[];

export type Filter = { readonly at: Position } & (
  | { readonly kind: "and" | "or"; readonly operands: readonly Filter[] }
  | { readonly kind: "exclude"; readonly operand: Filter }
  | { readonly kind: "file"; readonly file: string }
  | { readonly kind: "region"; readonly names: readonly string[]; readonly region: Region }
  | {
      readonly kind: "ranges";
      readonly name: string;
      readonly element: number | undefined;
      readonly operator: string;
      readonly ranges: readonly Range[];
    }
);

const OPERATOR = /[!<>]=|==?|[<>]/y;
const PAIR = /\(\s*([\w#]+)\s*,\s*([\w#]+)\s*\)\s*=/y;
const NEXT_TERM = /[(@\])]|$|[\w#.]+\s*(?:\[\d+\]\s*)?[!=<>]/y;
const COMMAS = /,[,\s]*/y;
const VALUE = /"([^"]*)"|'([^']*)'|[^\s,:()[\]|&=<>"']+/y;
const FILE = /@(?:[^,()[\]|]|\[[^\]]*\])+/y;

/** What a bracket or a file holds. */
export function filter(scanner: Scanner): Filter {
  const { at } = scanner;
  scanner.take(COMMAS);
  const word = scanner.take(/(filter|exclude)\s+(?![\s=<>]|!=)/iy)?.[1].toLowerCase();
  const operand = alternatives(scanner);
  return word === "exclude" ? { kind: "exclude", operand, at } : operand;
}

function alternatives(scanner: Scanner): Filter {
  const { at } = scanner;
  const lists = scanner.list(() => terms(scanner), "||");
  if (lists.length > 1 && lists.some(({ length }) => length > 1))
    throw errorAt(at, "|| beside a comma needs parentheses: write (a,b)||(c)");
  return { kind: "or", operands: lists.map((operands) => ({ kind: "and", operands, at })), at };
}

function terms(scanner: Scanner): Filter[] {
  const all = [term(scanner)];
  while ((scanner.take(COMMAS) ?? scanner.take("&&")) && !scanner.peek(/\]|$/y)) all.push(term(scanner));
  return all;
}

function term(scanner: Scanner): Filter {
  const { at } = scanner;
  const pair = scanner.take(PAIR);
  if (pair) return { kind: "region", names: pair.slice(1), region: region(scanner), at };
  if (scanner.take("(")) {
    const inner = scanner.nested(() => alternatives(scanner));
    scanner.expect(")");
    return inner;
  }
  const name = scanner.peek("@") ? undefined : scanner.expect(COLUMN, "a column")[0];
  const element = scanner.take(/\[(\d+)\]/y)?.[1];
  const operator = name === undefined ? "=" : scanner.expect(OPERATOR, "=, !=, < or >")[0].replace("==", "=");
  const file = operator === "=" ? scanner.take(FILE)?.[0] : undefined;
  if (file && name !== undefined && name.toUpperCase() !== "TIME")
    throw unsupported(at, `${name}=@file`, "put the whole test in the file");
  if (file || name === undefined) return { kind: "file", file: file?.slice(1).trim() ?? scanner.fail("a file"), at };
  if (operator === "=" && scanner.peek(/[-!\s]*[a-z]*\s*\(/iy))
    return { kind: "region", names: [name], region: region(scanner), at };

  const ranges = [range(scanner)];
  for (let { offset } = scanner; scanner.take(COMMAS); { offset } = scanner) {
    if (scanner.peek(NEXT_TERM)) {
      scanner.offset = offset;
      break;
    }
    ranges.push(range(scanner));
  }
  if (/[<>]/.test(operator) && ranges.flat().length > 1) throw errorAt(at, `${operator} takes one value`);
  return { kind: "ranges", name, element: element === undefined ? undefined : Number(element), operator, ranges, at };
}

function range(scanner: Scanner): Range {
  const value = (): string | undefined =>
    scanner.take(VALUE)?.findLast((part: string | undefined) => part !== undefined);
  const from = value();
  return scanner.take(":") ? [from, value()] : [from ?? scanner.fail("a value or a range")];
}

/** Files may name each other, but not so often that the work runs away. */
const MOST_FILES = 1000;

export async function filterQuery(written: Filter, context: FilterContext): Promise<Query> {
  let files = 0;
  async function query(part: Filter, depth: number): Promise<Query> {
    // Each level starts on a new stack.
    await Promise.resolve();
    const { at } = part;
    switch (part.kind) {
      case "exclude":
        return not(await query(part.operand, depth));
      case "ranges":
        return rangesQuery(part, context);
      case "region":
        return regionQuery(part.region, placeOf(part.names, context, at), context);
      case "file": {
        if (depth >= context.host.limits.nesting || ++files > MOST_FILES)
          throw errorAt(at, `${part.file} includes itself, or too many other files`, "LIMIT");
        if (await isFits(part.file, context)) return goodTimes(part.file, context, at);
        const scanner = await scannerOfFile(part.file, context.host, /^[ \t]*#(?!row\b|\d+\s*[!=<>]).*/gim, ",");
        return query(scanner.whole(filter), depth + 1);
      }
      default: {
        const operands: Query[] = [];
        for (const operand of part.operands) operands.push(await query(operand, depth));
        return joined(part.kind, operands);
      }
    }
  }
  return query(written, 0);
}

function placeOf(names: readonly string[], context: FilterContext, at: Position): Parameters<typeof regionQuery>[1] {
  const [x, y, ...more] = names.flatMap((name) => componentsOf(name, context));
  if (!y || more.length > 0)
    throw errorAt(at, `a region needs a vector of two columns, as sky and (x,y) are, and ${x} is none`, "NO_COLUMN");
  if (/^RA,DEC$/i.test(`${x},${y}`) && !columnNamed(context, x))
    return { columns: ["x", "y"], system: "wcs", frame: undefined };
  if (context.extension.kind === "table") for (const name of [x, y]) requireNamed(context, name, at);
  return { columns: [x, y] };
}

async function isFits(file: string, { host }: FilterContext): Promise<boolean> {
  if (file.endsWith("]")) return true;
  const [source, head] = [await host.source(file), new Uint8Array(9)];
  await source.read(head, 0).finally(() => source.close());
  return decodeLatin1(head) === "SIMPLE  =";
}

/** Where the file has good times for each chip, a row goes by those of its own. */
async function goodTimes(written: string, context: FilterContext, at: Position): Promise<Query> {
  // Blocks count from 1.
  if (written.endsWith("]"))
    return { kind: "gti", name: written.replace(/\[(\d+)\]$/, (_, block: string) => `[${Number(block) - 1}]`), at };
  const tables: { readonly index: number; readonly chip: number | undefined }[] = [];
  for await (const table of extensionsOf(written, context))
    if (hasIntervals(table)) tables.push({ index: table.index, chip: table.header.number("CCD_ID") });
  if (tables.length < 2 || tables.some(({ chip }) => chip === undefined)) return { kind: "gti", name: written, at };
  const ofChip = ({ index, chip = 0 }: (typeof tables)[number]): Query =>
    joined("and", [
      binary({ kind: "name", name: "ccd_id", at }, "==", constant(chip)),
      { kind: "gti", name: `${written}[${index}]`, at },
    ]);
  return joined("or", tables.map(ofChip));
}

const ROW: Column = { name: "#row", type: "i32", repeat: 1 };

function rangesQuery(
  { name, element, operator, ranges, at }: Filter & { kind: "ranges" },
  context: FilterContext,
): Query {
  if (context.extension.kind !== "table")
    throw unsupported(at, "a range on an image", "use a region, or a section in our own syntax");
  const parts = /^#row$/i.test(name) ? [] : componentsOf(name, context);
  if (parts.length > 1)
    throw errorAt(at, `${name} is a vector: give it a shape, or give ranges of ${parts.join(" and ")}`);
  const column = parts.length > 0 ? requireNamed(context, parts[0], at) : ROW;
  if (
    element !== undefined &&
    (column.type === "bits" || column.type === "string" || element < 1 || element > column.repeat)
  )
    throw errorAt(at, `${name} has no element ${element}: the elements of an array count from 1`, "BAD_ARGUMENT");
  const subject: Query =
    column === ROW
      ? { kind: "row", at }
      : { kind: "name", name: column.name, element: element ? constant(element - 1) : undefined, at };
  const compare = (how: string, text: string): Query => binary(subject, how as Operator, valueIn(column, text, at), at);
  if (/[<>]/.test(operator)) return compare(operator, ranges[0][0] ?? "");

  function test([from, to]: Range, isRange: boolean): Query {
    if (!isRange && /^(null|nan)$/i.test(from ?? "") && column.type !== "string") return call("isnull", subject);
    if (column.type === "bits") return isRange ? badValue(column, "a range", at) : bitTest(column, from ?? "", at);
    if (from !== undefined && (!isRange || from === to)) {
      if (column.type !== "string" || !/[*?]/.test(from)) return compare("==", from);
      if (/[*?]./s.test(from) || from.endsWith("?")) throw unsupported(at, "a wildcard other than a * at the end");
      return binary(
        call("strncmp", subject, constant(from.slice(0, -1)), constant(from.length - 1)),
        "==",
        constant(0),
      );
    }
    // A range of real numbers leaves out its upper end.
    const upper = column.type === "string" || isIntegerValued(column) ? "<=" : "<";
    const ends = [from === undefined ? [] : compare(">=", from), to === undefined ? [] : compare(upper, to)].flat();
    return ends.length > 0 ? joined("and", ends) : not(call("isnull", subject));
  }
  const within = joined(
    "or",
    ranges.map((one) => test(one, one.length > 1)),
  );
  return operator === "!=" ? not(within) : within;
}

function badValue({ name }: Column, text: string, at: Position): never {
  throw errorAt(at, `${text} is no value of column ${name}`, "BAD_ARGUMENT");
}

function valueIn(column: Column, text: string, at: Position): Query {
  if (column.type === "string") return constant(text);
  if (column.type === "bool")
    return /^(t|true|1|f|false|0)$/i.test(text) ? constant(Number(/^[t1]/i.test(text))) : badValue(column, text, at);
  if (/^[-+]?\d{1,19}$/.test(text) && isIntegerValued(column)) return constant(BigInt(text));
  return real(parseNumber(text) ?? badValue(column, text, at));
}

/** A lone 0 stands for all the bits. */
function bitTest(column: Column, digits: string, at: Position): Query {
  if (!/^[01x]+$/i.test(digits) || digits.length > column.repeat) badValue(column, digits, at);
  if (digits.length < column.repeat && /[1x]/i.test(digits))
    throw unsupported(
      at,
      `a pattern of fewer than the ${column.repeat} bits of ${column.name}`,
      "write each as 0, 1 or x",
    );
  const [bits, { ones, wild }] = [bitsOf(column, at), maskOf(digits, at)];
  return binary(
    wild ? binary(bits, "&", constant((2n ** BigInt(column.repeat) - 1n) ^ wild)) : bits,
    "==",
    constant(ones),
    at,
  );
}
