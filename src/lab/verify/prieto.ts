import type { Check } from './check';

export const PRIETO_CHECKS: readonly Check[] = [];
