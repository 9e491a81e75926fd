import { type Dialect, DIALECTS, type Failure } from "../protocol.js";
import { Channel, type Client } from "./client.js";
import { html, input, part, select, setOptions, showFailure } from "./dom.js";
import { type Panel, type Store, unfiltered } from "./state.js";

const LANGUAGES = { "": "Funtools", ...DIALECTS };
/** As before a name on the command line. */
const PREFIX = new RegExp(`^(funtools|${Object.keys(DIALECTS).join("|")}):\\s*`, "i");

/** The filter's field. Only a filter that compiles reaches the other panels, which are dimmed while it does not. */
export function filterPanel(store: Store, client: Client): Panel {
  const [field, language] = [input("filter"), select("language")];
  setOptions(language, Object.keys(LANGUAGES), "", Object.values(LANGUAGES));
  const dialect = (): Dialect | undefined => (language.value as Dialect | "") || undefined;

  const report = (failure?: Failure): void => {
    others.cancel();
    showFailure(part("filter-error"), failure);
    field.ariaInvalid = String(failure !== undefined);
    part("results").classList.toggle("stale", failure !== undefined);
    part("save-panel").inert = part("products-panel").inert = failure !== undefined;
  };
  const checks = new Channel(client, "check", {
    element: field,
    show(filterHasShapes, { filter = "", dialect }) {
      report();
      part("warnings").replaceChildren();
      store.change({ filter, dialect, filterHasShapes });
    },
    fail({ message, place }, query) {
      const prefix = `${store.state?.file.name}: `;
      report({ message: message.startsWith(prefix) ? message.slice(prefix.length) : message, place });
      others.restart(query);
    },
  });
  const others = new Channel(client, "languages", {
    element: language,
    show(found) {
      const buttons = found.map((name) => button(`Read it as ${LANGUAGES[name]}`, () => choose(name)));
      part("filter-error").append(...buttons);
    },
    fail: () => undefined,
  });
  const examples = new Channel(client, "examples", {
    element: part("examples"),
    show: (found) => part("examples").replaceChildren(...found.map((text) => button(text, () => type(text)))),
    fail: () => part("examples").replaceChildren(),
  });

  function check(): void {
    const { state } = store;
    if (!state) return;
    const text = field.value.trim();
    const prefix = PREFIX.exec(text)?.[1].toLowerCase();
    if (prefix) language.value = prefix === "funtools" ? "" : prefix;
    const query = { ...unfiltered(state), dialect: dialect() };
    checks.restart({ ...query, filter: text.replace(PREFIX, "") });
    examples.ask({ query, frame: state.viewport?.frame });
    part("filter-help").setAttribute("href", dialect() ? "../dialects.html" : "../filters.html");
  }
  function type(text: string): void {
    field.value = text;
    check();
  }
  function choose(name: string): void {
    language.value = name;
    type(field.value.trim().replace(PREFIX, ""));
  }
  field.addEventListener("input", check);
  language.addEventListener("change", () => choose(language.value));

  return {
    reset({ extension }) {
      examples.cancel();
      report();
      part("examples").replaceChildren();
      part("languages").hidden = extension.kind === "image" && !dialect();
      field.placeholder = extension.kind === "image" ? "a region" : "a condition on columns, or a region";
      check();
    },
    update: () => undefined,
  };
}

function button(text: string, onclick: () => void): HTMLElement {
  return Object.assign(html("button", {}, text), { onclick });
}
