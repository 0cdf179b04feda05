import type { Check } from './check';

export const WAPPEROM_CHECKS: readonly Check[] = [];
