import type { ReactNode } from "react";
import thumbnails from "../../../../sample-data/thumbnails.json";
import { type Sample, type SampleName, SAMPLES } from "../../../data/samples.ts";
import { classColor } from "../../charts/colors.ts";
import { Sparkline } from "../../charts/Sparkline.tsx";

const HEIGHT = 60;

interface GalleryProps {
  current?: SampleName;
  onChoose(name: SampleName): void;
}

export default function Gallery({ current, onChoose }: GalleryProps): ReactNode {
  const samples = Object.entries(SAMPLES) as [SampleName, Sample][];
  return (
    <div className="columns cards data-gallery">
      {samples.map(([name, { label, teaches, credit }]) => (
        <button key={name} className="card" aria-pressed={name === current} onClick={() => onChoose(name)}>
          <span className="data-thumbnail">
            {thumbnails[name].map((values, index, all) => (
              <Sparkline
                key={index}
                values={values}
                width={240}
                height={HEIGHT / all.length}
                color={classColor(index)}
              />
            ))}
          </span>
          <strong>{label}</strong>
          <span>{teaches}</span>
          <small className="aside">{credit ?? "Generated"}</small>
        </button>
      ))}
    </div>
  );
}
