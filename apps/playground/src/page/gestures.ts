// What a mouse, a finger and the keys do on the stage.

import type { Pair } from "../protocol.js";
import { drawn, type Grip, gripped, moved } from "./shapes.js";
import { type State, type Store, selectedShape } from "./state.js";
import type { Viewport } from "./viewport.js";

/** A press that moves fewer CSS pixels than this is a click. */
const SLACK = 3;
/** The half size of a shape that is made by a click, as a part of the stage. */
const CLICKED_SIZE = 0.05;
const ARROWS: Readonly<Record<string, Pair | undefined>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

type Drag = (place: Pair) => void;

export function placeOf(event: MouseEvent, stage: HTMLElement): Pair {
  const { left, top, width, height } = stage.getBoundingClientRect();
  return [(event.clientX - left) / width, (event.clientY - top) / height];
}

export function listenForGestures(stage: HTMLElement, store: Store): void {
  let press: { readonly drag: Drag; readonly at: Pair; moving: boolean } | undefined;
  const fingers = new Map<number, Pair>();

  stage.addEventListener("pointerdown", (event) => {
    const { state } = store;
    if (!state?.viewport || event.button !== 0) return;
    const place = placeOf(event, stage);
    fingers.set(event.pointerId, place);
    stage.setPointerCapture(event.pointerId);
    press = undefined;
    if (fingers.size > 1) return;
    const drag = begin(store, state, state.viewport, event.target as Element, place);
    press = { drag, at: [event.clientX, event.clientY], moving: false };
  });

  stage.addEventListener("pointermove", (event) => {
    const [before, place] = [fingers.get(event.pointerId), placeOf(event, stage)];
    if (!before) return;
    fingers.set(event.pointerId, place);
    const other = [...fingers].find(([id]) => id !== event.pointerId)?.[1];
    if (other) {
      const gap = ([u, v]: Pair): number => Math.max(0.01, Math.hypot(u - other[0], v - other[1]));
      store.change({ viewport: store.state?.viewport?.zoomed(gap(place) / gap(before), other) });
    } else if (press) {
      press.moving ||= Math.hypot(event.clientX - press.at[0], event.clientY - press.at[1]) >= SLACK;
      if (press.moving) press.drag(place);
    }
  });

  for (const type of ["pointerup", "pointercancel"] as const) {
    stage.addEventListener(type, (event) => fingers.delete(event.pointerId));
  }

  const onWheel = (event: WheelEvent): void => {
    // The page scrolls past the stage unless that has been clicked, or Control is down as in a trackpad's pinch.
    if (document.activeElement !== stage && !event.ctrlKey) return;
    event.preventDefault();
    const turn = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY / 300 : event.deltaY / 10;
    store.change({ viewport: store.state?.viewport?.zoomed(2 ** -turn, placeOf(event, stage)) });
  };
  stage.addEventListener("wheel", onWheel, { passive: false });
  listenForKeys(stage, store);
}

export function listenForKeys(element: HTMLElement, store: Store): void {
  element.addEventListener("keydown", (event) => {
    // With these, the arrows are the browser's.
    if (event.altKey || event.metaKey) return;
    if (store.state?.viewport && pressKey(store, store.state, store.state.viewport, event)) event.preventDefault();
  });
}

function begin(store: Store, state: State, viewport: Viewport, target: Element, place: Pair): Drag {
  const { tool, shapes } = state;
  const { frame } = viewport;
  const start = viewport.pointAt(place);
  if (tool !== "move") {
    const shapeTo = (to: Pair): ReturnType<typeof drawn> => drawn(tool, start, viewport.pointAt(to), frame);
    const first = shapeTo([place[0] + CLICKED_SIZE, place[1] + CLICKED_SIZE * 0.6]);
    store.change({ shapes: [...shapes, first], selected: shapes.length, tool: "move" });
    return (to) => store.changeSelected(shapeTo(to));
  }

  const hit = target.closest("[data-shape]")?.getAttribute("data-shape");
  const grip = target.closest("[data-grip]")?.getAttribute("data-grip") as Grip | undefined;
  store.change({ selected: hit ? Number(hit) : undefined });
  if (!hit) return ([u, v]) => store.change({ viewport: viewport.panned([u - place[0], v - place[1]]) });
  const shape = shapes[Number(hit)];
  return (to) => {
    const [x, y] = viewport.pointAt(to);
    store.changeSelected(
      grip ? gripped(shape, grip, [x, y], frame) : moved(shape, [x - start[0], y - start[1]], frame),
    );
  };
}

/** Whether the key had a meaning. */
function pressKey(store: Store, state: State, viewport: Viewport, { key, shiftKey }: KeyboardEvent): boolean {
  const [shape, arrow] = [selectedShape(state), ARROWS[key]];
  const { frame } = viewport;
  if (arrow && shape) {
    const pixels = shiftKey ? 10 : 1;
    store.changeSelected(moved(shape, [arrow[0] * frame.step[0] * pixels, arrow[1] * frame.step[1] * pixels], frame));
  } else if (arrow) store.change({ viewport: viewport.panned([-arrow[0] / 10, arrow[1] / 10]) });
  else if (key === "Delete" || key === "Backspace") store.changeSelected();
  else if (key === "Escape") store.change({ selected: undefined, tool: "move" });
  else return false;
  return true;
}
