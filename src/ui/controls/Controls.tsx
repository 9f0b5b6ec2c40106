import { Pin } from "lucide-react";
import { memo, type ReactNode, useId, useState } from "react";
import type { Cell } from "../../notebook/document.ts";
import { setInput } from "../../notebook/editing.ts";
import { candidatesFor } from "../../notebook/graph.ts";
import type { Input } from "../../notebook/kind.ts";
import { kindNamed } from "../../notebook/kinds.ts";
import { applies, type Hint, type Value } from "../../notebook/parameters.ts";
import { IconButton } from "../parts/IconButton.tsx";
import { useAttention } from "../store/attention.ts";
import { changeCell, setParameters } from "../store/cells.ts";
import { useDisplay } from "../store/display.ts";
import { editCells, useCells, useNotebook } from "../store/notebook.ts";
import { useResults } from "../store/results.ts";
import { Control } from "./Control.tsx";
import { Select } from "./fields.tsx";

/** A cell's column of controls, made from its kind's definition. Pinned ones count as primary. */
export const Controls = memo(function Controls({ cell }: { cell: Cell }): ReactNode {
  const { parameters, inputs } = kindNamed(cell.kind);
  const hints = useResults((results) => results[cell.id]?.hints);
  const presenting = useDisplay((display) => display.presenting);
  const lit = useAttention(({ pointer }) => (pointer?.cell === cell.id ? pointer.parameters : undefined));

  const names = controlNames(cell, hints);
  const isOnShow = (name: string): boolean =>
    !!(cell.pinned?.includes(name) || lit?.includes(name) || (parameters[name].primary && !presenting));
  const folded = names.filter((name) => !isOnShow(name));
  const groupOf = (name: string): string => parameters[name].group ?? "";
  const groups = [...new Set(["", ...folded.map(groupOf)])];
  const control = (name: string): ReactNode => (
    <CellControl
      key={name}
      id={cell.id}
      kind={cell.kind}
      name={name}
      value={cell.parameters[name]}
      hint={hints?.[name]}
      pinned={cell.pinned}
      lit={lit?.includes(name)}
    />
  );

  if (presenting && !names.some(isOnShow)) return null;
  return (
    <div className="controls" role="group" aria-label={`${cell.title}: settings`}>
      {names.filter(isOnShow).map(control)}
      {!presenting && (
        <details>
          <summary>More settings</summary>
          <div className="controls-folded">
            {groups.flatMap((group) => [
              group && <h3 key={`group ${group}`}>{group}</h3>,
              ...folded.filter((name) => groupOf(name) === group).map(control),
            ])}
            {Object.keys(inputs).length > 0 && <h3>Inputs</h3>}
            {Object.entries(inputs).map(([name, input]) => (
              <InputControl key={name} cell={cell} name={name} input={input} />
            ))}
          </div>
        </details>
      )}
      {!presenting &&
        Object.entries(cell.inputs).map(
          ([name, source]) =>
            inputs[name].kind && name !== "data" && <SourceControls key={name} id={source} />,
        )}
    </div>
  );
});

function controlNames(cell: Cell, hints?: Record<string, Hint>): string[] {
  return Object.entries(kindNamed(cell.kind).parameters)
    .filter(([name, parameter]) => {
      return !parameter.hidden && !hints?.[name]?.moot && applies(parameter, cell.parameters);
    })
    .map(([name]) => name);
}

/** The main controls of a cell that this one reads from, so that their effect here can be watched. */
function SourceControls({ id }: { id: string }): ReactNode {
  const source = useNotebook(({ history }) => history.present.cells.find((cell) => cell.id === id));
  const hints = useResults((results) => results[id]?.hints);
  const [open, setOpen] = useState(false);
  if (!source) return null;
  const { parameters } = kindNamed(source.kind);
  const names = open ? controlNames(source, hints).filter((name) => parameters[name].primary) : [];
  return (
    <details onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>From “{source.title}”</summary>
      <div className="controls-folded">
        {names.map((name) => (
          <CellControl
            key={name}
            id={id}
            kind={source.kind}
            pinned={source.pinned}
            name={name}
            value={source.parameters[name]}
            hint={hints?.[name]}
          />
        ))}
      </div>
    </details>
  );
}

interface CellControlProps extends Pick<Cell, "id" | "kind" | "pinned"> {
  name: string;
  value: Value;
  hint?: Hint;
  lit?: boolean;
}

const CellControl = memo(function CellControl({
  id,
  kind,
  name,
  pinned = [],
  ...control
}: CellControlProps): ReactNode {
  const parameter = kindNamed(kind).parameters[name];
  const isPinned = pinned.includes(name);
  return (
    <Control {...control} parameter={parameter} onChange={(value) => setParameters(id, { [name]: value })}>
      <IconButton
        icon={Pin}
        className="pin"
        label={`Show ${parameter.label} while presenting`}
        aria-pressed={isPinned}
        onClick={() =>
          changeCell(id, { pinned: isPinned ? pinned.filter((one) => one !== name) : [...pinned, name] })
        }
      />
    </Control>
  );
});

function InputControl({ cell, name, input }: { cell: Cell; name: string; input: Input }): ReactNode {
  const id = useId();
  const cells = useCells();
  const value = cell.inputs[name] ?? "";
  const position = cells.findIndex((one) => one.id === cell.id);
  const options = candidatesFor(cells, position, input.kind)
    .reverse()
    .map((one) => ({ value: one.id, label: `${cells.indexOf(one) + 1}. ${one.title}` }));
  return (
    <div className="control">
      <div className="control-name">
        <label htmlFor={id}>{input.kind ? `${kindNamed(input.kind).title} cell` : "Cell to read"}</label>
      </div>
      <Select
        id={id}
        aria-describedby={`${id}-help`}
        value={value}
        options={input.optional || !value ? [{ value: "", label: "None" }, ...options] : options}
        onChange={(source) => editCells((all) => setInput(all, cell.id, name, source || undefined))}
      />
      <p id={`${id}-help`} className="control-help">
        {options.length > 0 ? "A cell above this one." : "There is no such cell above this one."}
      </p>
    </div>
  );
}
