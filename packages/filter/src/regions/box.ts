/** The limits are included. They may be infinite, and they cross if it is empty. */
export interface Box {
  readonly x0: number;
  readonly x1: number;
  readonly y0: number;
  readonly y1: number;
}

export const EVERYWHERE: Box = { x0: -Infinity, x1: Infinity, y0: -Infinity, y1: Infinity };
export const NOWHERE: Box = { x0: Infinity, x1: -Infinity, y0: Infinity, y1: -Infinity };

export function isEmpty({ x0, x1, y0, y1 }: Box): boolean {
  return !(x0 <= x1 && y0 <= y1);
}

export function overlap(a: Box, b: Box): Box {
  return { x0: Math.max(a.x0, b.x0), x1: Math.min(a.x1, b.x1), y0: Math.max(a.y0, b.y0), y1: Math.min(a.y1, b.y1) };
}

export function enclosure(a: Box, b: Box): Box {
  if (isEmpty(a) || isEmpty(b)) return isEmpty(a) ? b : a;
  return { x0: Math.min(a.x0, b.x0), x1: Math.max(a.x1, b.x1), y0: Math.min(a.y0, b.y0), y1: Math.max(a.y1, b.y1) };
}
