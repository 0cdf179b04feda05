import type { Preset } from './preset';

export const PRIETO_PRESETS: readonly Preset[] = [];
