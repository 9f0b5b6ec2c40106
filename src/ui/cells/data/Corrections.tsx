import type { ReactNode } from "react";
import type { Corrections as Names, Reading } from "../../../data/read/reading.ts";
import { correctionParameters } from "../../../notebook/kinds/data/parameters.ts";
import type { Parameter } from "../../../notebook/parameters.ts";
import { Control } from "../../controls/Control.tsx";
import type { ViewProps } from "../views.ts";
import { FirstLines } from "./FirstLines.tsx";

type CorrectionsProps = Omit<ViewProps<never>, "result"> & { reading?: Reading };

/** A control for each guess that was made. Where the files could not be read, there is one for every guess. */
export function Corrections({ cell, reading, set }: CorrectionsProps): ReactNode {
  if (!cell.files?.some(({ blob }) => blob)) return null;
  const shown = (Object.entries(correctionParameters) as [keyof Names, Parameter][]).filter(
    ([name, parameter]) => {
      const isChanged = String(cell.parameters[name]) !== String(parameter.default);
      if (reading?.preview && name === "roles") return false;
      return (
        !reading ||
        isChanged ||
        name in reading.guesses ||
        name === "missing" ||
        (name === "sheet" && reading.sheets)
      );
    },
  );
  const file = cell.files.find(({ name }) => name === reading?.file) ?? cell.files[0];
  return (
    <>
      {!reading?.preview && (reading || cell.files.length === 1) && <FirstLines blob={file.blob} />}
      <div className="columns data-corrections" role="group" aria-label="Corrections">
        {shown.map(([name, parameter]) => {
          const auto = reading?.guesses[name];
          return (
            <Control
              key={name}
              parameter={cell.parameters[name] === "auto" ? naming(parameter, auto) : parameter}
              value={cell.parameters[name]}
              hint={{
                auto: name === "missing" ? "the usual ones" : auto,
                max: name === "headerRow" ? Math.max(20, 2 * Number(auto ?? 0)) : undefined,
                options:
                  name === "sheet"
                    ? reading?.sheets?.map((sheet) => ({ value: sheet, label: sheet }))
                    : undefined,
              }}
              onChange={(value) => set({ [name]: value })}
            />
          );
        })}
      </div>
    </>
  );
}

/** Lets "Automatic" say what it came to. */
function naming(parameter: Parameter, auto: unknown): Parameter {
  if (parameter.type !== "choice") return parameter;
  const guess = parameter.options.find(({ value }) => value === auto);
  if (!guess) return parameter;
  const options = parameter.options.map((option) =>
    option.value === "auto"
      ? { ...option, label: `Automatic: ${guess.label.replace(/:.*/, "").toLowerCase()}` }
      : option,
  );
  return { ...parameter, options };
}
