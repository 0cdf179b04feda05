import type { Preset } from './preset';

export const SHEN_PRESETS: readonly Preset[] = [];
