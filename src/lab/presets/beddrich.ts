import type { Preset } from './preset';

export const BEDDRICH_PRESETS: readonly Preset[] = [];
