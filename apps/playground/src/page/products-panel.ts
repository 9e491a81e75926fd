import type { Pair, ProductRequest } from "../protocol.js";
import { roundStep } from "../steps.js";
import type { Client } from "./client.js";
import type { Commands, Words } from "./commands.js";
import { input, numberIn, part } from "./dom.js";
import { DownloadButton } from "./downloads.js";
import { complain } from "./message.js";
import { backgroundOf, filtered, type Panel, sourceOf, type State, type Store } from "./state.js";

const [USUAL_BINS, USUAL_SECONDS] = [100, 10_000];

/** Downloads the spectrum and the light curve of the source regions, with their background. */
export function productsPanel(store: Store, client: Client, commands: Commands): Panel {
  const [bin, channels] = [input("bin"), input("channels")];
  for (const field of [bin, channels]) field.addEventListener("input", () => store.change());
  const seconds = (): number => numberIn(bin) ?? Number(bin.placeholder);
  /** NaN if the field holds anything else. */
  const limits = (): Pair | undefined => {
    const [, low, high] = /^\s*(-?[\d.]+)\s*:\s*(-?[\d.]+)\s*$/.exec(channels.value) ?? [];
    return channels.value.trim() ? [Number(low), Number(high)] : undefined;
  };

  function requestOf(state: State, ending: string): ProductRequest {
    const [source, background] = [sourceOf(state), backgroundOf(state)];
    // Areas need the axes only if there may be regions on them.
    const needsAxes = showsPositions(state) && (state.shapes.length > 0 || state.filter !== "");
    const query = needsAxes ? filtered(state) : { ...filtered(state), bincols: undefined };
    return { query, source, background, name: commands.output(ending) };
  }
  function wordsOf(state: State, ending: string): Words {
    const { query, source, background, name } = requestOf(state, ending);
    return [...(background ? ["--background", background] : []), query, source, name];
  }

  const buttons = [
    new DownloadButton(client, "spectrum", "download-spectrum", () => {
      if (limits()?.some(Number.isNaN))
        return void complain({ message: "Write the channels as LO:HI, such as 1:1024." });
      return store.state && { ...requestOf(store.state, ".pha"), channels: limits() };
    }),
    new DownloadButton(
      client,
      "lightCurve",
      "download-curve",
      () => store.state && { ...requestOf(store.state, ".lc"), bin: seconds() },
    ),
  ];

  let made = "";
  return {
    reset({ extension }) {
      for (const button of buttons) button.reset();
      [bin.value, channels.value] = ["", ""];
      bin.placeholder = String(roundStep((extension.seconds ?? USUAL_SECONDS) / USUAL_BINS));
    },
    update(state) {
      const { extension, shapes, filterHasShapes } = state;
      // A link must not pass for the spectrum of other regions.
      const now = JSON.stringify([requestOf(state, ""), limits()]);
      if (now !== made) buttons[0].dropLinks();
      made = now;
      const has = (pattern: RegExp): boolean => extension.numbers.some((name) => pattern.test(name));
      // A table of rates or counts is a product already.
      const [hasSpectrum, hasCurve] = [/^(pi|pha)$/i, /^time$/i].map((name) => has(name) && !has(/^(rate|counts)$/i));
      const isMisdrawn = (shapes.length > 0 || filterHasShapes) && !showsPositions(state);
      part("products-panel").hidden = !hasSpectrum && !hasCurve;
      part("spectrum-row").hidden = !hasSpectrum || isMisdrawn;
      part("curve-row").hidden = !hasCurve || isMisdrawn;
      part("products-note").textContent = isMisdrawn
        ? "These need regions on positions. To cut time or energy, use the filter."
        : noteOf(state);
      const chosen = limits() ? ["--channels", limits()?.join(":") ?? ""] : [];
      const [spectrum, curve] = [hasSpectrum && !isMisdrawn, hasCurve && !isMisdrawn];
      commands.set("spectrum", spectrum ? ["fun", "spectrum", ...chosen, ...wordsOf(state, ".pha")] : undefined);
      commands.set(
        "curve",
        curve ? ["fun", "lightcurve", "--bin", `${seconds()}`, ...wordsOf(state, ".lc")] : undefined,
      );
    },
  };
}

function showsPositions({ viewport }: State): boolean {
  return !viewport?.frame.columns.some((name) => /^(time|pi|pha|energy)$/i.test(name));
}

function noteOf(state: State): string {
  if (!sourceOf(state)) return "Of all events that pass the filter. Draw a source and a background to extract them.";
  if (!backgroundOf(state)) return "Of the source regions together. Tick Background on a region to subtract it.";
  return "Of the source regions together. The background, less the sources, is a second spectrum, and the light curve is net.";
}
