import type { Preset } from './preset';

export const MONTESI_PRESETS: readonly Preset[] = [];
