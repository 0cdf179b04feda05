import type { Preset } from './preset';

export const MENG_PRESETS: readonly Preset[] = [];
