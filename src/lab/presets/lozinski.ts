import type { Preset } from './preset';

export const LOZINSKI_PRESETS: readonly Preset[] = [];
