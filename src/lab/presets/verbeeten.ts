import type { Preset } from './preset';

export const VERBEETEN_PRESETS: readonly Preset[] = [];
