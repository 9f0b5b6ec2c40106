import { ImageDown } from "lucide-react";
import { type ReactNode, useRef } from "react";
import { download } from "../parts/download.ts";
import { IconButton } from "../parts/IconButton.tsx";
import { type Action, Menu } from "../parts/Menu.tsx";
import { Legend, type LegendItem } from "./Legend.tsx";

export interface FigureProps {
  title: string;
  /** What the plot shows, in words and numbers, for those who cannot see it. */
  summary: string;
  legend?: LegendItem[];
  /** Buttons beside the title. */
  tools?: ReactNode;
}

/** The frame of every plot: its title, legend, text summary and export. */
export function Figure({
  title,
  summary,
  legend,
  tools,
  children,
}: FigureProps & { children: ReactNode }): ReactNode {
  const figure = useRef<HTMLElement>(null);
  const saveAs = (format: "svg" | "png"): Action => ({
    label: `Save as ${format.toUpperCase()}`,
    async run() {
      const { figureFile } = await import("./snapshot.ts");
      download(await figureFile(figure.current!, format), title, format);
    },
  });
  return (
    <figure ref={figure} className="figure" aria-label={title}>
      <div className="figure-head">
        <div className="figure-tools" data-no-export>
          {tools}
          <Menu groups={() => [[saveAs("svg"), saveAs("png")]]}>
            <IconButton icon={ImageDown} label={`Save “${title}” as a picture`} />
          </Menu>
        </div>
        <h3 data-caption>{title}</h3>
        {legend && legend.length > 0 && <Legend items={legend} />}
      </div>
      {children}
      <figcaption className="unseen">{summary}</figcaption>
    </figure>
  );
}
