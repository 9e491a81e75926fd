import { errorAt, type Position } from "../expression/syntax.js";

/**
 * Gives out region numbers, in the order of the text. The shapes of one statement share a number, but the cells of an
 * accelerator take fresh ones, and so does the shape after it.
 */
export class Numbering {
  private count = 0;
  private cells = 0;
  private shared: number | undefined;
  private muted = false;
  /** How many lists of several regions have ended. */
  private lists = 0;

  constructor(private readonly limit: number) {}

  get isEmpty(): boolean {
    return this.count === 0;
  }

  /** The number that a plain shape would get now. */
  get next(): number {
    return this.muted ? 0 : (this.shared ?? this.count + 1);
  }

  /** The number of a shape's first cell. `chosen` replaces it. */
  take(cells: number, accelerated: boolean, chosen: number | undefined, at: Position): number {
    this.cells += cells;
    if (this.cells > this.limit) throw errorAt(at, `there are more than ${this.limit} regions`, "LIMIT");
    if (this.muted) return 0;
    const own = accelerated ? this.count + 1 : this.next;
    this.count = own + cells - 1;
    this.shared = accelerated ? undefined : own;
    return chosen ?? own;
  }

  /** The shapes that `bind` meets get no number. */
  without<T>(bind: () => T): T {
    const { muted } = this;
    this.muted = true;
    const result = bind();
    this.muted = muted;
    return result;
  }

  /** Binds the operands of `&&`. Those after a list of regions only trim them, and leave them their numbers. */
  intersect<S, T>(operands: readonly S[], bind: (operand: S) => T): T[] {
    const { lists } = this;
    return operands.map((operand) => (this.lists > lists ? this.without(() => bind(operand)) : bind(operand)));
  }

  /** For statements between separators: each one with shapes after the first starts a new number. */
  list(): { item<T>(bind: () => T): T; end(): void } {
    let items = 0;
    return {
      item: (bind) => {
        const { shared, count, cells } = this;
        if (items > 0) this.shared = undefined;
        const result = bind();
        if (items === 0 ? this.cells > cells && this.count > 0 && !this.muted : this.count > count) items++;
        else this.shared = shared;
        return result;
      },
      end: () => {
        if (items < 2) return;
        this.lists++;
        this.shared = undefined;
      },
    };
  }
}
