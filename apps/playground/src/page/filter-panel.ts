import type { Failure } from "../protocol.js";
import { Channel, type Client } from "./client.js";
import { input, part, showFailure } from "./dom.js";
import { filtered, type Panel, type Store } from "./state.js";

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
    reset({ extension, viewport }) {
      checks.cancel();
      report();
      if (field.value.trim()) check();
      const column = extension.numbers.findLast(
        (name) => /^\w+$/.test(name) && !viewport?.frame.columns.includes(name),
      );
      const example = extension.numbers.includes("PI") ? "pi=30:500 && !circle(512,512,20)" : `${column ?? "x"} > 0`;
      field.placeholder = `such as ${extension.kind === "image" ? "!circle(100,100,20)" : example}`;
    },
    update: () => undefined,
  };
}
