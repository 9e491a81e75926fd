import { compareRows, type KeyWords } from "./keys.js";

/** What `RowOrder` and the keys hold for each row, beside the row itself. */
export const ORDER_BYTES = 20;
/** Up to this many rows, insertion beats counting. */
const FEW = 24;

/** Rows that agree in all words before `word` of the key `key`. */
interface Group {
  readonly start: number;
  readonly end: number;
  readonly key: number;
  readonly word: number;
}

/** A stable radix sort, one word of the keys at a time, which looks at later words only among rows that still tie. */
export class RowOrder {
  private rows = new Uint32Array(0);
  private words = new Uint32Array(0);
  private spareRows = new Uint32Array(0);
  private spareWords = new Uint32Array(0);
  private readonly counts = new Uint32Array(256);

  /** The first `length` rows in ascending order. The result lasts until the next call. */
  sort(keys: readonly KeyWords[], length: number): Uint32Array {
    if (length > this.rows.length) {
      [this.rows, this.words, this.spareRows, this.spareWords] = [0, 1, 2, 3].map(() => new Uint32Array(length));
    }
    for (let row = 0; row < length; row++) this.rows[row] = row;
    const pending: Group[] = keys.length > 0 ? [{ start: 0, end: length, key: 0, word: 0 }] : [];
    for (let group = pending.pop(); group; group = pending.pop()) this.refine(keys, group, pending);
    return this.rows.subarray(0, length);
  }

  private refine(keys: readonly KeyWords[], { start, end, key, word }: Group, pending: Group[]): void {
    const { rows, words } = this;
    const current = keys[key];
    let width = 0;
    let ascending = true;
    for (let i = start; i < end; i++) {
      words[i] = current.word(rows[i], word);
      width = Math.max(width, current.width(rows[i]));
      if (i > start && words[i] < words[i - 1]) ascending = false;
    }
    if (!ascending) for (let shift = 0; shift < 32; shift += 8) this.sortByByte(start, end, shift);

    const [nextKey, nextWord] = word + 1 < width ? [key, word + 1] : [key + 1, 0];
    if (nextKey === keys.length) return;
    for (let from = start, to = start + 1; from < end; from = to++) {
      while (to < end && words[to] === words[from]) to++;
      if (to - from > FEW) pending.push({ start: from, end: to, key: nextKey, word: nextWord });
      else this.insert(keys, from, to, nextKey);
    }
  }

  private sortByByte(start: number, end: number, shift: number): void {
    const { rows, words, spareRows, spareWords, counts } = this;
    counts.fill(0);
    for (let i = start; i < end; i++) counts[(words[i] >>> shift) & 255]++;
    if (counts[(words[start] >>> shift) & 255] === end - start) return;
    for (let byte = 0, at = start; byte < 256; byte++) {
      const count = counts[byte];
      counts[byte] = at;
      at += count;
    }
    for (let i = start; i < end; i++) {
      const at = counts[(words[i] >>> shift) & 255]++;
      spareRows[at] = rows[i];
      spareWords[at] = words[i];
    }
    rows.set(spareRows.subarray(start, end), start);
    words.set(spareWords.subarray(start, end), start);
  }

  private insert(keys: readonly KeyWords[], start: number, end: number, key: number): void {
    const { rows } = this;
    for (let i = start + 1; i < end; i++) {
      const row = rows[i];
      let at = i;
      for (; at > start && compareRows(keys, rows[at - 1], keys, row, key) > 0; at--) rows[at] = rows[at - 1];
      rows[at] = row;
    }
  }
}
