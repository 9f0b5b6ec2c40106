import type { Layout } from "plotly.js";
import { resolveColor } from "./colors.ts";

/** These alone may hold plotly's markup, and so must never hold a user's text. */
const TEMPLATES = new Set(["hovertemplate", "texttemplate"]);
const ESCAPES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };

/** Plotly reads a little HTML in every string, and knows no CSS variables. This sees to both. */
export function forPlotly<Input>(input: Input): Input {
  if (typeof input === "string") {
    return (resolveColor(input) || input).replace(/[&<>]/g, (sign) => ESCAPES[sign]) as Input;
  }
  if (Array.isArray(input)) return input.map(forPlotly) as Input;
  if (typeof input !== "object" || input === null || ArrayBuffer.isView(input)) return input;
  return Object.fromEntries(
    Object.entries(input).map(([name, value]) => [name, TEMPLATES.has(name) ? value : forPlotly(value)]),
  ) as Input;
}

/** The app's look, as a template that a chart's own layout overrides. */
export function themeLayout(): Partial<Layout> {
  const axis = {
    gridcolor: "var(--grid)",
    linecolor: "var(--line)",
    zerolinecolor: "var(--line)",
    automargin: true,
    exponentformat: "SI",
    title: { standoff: 8, font: { size: 11.5 } },
  } as const;
  const font = { family: "Inter Variable, system-ui, sans-serif", size: 11, color: "var(--muted)" };
  return {
    font,
    paper_bgcolor: "rgba(0,0,0,0)",
    plot_bgcolor: "rgba(0,0,0,0)",
    colorway: [0, 1, 2, 3, 4, 5].map((index) => `var(--class-${index})`),
    margin: { t: 8, r: 12, b: 38, l: 54 },
    showlegend: false,
    hoverlabel: {
      bgcolor: "var(--surface)",
      bordercolor: "var(--line)",
      font: { ...font, color: "var(--ink)" },
    },
    xaxis: {
      ...axis,
      showgrid: false,
      showline: true,
      zeroline: false,
      ticks: "outside",
      tickcolor: "var(--line)",
    },
    yaxis: axis,
  };
}
