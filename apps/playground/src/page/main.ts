import { Client } from "./client.js";
import { Commands } from "./commands.js";
import { html, part } from "./dom.js";
import { filterPanel } from "./filter-panel.js";
import { imagePanel } from "./image-panel.js";
import { keepingPanel } from "./kept.js";
import { complain, listenForClosing } from "./message.js";
import { productsPanel } from "./products-panel.js";
import { regionsPanel } from "./regions-panel.js";
import { countsPanel, headerPanel, histogramPanel, rowsPanel } from "./result-panels.js";
import { savePanel } from "./save-panel.js";
import { listenForSources } from "./source-panel.js";
import { Store } from "./state.js";

const MOST_WARNINGS = 5;

function warn(message: string): void {
  const list = part("warnings");
  const known = Array.from(list.children, (item) => item.textContent);
  if (known.length < MOST_WARNINGS && !known.includes(message)) list.append(html("li", {}, message));
}

const store = new Store();
const client = new Client(warn, complain);
const commands = new Commands(store);
store.panels.push(
  filterPanel(store, client),
  regionsPanel(store, client, commands),
  imagePanel(store, client, commands),
  countsPanel(client, commands),
  histogramPanel(store, client, commands),
  rowsPanel(client, commands),
  productsPanel(store, client, commands),
  savePanel(store, client, commands),
  headerPanel(client),
  keepingPanel(),
);
// The plots are drawn for the width that they have.
addEventListener("resize", () => store.change());
listenForClosing();
listenForSources(store, client);
