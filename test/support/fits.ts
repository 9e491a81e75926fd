// FITS fixtures, made from the standard without the code under test.

type Value = string | number | bigint | boolean;
type Cards = Record<string, Value>;
type Cell = Value | (number | bigint | boolean)[];

const LETTERS = {
  B: [1, "setUint8"],
  X: [1, "setUint8"],
  L: [1, "setUint8"],
  I: [2, "setInt16"],
  J: [4, "setInt32"],
  K: [8, "setBigInt64"],
  E: [4, "setFloat32"],
  D: [8, "setFloat64"],
  C: [4, "setFloat32"],
  M: [8, "setFloat64"],
};
const LETTER_OF_BITPIX = { 8: "B", 16: "I", 32: "J", 64: "K", "-32": "E", "-64": "D" };

function cardText(key: string, value: Value) {
  if (typeof value === "string") return `${key.padEnd(8)}= '${value.replaceAll("'", "''").padEnd(8)}'`.padEnd(80);
  const literal = typeof value === "boolean" ? (value ? "T" : "F") : String(value).toUpperCase();
  return `${key.padEnd(8)}= ${literal.padStart(20)}`.padEnd(80);
}

function padded(bytes: Uint8Array, fill: number) {
  return Buffer.concat([bytes, Buffer.alloc((2880 - (bytes.length % 2880)) % 2880, fill)]);
}

function encode(letter: string, values: ArrayLike<Value>) {
  const [size, setter] = LETTERS[letter];
  const view = new DataView(new ArrayBuffer(size * values.length));
  Array.from(values).forEach((value, i) => {
    view[setter](i * size, letter === "L" ? (value ? 84 : 70) : letter === "K" ? BigInt(value) : value);
  });
  return new Uint8Array(view.buffer);
}

/** One header and data unit from its cards and raw data. */
export function hdu(cards: Cards, data: Uint8Array = new Uint8Array(0)) {
  const text = Object.entries(cards).map(([key, value]) => cardText(key, value));
  return Buffer.concat([padded(Buffer.from(`${text.join("")}END`, "latin1"), 32), padded(data, 0)]);
}

export function emptyPrimary(cards: Cards = {}) {
  return hdu({ SIMPLE: true, BITPIX: 8, NAXIS: 0, EXTEND: true, ...cards });
}

/** A primary image, or an IMAGE extension if `cards` has an EXTNAME. */
export function imageHdu(bitpix: number, shape: number[], pixels: ArrayLike<number | bigint>, cards: Cards = {}) {
  const axes = Object.fromEntries(shape.map((length, i) => [`NAXIS${i + 1}`, length]));
  const [start, end] = cards.EXTNAME ? [{ XTENSION: "IMAGE" }, { PCOUNT: 0, GCOUNT: 1 }] : [{ SIMPLE: true }, {}];
  const header = { ...start, BITPIX: bitpix, NAXIS: shape.length, ...axes, ...end, ...cards };
  return hdu(header, encode(LETTER_OF_BITPIX[bitpix], pixels));
}

/** A column's TFORM, its stored values (bytes for X, pairs for C and M), and its cards without their number. */
export type FixtureColumn = [form: string, values: ArrayLike<Cell>, cards?: Cards];

/** A binary table, named EVENTS unless `cards` says otherwise: `tableHdu({ X: ["I", [1, 2], { TLMAX: 8 }] })`. */
export function tableHdu(columns: Record<string, FixtureColumn>, cards: Cards = {}) {
  const entries = Object.entries(columns);
  const rowCount = entries[0]?.[1][1].length ?? 0;
  const described: Cards = {};
  let width = 0;
  entries.forEach(([name, [form, , own]], i) => {
    for (const [key, value] of Object.entries({ TTYPE: name, TFORM: form, ...own })) described[key + (i + 1)] = value;
    const [repeat, letter] = [Number(form.slice(0, -1) || 1), form.slice(-1)];
    if (letter === "X") width += Math.ceil(repeat / 8);
    else width += repeat * (letter === "A" ? 1 : LETTERS[letter][0]) * ("CM".includes(letter) ? 2 : 1);
  });
  const cells: Uint8Array[] = [];
  for (let row = 0; row < rowCount; row++) {
    for (const [, [form, values]] of entries) {
      const value = values[row];
      if (typeof value === "string") cells.push(Buffer.from(value.padEnd(Number(form.slice(0, -1) || 1)), "latin1"));
      else cells.push(encode(form.slice(-1), Array.isArray(value) ? value : [value]));
    }
  }
  const layout = { XTENSION: "BINTABLE", BITPIX: 8, NAXIS: 2, NAXIS1: width, NAXIS2: rowCount, PCOUNT: 0, GCOUNT: 1 };
  return hdu({ ...layout, TFIELDS: entries.length, EXTNAME: "EVENTS", ...described, ...cards }, Buffer.concat(cells));
}

/** A whole file: an empty primary HDU and one table. */
export function tableFile(columns: Record<string, FixtureColumn>, cards: Cards = {}) {
  return Buffer.concat([emptyPrimary(), tableHdu(columns, cards)]);
}
