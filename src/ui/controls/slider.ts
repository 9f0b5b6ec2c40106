import { type ScaleContinuousNumeric, scaleLinear, scaleLog, scaleSymlog, tickStep } from "d3";
import type { NumberParameter } from "../../notebook/parameters.ts";

/** How a slider's notches, 0 to `notches`, stand for a parameter's values. */
export interface Slider {
  notches: number;
  notchOf(value: number): number;
  /** Rounded to what a person would type. */
  valueAt(notch: number): number;
}

const NOTCHES = 200;

/** `top` shortens the slider to what makes sense for the data. */
export function sliderFor({ min, max, integer, log }: NumberParameter, top = max): Slider {
  const end = Math.max(min, Math.min(max, top));
  const everyWhole = integer && end - min <= (log ? 16 : NOTCHES);
  const notches = everyWhole ? Math.max(1, Math.floor(end - min)) : NOTCHES;
  const curve: ScaleContinuousNumeric<number, number> =
    !log || everyWhole
      ? scaleLinear()
      : min > 0
        ? scaleLog()
        : scaleSymlog().constant(integer ? 1 : end / 1e4);
  const scale = curve.domain([min, end]).range([0, notches]).clamp(true);
  const step = tickStep(min, end, NOTCHES) || 1;
  const rounded = (value: number): number => {
    if (log && !everyWhole) return Number((integer ? Math.round(value) : value).toPrecision(2));
    return integer ? Math.round(value) : Number((Math.round(value / step) * step).toPrecision(10));
  };
  return {
    notches,
    notchOf: (value) => Math.round(scale(value)),
    valueAt: (notch) =>
      notch <= 0 ? min : notch >= notches ? end : Math.max(min, Math.min(end, rounded(scale.invert(notch)))),
  };
}

/** The next value up or down. Neighbouring notches may round to one value, which must not trap the keys. */
export function nextValue(slider: Slider, value: number, direction: 1 | -1): number {
  for (let notch = slider.notchOf(value); notch >= 0 && notch <= slider.notches; notch += direction) {
    if (direction * (slider.valueAt(notch) - value) > 0) return slider.valueAt(notch);
  }
  return value;
}
