import type { ReactNode } from "react";
import { type Preview, ROLES } from "../../../data/read/reading.ts";
import type { Values } from "../../../notebook/parameters.ts";
import { counted } from "../../../work/words.ts";

interface PreviewProps {
  preview: Preview;
  /** The roles that the user has given so far. */
  roles: string[];
  set(values: Values): void;
}

/** The file's first rows, with each column's role to change above it and each cell's meaning under it. */
export function PreviewTable({ preview, roles, set }: PreviewProps): ReactNode {
  const { unit, columns, rows, moreColumns, moreRows } = preview;
  const given = (name: string): string | undefined =>
    roles.findLast((entry) => entry.replace(/=[a-z]+$/, "") === name);
  const rest = [
    moreRows > 0 && counted(moreRows, "more row"),
    moreColumns > 0 && counted(moreColumns, "more column"),
  ].filter(Boolean);
  return (
    <div>
      <div className="table data-preview" role="group" aria-label="The first rows of the file" tabIndex={0}>
        <table>
          <thead>
            <tr>
              <th scope="col">{unit[0].toUpperCase() + unit.slice(1)}</th>
              {columns.map(({ name, role }) => (
                <th key={name} scope="col">
                  <select
                    aria-label={`Role of ${name}`}
                    data-role={role}
                    value={given(name)?.slice(name.length + 1) ?? role}
                    onChange={({ target }) =>
                      set({
                        roles: [...roles.filter((entry) => entry !== given(name)), `${name}=${target.value}`],
                      })
                    }
                  >
                    {Object.entries(ROLES).map(([value, label]) => (
                      <option key={value} value={value}>
                        {label}
                      </option>
                    ))}
                  </select>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map(({ line, use, cells }, index) => (
              <tr key={index} data-use={use}>
                <th scope="row">{[line, use !== "data" && use].filter(Boolean).join(" · ")}</th>
                {use === "skipped" ? (
                  <td colSpan={columns.length}>{cells.map(({ text }) => text).join(" ")}</td>
                ) : (
                  cells.map(({ text, read }, column) => (
                    <td key={column} data-role={columns[column].role}>
                      {text}
                      {read && <small>{read}</small>}
                    </td>
                  ))
                )}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <div className="row data-preview-foot">
        {rest.length > 0 && <p className="aside">And {rest.join(" and ")}.</p>}
        {roles.length > 0 && (
          <button className="button quiet" onClick={() => set({ roles: [] })}>
            Guess the roles again
          </button>
        )}
      </div>
    </div>
  );
}
