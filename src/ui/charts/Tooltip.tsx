import type { ReactNode } from "react";
import { Swatch } from "./Legend.tsx";

export type Reading = [name: string, value: string, color?: string];

interface TooltipProps {
  /** The point it is about, in a positioned parent of this width. It keeps to the roomier side. */
  x: number;
  y: number;
  width: number;
  title: string;
  readings?: Reading[];
  children?: ReactNode;
}

const GAP = 14;

export function Tooltip({ x, y, width, title, readings = [], children }: TooltipProps): ReactNode {
  const side = x < width / 2 ? { left: x + GAP } : { right: width - x + GAP };
  return (
    <div
      className="tooltip"
      style={{ top: y, maxWidth: Math.max(x, width - x) - GAP, ...side }}
      data-no-export
    >
      <strong>{title}</strong>
      {readings.map(([name, value, color], index) => (
        <div key={index} className="reading">
          {color && <Swatch color={color} />}
          <span>{name}</span>
          <b>{value}</b>
        </div>
      ))}
      {children}
    </div>
  );
}
