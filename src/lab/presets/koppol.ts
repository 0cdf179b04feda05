import type { Preset } from './preset';

export const KOPPOL_PRESETS: readonly Preset[] = [];
