import type { Preset } from './preset';

export const BERGAMASCO_PRESETS: readonly Preset[] = [];
