import type { Check } from './check';

export const SHEN_CHECKS: readonly Check[] = [];
