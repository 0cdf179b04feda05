import type { Check } from './check';

export const LOZINSKI_CHECKS: readonly Check[] = [];
