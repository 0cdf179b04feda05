import type { Check } from './check';

export const BEDDRICH_CHECKS: readonly Check[] = [];
