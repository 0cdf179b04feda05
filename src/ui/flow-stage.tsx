// The picture of the flow, with what is drawn over it.
import { tickStep } from 'd3-array';
import { lazy, type ReactNode, Suspense, useMemo, useRef, useState } from 'react';
import { GEOMETRIES } from '../lab/registry';
import { type Scenario, twinOf } from '../lab/scenario';
import type { Box, Camera, Point } from '../lab/types';
import { MOST_PROBES, TILT, TURN } from '../lab/view-settings';
import { type Arrangement, cameraFitting, framesOf, panesOf, type Size } from '../view/viewport';
import { DrawingOverlay } from './drawing/lazy';
import { DrawingGuard } from './drawing-guard';
import { formatNumber, MathSymbol } from './format';
import { type Pen, useGestures, within, ZOOM_STEP } from './gestures';
import { useMediaQuery, useSize, useStable } from './hooks';
import { useLegend } from './legend';
import { RiderMarker, useRiderPath } from './microscope/marker';
import { PaneLabels, SensitivityNote } from './pane-labels';
import { RunProgress } from './run-progress';
import { feeds, glyphFeeds } from './solver-link';
import { ShapeHandles, ViewHandles } from './stage-handles';
import { change, useLab } from './store';
import { TrustOverlay } from './trust/trust-overlay';

const FlowCanvas = lazy(() => import('../view/flow-canvas'));
const Molecules = lazy(() => import('./microscope/molecule-layer'));
const MoleculeKey = lazy(() => import('./microscope/molecule-key'));

const focusOf = ({ geometry }: Scenario): Box => GEOMETRIES[geometry.kind].shape(geometry).focus;

function cameraOf(scenario: Scenario, size: Size): Camera {
  const { camera, revolved } = scenario.view;
  if (camera) return camera;
  const [a, b] = [scenario, twinOf(scenario) ?? scenario].map(focusOf);
  const both = {
    left: Math.min(a.left, b.left),
    right: Math.max(a.right, b.right),
    bottom: Math.min(a.bottom, b.bottom),
    top: Math.max(a.top, b.top),
  };
  const fitting = cameraFitting(both, size);
  // Seen from an angle, a tube needs more height.
  return revolved ? { ...fitting, width: 1.35 * fitting.width } : fitting;
}

/** In space, a flow has no upper half. */
function arrangementOf({ compare, view }: Scenario): Arrangement {
  if (!compare || compare.layout === 'difference') return 'single';
  return view.revolved ? 'side-by-side' : compare.layout;
}

function pick(point: Point, isAdding: boolean): void {
  const { tool, scenario } = useLab.getState();
  const { probes } = scenario.view;
  const { bottom, top } = focusOf(scenario);
  if (tool === 'pathline' || tool === 'microscope') change(`view.${tool}`, point);
  else if (tool === 'line')
    change('view.line', [
      [point[0], bottom],
      [point[0], top],
    ]);
  else change('view.probes', [...(isAdding ? probes.slice(1 - MOST_PROBES) : probes.slice(0, -1)), point]);
}

/** A line within this slope of level or upright is made exactly so. */
const SNAPPING_SLOPE = 0.06;

function drawLine(from: Point, to: Point): void {
  const [dx, dy] = [Math.abs(to[0] - from[0]), Math.abs(to[1] - from[1])];
  change('view.line', [from, [dx < SNAPPING_SLOPE * dy ? from[0] : to[0], dy < SNAPPING_SLOPE * dx ? from[1] : to[1]]]);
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

export function FlowStage({ canDraw, children }: { canDraw: boolean; children: ReactNode }) {
  const ref = useRef<HTMLDivElement>(null);
  const stage = useSize(ref);
  const scenario = useLab((state) => state.scenario);
  const tool = useLab((state) => state.tool);
  const path = useLab(({ traces }) => traces.path);
  const riderPath = useRiderPath();
  const paths = useMemo(() => [path, riderPath], [path, riderPath]);
  const isFrozen = useLab(({ playback }) => playback?.isPaused ?? false);
  const isInTime = useLab(({ playback }) => playback !== undefined);
  const isStill = useMediaQuery('(prefers-reduced-motion: reduce)');
  const { range: ends, peak: _, ...meaning } = useLegend();
  const [descriptor, range] = [useStable(meaning), useStable(ends)];
  const [revolved, layers, line] = [
    useStable(scenario.view.revolved),
    useStable(scenario.view.layers),
    useStable(scenario.view.line),
  ];

  const arrangement = arrangementOf(scenario);
  const frames = framesOf(arrangement, stage);
  const [size] = frames;
  // A camera that went on fitting the geometry would pull a handle from under the pointer.
  const [held, setHeld] = useState<Camera>();
  const camera = useStable(held ?? cameraOf(scenario, size));
  const { bottom, top } = focusOf(scenario);
  const panes = useStable(panesOf(arrangement, stage, camera, (bottom + top) / 2));
  const pen = useRef<Pen>(null);
  const drawnPane = useLab(({ editsTwin }) => Number(editsTwin && arrangement === 'side-by-side'));
  const { handlers, zoomBy } = useGestures(ref, {
    pen,
    frames,
    camera: () => cameraOf(useLab.getState().scenario, size),
    onCamera: (moved) => change('view.camera', moved),
    onPick: revolved ? () => {} : pick,
    onOrbit: revolved && orbit,
    onDraw: tool === 'line' && !revolved ? drawLine : undefined,
  });
  return (
    <div className="stage">
      <div
        ref={ref}
        className="stage-picture"
        role="application"
        aria-label={`${descriptor.label} in the flow. Arrow keys pan, plus and minus zoom, Enter probes the centre.`}
        tabIndex={0}
        {...handlers}
      >
        <DrawingGuard>
          <Suspense>
            <FlowCanvas
              seed={scenario.seed}
              {...{
                feeds,
                glyphFeeds,
                panes,
                camera,
                descriptor,
                range,
                layers,
                isStill,
                isFrozen,
                revolved,
                line,
                paths,
                Molecules,
              }}
            />
          </Suspense>
        </DrawingGuard>
      </div>
      {arrangement === 'halves' && <div className="seam" style={{ top: panes[1].clip.top }} />}
      {!revolved &&
        (arrangement === 'halves' ? [size] : frames).map((frame, index) => (
          <div key={index} className="stage-overlay" style={frame}>
            {index === 0 && <TrustOverlay {...{ camera, size }} />}
            {index === 0 && (
              <ShapeHandles {...{ camera, size }} onHold={(isHeld) => setHeld(isHeld ? camera : undefined)} />
            )}
            {canDraw && index === drawnPane && <DrawingOverlay {...{ camera, size, pen }} />}
            {index === 0 && <RiderMarker {...{ camera, size }} />}
            <ViewHandles {...{ camera, size }} />
          </div>
        ))}
      <PaneLabels panes={panes} />
      <div className="stage-notes">
        <SensitivityNote />
        {!isInTime && <RunProgress />}
      </div>
      <Suspense>{layers.includes('molecules') && <MoleculeKey />}</Suspense>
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
