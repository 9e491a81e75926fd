import { castInto, encodeLatin1, FunError, type NumericArray, newArray, typeOfArray } from "@funtools-ts/core";
import type { DecodedArray } from "hyparquet";
import { DEFAULT_PARSERS, parseFloat16 } from "hyparquet/src/convert.js";
import { decimalValue, elementType, isBytes, joinVectors, packBytes, stringLists, type Vector } from "../vector.js";
import type { Page } from "./pages.js";
import { decimalScale, type Leaf } from "./schema.js";

const NANOSECONDS_A_DAY = 86_400_000_000_000n;
const JULIAN_DAY_OF_1970 = 2_440_588n;
export const MOST_NANOSECONDS = 2n ** 63n - 1n;

/** The values of a page: its rows, or the elements of its lists. */
export function flatVector(page: Page, leaf: Leaf): Vector {
  if (!isBytes(leaf.field)) return elementsOf(page, leaf);
  const { values, definitions } = page;
  const isUuid = leaf.element.logical_type?.type === "UUID";
  const asText = (bytes: Uint8Array): Uint8Array => encodeLatin1(DEFAULT_PARSERS.uuidFromBytes(bytes) as string);
  const present =
    "rows" in values ? values : packBytes(isUuid ? (values as Uint8Array[]).map(asText) : (values as Uint8Array[]));
  if (!definitions) return present;
  const [ends, offsets] = [present.offsets as Uint32Array, new Uint32Array(page.count + 1)];
  let rows = 0;
  for (let i = 0, next = 0; i < page.count; i++) {
    if (definitions[i] === leaf.valueLevel) next++;
    if (definitions[i] >= leaf.elementLevel) offsets[++rows] = ends[next];
  }
  return { rows, values: present.values, offsets: offsets.subarray(0, rows + 1) };
}

/** Pages of lists, of which the first starts a row and the last ends one. */
export function listVector(pages: readonly Page[], leaf: Leaf): Vector {
  const [all, offsets] = [joinVectors(pages.map((page) => flatVector(page, leaf))), listOffsets(pages, leaf)];
  return isBytes(leaf.field) ? stringLists(all, offsets) : { ...all, rows: offsets.length - 1, offsets };
}

/** Where each list starts among the elements of such pages, and where the last ends. */
export function listOffsets(pages: readonly Page[], { elementLevel }: Leaf): Uint32Array {
  const offsets = new Uint32Array(pages.reduce((sum, { starts }) => sum + starts.length, 1));
  let rows = 0;
  let elements = 0;
  for (const { count, definitions, starts } of pages) {
    if (!definitions) {
      offsets.set(starts, rows);
      for (let i = 0; elements > 0 && i < starts.length; i++) offsets[rows + i] += elements;
      rows += starts.length;
      elements += count;
    }
    for (let i = 0, next = 0; definitions && i < count; i++) {
      if (next < starts.length && starts[next] === i) {
        offsets[rows++] = elements;
        next++;
      }
      if (definitions[i] >= elementLevel) elements++;
    }
  }
  offsets[rows] = elements;
  return offsets;
}

function elementsOf(page: Page, leaf: Leaf): Vector {
  const present = numbersOf(page.values as DecodedArray, leaf);
  const { definitions } = page;
  if (!definitions) return { rows: present.length, values: present };
  const values = newArray(typeOfArray(present), page.count);
  const missing = new Uint8Array(page.count);
  let rows = 0;
  for (let i = 0, next = 0; i < page.count; i++) {
    if (definitions[i] === leaf.valueLevel) values[rows++] = present[next++];
    else if (definitions[i] >= leaf.elementLevel) missing[rows++] = 1;
  }
  return {
    rows,
    values: values.subarray(0, rows),
    missing: rows > present.length ? missing.subarray(0, rows) : undefined,
  };
}

function numbersOf(stored: DecodedArray, { field, element }: Leaf): NumericArray {
  const scale = decimalScale(element);
  const storedType = scale === undefined ? typeOfArray(stored) : undefined;
  if (storedType === field.type) return stored as NumericArray;
  const values = newArray(elementType(field), stored.length);
  if (storedType) {
    castInto(values, stored as NumericArray);
    return values;
  }
  const items = stored as readonly (number | bigint | boolean | Uint8Array)[];
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    if (scale !== undefined)
      values[i] = decimalValue(item instanceof Uint8Array ? signedOf(item) : BigInt(item), scale);
    else if (item instanceof Uint8Array) values[i] = parseFloat16(item) ?? NaN;
    else if (typeof item === "bigint") values[i] = nanosecondsOf(item, field.name);
    else values[i] = Number(item);
  }
  return values;
}

/** An INT96 is a Julian day and the nanoseconds in it. */
function nanosecondsOf(stored: bigint, column: string): bigint {
  const time = ((stored >> 64n) - JULIAN_DAY_OF_1970) * NANOSECONDS_A_DAY + BigInt.asIntN(64, stored);
  if (time >= -MOST_NANOSECONDS && time <= MOST_NANOSECONDS) return time;
  const problem = "a time outside the years 1677 to 2262, which 64 bits of nanoseconds cannot hold";
  throw new FunError("UNSUPPORTED", `column ${column} has ${problem}: choose columns without it`);
}

function signedOf(bytes: Uint8Array): bigint {
  return BigInt.asIntN(
    8 * bytes.length,
    bytes.reduce((value, byte) => (value << 8n) | BigInt(byte), 0n),
  );
}
