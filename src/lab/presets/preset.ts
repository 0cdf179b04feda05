import type { Document } from '../readers';

export interface Preset {
  name: string;
  title: string;
  /** First author and year, if the preset runs a paper's method. */
  paper: string | null;
  document: Document;
}

/** One that belongs to no paper. */
export const preset = (name: string, title: string, document: Document): Preset => ({
  name,
  title,
  paper: null,
  document,
});
