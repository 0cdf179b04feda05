import { Canvas, useThree } from '@react-three/fiber';
import { memo, useEffect, useLayoutEffect, useMemo } from 'react';
import { MathUtils, type OrthographicCamera } from 'three';
import type { Camera, FieldDescriptor, FieldName, LayerName } from '../lab/types';
import { colourMapFor } from './colour-maps';
import { EdgeLayer, EllipseLayer, FieldLayer, RevolvedLayer, TracerLayer } from './layers';
import type { PictureFeed } from './picture-feed';
import { visibleBox } from './viewport';

export interface FlowCanvasProps {
  feed: PictureFeed;
  camera: Camera;
  field: FieldName;
  descriptor: FieldDescriptor;
  range: readonly [number, number];
  layers: readonly LayerName[];
  seed: number;
  /** Tracers stand still, for people who ask for less motion. */
  isStill: boolean;
  /** Time is paused. */
  isFrozen: boolean;
  /** The turn and tilt, in degrees, from which an axisymmetric flow is seen in space. */
  revolved: readonly [number, number] | undefined;
}

/** A grey that shows on the light page and on the dark one. */
const WALL_INK = '#7d8796';
const STREAMLINE_PIXELS = 1.2;

function Scene({ feed, camera, field, descriptor, range, layers, seed, isStill, isFrozen, revolved }: FlowCanvasProps) {
  const { size, invalidate, viewport, camera: lens } = useThree();
  const visible = useMemo(() => visibleBox(camera, size), [camera, size]);
  const [turn, tilt] = (revolved ?? [0, 0]).map((degrees) => MathUtils.degToRad(degrees));
  // Turned away, more of the flow's length comes into sight.
  const covered = useMemo(
    () => visibleBox({ ...camera, width: camera.width / Math.cos(turn) ** 1.5 }, size),
    [camera, size, turn],
  );
  useLayoutEffect(() => {
    Object.assign(lens as OrthographicCamera, visible).updateProjectionMatrix();
  }, [lens, visible]);
  useEffect(() => feed.subscribe(invalidate), [feed, invalidate]);
  useEffect(() => invalidate());

  const colourMap = colourMapFor(descriptor);
  const lineWidth = layers.includes('streamlines') ? STREAMLINE_PIXELS * viewport.dpr : 0;
  const layer = {
    feed,
    visible: covered,
    perPixel: camera.width / size.width,
    ink: colourMap.ink,
    isRevolved: revolved !== undefined,
  };
  return (
    <group position-x={camera.x} rotation={[tilt, turn, 0, 'YXZ']}>
      <group position-x={-camera.x}>
        {revolved && <RevolvedLayer {...layer} />}
        <FieldLayer
          {...layer}
          field={field}
          appearance={{ colourMap, range, parity: revolved ? 1 : descriptor.parity, lineWidth }}
        />
        {layers.includes('mesh') && <EdgeLayer {...layer} edges="cellEdges" />}
        {layers.includes('tracers') && <TracerLayer {...layer} seed={seed} isStill={isStill} isFrozen={isFrozen} />}
        {layers.includes('ellipses') && <EllipseLayer {...layer} />}
        <EdgeLayer {...layer} edges="wallEdges" ink={WALL_INK} />
      </group>
    </group>
  );
}

const LENS = { manual: true, position: [0, 0, 1], near: -300, far: 300 } as const;
/** The shaders smooth their own edges. The buffer is kept so that the picture can be copied or saved. */
const CONTEXT = { antialias: false, preserveDrawingBuffer: true };

export default memo(function FlowCanvas(props: FlowCanvasProps) {
  return (
    <Canvas
      orthographic
      camera={LENS}
      frameloop="demand"
      dpr={[1, 2]}
      gl={CONTEXT}
      style={{ position: 'absolute', inset: 0 }}
    >
      <Scene {...props} />
    </Canvas>
  );
});
