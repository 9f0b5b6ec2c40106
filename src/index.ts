// The library. Everything named here is kept for ever, so add to it sparingly. See docs/library.md.

export type { CellReports } from "./library/cellReports.ts";
export {
  type CellOptions,
  createSession,
  type Outcome,
  type RunOptions,
  type Session,
} from "./library/session.ts";
export type { Settings } from "./library/settings.ts";
export type { Source } from "./library/sources.ts";
export type { NotebookReport, Report } from "./notebook/reports.ts";
export { InputError } from "./work/errors.ts";
