import type { ReactNode } from "react";
import type {
  ChoiceParameter,
  Hint,
  ListParameter,
  Option,
  Parameter,
  TextParameter,
  ToggleParameter,
} from "../../notebook/parameters.ts";
import { TextField } from "../parts/TextField.tsx";

export interface FieldProps<Defined extends Parameter> {
  id: string;
  "aria-describedby": string;
  parameter: Defined;
  value: Defined["default"];
  hint?: Hint;
  onChange(value: Defined["default"]): void;
}

export function ChoiceField({ parameter, ...field }: FieldProps<ChoiceParameter>): ReactNode {
  return <Select {...field} options={parameter.options} />;
}

export function ToggleField({ id, value, onChange, ...field }: FieldProps<ToggleParameter>): ReactNode {
  return (
    <input
      id={id}
      type="checkbox"
      role="switch"
      aria-describedby={field["aria-describedby"]}
      checked={value}
      onChange={(event) => onChange(event.target.checked)}
    />
  );
}

export function TextOrPickField(field: FieldProps<TextParameter>): ReactNode {
  const { id, value, hint, onChange } = field;
  if (!hint?.options) {
    return (
      <TextField
        id={id}
        aria-describedby={field["aria-describedby"]}
        value={value}
        placeholder={hint?.auto === undefined ? undefined : String(hint.auto)}
        onCommit={(text) => onChange(text)}
      />
    );
  }
  const automatic = hint.options.find((option) => option.value === hint.auto)?.label ?? hint.auto;
  const offered = [
    { value: "", label: automatic ? `Automatic: ${automatic}` : "Automatic" },
    ...hint.options,
  ];
  const options = [...new Map(offered.map((option) => [option.value, option])).values()];
  return <Select {...field} options={withValues(options, [value])} />;
}

export function ListField({
  id,
  parameter,
  value,
  hint,
  onChange,
  ...field
}: FieldProps<ListParameter>): ReactNode {
  if (!hint?.options) {
    return (
      <TextField
        id={id}
        aria-describedby={field["aria-describedby"]}
        value={value.join("; ")}
        placeholder={String(hint?.auto ?? "first; second; …")}
        onCommit={(text) => onChange(text.split(";").flatMap((item) => item.trim() || []))}
      />
    );
  }
  const toggled = (item: string): string[] =>
    value.includes(item) ? value.filter((other) => other !== item) : [...value, item];
  return (
    <div className="control-list" role="group" aria-label={parameter.label}>
      {withValues(hint.options, value).map((option) => (
        <label key={option.value}>
          <input
            type="checkbox"
            checked={value.includes(option.value)}
            onChange={() => onChange(toggled(option.value))}
          />
          <span>{option.label}</span>
        </label>
      ))}
    </div>
  );
}

type SelectProps = Omit<FieldProps<TextParameter>, "parameter"> & { options: Option[] };

export function Select({ id, value, options, onChange, ...field }: SelectProps): ReactNode {
  return (
    <select
      id={id}
      aria-describedby={field["aria-describedby"]}
      value={value}
      onChange={(event) => onChange(event.target.value)}
    >
      {options.map((option) => (
        <option key={option.value} value={option.value}>
          {option.label}
        </option>
      ))}
    </select>
  );
}

/** A value that the data does not offer still shows, so that it can be seen and changed. */
function withValues(options: Option[], values: string[]): Option[] {
  const unlisted = values.filter((value) => !options.some((option) => option.value === value));
  return [...options, ...unlisted.map((value) => ({ value, label: value }))];
}
