import type { Handle, TaskOptions } from "@funtools-ts/core";
import type { Values, Visitor } from "@funtools-ts/core/internal";

const PIXELS_AT_ONCE = 2 ** 14;

/** The pixels in an image's regions, in all planes unless one is chosen. With `byRegion` a cell is a region, from 0. */
export async function pixelValues(image: Handle, byRegion: boolean, task: TaskOptions): Promise<Values> {
  const plane = image.grid().planesToChoose ? "all" : undefined;
  const grid = image.grid({ type: "f64", plane });
  const selector = image.spec.filter ? await image.pixelSelector(image.spec.filter, grid) : undefined;
  const [cells, values] = [new Int32Array(PIXELS_AT_ONCE), new Float64Array(PIXELS_AT_ONCE)];
  async function show([visitor]: readonly (Visitor | undefined)[]): Promise<void> {
    const visit = visitor as Visitor;
    let held = 0;
    function add(data: Float64Array, from: number, end: number, cell: number): void {
      while (from < end) {
        const count = Math.min(end - from, PIXELS_AT_ONCE - held);
        values.set(data.subarray(from, from + count), held);
        if (byRegion) cells.fill(cell, held, held + count);
        [from, held] = [from + count, (held + count) % PIXELS_AT_ONCE];
        if (held === 0) visit(cells, values);
      }
    }
    for await (const { data, width, height, firstRow } of image.imageRows({ ...task, type: "f64", plane })) {
      if (!selector) add(data, 0, width * height, 0);
      for (let row = 0; selector && row < height; row++) {
        const { count, starts, ends, regions } = selector.spans((firstRow + row) % grid.height);
        for (let i = 0; i < count; i++) add(data, row * width + starts[i], row * width + ends[i], regions[i] - 1);
      }
    }
    visit(cells, values.subarray(0, held));
  }
  return { seriesCount: 1, show, cellCount: () => (byRegion && selector ? selector.regions.length : 1) };
}
