// Everything that a scenario can name. A new geometry, fluid or method is one line here.

import { dna } from '../fluids/brownian/dna';
import { fene } from '../fluids/brownian/fene';
import { semiflexible } from '../fluids/brownian/semiflexible';
import type { FluidModel } from '../fluids/differential/fluid';
import { feneCr, feneP } from '../fluids/differential/models/fene';
import { giesekus } from '../fluids/differential/models/giesekus';
import { newtonian } from '../fluids/differential/models/newtonian';
import { oldroydB, ucm } from '../fluids/differential/models/oldroyd-b';
import { pomPom } from '../fluids/differential/models/pom-pom';
import { ptt } from '../fluids/differential/models/ptt';
import { roliePoly } from '../fluids/differential/models/rolie-poly';
import { carreauYasuda, whiteMetzner } from '../fluids/differential/models/thinning';
import { fractionalHookean } from '../fluids/fokker-planck/fractional-hookean';
import { mgi, mgiDifferential } from '../fluids/integral/mgi';
import { bump } from '../geometry/bump';
import { cavity } from '../geometry/cavity';
import { channel } from '../geometry/channel';
import { constriction, contraction } from '../geometry/contraction';
import { couette } from '../geometry/couette';
import { crossSlot } from '../geometry/cross-slot';
import { cylinder } from '../geometry/cylinder';
import { drawing } from '../geometry/drawing';
import { collision, drop } from '../geometry/drops';
import { duct } from '../geometry/duct';
import { filament } from '../geometry/filament';
import { nozzle } from '../geometry/nozzle';
import { posts } from '../geometry/posts';
import { rheometer } from '../geometry/rheometer';
import type { Geometry } from '../geometry/shape';
import { shortContraction } from '../geometry/short-contraction';
import { sink } from '../geometry/sink';
import { sphere } from '../geometry/sphere';
import type { ParameterTable } from '../numerics/parameter';
import { alternatingDirection } from '../solvers/alternating/method';
import { beadRod } from '../solvers/bead-rod/method';
import { configurationFields } from '../solvers/brownian/configuration-fields';
import { chain } from '../solvers/chain/method';
import { chebyshev } from '../solvers/chebyshev/method';
import { peterlinOn } from '../solvers/closures/peterlin';
import { withClosures } from '../solvers/closures/with-closures';
import { decoupled } from '../solvers/decoupled/method';
import { fokkerPlanck } from '../solvers/density/automatic';
import { finiteVolume } from '../solvers/finite-volume/method';
import { hermiteMemory } from '../solvers/fractional/method';
import { gridByGrid } from '../solvers/grid-by-grid/method';
import { hybrid } from '../solvers/hybrid/method';
import { jacobi } from '../solvers/jacobi/method';
import { laggedGalerkin } from '../solvers/lagged-galerkin/method';
import { latticeBoltzmann, latticesInCells } from '../solvers/lattice-boltzmann/method';
import { laxWendroff } from '../solvers/lax-wendroff/method';
import { deformationFields, trackedStress } from '../solvers/melt/method';
import { nodal } from '../solvers/nodal/method';
import { particles } from '../solvers/particles/method';
import { projection } from '../solvers/projection/method';
import { homogeneous } from '../solvers/rheometer/method';
import { rotatedCollocation } from '../solvers/rotated/method';
import type { Method } from '../solvers/simulation';
import { spectral } from '../solvers/spectral/method';
import { levelSet } from '../solvers/two-phase/method';
import { weightedJacobi } from '../solvers/weighted/method';

export const GEOMETRIES: Readonly<Record<string, Geometry>> = {
  cylinder,
  sphere,
  channel,
  couette,
  contraction,
  constriction,
  'short-contraction': shortContraction,
  cavity,
  'cross-slot': crossSlot,
  bump,
  drawing,
  posts,
  nozzle,
  drop,
  collision,
  duct,
  filament,
  sink,
  rheometer,
};

export const FLUIDS: Readonly<Record<string, FluidModel>> = {
  newtonian,
  'carreau-yasuda': carreauYasuda,
  'oldroyd-b': oldroydB,
  ucm,
  giesekus,
  ptt,
  'fene-p': feneP,
  'fene-cr': feneCr,
  'white-metzner': whiteMetzner,
  'rolie-poly': roliePoly,
  'pom-pom': pomPom,
  fene,
  semiflexible,
  dna,
  'fractional-hookean': fractionalHookean,
  mgi,
  'mgi-differential': mgiDifferential,
};

/** The values of `method.polymer` that follow molecules. */
const CLOSURES: Readonly<Record<string, Method>> = {
  'configuration-fields': configurationFields,
  particles,
  'bead-rod': beadRod,
  'fokker-planck': fokkerPlanck,
  'weighted-jacobi': weightedJacobi,
  'lattice-boltzmann': latticeBoltzmann,
  'rotated-collocation': rotatedCollocation,
  'alternating-direction': alternatingDirection,
  'hermite-memory': hermiteMemory,
  'deformation-fields': deformationFields,
  'tracked-stress': trackedStress,
};

export const METHODS: Readonly<Record<string, Method>> = {
  spectral: withClosures(spectral, { ...CLOSURES, peterlin: peterlinOn(spectral) }),
  homogeneous: withClosures(homogeneous, { ...CLOSURES, peterlin: peterlinOn(homogeneous) }),
  'finite-volume': withClosures(finiteVolume, { 'lattice-boltzmann': latticesInCells }),
  chain,
  jacobi: jacobi,
  decoupled: decoupled,
  'lagged-galerkin': laggedGalerkin,
  projection: projection,
  'lax-wendroff': laxWendroff,
  'grid-by-grid': gridByGrid,
  'level-set': levelSet,
  nodal,
  chebyshev,
  hybrid,
};

export const FLOW_PARAMETERS = {
  Wi: {
    type: 'number',
    label: 'Weissenberg number',
    symbol: 'Wi',
    help: 'The polymer’s relaxation time over the flow’s time, λU/L.',
    min: 0,
    max: 100,
    step: 0.01,
    default: 0.6,
  },
  Re: {
    type: 'number',
    label: 'Reynolds number',
    symbol: 'Re',
    help: 'Inertia over viscosity, ρUL/η. At 0 the flow creeps.',
    min: 0,
    max: 1000,
    step: 0.1,
    logarithmic: true,
    default: 0,
  },
} as const satisfies ParameterTable;

/** Those that a scenario's geometry and fluid describe. */
export const measuresOf = ({
  geometry,
  fluid,
}: {
  geometry: { kind: string };
  fluid: { model: string };
}): Geometry['measures'] => ({
  ...GEOMETRIES[geometry.kind].measures,
  ...FLUIDS[fluid.model].measures,
});

/** With the fluid's own range of Wi. */
export const flowParametersOf = ({ model }: { model: string }) => ({
  ...FLOW_PARAMETERS,
  Wi: { ...FLOW_PARAMETERS.Wi, ...FLUIDS[model].Wi },
});

export const SEED = {
  type: 'number',
  label: 'Seed',
  help: 'Starts the random numbers, which move the molecules and place the tracers.',
  min: 0,
  max: 2 ** 32 - 1,
  step: 1,
  integer: true,
  default: 1,
} as const satisfies ParameterTable[string];

export { FIELDS } from '../solvers/fields';
export { TIMINGS } from '../solvers/timing';
