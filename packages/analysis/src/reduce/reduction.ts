/** A computation in the form "scan a range of rows, then merge", whose result is an array of numbers. */
export interface Reduction<Input> {
  start(): Float64Array;
  add(partial: Float64Array, input: Input): void;
  /** Folds a later range's result into an earlier one's. By default they are summed. */
  merge?(into: Float64Array, later: Float64Array): void;
}

/** Collects the partial results of successive ranges, and merges them in order. */
export class Ranges<Input> {
  private total: Float64Array | undefined;
  private partial: Float64Array | undefined;
  private current = -1;

  constructor(private readonly reduction: Reduction<Input>) {}

  add(range: number, input: Input): void {
    if (range !== this.current) this.endRange();
    this.current = range;
    this.partial ??= this.reduction.start();
    this.reduction.add(this.partial, input);
  }

  result(): Float64Array {
    this.endRange();
    return this.total ?? this.reduction.start();
  }

  private endRange(): void {
    const { total, partial } = this;
    this.partial = undefined;
    if (!partial) return;
    if (!total) this.total = partial;
    else if (this.reduction.merge) this.reduction.merge(total, partial);
    else for (let i = 0; i < total.length; i++) total[i] += partial[i];
  }
}
