import type { Check } from './check';

export const KNEZEVIC_CHECKS: readonly Check[] = [];
