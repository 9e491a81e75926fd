import type { Operation } from "../../expression/tree.js";
import { type Box, enclosure, NOWHERE } from "../figure.js";
import { Annulus, ANNULUS_SIZE, annulusAt, type Area } from "./area.js";

const MOST_SIDE = 512;
const MOST_VISITS = 2 ** 21;
/** A cell names one of this many annuli at most. */
const MOST_ANNULI = 2 ** 15 - 1;
const OTHERS = 1;

/**
 * Settles for most positions whether they lie in an area, with no search and no branch for the processor to guess at.
 * A cell holds twice the number of the annulus that a position there most likely lies in, plus OTHERS if more is there.
 */
export class AreaLookup {
  /** The first column and row lie before the area, and stay 0. */
  private readonly cells: Uint16Array;
  private readonly side: number;
  /** For x and then y: the least value, and cells per unit. */
  private readonly scales: Float64Array;
  /** Annulus 0 is empty. */
  private readonly annuli: Float64Array;

  private constructor(
    private readonly area: Area,
    parts: readonly Area[],
    { x0, x1, y0, y1 }: Box,
  ) {
    const [width, height] = [Math.max(x1 - x0, 1e-150), Math.max(y1 - y0, 1e-150)];
    const layers = parts.reduce((sum, { bounds: b }) => sum + ((b.x1 - b.x0) / width) * ((b.y1 - b.y0) / height), 0);
    const side = Math.ceil(Math.min(MOST_SIDE, 16 * Math.sqrt(parts.length), 2 + Math.sqrt(MOST_VISITS / layers)));
    this.side = side;
    this.scales = Float64Array.of(x0, (side - 1.5) / width, y0, (side - 1.5) / height);
    this.cells = new Uint16Array(side * side);
    this.annuli = new Float64Array(ANNULUS_SIZE * (1 + Math.min(parts.length, MOST_ANNULI)));
    parts.forEach((part, i) => {
      const annulus = part instanceof Annulus && i < MOST_ANNULI ? i + 1 : 0;
      if (annulus > 0) this.annuli.set((part as Annulus).values, ANNULUS_SIZE * annulus);
      this.enter(part.bounds, annulus);
    });
  }

  /** Undefined if the area has no end. It must not be empty. */
  static of(area: Area): AreaLookup | undefined {
    const parts = area.alternatives ?? [area];
    const all = parts.reduce((box, part) => enclosure(box, part.bounds), NOWHERE);
    return Number.isFinite(all.x1 - all.x0 + (all.y1 - all.y0)) ? new AreaLookup(area, parts, all) : undefined;
  }

  /** A step of an expression that gives 0 only for a position outside, and else 1. */
  roughTest(): Operation {
    const { cells, scales, side } = this;
    return {
      run: (x: number, y: number) => +(this.cellAt(x, y) !== 0),
      code([x, y], names) {
        const [column, row] = [names.temporary(), names.temporary()];
        const place = `${column}=(${x}-(${scales[0]}))*${scales[1]}+1|0,${row}=(${y}-(${scales[2]}))*${scales[3]}+1|0`;
        const inside = `(${column}>>>0<${side})&(${row}>>>0<${side})`;
        return `(${place},${names.bind(cells)}[Math.imul(${row},${side})+${column}&0-(${inside})]!==0|0)`;
      },
    };
  }

  /** 1 or 0. */
  holds(x: number, y: number): number {
    const cell = this.cellAt(x, y);
    const inAnnulus = +(annulusAt(this.annuli, ANNULUS_SIZE * (cell >> 1), x, y) !== 0);
    return cell & OTHERS & ~inAnnulus ? +(this.area.at(x, y) !== 0) : inAnnulus;
  }

  private enter({ x0, x1, y0, y1 }: Box, annulus: number): void {
    const { cells, scales, side } = this;
    for (let row = this.row(y0), top = this.row(y1); row <= top; row++) {
      const y = scales[2] + (row - 0.5) / scales[3];
      for (let column = this.column(x0), right = this.column(x1); column <= right; column++) {
        const cell = row * side + column;
        if (cells[cell] === 0) cells[cell] = 2 * annulus || OTHERS;
        else if (annulusAt(this.annuli, ANNULUS_SIZE * annulus, scales[0] + (column - 0.5) / scales[1], y) === 0)
          cells[cell] |= OTHERS;
        else cells[cell] = 2 * annulus + OTHERS;
      }
    }
  }

  private cellAt(x: number, y: number): number {
    const { side } = this;
    const column = this.column(x);
    const row = this.row(y);
    const inside = +(column >>> 0 < side) & +(row >>> 0 < side);
    return this.cells[(Math.imul(row, side) + column) & (0 - inside)];
  }

  private column(x: number): number {
    return ((x - this.scales[0]) * this.scales[1] + 1) | 0;
  }

  private row(y: number): number {
    return ((y - this.scales[2]) * this.scales[3] + 1) | 0;
  }
}
