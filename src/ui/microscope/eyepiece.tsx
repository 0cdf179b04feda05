// The microscope's own canvas, which a drag or the arrow keys turn.
import { Canvas, useFrame, useThree } from '@react-three/fiber';
import { tickStep } from 'd3-array';
import { memo, type RefObject, useEffect, useRef, useState } from 'react';
import { MathUtils, type PerspectiveCamera } from 'three';
import type { Point } from '../../lab/types';
import { EyepieceScene, type Slide } from '../../view/eyepiece-scene';
import { useDisposable } from '../../view/layer-hooks';
import { DARK_FIELD } from '../../view/molecule-mesh';
import type { PictureFeed } from '../../view/picture-feed';
import { DrawingGuard } from '../drawing-guard';
import { formatNumber } from '../format';
import { ARROWS } from '../gestures';

const FIRST_ANGLES: Point = [-18, 12];
const DEGREES_PER_PIXEL = 0.5;
const DEGREES_PER_KEY = 10;
const SCALE_BAR_PIXELS = 44;
/** The buffer is kept so that the picture can be copied. */
const CONTEXT = { antialias: true, preserveDrawingBuffer: true };
const LENS = { manual: true };

interface SceneProps {
  slides: PictureFeed<Slide>;
  angles: Point;
  /** The letters of the axes, and then the scale bar. */
  lettering: RefObject<HTMLDivElement | null>;
}

function Scene({ slides, angles, lettering }: SceneProps) {
  const scene = useDisposable(() => new EyepieceScene());
  const { invalidate, camera, size } = useThree();
  useEffect(() => slides.subscribe(invalidate), [slides, invalidate]);
  useEffect(() => {
    const lens = camera as PerspectiveCamera;
    scene.aim(lens, size, angles);
    for (const [index, [left, top]] of scene.labels(lens).entries())
      lettering.current?.children[index].setAttribute('style', `left: ${left}px; top: ${top}px`);
    invalidate();
  }, [scene, camera, size, angles, lettering, invalidate]);
  useFrame(() => {
    const slide = slides.current;
    if (!slide) return;
    scene.show(slide);
    const pixels = scene.pixelsPerSpan(slide.reach);
    const length = tickStep(0, SCALE_BAR_PIXELS / pixels, 1);
    const [bar, text] = [lettering.current?.lastElementChild, `${formatNumber(length)} × rest`];
    bar?.setAttribute('style', `--length: ${(length * pixels).toFixed(1)}px`);
    if (bar && bar.textContent !== text) bar.replaceChildren(text);
  });
  return (
    <>
      <color attach="background" args={[DARK_FIELD]} />
      <primitive object={scene} />
    </>
  );
}

export const Eyepiece = memo(function Eyepiece({ slides }: Pick<SceneProps, 'slides'>) {
  const [angles, setAngles] = useState(FIRST_ANGLES);
  const lettering = useRef<HTMLDivElement>(null);
  const pointer = useRef<Point>(undefined);
  const turnBy = (across: number, down: number) =>
    setAngles(([turn, tilt]) => [turn + across, MathUtils.clamp(tilt + down, -90, 90)]);
  return (
    <div
      className="eyepiece"
      role="application"
      aria-label="Molecules in space. Drag or use the arrow keys to turn them, and Home to turn them back."
      tabIndex={0}
      onPointerDown={({ currentTarget, pointerId, clientX, clientY }) => {
        currentTarget.setPointerCapture(pointerId);
        pointer.current = [clientX, clientY];
      }}
      onPointerMove={({ clientX, clientY }) => {
        if (!pointer.current) return;
        turnBy(DEGREES_PER_PIXEL * (clientX - pointer.current[0]), DEGREES_PER_PIXEL * (clientY - pointer.current[1]));
        pointer.current = [clientX, clientY];
      }}
      onLostPointerCapture={() => {
        pointer.current = undefined;
      }}
      onDoubleClick={() => setAngles(FIRST_ANGLES)}
      onKeyDown={(event) => {
        const arrow = ARROWS[event.key];
        if (arrow) turnBy(-DEGREES_PER_KEY * arrow[0], -DEGREES_PER_KEY * arrow[1]);
        else if (event.key === 'Home') setAngles(FIRST_ANGLES);
        else return;
        event.preventDefault();
      }}
    >
      <DrawingGuard>
        <Canvas flat camera={LENS} frameloop="demand" dpr={[1, 2]} gl={CONTEXT} style={{ position: 'absolute' }}>
          <Scene {...{ slides, angles, lettering }} />
        </Canvas>
        <div ref={lettering} className="lettering" aria-hidden="true">
          {['x', 'y', 'z'].map((letter) => (
            <span key={letter} className="symbol">
              {letter}
            </span>
          ))}
          <p />
        </div>
      </DrawingGuard>
    </div>
  );
});
