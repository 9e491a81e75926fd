// Text reaches the page only as text nodes and attribute values.

import type { Failure } from "../protocol.js";

type Attributes = Readonly<Record<string, string | number>>;

export function byId<T extends Element>(id: string, type: new () => T): T {
  const element = document.getElementById(id);
  if (element instanceof type) return element;
  throw new Error(`the page has no ${type.name} #${id}`);
}

export const part = (id: string): HTMLElement => byId(id, HTMLElement);
export const input = (id: string): HTMLInputElement => byId(id, HTMLInputElement);
export const select = (id: string): HTMLSelectElement => byId(id, HTMLSelectElement);

export function html<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  attributes: Attributes = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[K] {
  return filled(document.createElement(tag), attributes, children);
}

export function svg(tag: string, attributes: Attributes = {}, ...children: (Node | string)[]): SVGElement {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

function filled<T extends Element>(element: T, attributes: Attributes, children: (Node | string)[]): T {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

export function setOptions(menu: HTMLSelectElement, values: readonly string[], chosen: string, labels = values): void {
  menu.replaceChildren(...values.map((value, i) => new Option(labels[i], value, false, value === chosen)));
}

/** Undefined if the field is empty. */
export function numberIn(field: HTMLInputElement): number | undefined {
  return Number.isFinite(field.valueAsNumber) ? field.valueAsNumber : undefined;
}

/** Shows a message, with a caret under its place if it has one. Without a failure, hides the element. */
export function showFailure(element: HTMLElement, failure?: Failure): void {
  element.hidden = !failure;
  element.replaceChildren(failure?.message ?? "");
  if (!failure?.place) return;
  const { text, offset } = failure.place;
  const before = text.slice(0, offset).replace(/^[^]*\n/, "");
  const [after] = text.slice(offset).split("\n");
  const lead = before.length > 30 ? `…${before.slice(-29)}` : before;
  element.append(html("pre", {}, `${lead}${after}\n${lead.replace(/[^\t]/gu, " ")}^`));
}

/** A result to some digits, with all of its whole part. */
export function numberText(value: number, digits = 6): string {
  const size = Math.abs(value);
  if (size > 0 && (size < 1e-3 || size >= 1e15)) return value.toExponential(3);
  return value.toLocaleString(
    "en",
    size >= 10 ** digits ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: digits },
  );
}
