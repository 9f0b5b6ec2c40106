import type { ComponentType } from "react";
import type { Cell } from "../../notebook/document.ts";
import type { Values } from "../../notebook/parameters.ts";

export interface ViewProps<Result> {
  /** With the settings on screen, which may be newer than the result. */
  cell: Cell;
  result: Result;
  /** Changes this cell's parameters. */
  set(values: Values): void;
}

export interface ViewModule {
  default: ComponentType<ViewProps<never>>;
  /** Shown while there is no result, where there is something useful to do about that. */
  Placeholder?: ComponentType<Omit<ViewProps<never>, "result">>;
}

/** A kind's view is the default export of `<kind>/View.tsx`. Each is fetched when first needed. */
const VIEWS = import.meta.glob<ViewModule>("./*/View.tsx");
const loading = new Map<string, Promise<ViewModule>>();

export function loadView(kind: string): Promise<ViewModule> {
  if (!loading.has(kind)) loading.set(kind, VIEWS[`./${kind}/View.tsx`]());
  return loading.get(kind)!;
}

export function forgetView(kind: string): void {
  loading.delete(kind);
}
