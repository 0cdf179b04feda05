import type { Check } from './check';

export const KOPPOL_CHECKS: readonly Check[] = [];
