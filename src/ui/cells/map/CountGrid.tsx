import type { ReactNode } from "react";
import { type Matrix } from "../../../math/matrix.ts";
import type { Members } from "../../../notebook/kinds/map/members.ts";
import { formatCount } from "../../../work/words.ts";
import { Figure, type FigureProps } from "../../charts/Figure.tsx";
import { useWidth } from "../../charts/useWidth.ts";
import { usePlotHeight } from "../../store/display.ts";
import { membersWhere, useChosen } from "./members.ts";
import "./map.css";

/** One side of the grid: what it is, each group's name and colour, and each series' group. */
export interface Grouping {
  title: string;
  names: string[];
  colorOf(group: number): string;
  values: Int32Array;
}

interface CountGridProps extends FigureProps {
  members: Members;
  counts: Matrix;
  rows: Grouping;
  columns: Grouping;
  /** Whether a cell stands for agreement. The others are drawn as mistakes. */
  agrees(row: number, column: number): boolean;
}

const [LETTER, LONGEST_NAME, STRIP, TITLE] = [6.2, 14, 5, 18];

/** How many series fall in each pair of groups. Each cell is a button that selects them. */
export function CountGrid({ members, counts, rows, columns, agrees, ...figure }: CountGridProps): ReactNode {
  const [box, width] = useWidth();
  const [chosen, choose] = useChosen(members);
  const room = ({ names }: Grouping): number =>
    LETTER * Math.max(...names.map((name) => shortened(name).length)) + 6;
  const left = TITLE + room(rows) + STRIP + 2;
  const across = Math.max(0, Math.min(84, (width - left) / counts.columns));
  const upright = room(columns) > across + 6;
  const top = TITLE + (upright ? room(columns) : 16) + STRIP + 2;
  const down = Math.min(56, Math.max(across, 22), usePlotHeight(330) / counts.rows);
  const totals = rows.names.map((_, row) =>
    counts.data.subarray(row * counts.columns, (row + 1) * counts.columns).reduce((a, b) => a + b),
  );
  const [right, bottom] = [left + across * counts.columns, top + down * counts.rows];

  const cell = (count: number, at: number): ReactNode => {
    const [row, column] = [Math.floor(at / counts.columns), at % counts.columns];
    const holds = (i: number): boolean => rows.values[i] === row && columns.values[i] === column;
    const pressed = chosen.length === count && chosen.every(holds);
    const toggle = (): void => choose(pressed ? [] : membersWhere(members, holds));
    const name = `${formatCount(count)}: ${rows.title} ${rows.names[row]}, ${columns.title} ${columns.names[column]}`;
    const gap = across > 14 ? 1 : 0.25;
    return (
      <g
        key={at}
        className="count-cell"
        transform={`translate(${left + column * across} ${top + row * down})`}
        role="button"
        aria-label={name}
        aria-pressed={pressed}
        tabIndex={0}
        onClick={toggle}
        onKeyDown={(event) =>
          (event.key === "Enter" || event.key === " ") && (event.preventDefault(), toggle())
        }
      >
        <title>{name}</title>
        <rect
          x={gap}
          y={gap}
          width={Math.max(0, across - 2 * gap)}
          height={down - 2 * gap}
          rx={3 * gap}
          fill={agrees(row, column) ? "var(--accent)" : "var(--class-4)"}
          fillOpacity={0.16 + 0.36 * Math.sqrt(count / totals[row])}
        />
        {down >= 14 && across > LETTER * formatCount(count).length + 2 && (
          <text x={across / 2} y={down / 2} dy="0.35em">
            {formatCount(count)}
          </text>
        )}
      </g>
    );
  };

  return (
    <Figure {...figure}>
      <div ref={box} className="plot" style={{ height: bottom }}>
        <svg width={width} height={bottom}>
          <g aria-hidden>
            <rect
              x={left}
              y={top}
              width={right - left}
              height={bottom - top}
              rx={3}
              fill="var(--sunken)"
              fillOpacity={0.6}
            />
            <text className="axis-title" x={(left + right) / 2} y={11}>
              {columns.title}
            </text>
            <text className="axis-title" transform={`translate(11 ${(top + bottom) / 2}) rotate(-90)`}>
              {rows.title}
            </text>
            {rows.names.map((name, row) => (
              <g key={row} transform={`translate(${left - STRIP - 2} ${top + row * down})`}>
                <rect y={0.5} width={STRIP} height={Math.max(0.5, down - 1)} fill={rows.colorOf(row)} />
                <text className="tick" x={-4} y={down / 2} dy="0.35em" textAnchor="end">
                  {row % Math.ceil(12 / down) === 0 && shortened(name)}
                </text>
              </g>
            ))}
            {columns.names.map((name, column) => (
              <g key={column} transform={`translate(${left + column * across} ${top - STRIP - 2})`}>
                <rect
                  x={0.5}
                  width={Math.max(0.5, across - 1)}
                  height={STRIP}
                  fill={columns.colorOf(column)}
                />
                <text
                  className="tick"
                  transform={`translate(${across / 2} -4)${upright ? " rotate(-90)" : ""}`}
                  dy={upright ? "0.35em" : undefined}
                  textAnchor={upright ? "start" : "middle"}
                >
                  {column % Math.ceil(12 / across) === 0 && shortened(name)}
                </text>
              </g>
            ))}
          </g>
          {Array.from(counts.data, (count, at) => count > 0 && cell(count, at))}
        </svg>
      </div>
    </Figure>
  );
}

function shortened(name: string): string {
  return name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 1)}…` : name;
}
