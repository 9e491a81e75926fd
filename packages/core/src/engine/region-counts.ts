// The counts of many regions, in bounded memory.

import { bytesOf } from "../model/numeric.js";
import type { Host } from "../model/plugin.js";
import type { Scratch } from "../model/source.js";
import type { Pairs } from "./regions.js";

const MOST_HELD_BYTES = 2 ** 26;
/** A source and its background may lie in different parts, and one background may serve all. */
const PARTS_KEPT = 3;

/** If all counts fit in memory they are added there. Otherwise rows are sorted into parts, each counted on request. */
export class RegionCounts {
  private readonly offsets: number[] = [0];
  private readonly stride: number;
  private readonly perPart: number;
  private readonly loaded = new Map<number, Uint32Array>();
  /** For each run of `perPart` regions, where its full buffers lie in the scratch space. */
  private readonly parts: number[][];
  private readonly held: HeldCounts | undefined;
  private readonly scratch: Scratch | undefined;
  /** A buffer of `room` cells for each part, and how many each holds. */
  private readonly waiting: Uint32Array;
  private readonly filled: Int32Array;
  private readonly room: number;

  constructor(
    private readonly regions: number,
    lengths: readonly number[],
    host: Pick<Host, "limits" | "scratch">,
  ) {
    for (const length of lengths) this.offsets.push(this.offsets[this.offsets.length - 1] + length);
    this.stride = this.offsets[lengths.length];
    const cells = Math.min(MOST_HELD_BYTES, host.limits.memoryBytes) / 4;
    const fits = regions === 1 || regions * this.stride <= cells;
    this.perPart = fits ? regions : Math.max(1, Math.floor(cells / 8 / this.stride));
    this.parts = Array.from({ length: fits ? 0 : Math.ceil(regions / this.perPart) }, () => []);
    this.room = Math.max(256, Math.min(2 ** 16, Math.floor(cells / 2 / this.parts.length)));
    this.waiting = new Uint32Array(this.room * this.parts.length);
    this.filled = new Int32Array(this.parts.length);
    if (fits) this.held = heldCounts(regions * this.stride, this.stride);
    else this.scratch = host.scratch();
  }

  /** Adds each pair's row, unless it has no cell, to one of the counts of its region. */
  async add(which: number, cells: Int32Array, pairs: Pairs): Promise<void> {
    const { scratch, waiting, room, filled } = this;
    if (!scratch) return this.held?.add(this.offsets[which], cells, pairs);
    for (let next = 0; (next = this.sort(which, cells, pairs, next)) < pairs.count; ) {
      const part = Math.floor(pairs.regions[next] / this.perPart);
      this.parts[part].push(scratch.size);
      await scratch.write(bytesOf(waiting.subarray(part * room, (part + 1) * room)));
      filled[part] = 0;
    }
  }

  /** A region's counts along each axis, as arrays of the caller's own. */
  async of(region: number): Promise<Uint32Array[]> {
    const part = Math.floor(region / this.perPart);
    const counts = this.held ?? (await this.part(part));
    const first = (region - part * this.perPart) * this.stride;
    return this.offsets.slice(1).map((end, i) => counts.slice(first + this.offsets[i], first + end));
  }

  async close(): Promise<void> {
    await this.scratch?.close();
  }

  /** Stops at a pair whose part has no room. */
  private sort(which: number, cells: Int32Array, { rows, regions, count }: Pairs, from: number): number {
    const { waiting, filled, room, perPart, stride } = this;
    const offset = this.offsets[which];
    for (let i = from; i < count; i++) {
      const cell = cells[rows[i]];
      const part = (regions[i] / perPart) | 0;
      if (cell < 0) continue;
      if (filled[part] === room) return i;
      waiting[part * room + filled[part]++] = (regions[i] - part * perPart) * stride + offset + cell;
    }
    return count;
  }

  private async part(part: number): Promise<Uint32Array> {
    const counts = this.loaded.get(part) ?? (await this.load(part));
    this.loaded.delete(part);
    this.loaded.set(part, counts);
    return counts;
  }

  private async load(part: number): Promise<Uint32Array> {
    const { loaded, room } = this;
    const [oldest, spare] = loaded.size < PARTS_KEPT ? [] : [...loaded][0];
    if (oldest !== undefined) loaded.delete(oldest);
    const counts = spare?.fill(0) ?? new Uint32Array(Math.min(this.regions, this.perPart) * this.stride);
    const chunk = new Uint32Array(room);
    for (const position of this.parts[part]) {
      await this.scratch?.read(bytesOf(chunk), position);
      countEach(counts, chunk);
    }
    countEach(counts, this.waiting.subarray(part * room, part * room + this.filled[part]));
    return counts;
  }
}

interface HeldCounts {
  add(offset: number, cells: Int32Array, pairs: Pairs): void;
  slice(from: number, to: number): Uint32Array;
}

/** Places are gathered, and counted in one go before the next rows push the counts out of the processor's cache. */
const PLACES_AT_ONCE = 2 ** 20;

/** The low byte of each count stands apart, so that those of a thousand spectra fit in that cache. */
function heldCounts(size: number, stride: number): HeldCounts {
  const low = new Uint8Array(size);
  const high = new Uint32Array(size);
  /** Few regions have a count past 255, and the pages of the others' high parts stay untouched. */
  const hasHigh = new Uint8Array(size / stride);
  const places = new Int32Array(PLACES_AT_ONCE);
  let filled = 0;
  function count(length: number): void {
    for (let i = 0; i < length; i++) {
      const at = places[i];
      if (at < 0) continue;
      const value = (low[at] + 1) | 0;
      low[at] = value;
      if (value < 256) continue;
      high[at] += 256;
      hasHigh[Math.floor(at / stride)] = 1;
    }
    filled = 0;
  }
  return {
    add(offset, cells, { rows, regions, count: length }) {
      if (filled + length > PLACES_AT_ONCE) count(filled);
      findPlaces(places.subarray(filled, filled + length), rows, regions, cells, stride, offset);
      filled += length;
    },
    slice(from, to) {
      count(filled);
      const counts = new Uint32Array(low.subarray(from, to));
      if (hasHigh[Math.floor(from / stride)]) for (let i = 0; i < counts.length; i++) counts[i] += high[from + i];
      return counts;
    },
  };
}

/** A row without a cell gets -1. */
function findPlaces(
  into: Int32Array,
  rows: Int32Array,
  regions: Int32Array,
  cells: Int32Array,
  stride: number,
  offset: number,
): void {
  const [step, first] = [stride | 0, offset | 0];
  for (let i = 0; i < into.length; i++) {
    const cell = cells[rows[i]];
    into[i] = (Math.imul(regions[i], step) + first + cell) | (cell >> 31);
  }
}

function countEach(counts: Uint32Array, cells: Uint32Array): void {
  for (let i = 0; i < cells.length; i++) counts[cells[i]]++;
}
