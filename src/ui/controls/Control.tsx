import { RotateCcw } from "lucide-react";
import { type ComponentType, type ReactNode, useId } from "react";
import { defaultInWords, type Parameter } from "../../notebook/parameters.ts";
import { IconButton } from "../parts/IconButton.tsx";
import { ChoiceField, type FieldProps, ListField, TextOrPickField, ToggleField } from "./fields.tsx";
import { NumberField } from "./NumberField.tsx";

const FIELDS = {
  number: NumberField,
  choice: ChoiceField,
  toggle: ToggleField,
  text: TextOrPickField,
  list: ListField,
};

type ControlProps = Omit<FieldProps<Parameter>, "id" | "aria-describedby"> & {
  /** A lesson is pointing at it. */
  lit?: boolean;
  /** More buttons beside the label. */
  children?: ReactNode;
};

/** One parameter: its name, its field, reset, and a line of help. */
export function Control({ lit, children, ...field }: ControlProps): ReactNode {
  const id = useId();
  const { parameter, value, onChange } = field;
  const Field = FIELDS[parameter.type] as ComponentType<FieldProps<Parameter>>;
  const isDefault = JSON.stringify(value) === JSON.stringify(parameter.default);
  return (
    <div className="control" data-lit={lit || undefined}>
      <div className="control-name">
        <label htmlFor={id}>{parameter.label}</label>
        {!isDefault && (
          <IconButton
            icon={RotateCcw}
            label={`Reset ${parameter.label} to ${defaultInWords(parameter)}`}
            onClick={() => {
              onChange(parameter.default);
              document.getElementById(id)?.focus();
            }}
          />
        )}
        {children}
      </div>
      <Field {...field} id={id} aria-describedby={`${id}-help`} />
      <p id={`${id}-help`} className="control-help">
        {parameter.help}
      </p>
    </div>
  );
}
