import type { Check } from './check';

export const GERRITSMA_CHECKS: readonly Check[] = [];
