import { useState } from "react";
import type { Range } from "../../store/selection.ts";

/** A view of `length` rows around `row`, which stays put as `row` moves until the `values` are other ones. */
export function useOpeningView(values: object, row: number, length: number): Range {
  const [opened, open] = useState({ values, row });
  if (opened.values !== values) open({ values, row });
  return [opened.row - length / 2, opened.row + length / 2];
}
