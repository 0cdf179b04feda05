import type { Preset } from './preset';

export const GERRITSMA_PRESETS: readonly Preset[] = [];
