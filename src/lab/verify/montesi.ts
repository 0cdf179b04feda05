import type { Check } from './check';

export const MONTESI_CHECKS: readonly Check[] = [];
