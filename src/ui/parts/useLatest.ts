import { useState } from "react";

/** The value, or while it is undefined the last one that was not. For parts of a result that arrive late. */
export function useLatest<Value>(value: Value | undefined): Value | undefined {
  const [kept, keep] = useState(value);
  if (value !== undefined && value !== kept) keep(value);
  return value ?? kept;
}
