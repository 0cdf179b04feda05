import { BEDDRICH_PRESETS } from './beddrich';
import { BERGAMASCO_PRESETS } from './bergamasco';
import { CHANDIO_PRESETS } from './chandio';
import { DENSITY_PRESETS } from './densities';
import { DNA_PRESETS } from './dna';
import { DRAWING_PRESETS } from './drawing';
import { FLOW_PRESETS } from './flows';
import { GERRITSMA_PRESETS } from './gerritsma';
import { KARAGEORGHIS_PRESETS } from './karageorghis';
import { KNEZEVIC_PRESETS } from './knezevic';
import { KONDAXAKIS_PRESETS } from './kondaxakis';
import { KOPPOL_PRESETS } from './koppol';
import { LOZINSKI_PRESETS } from './lozinski';
import { MCCORQUODALE_PRESETS } from './mccorquodale';
import { MENG_PRESETS } from './meng';
import { MOLECULE_PRESETS } from './molecules';
import { MONTESI_PRESETS } from './montesi';
import { PARK_PRESETS } from './park';
import type { Preset } from './preset';
import { PRIETO_PRESETS } from './prieto';
import { RHEOMETER_PRESETS } from './rheometer';
import { SHEN_PRESETS } from './shen';
import { TREBOTICH_PRESETS } from './trebotich';
import { VERBEETEN_PRESETS } from './verbeeten';
import { VOLUME_PRESETS } from './volumes';
import { WAPPEROM_PRESETS } from './wapperom';
import { YU_PRESETS } from './yu';

/** The lab opens on the first. */
export const PRESETS: readonly Preset[] = [
  ...FLOW_PRESETS,
  ...DRAWING_PRESETS,
  ...RHEOMETER_PRESETS,
  ...VOLUME_PRESETS,
  ...MOLECULE_PRESETS,
  ...DENSITY_PRESETS,
  ...GERRITSMA_PRESETS,
  ...MENG_PRESETS,
  ...VERBEETEN_PRESETS,
  ...KONDAXAKIS_PRESETS,
  ...KOPPOL_PRESETS,
  ...PRIETO_PRESETS,
  ...MONTESI_PRESETS,
  ...LOZINSKI_PRESETS,
  ...KNEZEVIC_PRESETS,
  ...BEDDRICH_PRESETS,
  ...WAPPEROM_PRESETS,
  ...SHEN_PRESETS,
  ...BERGAMASCO_PRESETS,
  ...TREBOTICH_PRESETS,
  ...PARK_PRESETS,
  ...YU_PRESETS,
  ...DNA_PRESETS,
  ...MCCORQUODALE_PRESETS,
  ...KARAGEORGHIS_PRESETS,
  ...CHANDIO_PRESETS,
];
