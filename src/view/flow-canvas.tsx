import { Canvas, useThree } from '@react-three/fiber';
import { memo, useEffect, useLayoutEffect, useMemo } from 'react';
import type { OrthographicCamera } from 'three';
import type { Camera, FieldDescriptor, FieldName, LayerName } from '../lab/types';
import { colourMapFor } from './colour-maps';
import { EdgeLayer, EllipseLayer, FieldLayer, TracerLayer } from './layers';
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
}

/** A grey that shows on the light page and on the dark one. */
const WALL_INK = '#7d8796';
const STREAMLINE_PIXELS = 1.2;

function Scene({ feed, camera, field, descriptor, range, layers, seed, isStill }: FlowCanvasProps) {
  const { size, invalidate, viewport, camera: lens } = useThree();
  const visible = useMemo(() => visibleBox(camera, size), [camera, size]);
  useLayoutEffect(() => {
    Object.assign(lens as OrthographicCamera, visible).updateProjectionMatrix();
  }, [lens, visible]);
  useEffect(() => feed.subscribe(invalidate), [feed, invalidate]);
  useEffect(() => invalidate());

  const colourMap = colourMapFor(descriptor);
  const lineWidth = layers.includes('streamlines') ? STREAMLINE_PIXELS * viewport.dpr : 0;
  const layer = { feed, visible, perPixel: camera.width / size.width, ink: colourMap.ink };
  return (
    <>
      <FieldLayer {...layer} field={field} appearance={{ colourMap, range, parity: descriptor.parity, lineWidth }} />
      {layers.includes('mesh') && <EdgeLayer {...layer} edges="cellEdges" />}
      {layers.includes('tracers') && <TracerLayer {...layer} seed={seed} isStill={isStill} />}
      {layers.includes('ellipses') && <EllipseLayer {...layer} />}
      <EdgeLayer {...layer} edges="wallEdges" ink={WALL_INK} />
    </>
  );
}

const LENS = { manual: true, position: [0, 0, 1], near: 0, far: 2 } as const;
/** The shaders smooth their own edges. The buffer is kept so that the picture can be copied or saved. */
const CONTEXT = { antialias: false, depth: false, preserveDrawingBuffer: true };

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
