// Inherited cards that state a range of values, which are mended where the written values break them.

import { type Batch, isVariable, selectedCount } from "../model/batch.js";
import { type Card, makeCard } from "../model/card.js";
import { cellReader } from "../model/cells.js";
import { type Column, covering, DATA_RANGE, indexOfColumn, isIntegerValued, layoutOf } from "../model/column.js";
import type { Header } from "../model/header.js";
import { isNumericType, widenRange } from "../model/numeric.js";
import type { ExtensionWriter, ImageLayout } from "../model/plugin.js";

const PIXEL_RANGE_KEY = /^(DATA|GOOD|IRAF-)M(IN|AX)$/;
/** A card may have fewer digits than the value that it was made from. */
const ROUNDING = 1e-6;
const VALUES_AT_ONCE = 2 ** 14;

/** The least and the greatest of a column's finite values. */
class Extremes {
  readonly range = Float64Array.of(Infinity, -Infinity);
  private values = new Float64Array(0);

  constructor(private readonly column: Column) {}

  add(batch: Batch, position: number): void {
    const data = batch.columns[position];
    if (isVariable(data)) return;
    const { count } = layoutOf(this.column);
    const read = cellReader(this.column, { count });
    const step = Math.ceil(VALUES_AT_ONCE / count);
    if (this.values.length === 0) this.values = new Float64Array(step * count);
    for (let first = 0; first < selectedCount(batch); first += step) {
      const length = Math.min(step, selectedCount(batch) - first);
      const rows = batch.selection?.rows.subarray(first);
      if (rows || data.valid)
        read(data, rows ?? Uint32Array.from({ length }, (_, i) => first + i), length, this.values);
      else read({ ...data, offset: data.offset + first * data.stride }, undefined, length, this.values);
      widenRange(this.range, this.values, 0, length * count);
    }
  }

  /** The card with the extreme as its value, if the values pass the one that it states. */
  mended(card: Card, isLeast: boolean): Card {
    const [stated, value] = [Number(card.value), this.range[isLeast ? 0 : 1]];
    const excess = isLeast ? stated - value : value - stated;
    const slack = isIntegerValued(this.column) ? 0 : ROUNDING * Math.abs(stated);
    return excess > slack ? makeCard(card.key, value, card.comment, { real: card.type === "real" }) : card;
  }
}

/** DATAMIN, DATAMAX and their kin, where the layout's header has them from `inherited`. */
export function mendingPixelRange(writer: ExtensionWriter, layout: ImageLayout, inherited: Header): ExtensionWriter {
  const { header, pixel, shape } = layout;
  const stated = (): Card[] =>
    inherited.cards.filter((card) => PIXEL_RANGE_KEY.test(card.key) && header.card(card.key) === card);
  if (stated().length === 0) return writer;
  const extremes = new Extremes({ ...pixel, repeat: shape[0] });
  return {
    write(batch) {
      extremes.add(batch, 0);
      return writer.write(batch);
    },
    end() {
      for (const card of stated()) header.put(extremes.mended(card, card.key.endsWith("MIN")));
      return writer.end();
    },
  };
}

/**
 * TLMIN, TLMAX, TDMIN and TDMAX of the columns that get new values, where they are the reference's. Limits that the
 * program gave stay, and so do those of a column that is only copied. `columns` is the writer's live list.
 */
export function mendingColumnRanges(
  writer: ExtensionWriter,
  columns: Column[],
  reference: readonly Column[],
  isComputed: (position: number) => boolean,
): ExtensionWriter {
  const watched = columns.flatMap((column, position) => {
    const former = reference[indexOfColumn(reference, column.name)] as Column | undefined;
    if (!former || !isNumericType(column.type) || column.repeat === 0) return [];
    const hasLimits =
      (column.min ?? column.max) !== undefined && column.min === former.min && column.max === former.max;
    const hasExtremes = column.keywords?.some(({ pattern }) => DATA_RANGE.test(pattern));
    return hasLimits || hasExtremes ? { position, hasLimits, extremes: new Extremes(column) } : [];
  });
  if (watched.length === 0) return writer;
  return {
    write(batch) {
      for (const { position, extremes } of watched) if (isComputed(position)) extremes.add(batch, position);
      return writer.write(batch);
    },
    end() {
      for (const { position, hasLimits, extremes } of watched) {
        const [column, [low, high]] = [columns[position], extremes.range];
        const keywords = column.keywords?.map((keyword) =>
          DATA_RANGE.test(keyword.pattern)
            ? { ...keyword, card: extremes.mended(keyword.card, keyword.pattern.includes("MIN")) }
            : keyword,
        );
        columns[position] = { ...(hasLimits ? covering(column, low, high) : column), keywords };
      }
      return writer.end();
    },
  };
}
