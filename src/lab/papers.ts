// The papers whose methods the lab runs, as the methods page tells them. `docs/methods/` has a longer page for each.

export interface Paper {
  /** First author and year, as presets and checks name it. */
  name: string;
  authors: string;
  title: string;
  idea: string;
  /** What we changed, or could not reproduce. */
  departures: string;
  /** The one to open first. */
  preset: string;
  /** The one that is shown unfolded. */
  check: string;
}

export const PAPERS: readonly Paper[] = [
  {
    name: 'karageorghis-1990',
    authors: 'Karageorghis and Phillips',
    title: 'Chebyshev elements and block solvers',
    idea: 'Creeping flow through a contraction is one equation for the stream function. Chebyshev series on three rectangles meet exactly along their joins. That gives a matrix of blocks, and three solvers that follow the blocks beat a full LU.',
    departures:
      'Pivoting chooses what the capacitance method eliminates, which the paper leaves open, so two of its condition numbers differ from ours by orders of magnitude. The pressure is our addition. At the paper’s degrees the eddy is twice too strong.',
    preset: 'karageorghis-contraction',
    check: 'karageorghis-solvers',
  },
  {
    name: 'verbeeten-1996',
    authors: 'Verbeeten',
    title: 'Many modes by lagged discontinuous Galerkin',
    idea: 'Stress may jump between elements, and each takes its upstream neighbour’s from the last pass. Every mode can then be eliminated within its element, so the global matrix does not grow with the number of modes.',
    departures:
      'Accelerated passes replace the pseudo-time term, and the pressure stays global. It finds steady creeping flows only.',
    preset: 'verbeeten-sphere',
    check: 'verbeeten-drag',
  },
  {
    name: 'gerritsma-2000',
    authors: 'Gerritsma and Phillips',
    title: 'Jacobi elements on the axis',
    idea: 'In an axisymmetric integral, the factor r gives nodes on the axis no weight. Elements that touch the axis take the nodes of a Jacobi polynomial instead, whose weights hold that factor already.',
    departures:
      'The meshes are rebuilt from pictures, and a direct solver replaces conjugate gradients. On our skewed mesh Legendre nodes do about as well, so the paper’s advantage there is not reproduced.',
    preset: 'sphere-jacobi',
    check: 'jacobi-sphere-high-degree',
  },
  {
    name: 'wapperom-2000',
    authors: 'Wapperom and Keunings',
    title: 'Entangled melts by deformation fields',
    idea: 'A melt remembers its past. Each age of that memory has a field of strain, carried by particles that are tracked back from the nodes. Behind a constriction the model’s relaxation time can turn negative, unless it is clipped.',
    departures:
      'Elements are spectral, and the rule for dropping an old field is ours. The extremes of constraint release have not converged with the mesh, and without clipping the stress runs away at a lower Wi than in the paper.',
    preset: 'wapperom-constriction',
    check: 'wapperom-slow',
  },
  {
    name: 'kondaxakis-2003',
    authors: 'Kondaxakis and Tsangaris',
    title: 'Projection with an influence matrix',
    idea: 'Velocity and pressure have the same degree, and each step is a few Helmholtz problems. Each element solves its own by diagonalisation, and a small influence matrix joins them.',
    departures:
      'One sign in the pressure’s wall condition is corrected. The paper does not give its stenosis, so that table cannot be reproduced.',
    preset: 'kondaxakis-cavity',
    check: 'kondaxakis-cavity',
  },
  {
    name: 'lozinski-2003',
    authors: 'Lozinski and Chauvière',
    title: 'A fast Fokker-Planck solver',
    idea: 'Every node holds the whole density of its dumbbells. Turned into the axes of strain, the density’s step depends on one number only, so a single decomposition serves all nodes and times.',
    departures:
      'A sign and two rotations are corrected, and discontinuous Galerkin transport stands in for SUPG. The drag converges long before the density does, so the paper’s cases carry a warning.',
    preset: 'lozinski-cylinder',
    check: 'lozinski-cylinder',
  },
  {
    name: 'meng-2003',
    authors: 'Meng, Li and Evans',
    title: 'Decoupled marching with DEVSS',
    idea: 'Flow, stress and strain rate are found one after another in each step, with a continuous stress and no upwinding. An added viscous term, which cancels as the mesh is refined, keeps the flow stable.',
    departures:
      'Stress is imposed at the inlet only, and the preconditioners are ours. On the paper’s meshes the vortex is shorter than in its table, and the wall’s stress falls slightly short.',
    preset: 'meng-contraction',
    check: 'meng-table-iv',
  },
  {
    name: 'chandio-2004',
    authors: 'Chandio, Sujatha and Webster',
    title: 'Hybrid elements and volumes',
    idea: 'Velocity lives on triangles, and stress on four small triangles in each, which share their residuals among their corners. Sharing the source in the same way as the flux raises the order from one to two.',
    departures:
      'Velocity and pressure are solved together. The filament’s β and the unstructured meshes are ours. The paper’s gain from area integrals and its negative surface stress are not reproduced.',
    preset: 'chandio-filament',
    check: 'chandio-structured',
  },
  {
    name: 'mccorquodale-2004',
    authors: 'McCorquodale, Colella, Grote and Vay',
    title: 'Nodal multigrid with refinement',
    idea: 'Poisson’s equation is solved on the nodes of a Cartesian grid, whose stencils are shortened at walls. Patches refine the grid, and multigrid runs over all their levels at once.',
    departures:
      'The ducts are the lab’s own use of it. The paper’s accelerator is left out, since it gives neither shape nor voltages.',
    preset: 'duct',
    check: 'mccorquodale-sphere',
  },
  {
    name: 'trebotich-2004',
    authors: 'Trebotich, Miller, Colella, Graves, Martin and Schwartz',
    title: 'DNA coupled to its solvent',
    idea: 'A DNA molecule is a chain of heavy beads and rigid rods, kicked by thermal noise and dragged by the flow. The fluid feels the beads’ change of momentum in return.',
    departures:
      'The flow is on the lab’s staggered grid, and the beads take several steps within the fluid’s. The posts and the depth are our choices. The paper prints no figures to compare with.',
    preset: 'trebotich-hook',
    check: 'trebotich-rest',
  },
  {
    name: 'montesi-2005',
    authors: 'Montesi, Morse and Pasquali',
    title: 'Semiflexible bead-rod chains',
    idea: 'A stiff filament slides more easily along itself than across. Its noise must then be projected on the rods’ constraints, and a metric force added, or it settles to the wrong shapes.',
    departures:
      'The stress is taken from the drag, since the paper’s formula leaves a stiff chain a false tension. Its errors without the projection are matched only in part. It runs in the rheometer only.',
    preset: 'montesi-angles',
    check: 'montesi-equilibrium',
  },
  {
    name: 'trebotich-2005',
    authors: 'Trebotich, Colella and Miller',
    title: 'Split Lax–Wendroff for elastic waves',
    idea: 'The stress is split into a part that makes waves, which is explicit, and a viscous rest, which is implicit. One scheme then serves from a viscous liquid to an elastic solid with no solvent.',
    departures:
      'The filter and the channel’s length are ours. Without solvent the sharp corner converges far more slowly than the paper reports, and its case at Re = 0 is left out.',
    preset: 'trebotich-waves',
    check: 'trebotich-hybrid-rates',
  },
  {
    name: 'koppol-2007',
    authors: 'Koppol, Sureshkumar and Khomami',
    title: 'Configuration fields of chains',
    idea: 'Each member of an ensemble is a whole field of chains with the same random kicks everywhere, so the stress is smooth. Springs are solved locally, and one set of matrices carries every field.',
    departures:
      'Discontinuous spectral elements and the trapezoidal rule replace SUPG and Euler steps. The paper omits its pipes’ lengths, so pressure drops are compared as changes from the Newtonian one.',
    preset: 'koppol-constriction',
    check: 'koppol-couette',
  },
  {
    name: 'yu-2007',
    authors: 'Yu, Sakai and Sethian',
    title: 'The viscoelastic ink jet',
    idea: 'A level set follows the surface between ink and air, through pinch-off and merging. An electric circuit stands for the actuator. Elastic ink gives smaller and slower drops, until its thread pulls them back.',
    departures:
      'The paper omits its circuit, so ours is a fit at Wi = 0.4, and all else is predicted. A thread breaks when it is about a cell thick, and so later on a finer grid.',
    preset: 'yu-jet',
    check: 'yu-predictions',
  },
  {
    name: 'trebotich-2008',
    authors: 'Trebotich, Miller and Bybee',
    title: 'Rods that repel',
    idea: 'A chain of rods can pass through itself, which DNA cannot. A screened repulsion between the nearest points of two rods prevents that.',
    departures:
      'The rule by which a rod’s force moves its beads is ours, and the flow keeps the lab’s wall stencil. The three-dimensional packed bed is left out.',
    preset: 'trebotich-crossing',
    check: 'trebotich-crossing',
  },
  {
    name: 'knezevic-2009',
    authors: 'Knezevic and Süli',
    title: 'Alternating directions for the density',
    idea: 'The density depends on place and on the connector. Each step treats the two in turn: a spectral solve in the connector at every point, and then the transport of every coefficient.',
    departures:
      'Transport is discontinuous Galerkin. A circular tube stands in for the paper’s square duct, and gives larger stresses round the sphere.',
    preset: 'knezevic-ball',
    check: 'knezevic-contraction',
  },
  {
    name: 'prieto-2010',
    authors: 'Prieto, Bermejo and Laso',
    title: 'Tracked dumbbells',
    idea: 'Dumbbells are followed one by one through the flow, each with its own noise, and their mean gives the stress. The flow’s inertia is traced back along the same paths.',
    departures:
      'Cells are kept filled on the lab’s graded quadrilaterals. The paper’s highest Wi are out of reach, and several of its statements on the vortex are not reproduced.',
    preset: 'prieto-contraction',
    check: 'prieto-contraction',
  },
  {
    name: 'kallemov-2011',
    authors: 'Kallemov, Miller and Trebotich',
    title: 'A second-order chain and fluid',
    idea: 'The rods’ forces are solved for inside the Langevin equation, and the fluid takes a second-order viscous step between two half steps of the chains.',
    departures:
      'An exponential trapezoidal rule stands in for an expansion that the paper does not define. The strong and the coupled orders fall short of its claim of two.',
    preset: 'kallemov-threading',
    check: 'kallemov-orders',
  },
  {
    name: 'park-2012',
    authors: 'Park',
    title: 'Grid-by-grid inversion',
    idea: 'With its advection lagged, the constitutive law is a small linear system in each cell. The stress is then only a source to a Newtonian solver, and needs no boundary conditions.',
    departures:
      'A staggered projection replaces SIMPLE, on grids half as fine as the paper’s. The wall’s stress behind the corner has not converged, and without solvent the vortex is too strong.',
    preset: 'park-contraction',
    check: 'park-newtonian',
  },
  {
    name: 'shen-2012',
    authors: 'Shen and Yu',
    title: 'Weighted Fourier-Jacobi densities',
    idea: 'The density of a FENE dumbbell is a weight that vanishes at full length, times a series of polynomials. It needs no condition at the rim, keeps its probability, and converges exponentially.',
    departures:
      'The sign of the rotation is corrected, and BDF2 steps are added for strong extension. Like the paper, it solves homogeneous flows only.',
    preset: 'shen-extension',
    check: 'shen-stress-errors',
  },
  {
    name: 'bergamasco-2013',
    authors: 'Bergamasco, Izquierdo and Ammar',
    title: 'Lattice Boltzmann for the density',
    idea: 'A lattice gas in the space of the connector drifts and diffuses as the density does. In a flow, each cell’s stress comes from a lattice that has settled under its velocity gradient.',
    departures:
      'Lattices are run for a table of gradients and interpolated. The rim’s treatment is ours, and a cut Cartesian grid replaces the fitted mesh.',
    preset: 'bergamasco-shear',
    check: 'bergamasco-cylinder',
  },
  {
    name: 'beddrich-2024',
    authors: 'Beddrich, Süli and Wohlmuth',
    title: 'Time-fractional dumbbells',
    idea: 'Dumbbells that are trapped now and then relax by a power law, and remember their whole past. A rational fit turns that memory into a few exponentials, and Hermite functions hold the density.',
    departures:
      'The printed algorithm advances the memory twice, and its splitting loses order. Both are corrected. Its claim on the first instants of the channel is not reproduced.',
    preset: 'beddrich-relaxation',
    check: 'beddrich-shear',
  },
];
