import { create } from "zustand";

export type Theme = "light" | "dark";

interface Display {
  theme: Theme;
  presenting: boolean;
  /** Draw even the charts that are out of sight, as a report or a printout needs. */
  drawAll: boolean;
  /** The open dialog's name. */
  dialog?: string;
}

const THEME_KEY = "echoscope.theme";
const PRESENTING_SCALE = 1.35;

export const useDisplay = create<Display>(() => ({ theme: "light", presenting: false, drawAll: false }));

/** The system's theme, unless the user has chosen the other. */
export function followTheme(): void {
  const update = (): void => {
    const chosen = withStorage((storage) => storage.getItem(THEME_KEY));
    showTheme(chosen === "light" || chosen === "dark" ? chosen : systemTheme());
  };
  prefersDark().addEventListener("change", update);
  update();
}

export function switchTheme(): void {
  const theme = useDisplay.getState().theme === "dark" ? "light" : "dark";
  withStorage((storage) =>
    theme === systemTheme() ? storage.removeItem(THEME_KEY) : storage.setItem(THEME_KEY, theme),
  );
  showTheme(theme);
}

export function showDialog(dialog: string | undefined): void {
  useDisplay.setState({ dialog });
}

/** A plot's height in pixels, larger while presenting. */
export function usePlotHeight(height: number): number {
  return useDisplay(({ presenting }) => (presenting ? Math.round(height * PRESENTING_SCALE) : height));
}

export function prefersStillness(): boolean {
  return matchMedia("(prefers-reduced-motion: reduce)").matches;
}

function showTheme(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  useDisplay.setState({ theme });
}

function prefersDark(): MediaQueryList {
  return matchMedia("(prefers-color-scheme: dark)");
}

function systemTheme(): Theme {
  return prefersDark().matches ? "dark" : "light";
}

/** Where storage is disabled, the choice of theme simply lasts for this visit. */
function withStorage<Result>(read: (storage: Storage) => Result): Result | undefined {
  try {
    return read(localStorage);
  } catch {
    return undefined;
  }
}
