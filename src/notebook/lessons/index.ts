import { bandsLesson } from "./bands.ts";
import { cutsLesson } from "./cuts.ts";
import { missingFigure, noiseFigure } from "./figures.ts";
import { frozenLesson } from "./frozen.ts";
import type { Lesson } from "./lesson.ts";
import { memoryLesson } from "./memory.ts";
import { missingLesson } from "./missing.ts";
import { modelSpaceLesson } from "./modelSpace.ts";
import { stabilityLesson } from "./stability.ts";

/** In the gallery's order. */
export const LESSONS: Lesson[] = [
  memoryLesson,
  stabilityLesson,
  modelSpaceLesson,
  missingLesson,
  frozenLesson,
  cutsLesson,
  bandsLesson,
  noiseFigure,
  missingFigure,
];
