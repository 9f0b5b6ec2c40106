import { type CSSProperties, type ReactNode, useState } from "react";
import { accepts, expectation, type NumberParameter } from "../../notebook/parameters.ts";
import { TextField } from "../parts/TextField.tsx";
import type { FieldProps } from "./fields.tsx";
import { nextValue, sliderFor } from "./slider.ts";

const DIRECTIONS: Record<string, 1 | -1> = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1 };
/** A range as wide as a seed's has no use for a slider, unless the data or a logarithm tames it. */
const WIDEST_SLIDER = 1e6;

export function NumberField({
  parameter: defined,
  value,
  hint,
  onChange,
  ...input
}: FieldProps<NumberParameter>): ReactNode {
  const parameter = { ...defined, ...hint?.range };
  const [refused, setRefused] = useState<{ over: number | null }>();
  const isRefused = refused?.over === value;
  const auto = typeof hint?.auto === "number" ? hint.auto : undefined;
  const shown = value ?? auto ?? parameter.min;
  const slider = sliderFor(parameter, hint?.max);
  const notch = slider.notchOf(shown);

  const commit = (text: string): boolean => {
    const typed = /^\s*(auto)?\s*$/i.test(text) ? parameter.default : numberIn(text, parameter);
    const accepted = accepts(parameter, typed);
    setRefused(accepted ? undefined : { over: value });
    if (accepted) onChange(typed);
    return accepted;
  };

  return (
    <>
      <TextField
        {...input}
        className="control-value"
        inputMode={parameter.min < 0 ? "text" : "decimal"}
        value={value === null ? "" : short(value)}
        placeholder={auto === undefined ? "auto" : `auto ${short(auto, 3)}`}
        aria-invalid={isRefused}
        onCommit={commit}
        onAbandon={() => setRefused(undefined)}
      />
      {(parameter.log || (hint?.max ?? parameter.max) - parameter.min < WIDEST_SLIDER) && (
        <input
          type="range"
          aria-label={`${parameter.label} slider`}
          aria-describedby={input["aria-describedby"]}
          aria-valuetext={short(shown)}
          max={slider.notches}
          value={notch}
          style={{ "--filled": `${(100 * notch) / slider.notches}%` } as CSSProperties}
          onChange={(event) => onChange(slider.valueAt(event.target.valueAsNumber))}
          onKeyDown={(event) => {
            if (!DIRECTIONS[event.key]) return;
            event.preventDefault();
            onChange(nextValue(slider, shown, DIRECTIONS[event.key]));
          }}
        />
      )}
      {isRefused && (
        <p className="control-fault" role="alert">
          Enter {expectation(parameter)}.
        </p>
      )}
    </>
  );
}

/** In a whole number a comma groups thousands; in any other it is a decimal point. */
function numberIn(text: string, { integer }: NumberParameter): number {
  return Number(text.replace("−", "-").replace(integer ? /,(?=\d{3}\b)/g : ",", integer ? "" : "."));
}

function short(value: number, digits = 6): string {
  return String(Number.isInteger(value) ? value : Number(value.toPrecision(digits)));
}
