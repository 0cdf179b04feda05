// A steady simulation of a duct. The flow is solved once for a section and a grid, and any fluid and Wi follow from it.
import type { Point } from '../../geometry/block-mesh';
import type { CrossSection } from '../../geometry/section';
import type { Shape } from '../../geometry/shape';
import { type Pausable, workOn } from '../../numerics/pausable';
import { toFrameFields, toReading } from '../derived-fields';
import type {
  Chart,
  CurvePoint,
  Frame,
  Outcome,
  ProbeRecord,
  Problem,
  Reading,
  Result,
  Simulation,
} from '../simulation';
import { residualChart, studyCharts, wallChart } from './charts';
import { ductFields, normalCoefficientOf, smallestEigenvalueOf } from './duct-fields';
import { DuctFlow } from './duct-flow';
import type { NodalOptions } from './settings';

const SINGULAR =
  'The shear is infinite at a sharp corner that juts into the fluid, so the peaks of wall shear and N1 grow with every refinement. Round the corner for values that settle.';

const solving = ({ domain, options }: Problem<NodalOptions>): Pausable<DuctFlow | string> =>
  DuctFlow.solve((domain as Shape).section as CrossSection, options);

export class DuctSimulation implements Simulation<NodalOptions> {
  private solve: Pausable<DuctFlow | string>;
  private flow: DuctFlow | undefined;
  private failure: string | undefined;
  private ownCharts: Chart[] = [];
  private readonly study = studyCharts();
  private studied: Chart[] | undefined;
  /** The curve has a point at each multiple of this spacing below the highest Wi that was asked for. */
  private reach: { spacing: number; Wi: number };
  private shown: { flow: DuctFlow; problem: Problem<NodalOptions> } | undefined;

  constructor(private problem: Problem<NodalOptions>) {
    this.solve = solving(problem);
    this.reach = { spacing: Infinity, Wi: problem.Wi };
  }

  update(problem: Problem<NodalOptions>): void {
    const { domain, options, fluid } = this.problem;
    this.problem = problem;
    const isSameFlow = problem.domain === domain && problem.options === options;
    this.reach.Wi = isSameFlow && problem.fluid === fluid ? Math.max(this.reach.Wi, problem.Wi) : problem.Wi;
    if (isSameFlow) return;
    this.solve = solving(problem);
    this.flow = this.failure = undefined;
  }

  advance(milliseconds: number): Outcome {
    const solved = this.flow || this.failure ? undefined : workOn(this.solve, milliseconds);
    if (typeof solved === 'string') this.failure = solved;
    else if (solved) [this.flow, this.ownCharts] = [solved, [wallChart(solved), residualChart(solved)]];
    if (this.failure) return { status: 'failed', reason: this.failure };
    return this.flow
      ? { status: 'converged', result: this.resultAt(this.flow, this.problem.Wi) }
      : { status: 'running' };
  }

  anticipate(milliseconds: number, spacing: number): boolean {
    this.reach.spacing = spacing;
    if (!this.problem.options.study) return true;
    this.studied ??= workOn(this.study, milliseconds);
    return this.studied !== undefined;
  }

  rewind(): void {}

  carryOn(): boolean {
    return false;
  }

  canBeSeen(): boolean {
    return this.flow !== undefined;
  }

  frame(): Frame | undefined {
    const { flow, problem, shown } = this;
    const { fluid, Wi, domain } = problem;
    if (!flow || (shown?.flow === flow && shown.problem.fluid === fluid && shown.problem.Wi === Wi)) return undefined;
    this.shown = { flow, problem };
    return {
      mesh: shown?.flow === flow ? undefined : flow.displayMesh(domain.focus),
      fields: toFrameFields(ductFields(flow.speed, flow.rate, fluid, Wi)),
      streamRange: [0, flow.measures.peakSpeed],
      Wi,
      isPrediction: false,
      measures: this.resultAt(flow, Wi).measures,
    };
  }

  probe(point: Point, Wi = this.shown?.problem.Wi ?? 0): Reading | undefined {
    const local = this.shown?.flow.at(point);
    if (!this.shown || !local) return undefined;
    return toReading(
      ductFields(Float64Array.of(local.speed), Float64Array.of(local.rate), this.shown.problem.fluid, Wi),
    );
  }

  probeHistory(point: Point): ProbeRecord[] {
    return this.curve().flatMap(({ Wi }) => {
      const reading = this.probe(point, Wi);
      return reading ? [{ Wi, reading }] : [];
    });
  }

  curve(): CurvePoint[] {
    const { flow, reach, problem } = this;
    if (!flow) return [];
    const below = Array.from({ length: Math.ceil(reach.Wi / reach.spacing) }, (_, i) => i * reach.spacing);
    // Only N1 depends on Wi, and in proportion.
    const flat = Object.fromEntries(Object.keys(flow.measures).map((name) => [name, 0]));
    const slopes = { ...flat, peakN1: this.resultAt(flow, 1).measures.peakN1 };
    return [...new Set([...below, problem.Wi, reach.Wi])]
      .sort((a, b) => a - b)
      .map((Wi) => ({ ...this.resultAt(flow, Wi), slopes }));
  }

  history(): readonly Result[] {
    return [];
  }

  charts(): Chart[] {
    if (!this.flow) return [];
    const [wall, residual] = this.ownCharts;
    return this.problem.options.study && this.studied ? [...this.studied, residual] : [wall, residual];
  }

  private resultAt({ measures, mesh, unknowns, residuals }: DuctFlow, Wi: number): Result {
    const { fluid, domain } = this.problem;
    const rate = measures.peakWallShear;
    return {
      Wi,
      measures: { ...measures, peakN1: normalCoefficientOf(fluid, Wi) * rate ** 2 },
      health: {
        cells: mesh.cells,
        unknowns,
        smallestEigenvalue: smallestEigenvalueOf(fluid, Wi, rate),
        stretchJump: 0,
        ...((domain as Shape).singularities?.length ? { doubt: SINGULAR } : {}),
        iterations: residuals.length - 1,
        factorisations: 0,
      },
    };
  }
}
