import { Canvas, useFrame, useThree } from '@react-three/fiber';
import { type ComponentType, memo, Suspense, useEffect, useLayoutEffect, useMemo } from 'react';
import { MathUtils, type OrthographicCamera } from 'three';
import type { Camera, FieldDescriptor, Glyph, LayerName, Point } from '../lab/types';
import { ChainLayer } from './chain-layer';
import { colourMapFor } from './colour-maps';
import { DensityLayer } from './density-layer';
import type { LayerProps } from './layer-hooks';
import { EdgeLayer, EllipseLayer, FieldLayer, MarkLayer, RevolvedLayer } from './layers';
import { DyeLayer, type Motion, TracerLayer } from './moving-layers';
import type { PictureFeed } from './picture-feed';
import { type Pane, type Rectangle, type Size, visibleBox } from './viewport';

export interface FlowCanvasProps extends Motion {
  /** Each pane shows the feed of its number. */
  feeds: readonly PictureFeed[];
  glyphFeeds: readonly PictureFeed<Glyph[]>[];
  panes: readonly Pane[];
  camera: Camera;
  descriptor: FieldDescriptor;
  range: readonly [number, number];
  layers: readonly LayerName[];
  seed: number;
  /** The turn and tilt, in degrees, from which an axisymmetric flow is seen in space. */
  revolved: readonly [number, number] | undefined;
  line: readonly Point[] | undefined;
  /** These are of the first pane only. */
  paths: readonly (readonly Point[])[];
  /** The layer of molecules, whose physics the view does not know. It may load lazily. */
  Molecules: ComponentType<MoleculeLayerProps>;
}

export interface MoleculeLayerProps extends LayerProps, Motion {
  pane: number;
  size: Size;
}

/** A grey that shows on the light page and on the dark one. */
const WALL_INK = '#7d8796';
const STREAMLINE_PIXELS = 1.2;

function Flow(props: FlowCanvasProps & { pane: number; size: Size }) {
  const { pane, size, camera, descriptor, range, layers, seed, isStill, isFrozen, revolved, line, paths } = props;
  const {
    feeds: { [pane]: feed },
    Molecules,
  } = props;
  const { invalidate, viewport } = useThree();
  const [turn, tilt] = (revolved ?? [0, 0]).map((degrees) => MathUtils.degToRad(degrees));
  const { width, height } = size;
  // Turned away, more of the flow's length comes into sight.
  const visible = useMemo(
    () => visibleBox({ ...camera, width: camera.width / Math.cos(turn) ** 1.5 }, { width, height }),
    [camera, width, height, turn],
  );
  const lines = useMemo(() => [line ?? [], ...(pane === 0 ? paths : [])], [line, pane, paths]);
  useEffect(() => feed.subscribe(invalidate), [feed, invalidate]);

  const colourMap = colourMapFor(descriptor);
  const lineWidth = layers.includes('streamlines') ? STREAMLINE_PIXELS * viewport.dpr : 0;
  const layer = {
    feed,
    visible,
    perPixel: camera.width / width,
    ink: colourMap.ink,
    isRevolved: revolved !== undefined,
  };
  const moving = { ...layer, isStill, isFrozen };
  return (
    <group position-x={camera.x} rotation={[tilt, turn, 0, 'YXZ']}>
      <group position-x={-camera.x}>
        {revolved && <RevolvedLayer {...layer} />}
        <FieldLayer {...layer} appearance={{ colourMap, range, parity: revolved ? 1 : descriptor.parity, lineWidth }} />
        {layers.includes('mesh') && <EdgeLayer {...layer} edges="cellEdges" />}
        {layers.includes('dye') && <DyeLayer {...moving} source={line} />}
        {layers.includes('tracers') && <TracerLayer {...moving} seed={seed} />}
        {layers.includes('ellipses') && <EllipseLayer {...layer} />}
        {layers.includes('densities') && <DensityLayer {...layer} glyphs={props.glyphFeeds[pane]} />}
        <Suspense>{layers.includes('molecules') && <Molecules {...moving} pane={pane} size={size} />}</Suspense>
        <EdgeLayer {...layer} edges="wallEdges" ink={WALL_INK} />
        <EdgeLayer {...layer} edges="surfaceEdges" ink={WALL_INK} />
        <ChainLayer {...layer} />
        <MarkLayer {...layer} lines={lines} part="casing" />
        <MarkLayer {...layer} lines={lines} part="marks" />
      </group>
    </group>
  );
}

/** All panes share one canvas and one camera, so that a picture or a film of it holds them all. */
function Scene(props: FlowCanvasProps) {
  const { feeds, panes, camera } = props;
  const { invalidate, camera: lens } = useThree();
  const { frame: size } = panes[0];
  useLayoutEffect(() => {
    Object.assign(lens as OrthographicCamera, visibleBox(camera, size)).updateProjectionMatrix();
  }, [lens, camera, size]);
  useEffect(() => invalidate());
  useFrame(({ gl, scene, size: whole }) => {
    const upwards = ({ left, top, width, height }: Rectangle) =>
      [left, whole.height - top - height, width, height] as const;
    gl.setScissorTest(false);
    gl.clear();
    gl.setScissorTest(true);
    for (const [index, { frame, clip }] of panes.entries()) {
      for (const child of scene.children)
        child.visible = child.name === String(index) && feeds[index].current !== undefined;
      gl.setViewport(...upwards(frame));
      gl.setScissor(...upwards(clip));
      gl.render(scene, lens);
    }
  }, 1);
  return panes.map((_, index) => (
    <group key={index} name={String(index)}>
      <Flow {...props} pane={index} size={size} />
    </group>
  ));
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
