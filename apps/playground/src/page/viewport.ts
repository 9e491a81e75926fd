import type { Frame, Pair } from "../protocol.js";

/** With the automatic block factor, a picture has at most this many pixels along a side: fewer if its rows are few. */
const [SPARSE_SIDE, USUAL_SIDE] = [140, 600];
const MOST_SIDE = 4096;
const LEAST_SPAN = 8;

/** A section of the frame in whole blocks, with its last pixels included. */
export interface Cut {
  readonly from: Pair;
  readonly to: Pair;
  readonly block: number;
}

const pair = (of: (axis: number) => number): Pair => [of(0), of(1)];

/** The part of a frame that the stage shows. A place on the stage runs from 0 to 1, from its top left corner. */
export class Viewport {
  private constructor(
    readonly frame: Frame,
    /** In pixels of the frame. */
    private readonly centre: Pair,
    private readonly span: Pair,
  ) {}

  /** All of the data. Unlike axes each fill the stage. */
  static of(frame: Frame): Viewport {
    const [low, high] = frame.filled;
    const span = pair((i) => Math.max(LEAST_SPAN, high[i] - low[i] + 1));
    const square = frame.step[0] === frame.step[1];
    const centre = pair((i) => (low[i] + high[i]) / 2);
    return new Viewport(frame, centre, square ? pair(() => Math.max(...span)) : span);
  }

  pixelAt([u, v]: Pair): Pair {
    return [this.centre[0] + (u - 0.5) * this.span[0], this.centre[1] - (v - 0.5) * this.span[1]];
  }

  placeOfPixel([x, y]: Pair): Pair {
    return [0.5 + (x - this.centre[0]) / this.span[0], 0.5 - (y - this.centre[1]) / this.span[1]];
  }

  /** In the coordinates of regions. */
  pointAt(place: Pair): Pair {
    const pixel = this.pixelAt(place);
    return pair((i) => this.frame.origin[i] + this.frame.step[i] * pixel[i]);
  }

  placeOfPoint(point: Pair): Pair {
    return this.placeOfPixel(pair((i) => (point[i] - this.frame.origin[i]) / this.frame.step[i]));
  }

  /** The part of the stage that a length along an axis takes. */
  fraction(length: number, axis: number): number {
    return length / (this.frame.step[axis] * this.span[axis]);
  }

  panned([du, dv]: Pair): Viewport {
    return this.at(this.pixelAt([0.5 - du, 0.5 - dv]), this.span);
  }

  /** What is at `place` stays there. */
  zoomed(factor: number, place: Pair = [0.5, 0.5]): Viewport {
    const widest = Math.max(...this.span);
    const ratio = Math.min(Math.max(widest / factor, LEAST_SPAN), 2 * Math.max(...this.frame.size)) / widest;
    const fixed = this.pixelAt(place);
    return this.at(
      pair((i) => fixed[i] + (this.centre[i] - fixed[i]) * ratio),
      pair((i) => this.span[i] * ratio),
    );
  }

  /** The section that covers the stage. Blocks keep their places as the view moves. */
  cut(chosen: number | undefined, rows = Infinity): Cut {
    const side = Math.min(USUAL_SIDE, Math.max(SPARSE_SIDE, 3 * Math.sqrt(rows)));
    const { size } = this.frame;
    const widest = Math.max(...pair((i) => Math.min(size[i], this.span[i])));
    const blockFor = (pixels: number): number => 2 ** Math.max(0, Math.ceil(Math.log2(widest / pixels)));
    const block = Math.min(Math.max(chosen ?? blockFor(side), blockFor(MOST_SIDE)), ...size);
    const blockAt = (i: number, end: number): number => {
      const index = Math.floor((this.centre[i] + end * (this.span[i] / 2 - 1e-6) - 0.5) / block);
      return Math.min(Math.max(0, index), Math.floor(size[i] / block) - 1);
    };
    return { block, from: pair((i) => blockAt(i, -1) * block + 1), to: pair((i) => (blockAt(i, 1) + 1) * block) };
  }

  private at(centre: Pair, span: Pair): Viewport {
    const inside = pair((i) => Math.min(Math.max(centre[i], 0.5), this.frame.size[i] + 0.5));
    return new Viewport(this.frame, inside, span);
  }
}
