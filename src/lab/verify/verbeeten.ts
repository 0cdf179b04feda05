import type { Check } from './check';

export const VERBEETEN_CHECKS: readonly Check[] = [];
