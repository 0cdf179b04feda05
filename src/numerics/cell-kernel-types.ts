/** A byte offset into a workspace's memory. */
type Address = number;

/** The exports of the kernels for grids of cells, where each is described. */
export interface CellKernels {
  // cells.ts
  setProduct(out: Address, a: Address, b: Address, factor: number, length: number): void;
  setSum(out: Address, p: number, a: Address, q: number, b: Address, length: number): void;
  addPairs(
    out: Address,
    kept: number,
    weight: Address,
    p: number,
    a: Address,
    q: number,
    b: Address,
    length: number,
  ): void;
  setRows(
    out: Address,
    x: Address,
    targets: Address,
    ends: Address,
    columns: Address,
    weights: Address,
    rows: number,
  ): void;
  limitSlopes(out: Address, q: Address, open: Address, step: number, length: number, slight: number): void;
  addUpwind(
    out: Address,
    q: Address,
    slopes: Address,
    flux: Address,
    weight: Address,
    step: number,
    length: number,
  ): void;
  inflowRates(
    out: Address,
    across: Address,
    up: Address,
    weight: Address,
    share: Address,
    stride: number,
    length: number,
  ): number;
  // conformation.ts
  principalAxes(axes: Address, s: Address, components: number, Wi: number, length: number): void;
  addPrincipal(
    tensor: Address,
    values: Address,
    axes: Address,
    components: number,
    factor: number,
    length: number,
  ): void;
  gaugeHookean(
    stiffness: Address,
    tension: Address,
    axes: Address,
    memory: number,
    viscosity: number,
    length: number,
  ): void;
  dampStages(
    gains: Address,
    dampings: Address,
    steps: Address,
    flushing: Address,
    stiffness: Address,
    gradient: Address,
    gamma: number,
    explicit: number,
    length: number,
  ): void;
  conformationRates(
    rate: Address,
    axes: Address,
    relaxation: Address,
    gradient: Address,
    components: number,
    factor: number,
    grip: number,
    Wi: number,
    length: number,
  ): void;
  // stencils.ts
  differenceMeans(out: Address, a: Address, isInner: Address, perWidth: Address, step: number, length: number): void;
  gatherEdges(
    mean: Address,
    alongX: Address,
    alongY: Address,
    onX: Address,
    onY: Address,
    isCell: Address,
    perWidth: Address,
    perHeight: Address,
    stride: number,
    length: number,
  ): void;
  addElasticRates(
    stress: Address,
    values: Address,
    alongX: Address,
    alongY: Address,
    modulus: number,
    factor: number,
    length: number,
  ): void;
  diffuseCells(
    out: Address,
    a: Address,
    forcing: Address,
    mobility: Address,
    across: Address,
    up: Address,
    hoop: Address,
    axis: number,
    time: number,
    stride: number,
    length: number,
  ): void;
  // multigrid.ts
  applyLinks(
    out: Address,
    x: Address,
    diagonal: Address,
    across: Address,
    up: Address,
    stride: number,
    rows: number,
  ): void;
  smoothLinks(
    out: Address,
    x: Address,
    b: Address,
    inverse: Address,
    across: Address,
    up: Address,
    stride: number,
    rows: number,
    weight: number,
  ): void;
  restrictCells(
    coarse: Address,
    b: Address,
    image: Address,
    columnOf: Address,
    rowOf: Address,
    columns: number,
    stride: number,
    rows: number,
  ): void;
  prolongCells(
    x: Address,
    coarse: Address,
    inverse: Address,
    columnOf: Address,
    rowOf: Address,
    columns: number,
    stride: number,
    rows: number,
  ): void;
  subtractTwists(
    out: Address,
    x: Address,
    weight: Address,
    inverse: Address,
    twists: Address,
    stride: number,
    rows: number,
  ): void;
  joinEnds(x: Address, columns: number, stride: number, rows: number): void;
}
