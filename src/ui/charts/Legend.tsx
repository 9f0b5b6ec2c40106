import type { ReactNode } from "react";

export interface LegendItem {
  label: string;
  color: string;
  shape?: "dot" | "ring" | "line" | "dashes" | "area";
  opacity?: number;
  onClick?(): void;
}

const SHOWN = 16;

export function Legend({ items }: { items: LegendItem[] }): ReactNode {
  return (
    <div className="legend">
      {items.slice(0, SHOWN).map((item, index) => {
        const Tag = item.onClick ? "button" : "span";
        return (
          <Tag key={index} onClick={item.onClick}>
            <Swatch {...item} />
            <span data-caption>{item.label}</span>
          </Tag>
        );
      })}
      {items.length > SHOWN && <span data-caption>and {items.length - SHOWN} more</span>}
    </div>
  );
}

export function Swatch({ color, shape = "dot", opacity }: Omit<LegendItem, "label">): ReactNode {
  return (
    <svg width={shape === "dot" || shape === "ring" ? 10 : 14} height={10} aria-hidden opacity={opacity}>
      {shape === "dot" && <circle cx={5} cy={5} r={4} fill={color} />}
      {shape === "ring" && <circle cx={5} cy={5} r={3.25} fill="none" stroke={color} strokeWidth={1.5} />}
      {shape === "area" && <rect width={14} height={10} rx={2} fill={color} />}
      {(shape === "line" || shape === "dashes") && (
        <path
          d="M0 5H14"
          stroke={color}
          strokeWidth={2}
          strokeDasharray={shape === "dashes" ? "4 2" : undefined}
        />
      )}
    </svg>
  );
}
