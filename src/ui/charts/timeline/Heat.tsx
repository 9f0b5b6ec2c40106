import type { ReactNode } from "react";
import { useDisplay } from "../../store/display.ts";
import { heatRamp } from "../colors.ts";
import type { HeatLayer } from "./layers.ts";
import type { Drawn } from "./marks.tsx";

/** Where many rows share a pixel column, it shows the mean of this many of them, evenly spread. */
const ROWS_SAMPLED = 4;

export function Heat({
  values,
  bins,
  max,
  signed = false,
  from = 0,
  stride = 1,
  extent,
  scales,
}: Drawn<HeatLayer>): ReactNode {
  useDisplay((display) => display.theme);
  const { x, y, view, width, height } = scales;
  const first = Math.max(0, Math.floor((view[0] - from) / stride));
  const rows = Math.min(Math.floor(values.length / bins), Math.ceil((view[1] - from) / stride)) - first;
  if (!(rows > 0)) return null;

  const image = new ImageData(Math.min(rows, width), bins);
  const pixels = new Uint32Array(image.data.buffer);
  const ramp = heatRamp(signed);
  const samples = Math.min(ROWS_SAMPLED, Math.floor(rows / image.width));
  for (let column = 0; column < image.width; column++) {
    for (let bin = 0; bin < bins; bin++) {
      let sum = 0;
      for (let sample = 0; sample < samples; sample++) {
        sum += values[(first + Math.floor(((column + sample / samples) * rows) / image.width)) * bins + bin];
      }
      const share = sum / samples / max;
      const level = Math.round(255 * Math.max(0, Math.min(1, signed ? (share + 1) / 2 : share)));
      pixels[(bins - 1 - bin) * image.width + column] = ramp[level] ?? 0;
    }
  }

  const [left, right] = [first, first + rows].map((row) => x(from + row * stride - 0.5));
  const [bottom, top] = extent?.map(y) ?? [height, 0];
  return (
    <image
      className="heat"
      href={pictureOf(image)}
      x={left}
      y={top}
      width={right - left}
      height={bottom - top}
      preserveAspectRatio="none"
    />
  );
}

export function pictureOf(image: ImageData): string {
  const canvas = Object.assign(document.createElement("canvas"), {
    width: image.width,
    height: image.height,
  });
  canvas.getContext("2d", { willReadFrequently: true })!.putImageData(image, 0, 0);
  return canvas.toDataURL();
}
