import type { Spans } from "@funtools-ts/core";
import type { LabelMap } from "@funtools-ts/core/internal";

/**
 * The region number of each pixel of a grid, in tiles of 16 by 16. Only a tile that an outline crosses has cells of its
 * own; all that lie within one region share a page, so memory follows the outlines and not the area. A look-up is three
 * reads and no branch, however many regions there are. Before each strip's first tile stands one for x = -1.
 */
export type RegionMap = LabelMap;

export const TILE = 16;
const PAGE = TILE * TILE;
const FIRST_CELLS = 2 ** 18;

/** Builds a map strip by strip. Strips that are never added hold no region. */
export class RegionMapBuilder {
  private map: RegionMap;
  private readonly mostCells: number;
  private readonly newCells: (length: number) => RegionMap["labels"];
  private readonly across: number;
  private readonly rows = Array.from({ length: TILE }, () => new FullRow());
  private readonly crossed: Uint8Array;
  /** The page that is all of one region, by its number. The first page is that of none. */
  private readonly solidPages = new Map([[0, 0]]);
  private tilesUsed: number;
  private cellsUsed = PAGE;

  /**
   * The cells start few, as a large array costs a collection of garbage for each file. If they run out they become as
   * many as `bytes` allows, since memory that is never written costs nothing more.
   */
  constructor(width: number, height: number, regionCount: number, bytes: number) {
    const Cells = regionCount < 2 ** 8 ? Uint8Array : regionCount < 2 ** 16 ? Uint16Array : Uint32Array;
    const [across, down] = [Math.ceil(width / TILE), Math.ceil(height / TILE)];
    const stripsWithin = (share: number, size: number): number => Math.max(1, Math.min(down, Math.floor(share / size)));
    this.across = across;
    this.crossed = new Uint8Array(across);
    this.tilesUsed = across + 1;
    this.mostCells = PAGE * (1 + across * stripsWithin((3 * bytes) / 4, across * PAGE * Cells.BYTES_PER_ELEMENT));
    this.newCells = (length) => new Cells(length);
    this.map = {
      strips: new Int32Array(down).fill(1),
      tiles: new Int32Array((across + 1) * (1 + stripsWithin(bytes / 4, 4 * across))),
      labels: new Cells(Math.min(this.mostCells, FIRST_CELLS)),
    };
  }

  /** The part of the map that is in use. */
  get used(): RegionMap {
    const { strips, tiles, labels } = this.map;
    return { strips, tiles: tiles.subarray(0, this.tilesUsed), labels: labels.subarray(0, this.cellsUsed) };
  }

  /** Whether any further strip is sure to fit. The first always does. */
  get hasRoom(): boolean {
    const { tiles } = this.map;
    return this.tilesUsed + this.across < tiles.length && this.cellsUsed + this.across * PAGE <= this.mostCells;
  }

  /** `spansOf` is called once for each of the strip's rows, in order. */
  addStrip(strip: number, height: number, spansOf: (y: number) => Spans): void {
    const { rows, crossed } = this;
    let isEmpty = true;
    for (let row = 0; row < height; row++) {
      const spans = spansOf(strip * TILE + row);
      rows[row].set(spans, this.across * TILE);
      isEmpty &&= spans.count === 0;
    }
    if (isEmpty) return;
    if (this.cellsUsed + this.across * PAGE > this.map.labels.length) {
      const labels = this.newCells(this.mostCells);
      labels.set(this.map.labels);
      this.map = { ...this.map, labels };
    }
    const { map } = this;

    crossed.fill(0);
    const { count, ends, regions } = rows[0];
    for (let i = 0; i < count; i++) if (ends[i] % TILE !== 0) crossed[ends[i] >> 4] = 1;
    for (let row = 1; row < height; row++) markDifferences(rows[row - 1], rows[row], crossed);

    const first = this.tilesUsed + 1;
    const own: number[] = [];
    for (let tile = 0, run = 0; tile < this.across; tile++) {
      while (ends[run] <= tile * TILE) run++;
      if (crossed[tile]) own.push(tile);
      map.tiles[first + tile] = crossed[tile] ? this.newPage() : this.solidPage(regions[run]);
    }
    for (let row = 0; row < height; row++) paint(map, first, own, rows[row], row);
    map.strips[strip] = first;
    this.tilesUsed = first + this.across;
  }

  private newPage(): number {
    this.cellsUsed += PAGE;
    return this.cellsUsed - PAGE;
  }

  private solidPage(region: number): number {
    let page = region === 0 ? 0 : this.solidPages.get(region);
    if (page === undefined) {
      page = this.newPage();
      this.map.labels.fill(region, page, page + PAGE);
      this.solidPages.set(region, page);
    }
    return page;
  }
}

/** A whole row as runs that follow each other, with region 0 between the spans. */
class FullRow {
  count = 0;
  ends = new Int32Array(0);
  regions = new Int32Array(0);

  set({ count, starts, ends, regions }: Spans, width: number): void {
    if (this.ends.length <= 2 * count) [this.ends, this.regions] = [0, 1].map(() => new Int32Array(4 * count + 1));
    this.count = 0;
    for (let i = 0; i < count; i++) {
      if (starts[i] > (i === 0 ? 0 : ends[i - 1])) this.push(starts[i], 0);
      this.push(ends[i], regions[i]);
    }
    if (count === 0 || ends[count - 1] < width) this.push(width, 0);
  }

  private push(end: number, region: number): void {
    this.ends[this.count] = end;
    this.regions[this.count++] = region;
  }
}

function markDifferences(above: FullRow, below: FullRow, crossed: Uint8Array): void {
  for (let i = 0, j = 0, x = 0; i < above.count; ) {
    const end = Math.min(above.ends[i], below.ends[j]);
    if (above.regions[i] !== below.regions[j]) for (let tile = x >> 4; tile * TILE < end; tile++) crossed[tile] = 1;
    if (above.ends[i] === end) i++;
    if (below.ends[j] === end) j++;
    x = end;
  }
}

/** Fills one row of the pages of a strip's own tiles. */
function paint({ tiles, labels }: RegionMap, first: number, own: number[], runs: FullRow, row: number): void {
  const { ends, regions } = runs;
  let run = 0;
  for (const tile of own) {
    const at = tiles[first + tile] + row * TILE - tile * TILE;
    for (let x = tile * TILE, end = x + TILE; x < end; x++) {
      while (ends[run] <= x) run++;
      labels[at + x] = regions[run];
    }
  }
}
