import { type ComponentProps, type ReactNode, useState } from "react";

type TextFieldProps = Omit<ComponentProps<"input">, "value" | "onChange"> & {
  value: string;
  /** Called on Enter or on leaving. Returning false keeps the text there to be corrected. */
  onCommit(text: string): boolean | void;
  onAbandon?(): void;
};

/** A text input whose half-typed values go nowhere. Escape puts the old value back. */
export function TextField({ value, onCommit, onAbandon, ...rest }: TextFieldProps): ReactNode {
  const [typed, setTyped] = useState<{ text: string; over: string }>();
  const text = typed?.over === value ? typed.text : undefined;
  const commit = (): void => {
    if (text !== undefined && onCommit(text) !== false) setTyped(undefined);
  };
  return (
    <input
      autoComplete="off"
      spellCheck={false}
      {...rest}
      value={text ?? value}
      data-typing={text === undefined ? undefined : ""}
      onChange={(event) => setTyped({ text: event.target.value, over: value })}
      onBlur={commit}
      onKeyDown={({ key }) => {
        if (key === "Enter") commit();
        if (key !== "Escape") return;
        setTyped(undefined);
        onAbandon?.();
      }}
    />
  );
}

export function isTextField(target: EventTarget | null): boolean {
  return (
    target instanceof Element &&
    target.matches("textarea, input:not([type=range], [type=checkbox], [type=file])")
  );
}
