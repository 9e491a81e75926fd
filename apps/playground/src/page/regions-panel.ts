import type { RegionListOptions } from "funtools-ts";
import type { Client } from "./client.js";
import type { Commands } from "./commands.js";
import { html, input, numberIn, part, select, setOptions } from "./dom.js";
import { DownloadButton } from "./downloads.js";
import { addShape, listenForKeys } from "./gestures.js";
import {
  hasSquarePixels,
  isRound,
  labelsOf,
  regionsText,
  rounded,
  type Shape,
  shapeText,
  withField,
} from "./shapes.js";
import { type Panel, type State, type Store, selectedShape, unfiltered } from "./state.js";

/** A polygon with more numbers is changed by its grips. */
const MOST_FIELDS = 24;
const SYSTEMS = { physical: "physical pixels", image: "image pixels", fk5: "FK5", icrs: "ICRS", galactic: "galactic" };

/** The drawing tools, the list of regions, and the numbers of the selected one. */
export function regionsPanel(store: Store, client: Client, commands: Commands): Panel {
  const tools = Array.from(part("tools").querySelectorAll("button"));
  for (const button of tools) {
    button.onclick = ({ detail: clicks }) => {
      const tool = button.value as State["tool"];
      // A key cannot go on to drag, so it makes the shape at once.
      if (clicks > 0 || tool === "move") return store.change({ tool });
      addShape(store, tool);
      part("stage").focus();
    };
  }
  const [list, fields, system] = [part("regions"), part("region-fields"), select("system")];

  const edit = (change: (shape: Shape) => Shape | undefined, gesture?: unknown): boolean => {
    const shape = store.state && selectedShape(store.state);
    const changed = shape && change(shape);
    if (changed) store.changeSelected(changed, gesture);
    return changed !== undefined;
  };
  const roles = ["background", "excluded"] as const;
  for (const role of roles) input(role).onchange = () => edit((shape) => ({ ...shape, [role]: input(role).checked }));
  part("delete").onclick = () => store.changeSelected();
  part("delete-all").onclick = () => store.edit([], undefined);
  part("undo").onclick = () => store.travel("past");
  part("redo").onclick = () => store.travel("future");
  listenForKeys(list, store);

  const save = new DownloadButton(client, "saveRegions", "save-regions", () => {
    const { state } = store;
    if (!state) return undefined;
    const regions = regionsText(state.shapes, state.extension.kind === "image", true);
    const chosen = system.value as RegionListOptions["system"];
    return { query: unfiltered(state), regions, system: chosen, name: commands.output(".reg") };
  });

  function field(name: string): HTMLElement {
    const box = html("input", { type: "number", step: "any", name });
    box.oninput = () => {
      const value = numberIn(box);
      box.ariaInvalid = String(value === undefined || !edit((shape) => withField(shape, name, value), box));
    };
    box.onblur = () => store.change();
    return html("label", {}, name, box);
  }

  function showFields(shape: Shape, square: boolean): void {
    const all = Object.keys(shape.fields);
    const names = all.length > MOST_FIELDS ? [] : all;
    if (fields.dataset.names !== names.join()) fields.replaceChildren(...names.map(field));
    fields.dataset.names = names.join();
    for (const box of Array.from(fields.querySelectorAll("input"))) {
      box.disabled = shape.sky !== undefined || (box.name === "angle" && !square);
      const value = shape.fields[box.name];
      if (box !== document.activeElement) Object.assign(box, { value: String(value), ariaInvalid: "false" });
    }
    part("fixed-note").hidden = !shape.sky;
    for (const role of roles) input(role).checked = shape[role];
  }

  function showList({ shapes, selected, viewport }: State): void {
    // The buttons are kept, so that one that is being pressed stays under the pointer and keeps the focus.
    while (list.children.length > shapes.length) list.lastElementChild?.remove();
    const labels = labelsOf(shapes);
    const step = Math.min(1, ...(viewport?.frame.step ?? []));
    shapes.forEach((shape, index) => {
      const button = (list.children.item(index) as HTMLElement | null) ?? list.appendChild(html("button"));
      const short = shapeText(shape, (value) => String(rounded(value, shape.sky ? 1e-3 : step / 10)));
      const text = `${labels[index]}: ${shape.sky ? `${shape.sky.system};` : ""}${short}`;
      if (button.textContent !== text) button.textContent = text;
      const isNewlySelected = index === selected && button.ariaPressed !== "true";
      button.ariaPressed = String(index === selected);
      button.onclick = () => store.change({ selected: index });
      if (isNewlySelected) list.scrollTop = button.offsetTop - list.clientHeight / 2;
    });
  }

  return {
    reset({ extension, viewport }) {
      save.reset();
      list.replaceChildren();
      // The image of a table is whatever ds9 bins it to.
      const has = (name: string): boolean =>
        name === "physical" || (name === "image" ? extension.kind === "image" : !!viewport?.frame.sky);
      const [names, labels] = [Object.keys(SYSTEMS), Object.values(SYSTEMS)];
      const usual =
        [viewport?.frame.sky, "fk5", "image"].find((name = "") => names.includes(name) && has(name)) ?? "physical";
      setOptions(
        system,
        names.filter(has),
        usual,
        labels.filter((_, i) => has(names[i])),
      );
    },
    update(state) {
      const square = state.viewport !== undefined && hasSquarePixels(state.viewport.frame);
      for (const button of tools) {
        button.ariaPressed = String(button.value === state.tool);
        button.disabled = !square && isRound(button.value);
        button.title = button.disabled ? "The axes have different scales: draw a box or an ellipse" : "";
      }
      showList(state);
      const shape = selectedShape(state);
      part("region-editor").hidden = !shape;
      part("region-hint").hidden = state.shapes.length > 0;
      part("saving-regions").hidden = state.shapes.length === 0;
      const needs = { "delete-all": state.shapes, undo: state.past, redo: state.future };
      for (const [id, { length }] of Object.entries(needs)) part(id).toggleAttribute("disabled", length === 0);
      if (shape) showFields(shape, square);
    },
  };
}
