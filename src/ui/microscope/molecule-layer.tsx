// The layer of molecules, inside the flow's canvas.
import { useFrame, useThree } from '@react-three/fiber';
import { useEffect, useMemo } from 'react';
import { hasWalls } from '../../lab/edits';
import { spansOf } from '../../lab/microscope/extension';
import { GEOMETRIES } from '../../lab/registry';
import { twinOf } from '../../lab/scenario';
import type { MoleculeLayerProps } from '../../view/flow-canvas';
import { ORDER, useDisposable } from '../../view/layer-hooks';
import { MoleculeMesh, type MoleculeStyle } from '../../view/molecule-mesh';
import { LONGEST_STEP_SECONDS, paceAt } from '../../view/moving-layers';
import { useLab } from '../store';
import { Flock } from './flock';
import { reddestOf, useLayerKeys, useRiderScenario } from './stock';

const PIXELS_PER_MOLECULE = 1100;
const MOST_MOLECULES = 600;
/** A molecule in the last colour is drawn this long, and none more than twice that. */
const REDDEST_PIXELS = 46;

/** It is even, and goes in steps, since a new count starts all the riders again. */
const countFor = (pixels: number): number =>
  Math.min(
    MOST_MOLECULES,
    2 * Math.ceil(1.25 ** Math.round(Math.log(pixels / PIXELS_PER_MOLECULE / 2) / Math.log(1.25))),
  );

const styleOf = (beads: number, reddest: number): MoleculeStyle => ({
  bead: beads === 2 ? 2.3 : beads < 12 ? 1.5 : 1.1,
  link: 1.1,
  outline: 1.1,
  reddest,
});

export default function MoleculeLayer(props: MoleculeLayerProps) {
  const { feed, pane, size, visible, perPixel, isRevolved, isStill, isFrozen } = props;
  const scenario = useRiderScenario(useLab(({ scenario: first }) => (pane === 0 ? first : (twinOf(first) ?? first))));
  const riders = useLab((state) => state.scenario.view.riders);
  const isSolving = useLab((state) => (pane === 0 ? state : state.twin)?.outcome.status === 'running');
  const focus = useMemo(
    () => hasWalls(scenario) && GEOMETRIES[scenario.geometry.kind].shape(scenario.geometry).focus,
    [scenario],
  );
  const count = countFor(size.width * Math.min(size.height, focus ? (focus.top - focus.bottom) / perPixel : Infinity));
  const flock = useMemo(
    () => new Flock({ ...scenario, view: { ...scenario.view, riders } }, count),
    [scenario, riders, count],
  );
  const mesh = useDisposable(() => new MoleculeMesh(ORDER.molecules));
  const invalidate = useThree((state) => state.invalidate);
  useEffect(() => invalidate());
  useEffect(() => () => useLayerKeys.setState({ [pane]: undefined }), [pane]);

  useFrame((_, elapsed) => {
    const picture = feed.current;
    if (!picture) return;
    const seconds = isFrozen ? 0 : Math.min(elapsed, LONGEST_STEP_SECONDS);
    const flight = flock.advance(picture, { visible, seconds, pace: paceAt(perPixel), isSolving, isStill });
    if (flock.isBusy || (!isStill && picture.time === undefined)) invalidate();
    if (!flight) return;
    const { molecules, members, areDriving } = flight;
    const keys = useLayerKeys.getState();
    // Both panes share the first one's key.
    const reddest = (pane > 0 && keys[0]?.reddest) || reddestOf(molecules.fullSpan);
    if (keys[pane]?.reddest !== reddest || keys[pane].areDriving !== areDriving)
      useLayerKeys.setState({ [pane]: { reddest, areDriving } });
    const spans = spansOf(molecules);
    mesh.style(styleOf(molecules.beads, reddest), size, { lift: 6 * perPixel });
    mesh.redraw(molecules, 3 * count, () => {
      for (const { index, x, y, opacity, isImage } of members) {
        if (opacity === 0 || index >= spans.length) continue;
        const scale = (REDDEST_PIXELS * perPixel) / Math.max(reddest, spans[index] / 2);
        const plane = isRevolved && y < 0 ? 'folded' : 'upright';
        mesh.put(molecules, index, spans[index], { x, y, z: 0, scale, opacity, isImage, plane });
      }
    });
  });
  return <primitive object={mesh} />;
}
