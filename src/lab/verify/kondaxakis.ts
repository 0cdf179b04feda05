import type { Check } from './check';

export const KONDAXAKIS_CHECKS: readonly Check[] = [];
