import { hcl, interpolateViridis, rgb } from "d3";

// Colours are CSS values, mostly variables, so that a change of theme needs no redrawing in SVG.

const NAMED_CLASSES = 10;
const GOLDEN_ANGLE = 137.508;

/** A class has this colour in every view. −1 is "no label". */
export function classColor(index: number): string {
  if (index < 0) return "var(--faint)";
  if (index < NAMED_CLASSES) return `var(--class-${index})`;
  return hcl(index * GOLDEN_ANGLE, 50, 48 + 11 * (index % 3)).formatHex();
}

/** For an ordered quantity such as time, from 0 to 1. Its ends are trimmed to show on both themes. */
export function orderedColor(share: number): string {
  return interpolateViridis(0.12 + 0.8 * share);
}

/** For a canvas or plotly, which know no variables. Read it again when `useDisplay`'s theme changes. */
export function resolveColor(color: string): string {
  const variable = /^var\((--[\w-]+)\)$/.exec(color)?.[1];
  if (!variable) return color;
  const key = `${document.documentElement.dataset.theme}${variable}`;
  if (!resolved.has(key))
    resolved.set(key, getComputedStyle(document.documentElement).getPropertyValue(variable));
  return resolved.get(key)!.trim();
}

const resolved = new Map<string, string>();

/** 256 RGBA pixels for a heat map. Both fade to the page, so they suit either theme. */
export function heatRamp(signed: boolean): Uint32Array {
  const [low, high] = ["var(--class-0)", "var(--class-4)"].map((color) => rgb(resolveColor(color)));
  const bytes = new Uint8Array(256 * 4);
  for (let level = 0; level < 256; level++) {
    const strength = signed ? level / 127.5 - 1 : level / 255;
    const { r, g, b } = signed && strength > 0 ? high : low;
    bytes.set([r, g, b, 255 * Math.abs(strength)], 4 * level);
  }
  return new Uint32Array(bytes.buffer);
}
