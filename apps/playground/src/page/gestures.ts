// What a mouse, a finger and the keys do on the stage.

import type { Pair } from "../protocol.js";
import { drawn, type Grip, gripped, hasSquarePixels, moved, scaled, type Shape, type Tool } from "./shapes.js";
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
const GROWTH: Readonly<Record<string, number | undefined>> = { "+": 1, "=": 1, "-": -1 };

type Drag = (place: Pair) => void;

interface Press {
  readonly drag: Drag | undefined;
  readonly tap?: () => void;
  /** If it starts upwards or downwards, it scrolls the page. */
  readonly yields?: boolean;
}

export function placeOf(event: MouseEvent, stage: HTMLElement): Pair {
  const { left, top, width, height } = stage.getBoundingClientRect();
  return [(event.clientX - left) / width, (event.clientY - top) / height];
}

export function listenForGestures(stage: HTMLElement, store: Store): void {
  let press: (Press & { readonly at: Pair; moving: boolean }) | undefined;
  const fingers = new Map<number, Pair>();

  stage.addEventListener("pointerdown", (event) => {
    const { state } = store;
    if (!state?.viewport || event.button !== 0) return;
    const place = placeOf(event, stage);
    fingers.set(event.pointerId, place);
    stage.setPointerCapture(event.pointerId);
    press = undefined;
    if (fingers.size > 1) return;
    press = { ...begin(store, state, state.viewport, event, place), at: [event.clientX, event.clientY], moving: false };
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
      const [dx, dy] = [event.clientX - press.at[0], event.clientY - press.at[1]];
      if (!press.moving && Math.hypot(dx, dy) < SLACK) return;
      if (!press.moving && press.yields && Math.abs(dy) > Math.abs(dx)) return void (press = undefined);
      press.moving = true;
      press.drag?.(place);
    }
  });

  for (const type of ["pointerup", "pointercancel"] as const) {
    stage.addEventListener(type, (event) => {
      if (type === "pointerup" && !press?.moving) press?.tap?.();
      press = undefined;
      fingers.delete(event.pointerId);
    });
  }
  // One finger scrolls the page, unless it draws or holds a shape. Two are for the image.
  const claim = (event: TouchEvent): void => {
    if (event.cancelable && (event.touches.length > 1 || (press && !press.yields))) event.preventDefault();
  };
  for (const type of ["touchstart", "touchmove"] as const) stage.addEventListener(type, claim, { passive: false });

  const onWheel = (event: WheelEvent): void => {
    // The page scrolls past the stage unless that has been clicked, or Control is down as in a trackpad's pinch.
    if (document.activeElement !== stage && !event.ctrlKey) return;
    event.preventDefault();
    const turn = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY / 300 : event.deltaY / 10;
    store.change({ viewport: store.state?.viewport?.zoomed(2 ** -turn, placeOf(event, stage)) });
  };
  stage.addEventListener("wheel", onWheel, { passive: false });
  stage.addEventListener("keydown", ({ key }) => {
    const { tool = "move", viewport } = store.state ?? {};
    const usual = viewport && hasSquarePixels(viewport.frame) ? "circle" : "box";
    if (key === "Enter") addShape(store, tool === "move" ? usual : tool);
  });
  listenForKeys(stage, store);
  listenForUndo(store);
}

export function listenForKeys(element: HTMLElement, store: Store): void {
  element.addEventListener("keydown", (event) => {
    // With these, the keys are the browser's.
    if (event.altKey || event.metaKey || event.ctrlKey) return;
    if (store.state?.viewport && pressKey(store, store.state, store.state.viewport, event)) event.preventDefault();
  });
}

function shapeAt(target: Element): number | undefined {
  const hit = target.closest("[data-shape]")?.getAttribute("data-shape");
  return hit ? Number(hit) : undefined;
}

/** A new shape about a place of the stage. Gives the drag that sizes it. */
export function addShape(store: Store, tool: Tool, place: Pair = [0.5, 0.5]): Drag | undefined {
  const { viewport, shapes = [] } = store.state ?? {};
  if (!viewport) return undefined;
  const shapeTo = (to: Pair): Shape => drawn(tool, viewport.pointAt(place), viewport.pointAt(to), viewport.frame);
  store.edit([...shapes, shapeTo([place[0] + CLICKED_SIZE, place[1] + CLICKED_SIZE * 0.6])], shapes.length, shapeTo);
  return (to) => store.changeSelected(shapeTo(to), shapeTo);
}

function begin(store: Store, state: State, viewport: Viewport, event: PointerEvent, place: Pair): Press {
  const { tool, shapes, selected } = state;
  const { frame } = viewport;
  if (tool !== "move") return { drag: addShape(store, tool, place) };
  const target = event.target as Element;
  const hit = shapeAt(target);
  const pan: Drag = ([u, v]) => store.change({ viewport: viewport.panned([u - place[0], v - place[1]]) });
  const choose = (): void => store.change({ selected: hit });
  // A finger may be on its way down the page, so it takes hold only of the shape that is selected already.
  if (event.pointerType === "touch" && (hit === undefined || hit !== selected))
    return { drag: pan, tap: choose, yields: true };
  const name = target.closest("[data-grip]")?.getAttribute("data-grip");
  const grip = name ? ((Number(name) || name) as Grip) : undefined;
  // Redrawing would take the shape from under a finger before its touch is claimed.
  if (hit !== selected) choose();
  if (hit === undefined) return { drag: pan };
  const [shape, start] = [shapes[hit], viewport.pointAt(place)];
  const drag: Drag = (to) => {
    const [x, y] = viewport.pointAt(to);
    const changed =
      grip && grip !== "centre"
        ? gripped(shape, grip, [x, y], frame)
        : moved(shape, [x - start[0], y - start[1]], frame);
    store.changeSelected(changed, drag);
  };
  return { drag };
}

/** Whether the key had a meaning. */
function pressKey(store: Store, state: State, viewport: Viewport, { key, shiftKey }: KeyboardEvent): boolean {
  const [shape, arrow, growth] = [selectedShape(state), ARROWS[key], GROWTH[key]];
  const { frame } = viewport;
  if (arrow && shape) {
    const [dx, dy] = arrow.map((sign, axis) => sign * frame.step[axis] * (shiftKey ? 10 : 1));
    store.changeSelected(moved(shape, [dx, dy], frame), ARROWS);
  } else if (arrow) store.change({ viewport: viewport.panned([-arrow[0] / 10, arrow[1] / 10]) });
  else if (growth && shape) store.changeSelected(scaled(shape, [1.1 ** growth, 1.1 ** growth], frame), GROWTH);
  else if (growth) store.change({ viewport: viewport.zoomed(2 ** growth) });
  else if (key === "Delete" || key === "Backspace") store.changeSelected();
  else if (key === "Escape") store.change({ selected: undefined, tool: "move" });
  else return false;
  return true;
}

/** Control-Z anywhere, except in a field that has its own. */
function listenForUndo(store: Store): void {
  addEventListener("keydown", (event) => {
    const [key, { target }] = [event.key.toLowerCase(), event];
    const isField = target instanceof HTMLInputElement && target.type !== "checkbox";
    if (isField || !(event.ctrlKey || event.metaKey) || (key !== "z" && key !== "y")) return;
    event.preventDefault();
    store.travel(key === "y" || event.shiftKey ? "future" : "past");
  });
}
