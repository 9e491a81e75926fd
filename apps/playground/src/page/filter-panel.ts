import type { Failure } from "../protocol.js";
import { Channel, type Client } from "./client.js";
import { html, input, part, showFailure } from "./dom.js";
import { hasSquarePixels, rounded } from "./shapes.js";
import { filtered, type Panel, type State, type Store } from "./state.js";

/** The filter's field. Only a filter that compiles reaches the other panels, which are dimmed while it does not. */
export function filterPanel(store: Store, client: Client): Panel {
  const field = input("filter");
  const report = (failure?: Failure): void => {
    showFailure(part("filter-error"), failure);
    field.ariaInvalid = String(failure !== undefined);
    part("results").classList.toggle("stale", failure !== undefined);
    part("save-panel").inert = failure !== undefined;
  };
  const checks = new Channel(client, "check", {
    element: field,
    show(_, { filter = "" }) {
      report();
      part("warnings").replaceChildren();
      store.change({ filter });
    },
    fail({ message, place }) {
      const prefix = `${store.state?.file.name}: `;
      report({ message: message.startsWith(prefix) ? message.slice(prefix.length) : message, place });
    },
  });
  const check = (): void => {
    if (store.state) checks.restart({ ...filtered(store.state), filter: field.value.trim() });
  };
  field.addEventListener("input", check);

  return {
    reset(state) {
      checks.cancel();
      report();
      if (field.value.trim()) check();
      const buttons = examplesOf(state).map((example) => {
        const button = html("button", {}, example);
        button.onclick = () => {
          field.value = example;
          check();
        };
        return button;
      });
      part("examples").replaceChildren(...buttons);
    },
    update: () => undefined,
  };
}

/** Filters that select something of these data. */
function examplesOf({ extension: { kind, numbers, size = 0 }, viewport }: State): string[] {
  const examples: string[] = [];
  if (numbers.some((name) => name.toUpperCase() === "PI")) examples.push("pi=10:100");
  if (viewport) {
    const [middle, corner] = [viewport.pointAt([0.5, 0.5]), viewport.pointAt([1, 0])];
    const reach = (corner[0] - middle[0]) / 4;
    const [x, y, radius] = [...middle, reach].map((value) => rounded(value, reach));
    const [across] = viewport.frame.columns;
    if (kind === "table" && /^[a-z_]\w*$/i.test(across)) examples.push(`${across}>${x}`);
    const system = kind === "image" ? "image; " : "";
    if (hasSquarePixels(viewport.frame)) examples.push(`${system}!circle(${x},${y},${radius})`);
  }
  if (kind === "table") examples.push(`row#=1:${Math.ceil(size / 2) || 100}`);
  return examples;
}
