import type { Report } from "../notebook/reports.ts";

type Numbers = (number | null)[];

/** By cell kind, the main keys of its report. A missing number is null. */
export interface CellReports {
  data: Report & {
    series: number;
    channels: string[];
    minLength: number;
    maxLength: number;
    classes: number;
    missing: number;
    means: Numbers;
    start: string | null;
    end: string | null;
  };
  reservoir: Report;
  map: Report & { points: [x: number, y: number][]; stress: number };
  classify: Report & { accuracy: number };
  cluster: Report & { assignments: number[]; ari: number | null };
  patches: Report & { entropy: Numbers; starts: number[] };
  forecast: Report & { mse: number; mae: number; windows: number; trainableParameters: number };
  bands: Report & {
    coverage: number | null;
    width: number | null;
    winkler: number | null;
    index: number[];
    lower: Numbers;
    upper: Numbers;
  };
  anomaly: Report & { scores: Numbers; auc: number | null };
  sweep: Report;
}
