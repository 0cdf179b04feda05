import type { Preset } from './preset';

export const KNEZEVIC_PRESETS: readonly Preset[] = [];
