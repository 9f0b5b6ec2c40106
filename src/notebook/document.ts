import type { Values } from "./parameters.ts";

/** A file as the user opened it. Its id stands for its content in every hash. */
export interface SourceFile {
  id: string;
  name: string;
  /** Absent when the notebook came by link, until the recipient supplies the file. */
  blob?: Blob;
  /** Set when the file was given as the test part, whatever its name. */
  test?: boolean;
}

export interface Cell {
  id: string;
  kind: string;
  title: string;
  /** Every parameter of the kind, so that a later change of a default cannot change a saved result. */
  parameters: Values;
  /** Input name → the id of an earlier cell. */
  inputs: Record<string, string>;
  files?: SourceFile[];
  collapsed?: boolean;
  /** The parameters whose controls show while presenting. */
  pinned?: string[];
}

export interface Notebook {
  title: string;
  cells: Cell[];
}
