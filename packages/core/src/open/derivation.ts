// The steps by which a name changes its extension.

import { reduce } from "../engine/reduce.js";
import { FunError } from "../errors.js";
import { type Column, holdsOneNumber, indexOfColumn, requireColumn } from "../model/column.js";
import type { Binning, ComputedColumn, Derivation, SampledAxis } from "../model/dialect.js";
import type { ColumnFormula, FilterContext, QueryTree, ValueReader } from "../model/filter-plugin.js";
import type { Handle } from "../model/handle.js";
import type { Header } from "../model/header.js";
import type { TableExtension } from "../model/plugin.js";
import { allOf } from "../model/spec.js";
import { columnsFromHeader, descriptiveCards, tableHeader } from "../model/structure.js";
import { binnedImage } from "../read/derived/binned.js";
import { rearranged, withColumn } from "../read/derived/columns.js";
import { sampledImage } from "../read/derived/sampled.js";
import { binAxis, planeOf } from "../read/plane.js";
import { batchReader } from "../read/rows.js";
import { ownSelector } from "../read/select.js";
import type { ExtensionHandle, HandleParts } from "./handle.js";

const MOST_COMPUTED = 500;

/** A column as the name has it, with its place in the table of all that are stored or computed. */
interface Slot {
  readonly column: Column;
  readonly position: number;
  readonly hidden?: boolean | undefined;
  /** An expression, and the columns as they stood for it. */
  readonly formula?: { readonly value: string | QueryTree; readonly scope: readonly Slot[] } | undefined;
}

const columnsOf = (slots: readonly Slot[]): Column[] => slots.map(({ column }) => column);

/** The shown columns and then the hidden ones, of which none has the name of an earlier one. */
function ordered(slots: readonly Slot[]): Slot[] {
  const taken = new Set<string>();
  return [...slots.filter(({ hidden }) => !hidden), ...slots.filter(({ hidden }) => hidden)].map((slot) => {
    const { column, hidden, position } = slot;
    const isTaken = hidden && taken.has(column.name.toUpperCase());
    taken.add(column.name.toUpperCase());
    return isTaken ? { ...slot, column: { ...column, name: `${column.name}#${position}` } } : slot;
  });
}

export class ExtensionDerivation implements Derivation {
  parts: HandleParts;
  private readonly opened: Handle[] = [];
  private handle: ExtensionHandle | undefined;
  /** The stored columns, and after them each that was computed. */
  private all: TableExtension | undefined;
  private slots: readonly Slot[];
  private cards: Header;

  constructor(
    private readonly stored: HandleParts,
    private readonly handleOf: (parts: HandleParts) => ExtensionHandle,
  ) {
    const { extension } = (this.parts = stored);
    this.all = extension.kind === "table" ? extension : undefined;
    this.slots = this.all?.columns.map((column, position) => ({ column, position })) ?? [];
    this.cards = descriptiveCards(extension.header);
  }

  get context(): FilterContext {
    const { context } = (this.handle ??= this.open(this.parts));
    return this.parts.widen?.(context) ?? context;
  }

  get shown(): Column[] {
    return columnsOf(this.slots.filter(({ hidden }) => !hidden));
  }

  filter(filter: QueryTree): void {
    const { spec } = this.parts;
    this.change({ spec: { ...spec, filter: allOf(spec.filter, filter) } });
  }

  async compute(definition: ComputedColumn): Promise<void> {
    const { values, hidden, offset, running } = definition;
    const [table, scope] = [this.table(), this.slots];
    if (scope.length >= this.stored.host.limits.columns || table.columns.length - this.storedCount >= MOST_COMPUTED)
      throw new FunError("LIMIT", `a name may compute at most ${MOST_COMPUTED} columns`);
    const reader = await this.readerOf(values, running ? { ...definition.column, type: "f64" } : definition.column);
    const positions = scope.map(({ position }) => position);
    this.all = withColumn(table, reader, positions, definition);
    const formula = values.length === 1 && !offset && !running ? { value: values[0], scope } : undefined;
    const slot = { column: reader.column, position: table.columns.length, hidden, formula };
    const old = hidden ? -1 : indexOfColumn(this.shown, slot.column.name);
    this.arrange(old < 0 ? [...scope, slot] : [...scope.with(old, slot), { ...scope[old], hidden: true }]);
  }

