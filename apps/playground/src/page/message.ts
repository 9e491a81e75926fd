// The one message of the page, which stays in view until it is closed or another takes its place.

import type { Failure } from "../protocol.js";
import { part, showFailure } from "./dom.js";

export function complain(failure?: Failure): void {
  showFailure(part("file-error"), failure);
  part("news").replaceChildren();
  part("message").hidden = !failure;
}

export function tell(text: string): void {
  complain();
  part("message").hidden = false;
  part("news").textContent = text;
}

export function listenForClosing(): void {
  part("close-message").onclick = () => complain();
  addEventListener("keydown", ({ key }) => key === "Escape" && complain());
}
