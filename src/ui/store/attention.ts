import { create } from "zustand";

/** A request to bring a cell into view. Each request is a new object. */
export interface Pointer {
  cell: string;
  /** The controls to light up. */
  parameters: string[];
}

interface Attention {
  /** The cell last touched or pointed at. */
  active?: string;
  pointer?: Pointer;
}

export const useAttention = create<Attention>(() => ({}));

export function pointAt(cell: string, parameters: string[] = []): void {
  useAttention.setState({ active: cell, pointer: { cell, parameters } });
}
