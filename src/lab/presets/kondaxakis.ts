import type { Preset } from './preset';

export const KONDAXAKIS_PRESETS: readonly Preset[] = [];
