// `[col ...]`: columns and keywords that are kept, dropped, renamed and computed.

import { type Column, type Derivation, type Header, makeCard, parseTypeCode } from "@funtools-ts/core";
import type { Query } from "@funtools-ts/filter";
import type { Meaning } from "../expression/meaning.js";
import type { Syntax } from "../expression/syntax.js";
import type { Value } from "../expression/value.js";
import { binary, columnNamed, constant } from "../queries.js";
import { errorAt, type Position, type Scanner, unsupported } from "../scanner.js";
import { wildcard } from "../wildcard.js";
import { expression } from "./expression.js";

/** A name with a `#` at either end is a keyword's. */
export type ColumnEdit = { readonly at: Position; readonly name: string } & (
  | { readonly kind: "keep" | "drop" }
  | { readonly kind: "rename"; readonly old: string }
  /** `note` is a column's type, or a keyword's comment. */
  | { readonly kind: "set"; readonly note: string | undefined; readonly value: Syntax }
);

const NAME = /(#?)\$([^$]+)\$|[^\s=(),;[\]"']+/y;
const LAYOUT_KEY = /^(XTENSION|BITPIX|NAXIS\d*|[PG]COUNT|TFIELDS|THEAP|END|T(FORM|BCOL|SCAL|ZERO)\d+)$/;

export function columnEdits(scanner: Scanner): ColumnEdit[] {
  const word = (): string => scanner.expect(NAME, "a column or a keyword")[0].replaceAll("$", "");
  function edit(): ColumnEdit[] {
    const { at } = scanner;
    if (scanner.peek(/[,;\]]|$/y)) return [];
    if (scanner.take(/[-!]/y)) return [{ kind: "drop", name: word(), at }];
    const name = word();
    if (scanner.take("==")) return [{ kind: "rename", name, old: word(), at }];
    const note = scanner.take(/\(([^()]*)\)/y)?.[1].trim();
    if (note === undefined && !scanner.peek("=")) return [{ kind: "keep", name, at }];
    scanner.expect("=");
    return [{ kind: "set", name, note, value: expression(scanner), at }];
  }
  return scanner.list(edit, /[,;]/y).flat();
}

export async function editColumns(edits: readonly ColumnEdit[], meaning: Meaning): Promise<void> {
  const editor = new Editor(meaning.derivation, meaning);
  for (const edit of edits) await editor.apply(edit);
  editor.finish();
}

class Editor {
  private readonly kept = new Set<string>();
  private hasDropped = false;
  /** The column that a `#` at the end of a keyword stands for. */
  private latest = "";

  constructor(
    private readonly derivation: Derivation,
    private readonly meaning: Meaning,
  ) {}

  async apply(edit: ColumnEdit): Promise<void> {
    const { name, at } = edit;
    if (edit.kind === "drop") return this.drop(name, at);
    if (edit.kind === "rename") return this.rename(edit.old, name, at);
    if (edit.kind === "set") {
      const value = await this.meaning.value(edit.value);
      const isCard = /^#|#$/.test(name) || (!this.column(name) && this.header.has(name) && this.meaning.isFixed(value));
      return isCard
        ? this.setCard(this.keyOf(name, at), edit.note, value, at)
        : this.compute(name, edit.note, value, at);
    }
    const found = this.names.filter(wildcard(name));
    if (found.length === 0) throw errorAt(at, `no column ${name}: there are ${this.names.join(", ")}`, "NO_COLUMN");
    for (const one of found) this.keep(one);
  }

  /** Once a column is dropped, all the others stay. */
  finish(): void {
    if (this.kept.size > 0 && !this.hasDropped) this.derivation.show(this.names.filter((name) => this.kept.has(name)));
  }

  private get names(): string[] {
    return this.derivation.shown.map(({ name }) => name);
  }

  private get header(): Header {
    return this.derivation.context.header;
  }

  private column(name: string): Column | undefined {
    return columnNamed({ columns: this.derivation.shown }, name);
  }

  private keep(name: string): void {
    this.kept.add((this.latest = name));
  }

