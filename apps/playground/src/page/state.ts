import type { Dialect, ExtensionInfo, FileInfo, Query } from "../protocol.js";
import { regionsText, type Shape, type Tool } from "./shapes.js";
import type { Viewport } from "./viewport.js";

const MOST_UNDONE = 100;

/** The regions on one pair of axes, with what can be undone and redone. */
export interface Drawn {
  readonly shapes: readonly Shape[];
  readonly past: readonly (readonly Shape[])[];
  readonly future: readonly (readonly Shape[])[];
}

/** What the page shows of an open file. The plain settings stay in their controls. */
export interface State extends Drawn {
  readonly file: FileInfo;
  readonly extension: ExtensionInfo;
  readonly plane: number;
  /** Undefined for a table that cannot be binned. */
  readonly viewport: Viewport | undefined;
  /** The last filter that compiled, and its language. */
  readonly filter: string;
  readonly dialect: Dialect | undefined;
  readonly filterHasShapes: boolean;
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
  private gesture: unknown;

  start(state: State): void {
    [this.state, this.gesture] = [state, undefined];
    for (const panel of this.panels) panel.reset(state);
    this.change();
  }

  change(changes: Partial<State> = {}): void {
    if (!this.state) return;
    if ("selected" in changes && !("shapes" in changes)) this.gesture = undefined;
    this.state = { ...this.state, ...changes };
    for (const panel of this.panels) panel.update(this.state);
  }

  /** Changes the regions. The steps of one `gesture`, such as a drag, are undone together. */
  edit(shapes: readonly Shape[], selected: number | undefined, gesture?: unknown): void {
    if (!this.state) return;
    const goesOn = gesture !== undefined && gesture === this.gesture;
    const past = goesOn ? this.state.past : [...this.state.past, this.state.shapes].slice(-MOST_UNDONE);
    this.gesture = gesture;
    this.change({ shapes, selected, past, future: [], tool: "move" });
  }

  /** Replaces the selected shape, or without another deletes it. */
  changeSelected(shape?: Shape, gesture?: unknown): void {
    if (this.state?.selected === undefined) return;
    const { shapes, selected } = this.state;
    if (!shape) this.edit(shapes.toSpliced(selected, 1), undefined);
    else if (shape !== shapes[selected]) this.edit(shapes.with(selected, shape), selected, gesture);
  }

  /** Goes a step back, or forward again. */
  travel(to: "past" | "future"): void {
    const { state } = this;
    const shapes = state?.[to].at(-1);
    if (!state || !shapes) return;
    const from = to === "past" ? "future" : "past";
    const selected = shapes.length === state.shapes.length ? state.selected : undefined;
    this.gesture = undefined;
    this.change({ shapes, selected, [to]: state[to].slice(0, -1), [from]: [...state[from], state.shapes] });
  }
}

export function selectedShape({ shapes, selected }: State): Shape | undefined {
  return selected === undefined ? undefined : shapes[selected];
}

export function unfiltered({ extension, plane, viewport }: State): Query {
  return { extension, plane, bincols: viewport?.frame.bincols };
}

/** The data that pass the filter. */
export function filtered(state: State): Query {
  return { ...unfiltered(state), filter: state.filter, dialect: state.dialect };
}

/** Those of them that lie in a source region, if there is one. */
export function selection(state: State): Query {
  const query = { ...filtered(state), regions: sourceOf(state) };
  // Rows need the binned columns only for shapes, which a filter may have too.
  return query.regions || query.filter ? query : { ...query, bincols: undefined };
}

export const isSource = ({ background, excluded }: Shape): boolean => !background && !excluded;
const isBackground = ({ background, excluded }: Shape): boolean => background && !excluded;

/** The source regions, or the `chosen` of them, less what is excluded. */
export function sourceOf({ shapes, extension }: State, chosen: (shape: Shape) => boolean = () => true): string {
  // As in a region file, an exclusion is the background's own only if there is a background.
  const hasBackground = shapes.some(isBackground);
  const cuts = shapes.filter(({ excluded, background }) => excluded && !(background && hasBackground));
  return regionsText([...shapes.filter(isSource).filter(chosen), ...cuts], extension.kind === "image");
}

export function backgroundOf({ shapes, extension }: State): string {
  const [own, cuts] = [shapes.filter(isBackground), shapes.filter(({ excluded }) => excluded)];
  return own.length > 0 ? regionsText([...own, ...cuts], extension.kind === "image") : "";
}
