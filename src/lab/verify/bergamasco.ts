import type { Check } from './check';

export const BERGAMASCO_CHECKS: readonly Check[] = [];