  private keyOf(name: string, at: Position): string {
    const number = this.names.indexOf(this.latest) + 1;
    if (name.endsWith("#") && number === 0) throw errorAt(at, `the # of ${name} needs a column before it`);
    return editable(name.replace(/^#/, "").replace(/#$/, String(number)).toUpperCase(), at);
  }

  private editHeader(edit: (header: Header) => void): void {
    const header = this.header.clone();
    edit(header);
    this.derivation.setHeader(header);
  }

  /** The first that matches, or with a `+` all of them. */
  private drop(name: string, at: Position): void {
    const all = name.endsWith("+");
    const pattern = name.replace(/^#|\+$/g, "");
    const matching = (names: string[]): string[] => names.filter(wildcard(pattern)).slice(0, all ? undefined : 1);
    const columns = name.startsWith("#") ? [] : matching(this.names);
    const keys = columns.length > 0 ? [] : matching(this.header.cards.map(({ key }) => key));
    if (!all && columns.length + keys.length === 0)
      throw errorAt(at, `no column or keyword ${pattern} to delete`, "NO_COLUMN");
    this.hasDropped ||= columns.length > 0;
    if (columns.length > 0) this.derivation.show(this.names.filter((one) => !columns.includes(one)));
    else this.editHeader((header) => keys.forEach((key) => header.delete(editable(key, at))));
  }

  private rename(old: string, name: string, at: Position): void {
    if (this.column(old)) {
      this.derivation.rename(old, name);
      return this.keep(name);
    }
    const card = this.header.card(this.keyOf(old, at));
    if (!card) throw errorAt(at, `no column or keyword ${old} to rename`, "NO_COLUMN");
    const renamed = makeCard(this.keyOf(name, at), card.value, card.comment, { real: card.type !== "integer" });
    this.editHeader((header) => (header.delete(card.key), header.put(renamed)));
  }

  private async setCard(key: string, comment: string | undefined, value: Value, at: Position): Promise<void> {
    if (!this.meaning.isFixed(value) || value.shape.length > 0 || value.type === "bits")
      throw errorAt(at, `the keyword ${key} needs one value that is the same in all rows`, "BAD_ARGUMENT");
    const found = await this.derivation.evaluate(value.items[0]);
    if (found === undefined) throw errorAt(at, `the value for the keyword ${key} is null`, "BAD_ARGUMENT");
    const own = value.type === "logical" ? Boolean(found) : found;
    const note = comment === undefined || comment === "&" ? this.header.card(key)?.comment : comment;
    const card = makeCard(key, own, note, { real: value.type === "real" });
    this.editHeader((header) => (card.type === "commentary" ? header.add(card) : header.put(card)));
  }

  private async compute(name: string, form: string | undefined, value: Value, at: Position): Promise<void> {
    const old = this.column(name);
    // The extremes of the data were those of the old values.
    const keywords = old?.keywords?.filter(({ pattern }) => !/^TDM(IN|AX)#/.test(pattern));
    const column: Column =
      old && form === undefined
        ? { ...old, keywords }
        : { name: old?.name ?? name, unit: old?.unit, ...formOf(form, value, at) };
    if (column.variable) throw unsupported(at, "computing a variable-length column");
    await this.derivation.compute({ column, values: cellsOf(column, value, at) });
    this.keep(column.name);
  }
}

function editable(key: string, at: Position): string {
  if (LAYOUT_KEY.test(key)) throw unsupported(at, `changing the keyword ${key}`);
  return key;
}

const TYPES = { logical: "bool", integer: "i32", real: "f64", string: "string", bits: "bits" } as const;

/** A TFORM of either kind of table. What it leaves open is taken from the value. */
function formOf(form: string | undefined, value: Value, at: Position): Omit<Column, "name"> {
  const { items, shape, width = 1, wide } = value;
  const repeat = value.type === "string" || value.type === "bits" ? Math.max(1, width) : items.length;
  const natural = {
    type: wide && value.type === "integer" ? "i64" : TYPES[value.type],
    repeat,
    shape: shape.length > 1 ? shape : undefined,
  } as const;
  if (form === undefined) return natural;
  const [, letter, digits] = /^([AIFED])(\d+)(?:\.\d+)?$/i.exec(form) ?? [];
  const code = !letter
    ? form
    : /a/i.test(letter)
      ? `${digits}A`
      : /i/i.test(letter)
        ? Number(digits) > 9
          ? "K"
          : "J"
        : "D";
  const parsed = /^\d{0,5}[PQ]?[A-Z]$/i.test(code) ? parseTypeCode(code) : undefined;
  if (!parsed?.repeat && !parsed?.variable) throw errorAt(at, `${form} is no type of a column, as J, E and 8A are`);
  return /^\d/.test(code) && parsed.repeat !== repeat ? parsed : { ...natural, ...parsed, repeat };
}

/** An expression for each element of a cell, which for bits is each byte. */
function cellsOf({ name, type, repeat }: Column, value: Value, at: Position): readonly Query[] {
  const [first] = value.items;
  const mismatch = (): Error =>
    errorAt(at, `column ${name} cannot hold a value of this type or length`, "BAD_ARGUMENT");
  if (type === "string") return value.items;
  if ((type === "bits") !== (value.type === "bits")) throw mismatch();
  if (type !== "bits") {
    if (value.items.length !== 1 && value.items.length !== repeat) throw mismatch();
    return Array.from({ length: repeat }, (_, i) => value.items[i] ?? first);
  }
  if (value.width !== repeat) throw mismatch();
  const length = Math.ceil(repeat / 8);
  const padded = binary(first, "*", constant(2 ** (8 * length - repeat)));
  return Array.from({ length }, (_, i) =>
    binary(binary(padded, ">>", constant(8 * (length - 1 - i))), "&", constant(255)),
  );
}
