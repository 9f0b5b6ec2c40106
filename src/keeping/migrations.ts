/** Rewrites a document of one format version as the next. What it is given has not been validated. */
export type Migration = (document: Record<string, unknown>) => Record<string, unknown>;

/**
 * Entry `i` turns version `i + 1` into version `i + 2`. Files, links and browser storage all pass through
 * here. Append one whenever an old document would otherwise be refused or change its meaning: a renamed
 * parameter, a narrowed range, a new parameter whose default is not the old behaviour. Never edit one.
 */
export const MIGRATIONS: Migration[] = [];
