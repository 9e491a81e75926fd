import { html, input, numberIn, part } from "./dom.js";
import { listenForKeys } from "./gestures.js";
import { fieldsOf, hasSquarePixels, isRound, labelsOf, type Shape, shapeText, withField } from "./shapes.js";
import { type Panel, type State, type Store, selectedShape } from "./state.js";

/** The drawing tools, the list of regions, and the numbers of the selected one. */
export function regionsPanel(store: Store): Panel {
  const tools = Array.from(part("tools").querySelectorAll("button"));
  for (const button of tools) button.onclick = () => store.change({ tool: button.value as State["tool"] });
  const [list, fields, background] = [part("regions"), part("region-fields"), input("background")];

  const edit = (change: (shape: Shape) => Shape | undefined): boolean => {
    const shape = store.state && selectedShape(store.state);
    const changed = shape && change(shape);
    if (changed) store.changeSelected(changed);
    return changed !== undefined;
  };
  background.onchange = () => edit((shape) => ({ ...shape, background: background.checked }));
  part("delete").onclick = () => store.changeSelected();
  listenForKeys(list, store);

  function field(name: string): HTMLElement {
    const box = html("input", { type: "number", step: "any", name });
    box.oninput = () => {
      const value = numberIn(box);
      box.ariaInvalid = String(value === undefined || !edit((shape) => withField(shape, name, value)));
    };
    box.onblur = () => store.change();
    return html("label", {}, name, box);
  }

  function showFields(shape: Shape, square: boolean): void {
    const values = fieldsOf(shape);
    if (fields.dataset.kind !== shape.kind) fields.replaceChildren(...Object.keys(values).map(field));
    fields.dataset.kind = shape.kind;
    for (const box of Array.from(fields.querySelectorAll("input"))) {
      box.disabled = box.name === "angle" && !square;
      if (box !== document.activeElement) Object.assign(box, { value: String(values[box.name]), ariaInvalid: "false" });
    }
    background.checked = shape.background;
  }

  function showList({ shapes, selected }: State): void {
    // The buttons are kept, so that one that is being pressed stays under the pointer and keeps the focus.
    while (list.children.length > shapes.length) list.lastElementChild?.remove();
    const labels = labelsOf(shapes);
    shapes.forEach((shape, index) => {
      const button = (list.children.item(index) as HTMLElement | null) ?? list.appendChild(html("button"));
      const text = `${labels[index]}: ${shapeText(shape)}`;
      if (button.textContent !== text) button.textContent = text;
      button.ariaPressed = String(index === selected);
      button.onclick = () => store.change({ selected: index });
    });
  }

  return {
    reset: () => list.replaceChildren(),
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
      if (shape) showFields(shape, square);
    },
  };
}
