import type { ExtensionInfo, FileInfo, Query } from "../protocol.js";
import { regionsText, type Shape, type Tool } from "./shapes.js";
import type { Viewport } from "./viewport.js";

/** What the page shows of an open file. The plain settings stay in their controls. */
export interface State {
  readonly file: FileInfo;
  readonly extension: ExtensionInfo;
  readonly plane: number;
  /** Undefined for a table that cannot be binned. */
  readonly viewport: Viewport | undefined;
  /** The last filter that compiled. */
  readonly filter: string;
  readonly shapes: readonly Shape[];
  /** A position in `shapes`. */
  readonly selected: number | undefined;
  readonly tool: Tool | "move";
}

export interface Panel {
  /** Forgets what it shows and what it has asked, since the data are others now. */
  reset(state: State): void;
  update(state: State): void;
}

export class Store {
  state: State | undefined;
  readonly panels: Panel[] = [];

  start(state: State): void {
    this.state = state;
    for (const panel of this.panels) panel.reset(state);
    this.change();
  }

  change(changes: Partial<State> = {}): void {
    if (!this.state) return;
    this.state = { ...this.state, ...changes };
    for (const panel of this.panels) panel.update(this.state);
  }

  /** Replaces the selected shape, or without another deletes it. */
  changeSelected(shape?: Shape): void {
    if (this.state?.selected === undefined) return;
    const { shapes, selected } = this.state;
    if (shape) this.change({ shapes: shapes.with(selected, shape) });
    else this.change({ shapes: shapes.toSpliced(selected, 1), selected: undefined });
  }
}

export function selectedShape({ shapes, selected }: State): Shape | undefined {
  return selected === undefined ? undefined : shapes[selected];
}

/** The data that pass the filter. */
export function filtered({ extension, plane, viewport, filter }: State): Query {
  return { extension, plane, filter, bincols: viewport?.frame.bincols };
}

/** Those of them that lie in a source region, if there is one. */
export function selection(state: State): Query {
  const query = { ...filtered(state), regions: regionsOf(state, false) };
  // Rows need the binned columns only for shapes, which a filter may have too.
  return query.regions || query.filter ? query : { ...query, bincols: undefined };
}

/** The background regions, the source regions, or without a choice both. */
export function regionsOf({ shapes, extension }: State, background?: boolean): string {
  const chosen = shapes.filter((shape) => background === undefined || shape.background === background);
  return regionsText(chosen, extension.kind === "image");
}
