import { useEffect, useState } from "react";

const MOMENT_MS = 250;

/**
 * Whether a condition has held for a moment, counted afresh when `since` changes. Signs of waiting go by this,
 * so that a drag neither flickers nor spends the workers' cores on animation.
 */
export function useLasting(holds: boolean, since?: unknown): boolean {
  const [lasted, setLasted] = useState(false);
  useEffect(() => {
    if (!holds) return;
    const timer = setTimeout(setLasted, MOMENT_MS, true);
    return () => {
      clearTimeout(timer);
      setLasted(false);
    };
  }, [holds, since]);
  return holds && lasted;
}