  show(names: readonly string[]): void {
    const chosen = new Set(names.map((name) => this.slotOf(name)));
    if (chosen.size === 0) throw new FunError("BAD_ARGUMENT", "the name leaves no column");
    const others = this.slots.filter((slot) => !chosen.has(slot));
    this.arrange([
      ...[...chosen].map((one) => ({ ...one, hidden: false })),
      ...others.map((one) => ({ ...one, hidden: true })),
    ]);
  }

  rename(name: string, newName: string): void {
    const [old, scope] = [this.slotOf(name), this.slots];
    if (![-1, scope.indexOf(old)].includes(indexOfColumn(this.shown, newName)))
      throw new FunError("BAD_ARGUMENT", `there is a column ${newName} already`);
    const formula = { value: { kind: "name", name }, scope };
    const renamed = { ...old, column: { ...old.column, name: newName }, formula };
    const slots = scope.with(scope.indexOf(old), renamed).map((slot) => {
      const keywords = slot.column.keywords?.map((one) =>
        one.partner === old.column.name ? { ...one, partner: newName } : one,
      );
      return { ...slot, column: { ...slot.column, keywords } };
    });
    this.arrange([...slots, { ...old, hidden: true }]);
  }

  setHeader(header: Header): void {
    const { extension } = this.parts;
    if (extension.kind !== "table") return this.change({ extension: { ...extension, header, stored: undefined } });
    const [before, after] = [extension.header, header].map((one) =>
      columnsFromHeader(one, () => ({ type: "i32", repeat: 1 })),
    );
    const cardsOf = ({ keywords }: Column): string => String(keywords?.map(({ card }) => card.text));
    this.cards = descriptiveCards(header);
    this.arrange(
      this.slots.map((slot, i) => {
        if (slot.hidden || cardsOf(before[i]) === cardsOf(after[i])) return slot;
        const { name, unit, shape, min, max, binSize, keywords } = after[i];
        const missing = after[i].null === before[i].null ? slot.column.null : after[i].null;
        return { ...slot, column: { ...slot.column, name, unit, shape, min, max, binSize, keywords, null: missing } };
      }),
    );
  }

  async evaluate(value: QueryTree): ReturnType<Derivation["evaluate"]> {
    const reader = await this.readerOf([value], { name: "value" });
    if (reader.columns.length > 0)
      throw new FunError("BAD_ARGUMENT", "this must be a constant, and can read no column");
    const { column } = reader;
    const batch = { firstRow: 0, length: 1, columns: [reader.read({ firstRow: 0, length: 1, columns: [] })] };
    const [found] = batchReader([column], { value: "auto" })(batch).value as ArrayLike<number> as number[];
    return found === column.null || Number.isNaN(found) ? undefined : found;
  }

  async range(name: string, by: "filter" | "rows"): Promise<readonly [number, number]> {
    const handle = await this.rows();
    const column = numbersIn(handle, name);
    if (by === "filter") {
      const bounds = ownSelector(handle)?.bounds?.filter((one) => one.column === column) ?? [];
      return [Math.max(...bounds.map(({ min }) => min)), Math.min(...bounds.map(({ max }) => max))];
    }
    handle.keep();
    const aggregates = (["min", "max"] as const).map((kind) => ({ kind, of: { column } }));
    const [[min], [max]] = await reduce(handle, { axes: [], size: 1, aggregates }, { signal: this.parts.host.signal });
    return [min, max];
  }

  async bin(binning: Binning): Promise<void> {
    const handle = await this.rows();
    const columns = binning.axes.map(({ column }) => numbersIn(handle, column));
    const weight = binning.weight && {
      column: numbersIn(handle, binning.weight.column),
      reciprocal: !!binning.weight.reciprocal,
    };
    const { parts } = this;
    // The image has no hold on the file but that of its handles, so each read opens the rows anew.
    const source = { ...parts, ...this.widened() };
    const extension = await binnedImage(handle, () => prepared(this.handleOf(source)), binning, columns, weight);
    [this.all, this.slots] = [undefined, []];
    this.change({ extension, widen: undefined, spec: { ...parts.spec, filter: undefined, keepsOthers: false } });
  }

