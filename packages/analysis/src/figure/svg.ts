// A scene as the text of an SVG file.

import { png } from "../picture/png.js";
import { escaped } from "../plot/xml.js";
import { HALO, type Item, type Lines, RAISED, type Raster, runsOf, type Scene, type Text, WHITE } from "./scene.js";

const FONTS = "Arimo, Helvetica, Arial, 'Liberation Sans', sans-serif";

export function svgOf({ bounds: { left, top, right, bottom }, items }: Scene): string {
  const size = `width="${right - left}" height="${bottom - top}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" ${size} viewBox="${left} ${top} ${right - left} ${bottom - top}" role="img" font-family="${FONTS}" stroke-linecap="round" stroke-linejoin="round" xml:space="preserve">`,
    `<rect x="${left}" y="${top}" ${size} fill="${WHITE}"/>`,
    ...items.map(elementOf),
    "</svg>\n",
  ].join("\n");
}

function elementOf(item: Item): string {
  return item.kind === "lines" ? path(item) : item.kind === "text" ? text(item) : image(item);
}

function path({ role, lines, color, width, opacity, dash }: Lines): string {
  const steps = lines.map((line) => `M${line.map((point) => point.map(short).join(" ")).join("L")}`).join("");
  const faint = opacity === undefined ? "" : ` opacity="${opacity}"`;
  const dashes = dash ? ` stroke-dasharray="${dash.map(short).join(" ")}"` : "";
  return `<path class="${role}" d="${steps}" fill="none" stroke="${color}" stroke-width="${short(width)}"${faint}${dashes}/>`;
}

function text({ role, text: words, at, anchor, size, color, halo, upright }: Text): string {
  const [x, y] = at.map(short);
  const runs = runsOf(words).map(({ text: run, raised }, i) => {
    if (i === 0 && !raised) return escaped(run);
    const shift = `dy="${short((raised ? -size : size) * RAISED.rise)}"`;
    return `<tspan ${shift}${raised ? ` font-size="${short(size * RAISED.size)}"` : ""}>${escaped(run)}</tspan>`;
  });
  const turn = upright ? ` transform="rotate(-90 ${x} ${y})"` : "";
  const element = (name: string, paint: string): string =>
    `<text class="${name}" x="${x}" y="${y}" font-size="${short(size)}" text-anchor="${anchor}"${turn} ${paint}>${runs.join("")}</text>`;
  // Not every program that reads SVG knows paint-order, so a halo is an element of its own.
  const rim =
    halo && element("halo", `fill="none" stroke="${halo}" stroke-width="${short(size * HALO)}" aria-hidden="true"`);
  return (rim ?? "") + element(role, `fill="${color}"`);
}

function image(raster: Raster): string {
  const { role, at, width, height } = raster;
  const bytes = png(raster);
  let characters = "";
  for (let i = 0; i < bytes.length; i += 8192) characters += String.fromCharCode(...bytes.subarray(i, i + 8192));
  return `<image class="${role}" x="${at[0]}" y="${at[1]}" width="${width}" height="${height}" xlink:href="data:image/png;base64,${btoa(characters)}"/>`;
}

function short(value: number): number {
  return Math.round(value * 100) / 100;
}
