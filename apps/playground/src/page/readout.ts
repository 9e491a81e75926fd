import type { Pair, Query } from "../protocol.js";
import { Channel, type Client } from "./client.js";
import { html, numberText, part } from "./dom.js";
import { placeOf } from "./gestures.js";
import { rounded } from "./shapes.js";
import { filtered, type State, type Store, unfiltered } from "./state.js";
import type { Cut } from "./viewport.js";

/** The picture that is on the stage. */
export interface Shown {
  readonly query: Query;
  readonly cut: Cut;
}

/** Shows the coordinates and the value under the pointer, or where a finger taps. Gives a function that clears them. */
export function followPointer(store: Store, client: Client, shown: () => Shown | undefined): () => void {
  const [stage, sky, value] = ["stage", "sky", "value"].map(part);
  const positions = new Channel(client, "locate", {
    element: sky,
    show: (texts) => sky.replaceChildren(...texts.map((text) => html("span", {}, `${text}  `))),
    fail: () => sky.replaceChildren(),
  });
  const values = new Channel(client, "value", {
    element: value,
    show(found, { query }) {
      const side = shown()?.cut.block ?? 1;
      const counts = `${numberText(found ?? 0)} ${found === 1 ? "count" : "counts"}${side > 1 ? ` in ${side} × ${side}` : ""}`;
      value.textContent =
        query.extension.kind === "table"
          ? counts
          : `value ${found === null ? "null" : Number.isInteger(found) ? found : Number(found.toPrecision(7))}`;
    },
    fail: () => value.replaceChildren(),
  });

  function clearValue(): void {
    values.cancel();
    value.replaceChildren();
  }

  /** An image's own pixel, also where the picture averages it with others; or the block of a table's picture. */
  function askValue(state: State, pixel: Pair): void {
    const [x, y] = pixel.map(Math.round);
    const { query, cut } = shown() ?? {};
    if (!query || !cut || [x, y].some((at, axis) => at < cut.from[axis] || at > cut.to[axis])) {
      clearValue();
    } else if (state.extension.kind === "image") {
      values.ask({ query: { ...filtered(state), section: `${x}:${x},${y}:${y}` }, at: [0, 0] });
    } else {
      const [u, v] = [x, y].map((at, axis) => Math.floor((at - cut.from[axis]) / cut.block));
      values.ask({ query, at: [u, v] });
    }
  }

  function follow(event: PointerEvent): void {
    const { state } = store;
    if (!state?.viewport) return;
    const { viewport } = state;
    const { columns, step } = viewport.frame;
    const place = placeOf(event, stage);
    const [pixel, point] = [viewport.pixelAt(place), viewport.pointAt(place)];
    const parts = point.map((at, i) => `${columns.at(i) ?? "xy"[i]} ${rounded(at, step[i])}`);
    part("position").textContent = parts.join("  ");
    positions.ask({ query: unfiltered(state), pixel, point });
    // During a drag the worker has better things to do.
    if (event.type === "pointerdown" || event.buttons === 0) askValue(state, pixel);
    else clearValue();
  }
  stage.addEventListener("pointermove", follow);
  stage.addEventListener("pointerdown", follow);

  return () => {
    positions.cancel();
    clearValue();
    sky.replaceChildren();
    part("position").textContent = "Point at the image, or tap it, for a position and its value.";
  };
}