  sample(axes: readonly SampledAxis[]): void {
    const { extension, file, index } = this.parts;
    if (extension.kind !== "image")
      throw new FunError("BAD_ARGUMENT", `extension ${index} is no image, so it has no section`);
    if (axes.slice(1).some(({ from, to }) => to < from)) file.keep(true);
    this.change({ extension: sampledImage(extension, axes) });
  }

  async close(): Promise<void> {
    for (const handle of this.opened) await handle.close();
  }

  private get storedCount(): number {
    const { extension } = this.stored;
    return extension.kind === "table" ? extension.columns.length : 0;
  }

  private table(): TableExtension {
    if (this.all) return this.all;
    throw new FunError(
      "BAD_ARGUMENT",
      `extension ${this.parts.index} is no table, so it has no columns to compute or bin`,
    );
  }

  private slotOf(name: string): Slot {
    this.table();
    return this.slots[requireColumn(columnsOf(this.slots), name)];
  }

  private open(parts: HandleParts): ExtensionHandle {
    const handle = this.handleOf(parts);
    this.opened.push(handle);
    return handle;
  }

  /** The table with its hidden columns shown, and without a section, which is one of the image. */
  private widened(): Pick<HandleParts, "extension" | "spec"> {
    const { extension, spec } = this.parts;
    this.table();
    return {
      extension: { ...(extension as TableExtension), columns: columnsOf(this.slots) },
      spec: { ...spec, section: undefined },
    };
  }

  private rows(): Promise<ExtensionHandle> {
    return prepared(this.open({ ...this.parts, ...this.widened() }));
  }

  private readerOf(values: ComputedColumn["values"], column: ComputedColumn["column"]): Promise<ValueReader> {
    const plugin = this.parts.setup.filters.find((one) => one.compileValues && one.takesQueries);
    if (plugin?.compileValues) return plugin.compileValues(values, this.context, column);
    throw new FunError("UNSUPPORTED", "this toolkit has no filter plugin that computes columns");
  }

  private change(parts: Partial<HandleParts>): void {
    this.parts = { ...this.parts, ...parts };
    this.handle = undefined;
  }

  private arrange(unordered: readonly Slot[]): void {
    const slots = (this.slots = ordered(unordered));
    const [table, { shown }, columns] = [this.table(), this, columnsOf(slots)];
    const header = tableHeader(shown, { rowCount: table.rowCount, cards: this.cards.cards });
    const positions = slots.map(({ position }) => position);
    const { extension: first } = this.stored;
    const formulas = formulasOf(slots, first.kind === "table" ? indexOfColumn(first.columns, "TIME") : -1);
    this.change({
      extension: rearranged(table, header, shown, positions),
      widen: (context) => ({
        ...context,
        columns,
        formulas,
        // An index of the file says nothing of a computed column that has the same name.
        modified: undefined,
        plane: (names) =>
          names
            ? planeOf(
                header,
                columns,
                names.map((name) => binAxis(columns, name)),
              )
            : context.plane(),
      }),
    });
  }
}

async function prepared(handle: ExtensionHandle): Promise<ExtensionHandle> {
  try {
    await handle.prepare();
    return handle;
  } catch (error) {
    await handle.close();
    throw error;
  }
}

function numbersIn({ columns }: Handle, name: string): number {
  const position = requireColumn(columns, name);
  if (holdsOneNumber(columns[position])) return position;
  throw new FunError("BAD_ARGUMENT", `column ${name} holds no single number, so it cannot be binned`);
}

/** `time` is the position of the stored times, which formulas call TIME whatever has taken that name since. */
function formulasOf(slots: readonly Slot[], time: number): Map<number, ColumnFormula> {
  const formulas = new Map<number, ColumnFormula>();
  slots.forEach(({ formula, column }, i) => {
    if (!formula || (time < 0 && column.name.toUpperCase() === "TIME")) return;
    const { value, scope } = formula;
    function resolve(name: string): ReturnType<ColumnFormula["resolve"]> {
      const then = scope[indexOfColumn(columnsOf(scope), name)] as Slot | undefined;
      const now = slots.findIndex((slot) => slot.position === then?.position && slot.formula === then.formula);
      const isTime = then?.position === time && !then.formula;
      return { name: isTime ? "TIME" : now < 0 ? name : slots[now].column.name, formula: formulas.get(now) };
    }
    formulas.set(i, { value, resolve });
  });
  return formulas;
}
