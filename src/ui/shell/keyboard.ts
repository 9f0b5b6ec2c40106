import type { Action } from "../parts/Menu.tsx";
import { isTextField } from "../parts/TextField.tsx";
import { pointAt, useAttention } from "../store/attention.ts";
import { useDisplay } from "../store/display.ts";
import { beginGesture, currentNotebook } from "../store/notebook.ts";
import { attempt } from "../store/notices.ts";
import { ACTIONS } from "./actions.ts";
import { cellActions } from "./cellActions.ts";

const KEY_NAMES: Record<string, string> = { ArrowUp: "↑", ArrowDown: "↓" };
const ALIASES: Record<string, string> = { "Mod+Y": "Mod+Shift+Z", "Mod+Delete": "Mod+Backspace" };
/** A text field has no use of its own for these. */
const WHILE_TYPING = ["Mod+K", "Mod+O", "Mod+S", "Mod+Enter"];
const CELL_STEPS: Record<string, number> = { "↑": -1, "↓": 1 };

/** Listens for shortcuts, and for the presses that begin a step to undo. Returns how to stop. */
export function followKeyboard(): () => void {
  const listening = new AbortController();
  const { signal } = listening;
  const onPress = (event: KeyboardEvent): void => {
    if (!event.repeat && !(event.target instanceof HTMLTextAreaElement)) beginGesture();
  };
  const onFocus = (event: FocusEvent): void => {
    if (event.target instanceof HTMLTextAreaElement) beginGesture();
  };
  addEventListener("pointerdown", beginGesture, { signal, capture: true });
  addEventListener("focusin", onFocus, { signal, capture: true });
  addEventListener("keydown", onPress, { signal, capture: true });
  addEventListener("keydown", onKey, { signal });
  return () => listening.abort();
}

export function activeCellActions(): Action[] {
  const cell = currentNotebook().cells.find(({ id }) => id === useAttention.getState().active);
  return cell ? cellActions(cell).flat() : [];
}

function onKey(event: KeyboardEvent): void {
  const target = event.target as HTMLElement;
  if (event.defaultPrevented || useDisplay.getState().dialog || target.closest?.("[role=menu]")) return;
  const shortcut = shortcutOf(event);
  // A field whose value has been committed has nothing of its own to undo.
  const undoes = /^Mod\+(Shift\+)?Z$/.test(shortcut) && target.matches?.("input:not([data-typing])");
  if (isTextField(target) && !undoes && !WHILE_TYPING.includes(shortcut)) return;

  if (shortcut === "Escape" && useDisplay.getState().presenting) return ACTIONS.present.run();
  if (CELL_STEPS[shortcut] && target.matches("section[data-cell]")) {
    const { cells } = currentNotebook();
    const next = cells[cells.findIndex(({ id }) => target.id === `cell-${id}`) + CELL_STEPS[shortcut]];
    if (next) pointAt(next.id);
    return next && event.preventDefault();
  }
  const actions: Action[] = [...Object.values(ACTIONS), ...activeCellActions()];
  const action = actions.find((one) => one.shortcut === shortcut);
  if (!action) return;
  event.preventDefault();
  void attempt(action.run);
}

function shortcutOf({ key = "", code, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  // With Alt on a Mac, or on another alphabet's layout, the key's letter is not the one printed on it.
  const letter = /^[a-z]$/i.test(key) ? key.toUpperCase() : /^Key([A-Z])$/.exec(code)?.[1];
  const parts = [
    (ctrlKey || metaKey) && "Mod",
    altKey && "Alt",
    shiftKey && "Shift",
    letter ?? KEY_NAMES[key] ?? key,
  ];
  const shortcut = parts.filter(Boolean).join("+");
  return ALIASES[shortcut] ?? shortcut;
}
