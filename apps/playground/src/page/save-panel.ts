import type { ArgumentOf } from "../protocol.js";
import type { Client } from "./client.js";
import type { Commands } from "./commands.js";
import { select, setOptions } from "./dom.js";
import { DownloadButton } from "./downloads.js";
import { type Panel, type State, type Store, selection } from "./state.js";

const FORMATS = { table: ["fits", "csv", "parquet"], image: ["fits"] };

/** Downloads the selected rows, or the image with 0 outside its regions. */
export function savePanel(store: Store, client: Client, commands: Commands): Panel {
  const format = select("format");
  format.onchange = () => store.change();

  const requestOf = (state: State): ArgumentOf<"save"> => {
    // A FITS file keeps its other extensions, and with them its good times.
    const copyOthers = format.value === "fits" && state.file.format === "fits" && state.extension.kind === "table";
    return { query: { ...selection(state), copyOthers }, name: commands.output(`-filtered.${format.value}`) };
  };
  const button = new DownloadButton(client, "save", "download", () => store.state && requestOf(store.state));

  return {
    reset({ extension }) {
      button.reset();
      setOptions(format, FORMATS[extension.kind], "fits");
    },
    update(state) {
      const { query, name } = requestOf(state);
      commands.set("save", [state.extension.kind === "table" ? "funtable" : "funimage", query, name]);
    },
  };
}
