import { COLORMAPS, PICTURE_SCALES } from "@funtools-ts/analysis";
import type { Picture } from "funtools-ts";
import type { ArgumentOf, Look } from "../protocol.js";
import { Channel, type Client } from "./client.js";
import type { Commands } from "./commands.js";
import { byId, numberText, part, select, setOptions, showFailure } from "./dom.js";
import { listenForGestures } from "./gestures.js";
import { drawAxes, drawShapes } from "./overlay.js";
import { followPointer, type Shown } from "./readout.js";
import { regionsText } from "./shapes.js";
import { filtered, type Panel, type State, type Store } from "./state.js";
import { type Cut, Viewport } from "./viewport.js";

/** The picture with its regions, and the controls of its look. */
export function imagePanel(store: Store, client: Client, commands: Commands): Panel {
  const [stage, canvas] = [part("stage"), byId("picture", HTMLCanvasElement)];
  const [scale, colormap, block] = ["scale", "colormap", "block"].map(select);
  setOptions(scale, PICTURE_SCALES, "log");
  setOptions(colormap, COLORMAPS, "inferno");
  setOptions(block, ["auto", "1", "2", "4", "8", "16", "32", "64"], "auto");
  for (const menu of [scale, colormap, block]) menu.addEventListener("change", () => store.change());

  const zoom = (change: (viewport: Viewport) => Viewport) => (): void => {
    if (store.state?.viewport) store.change({ viewport: change(store.state.viewport) });
  };
  part("zoom-in").onclick = zoom((viewport) => viewport.zoomed(2));
  part("zoom-out").onclick = zoom((viewport) => viewport.zoomed(0.5));
  part("zoom-fit").onclick = zoom(({ frame }) => Viewport.of(frame));
  listenForGestures(stage, store);

  const cuts = new WeakMap<ArgumentOf<"picture">, Cut>();
  let shown: Shown | undefined;
  const clearReadout = followPointer(store, client, () => shown);
  const pictures = new Channel(client, "picture", {
    element: part("image-panel"),
    show(picture, request) {
      const cut = cuts.get(request);
      shown = cut && { cut, query: request.query };
      paint(canvas, picture);
      const side = cut?.block ?? 1;
      const what = request.query.extension.kind === "table" ? " counts" : side > 1 ? ", averaged" : "";
      const where = side > 1 ? ` in blocks of ${side} × ${side}` : "";
      part("least").textContent = numberText(picture.min, 4);
      part("greatest").textContent = numberText(picture.max, 4) + what + where;
      showFailure(part("image-error"));
      draw();
    },
    fail(failure) {
      shown = undefined;
      showFailure(part("image-error"), failure);
      draw();
    },
  });

  const legends = new Channel(client, "legend", {
    show: (ramp) => paint(byId("legend", HTMLCanvasElement), ramp),
    fail: (failure) => showFailure(part("image-error"), failure),
  });

  /** The last picture moves with the view at once, until the next one comes. */
  function draw(): void {
    const { viewport, shapes = [], selected } = store.state ?? {};
    canvas.hidden = !shown;
    const overlay = byId("overlay", SVGSVGElement);
    const side = stage.clientWidth;
    if (!viewport) return;
    overlay.replaceChildren(drawAxes(viewport, side), ...drawShapes(shapes, selected, viewport, side));
    if (!shown) return;
    const { from, to } = shown.cut;
    const [left, top] = viewport.placeOfPixel([from[0] - 0.5, to[1] + 0.5]);
    const [right, bottom] = viewport.placeOfPixel([to[0] + 0.5, from[1] - 0.5]);
    const box = { left, top, width: right - left, height: bottom - top };
    for (const [name, value] of Object.entries(box)) canvas.style.setProperty(name, `${100 * value}%`);
  }
  new ResizeObserver(draw).observe(stage);

  return {
    reset({ extension, viewport }: State) {
      pictures.cancel();
      clearReadout();
      shown = undefined;
      scale.value = extension.kind === "table" ? "log" : "zscale";
      part("image-panel").hidden = !viewport;
      for (const id of ["least", "greatest"]) part(id).replaceChildren();
    },
    update(state) {
      draw();
      stage.dataset.tool = state.tool;
      if (!state.viewport) return commands.set("picture", undefined);
      const { kind, size } = state.extension;
      const cut = state.viewport.cut(Number(block.value) || undefined, kind === "table" ? size : undefined);
      const ranges = [0, 1].map((axis) => `${cut.from[axis]}:${cut.to[axis]}`).join(",");
      // A sum of an image's pixels could overflow their type.
      const blocks = cut.block === 1 ? "" : `,${cut.block}${kind === "image" ? "a" : ""}`;
      const look = { scale: scale.value, colormap: colormap.value } as Look;
      const request = { query: { ...filtered(state), section: ranges + blocks }, look };
      cuts.set(request, cut);
      pictures.ask(request);
      legends.ask(look);
      const switches = ["--scale", scale.value, "--colormap", colormap.value];
      if (state.shapes.length > 0) switches.push("--regions", regionsText(state.shapes, kind === "image"));
      commands.set("picture", ["funimage", ...switches, request.query, commands.output(".png")]);
    },
  };
}

function paint(canvas: HTMLCanvasElement, { data, width, height }: Picture): void {
  Object.assign(canvas, { width, height });
  canvas.getContext("2d")?.putImageData(new ImageData(data, width, height), 0, 0);
}
