import type { Figure, Radial } from "./figure.js";

/** Grows while the figures that follow it fit on. */
interface Run {
  readonly first: Radial;
  readonly limits: number[];
  readonly numbers: number[];
  /** The rings cover all from this radius to the last. */
  solidFrom: number;
}

/** Makes one figure of annuli or pies that follow each other about one centre, so that they are one search. */
export function joinConcentric<P extends { kind: string; figure?: Figure; columns?: unknown }>(
  parts: readonly P[],
): P[] {
  const result: P[] = [];
  for (let i = 0; i < parts.length; ) {
    const part = parts[i++];
    const from = i;
    const run = shareCentre(part.figure, parts.at(i)?.figure) ? startRun(part.figure) : undefined;
    while (run && i < parts.length && parts[i].columns === part.columns && extend(run, parts[i].figure)) i++;
    result.push(run && i > from ? { ...part, figure: finish(run) } : part);
  }
  return result;
}

function shareCentre(a: Figure | undefined, b: Figure | undefined): b is Radial {
  return a?.kind === "radial" && b?.kind === "radial" && a.x === b.x && a.y === b.y && a.warp === b.warp;
}

function limitsOf(figure: Radial): readonly number[] | undefined {
  if (!figure.rings) return figure.rays;
  return figure.rings.outline === "circle" && !figure.rays ? figure.rings.widths : undefined;
}

function startRun(figure: Figure | undefined): Run | undefined {
  const limits = figure?.kind === "radial" ? limitsOf(figure) : undefined;
  if (!limits || figure?.kind !== "radial") return undefined;
  const solidFrom = limits[figure.numbers.lastIndexOf(0) + 1];
  return { first: figure, limits: [...limits], numbers: [...figure.numbers], solidFrom };
}

function extend(run: Run, figure: Figure | undefined): boolean {
  const { first, limits, numbers } = run;
  if (!shareCentre(first, figure) || !figure.rings !== !first.rings) return false;
  const added = limitsOf(figure);
  if (!added) return false;
  const last = limits[limits.length - 1];
  if (!first.rings && (added[0] !== last || added[added.length - 1] > limits[0] + 360)) return false;
  if (added[0] < run.solidFrom) return false;
  if (added[0] > last) {
    limits.push(added[0]);
    numbers.push(0);
    run.solidFrom = added[0];
  }
  figure.numbers.forEach((number, i) => {
    if (added[i + 1] <= last) return;
    limits.push(added[i + 1]);
    numbers.push(number);
    if (number === 0) run.solidFrom = added[i + 1];
  });
  return true;
}

function finish({ first, limits, numbers }: Run): Radial {
  if (!first.rings) return { ...first, rays: limits, numbers };
  return { ...first, rings: { ...first.rings, widths: limits, heights: limits }, numbers };
}
