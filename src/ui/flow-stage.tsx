// The picture of the flow, with what is drawn over it.
import { tickStep } from 'd3-array';
import { Component, lazy, type ReactNode, Suspense, useRef } from 'react';
import { FIELDS, GEOMETRIES } from '../lab/registry';
import type { Scenario } from '../lab/scenario';
import type { Camera, Point } from '../lab/types';
import { MOST_PROBES, TILT, TURN } from '../lab/view-settings';
import { cameraFitting, type Size, toScreen } from '../view/viewport';
import { useColourRange } from './colour-bar';
import { formatNumber, MathSymbol } from './format';
import { useGestures, within, ZOOM_STEP } from './gestures';
import { useMediaQuery, useSize, useStable } from './hooks';
import { pictures } from './solver-link';
import { change, useLab } from './store';

const FlowCanvas = lazy(() => import('../view/flow-canvas'));

function supportsWebGL2(): boolean {
  const context = document.createElement('canvas').getContext('webgl2');
  context?.getExtension('WEBGL_lose_context')?.loseContext();
  return context !== null;
}

/** Keeps a failure to draw from taking the rest of the page with it. */
class DrawingGuard extends Component<{ children: ReactNode }, { problem?: string }> {
  override state = {
    problem: supportsWebGL2()
      ? undefined
      : 'This browser offers no WebGL2, so the flow cannot be drawn. Turn on hardware acceleration, or use a current Chrome, Firefox or Safari.',
  };

  static getDerivedStateFromError() {
    return { problem: 'The flow could not be drawn. Reload the page: its address holds your scenario.' };
  }

  override render() {
    if (!this.state.problem) return this.props.children;
    return (
      <p className="stage-message" role="alert">
        {this.state.problem} The numbers and the plot still work.
      </p>
    );
  }
}

function cameraOf({ view, geometry }: Scenario, size: Size): Camera {
  if (view.camera) return view.camera;
  const fitting = cameraFitting(GEOMETRIES[geometry.kind].shape(geometry).focus, size);
  // Seen from an angle, a tube needs more height.
  return view.revolved ? { ...fitting, width: 1.35 * fitting.width } : fitting;
}

function placeProbe(point: Point, isAdding: boolean): void {
  const { probes } = useLab.getState().scenario.view;
  change('view.probes', [...(isAdding ? probes.slice(1 - MOST_PROBES) : probes.slice(0, -1)), point]);
}

const DEGREES_PER_PIXEL = 0.3;

function orbit([dx, dy]: Point): void {
  const [turn, tilt] = useLab.getState().scenario.view.revolved ?? [0, 0];
  const moved = [within(turn + DEGREES_PER_PIXEL * dx, TURN), within(tilt + DEGREES_PER_PIXEL * dy, TILT)];
  change(
    'view.revolved',
    moved.map((angle) => Number(angle.toFixed(1))),
  );
}

function ScaleBar({ camera, size }: { camera: Camera; size: Size }) {
  const length = tickStep(0, camera.width, size.width / 80);
  return (
    <div className="scale-bar" style={{ width: (length * size.width) / camera.width }}>
      {formatNumber(length)} <MathSymbol>L</MathSymbol>
    </div>
  );
}

export function FlowStage({ children }: { children: ReactNode }) {
  const ref = useRef<HTMLDivElement>(null);
  const size = useSize(ref);
  const scenario = useLab((state) => state.scenario);
  const { field, probes } = scenario.view;
  const revolved = useStable(scenario.view.revolved);
  const isFrozen = useLab(({ playback }) => playback?.isPaused ?? false);
  const camera = useStable(cameraOf(scenario, size));
  const layers = useStable(scenario.view.layers);
  const range = useColourRange();
  const isStill = useMediaQuery('(prefers-reduced-motion: reduce)');
  const { handlers, zoomBy } = useGestures(ref, {
    size,
    camera: () => cameraOf(useLab.getState().scenario, size),
    onCamera: (moved) => change('view.camera', moved),
    onPick: revolved ? () => {} : placeProbe,
    onOrbit: revolved && orbit,
  });
  return (
    <div className="stage">
      <div
        ref={ref}
        className="stage-picture"
        role="application"
        aria-label={`${FIELDS[field].label} in the flow. Arrow keys pan, plus and minus zoom, Enter probes the centre.`}
        tabIndex={0}
        {...handlers}
      >
        <DrawingGuard>
          <Suspense>
            <FlowCanvas
              feed={pictures}
              descriptor={FIELDS[field]}
              seed={scenario.seed}
              {...{ camera, field, range, layers, isStill, isFrozen, revolved }}
            />
          </Suspense>
        </DrawingGuard>
        {!revolved &&
          probes.map((probe, index) => {
            const [left, top] = toScreen(probe, camera, size);
            return (
              <span key={`${index} ${probe.join()}`} className="probe-marker" style={{ left, top }}>
                {probes.length > 1 && <b>{index + 1}</b>}
              </span>
            );
          })}
      </div>
      <ScaleBar camera={camera} size={size} />
      <div className="zoom-buttons">
        <button type="button" aria-label="Zoom in" onClick={() => zoomBy(ZOOM_STEP)}>
          +
        </button>
        <button type="button" aria-label="Zoom out" onClick={() => zoomBy(1 / ZOOM_STEP)}>
          −
        </button>
        <button type="button" disabled={!scenario.view.camera} onClick={() => change('view.camera', undefined)}>
          Fit
        </button>
      </div>
      {children}
    </div>
  );
}
