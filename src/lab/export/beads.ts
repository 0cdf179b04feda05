import type { Chains } from '../../solvers/simulation';
import { csvNumber, csvOf, csvText } from '../charts';

/** A row for each bead. Chains and beads are counted from 1. */
export function beadsCsv({ counts, positions }: Chains): string {
  const names = counts.flatMap((count, chain) => Array.from({ length: count }, (_, bead) => [chain + 1, bead + 1]));
  const rows = names.map((name, i) => [...name, positions[2 * i], positions[2 * i + 1]].map(csvNumber));
  return csvOf([['chain', 'bead', 'x', 'y'].map(csvText), ...rows]);
}
