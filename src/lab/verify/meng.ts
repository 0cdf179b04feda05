import type { Check } from './check';

export const MENG_CHECKS: readonly Check[] = [];
