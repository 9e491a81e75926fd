// Reads a figure's SVG back.

export type Point = [number, number];

const elements = (svg: string, name: string, role: string) =>
  Array.from(
    svg.matchAll(new RegExp(`<${name} class="${role}"([^>]*?)(?:/>|>(.*?)</${name}>)`, "g")),
    ([, head, body]) => ({
      ...Object.fromEntries(Array.from(head.matchAll(/([\w:-]+)="([^"]*)"/g), ([, key, value]) => [key, value])),
      body,
    }),
  ) as Record<string, string>[];

export function pathsIn(svg: string, role: string) {
  return elements(svg, "path", role).map(({ d, stroke, "stroke-dasharray": dash }) => {
    const lines = d.split("M").slice(1);
    return {
      color: stroke,
      dash,
      lines: lines.map((line) => line.split("L").map((at) => at.split(" ").map(Number) as Point)),
    };
  });
}

export function textsIn(svg: string, role: string) {
  return elements(svg, "text", role).map(({ x, y, fill, body }) => {
    const text = body.replace(/<[^>]*>/g, "").replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));
    return { text, x: Number(x), y: Number(y), color: fill };
  });
}

export const wordsIn = (svg: string, role: string) => textsIn(svg, role).map(({ text }) => text);

/** The number that a label such as 23h59m45s, −30°00′20″ or 2×10−5 stands for. Angles are in degrees. */
export function valueOf(label: string) {
  const text = label.replaceAll("−", "-");
  if (!/[h°′″]/.test(text)) return Number(text.replace("×10", "e"));
  const per = { h: 1 / 15, m: 4, s: 240, "°": 1, "′": 60, "″": 3600 };
  const size = [...text.matchAll(/([\d.]+)(\D)/g)].reduce(
    (sum, [, number, mark]) => sum + Number(number) / per[mark],
    0,
  );
  return text.startsWith("-") ? -size : size;
}

/** Each label along the bottom or the left, with the place where its tick meets the image. */
export function ticksIn(svg: string, side: "bottom" | "left") {
  const height = Number(elements(svg, "image", "image")[0].height);
  const marks = pathsIn(svg, "ticks")[0].lines.filter(([[x, y]]) => (side === "left" ? x === 0 : y === height));
  return textsIn(svg, side).map(({ text, x, y }) => {
    const away = ([, end]: Point[]) => Math.hypot(end[0] - x, end[1] - y);
    return { text, value: valueOf(text), at: marks.reduce((a, b) => (away(a) <= away(b) ? a : b))[0] };
  });
}

/** The image of an element, as the bytes of a PNG. */
export function imagesIn(svg: string, role: string) {
  return elements(svg, "image", role).map((image) => Buffer.from(image["xlink:href"].split(",")[1], "base64"));
}
