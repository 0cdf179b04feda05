import type { Preset } from './preset';

export const WAPPEROM_PRESETS: readonly Preset[] = [];
