import { resolveColor } from "./colors.ts";

const SVG = "http://www.w3.org/2000/svg";
const MARGIN = 12;
const PNG_SCALE = 2;
const FONT = "Inter, 'Helvetica Neue', Arial, sans-serif";
const INHERITED = [
  ...[
    "fill",
    "fill-opacity",
    "stroke",
    "stroke-opacity",
    "stroke-width",
    "stroke-dasharray",
    "stroke-linecap",
  ],
  ...["stroke-linejoin", "font-size", "font-weight", "text-anchor", "dominant-baseline", "paint-order"],
  ...["image-rendering", "shape-rendering", "visibility"],
];
/** Not inherited, with their initial values. */
const OWN = { opacity: "1", "stop-color": "rgb(0, 0, 0)" };

export async function figureFile(figure: HTMLElement, format: "svg" | "png"): Promise<Blob> {
  const text = new XMLSerializer().serializeToString(snapshot(figure));
  if (format === "svg") return new Blob([text], { type: "image/svg+xml" });
  const image = new Image();
  image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(text)}`;
  await image.decode();
  const canvas = new OffscreenCanvas(PNG_SCALE * image.width, PNG_SCALE * image.height);
  canvas.getContext("2d")!.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

/**
 * A figure as one SVG that needs no style sheet: each svg, canvas and `data-caption` text in it, where it
 * stands on the page. Anything under `data-no-export` is left out.
 */
export function snapshot(figure: HTMLElement): SVGElement {
  const frame = figure.getBoundingClientRect();
  const parts = [...figure.querySelectorAll("svg:not(svg svg), canvas, [data-caption]")].filter(
    (part) => !part.closest("[data-no-export]"),
  );
  // To where the parts end, since what is left out would leave a blank strip.
  const bottom = Math.max(...parts.map((part) => part.getBoundingClientRect().bottom));
  const [width, height] = [frame.width, bottom - frame.top].map((size) => Math.ceil(size) + 2 * MARGIN);
  const picture = element("svg", { width, height, viewBox: `0 0 ${width} ${height}`, "font-family": FONT });
  picture.append(
    element("title", {}, figure.querySelector("figcaption")?.textContent ?? ""),
    element("rect", { width, height, fill: resolveColor("var(--surface)") }),
  );
  for (const part of parts) {
    const { left, top, width, height } = part.getBoundingClientRect();
    const box = { x: left - frame.left + MARGIN, y: top - frame.top + MARGIN, width, height };
    if (part instanceof SVGElement)
      picture.append(withAttributes(styledCopy(part), { ...box, overflow: "visible" }));
    else if (part instanceof HTMLCanvasElement)
      picture.append(element("image", { ...box, href: part.toDataURL() }));
    else picture.append(caption(part, box.x, box.y + height / 2));
  }
  return picture;
}

function caption(part: Element, x: number, y: number): SVGElement {
  const { color, fontSize, fontWeight } = getComputedStyle(part);
  const attributes = { x, y, dy: "0.35em", fill: color, "font-size": fontSize, "font-weight": fontWeight };
  return element("text", attributes, part.textContent);
}

function styledCopy(original: Element, inherited?: CSSStyleDeclaration): SVGElement {
  const copy = original.cloneNode() as SVGElement;
  const style = getComputedStyle(original);
  for (const name of ["class", "style", "tabindex", "role", ...INHERITED]) copy.removeAttribute(name);
  for (const name of [...INHERITED, ...Object.keys(OWN)]) {
    const value = style.getPropertyValue(name);
    const implied = OWN[name as keyof typeof OWN] ?? inherited?.getPropertyValue(name);
    if (value !== implied) copy.setAttribute(name, value);
  }
  for (const child of original.childNodes) {
    if (!(child instanceof Element)) copy.append(child.cloneNode());
    else if (!child.hasAttribute("data-no-export")) copy.append(styledCopy(child, style));
  }
  return copy;
}

function element(name: string, attributes: Record<string, string | number>, text = ""): SVGElement {
  const made = withAttributes(document.createElementNS(SVG, name), attributes);
  made.textContent = text;
  return made;
}

function withAttributes(target: SVGElement, attributes: Record<string, string | number>): SVGElement {
  for (const [name, value] of Object.entries(attributes)) target.setAttribute(name, String(value));
  return target;
}
