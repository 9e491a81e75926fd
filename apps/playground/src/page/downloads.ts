import type { ArgumentOf } from "../protocol.js";
import { Channel, type Client } from "./client.js";
import { html, part } from "./dom.js";
import { complain } from "./message.js";

type Download = "save" | "saveRegions" | "spectrum" | "lightCurve";

/** A button whose answer is files. They stay as links after it, since a browser may hold back all but the first. */
export class DownloadButton<M extends Download> {
  private readonly channel: Channel<M>;
  private readonly links = html("span", { class: "links" });

  constructor(client: Client, method: M, id: string, request: () => ArgumentOf<M> | undefined) {
    const button = part(id);
    button.after(this.links);
    this.channel = new Channel(client, method, { element: button, show: (files) => this.give(files), fail: complain });
    button.onclick = () => {
      this.reset();
      complain();
      const argument = request();
      if (argument) this.channel.ask(argument);
    };
  }

  reset(): void {
    this.channel.cancel();
    this.dropLinks();
  }

  dropLinks(): void {
    for (const { href } of Array.from(this.links.querySelectorAll("a"))) URL.revokeObjectURL(href);
    this.links.replaceChildren();
  }

  private give(files: readonly File[]): void {
    const links = files.map((file) => html("a", { href: URL.createObjectURL(file), download: file.name }, file.name));
    this.links.replaceChildren(...links);
    this.links.hidden = files.length === 1;
    for (const link of links) link.click();
  }
}
