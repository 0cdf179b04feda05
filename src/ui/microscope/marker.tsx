// Where the microscope's molecules are in the flow.
import { useEffect, useRef, useSyncExternalStore } from 'react';
import type { Sight } from '../../lab/microscope/specimen';
import type { Point } from '../../lab/types';
import { PictureFeed } from '../../view/picture-feed';
import { toScreen } from '../../view/viewport';
import type { Lens } from '../handle';

/** It changes with every frame, and so stays out of React. */
export const sights = new PictureFeed<Sight>();

const NO_PATH: Point[] = [];
const subscribe = (listener: () => void) => sights.subscribe(listener);

export const useRiderPath = (): readonly Point[] =>
  useSyncExternalStore(subscribe, () => (sights.current?.path.length ? sights.current.path : NO_PATH));

export function RiderMarker({ camera, size }: Lens) {
  const ref = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const place = () => {
      const marker = ref.current;
      const { point, radius } = sights.current ?? {};
      if (!marker) return;
      marker.hidden = !point;
      if (!point) return;
      const [left, top] = toScreen(point, camera, size);
      const width = radius ? `${(2 * radius * size.width) / camera.width}px` : '';
      Object.assign(marker.style, { transform: `translate(${left}px, ${top}px)`, width, height: width });
      marker.dataset.wide = String(radius !== undefined);
    };
    place();
    return sights.subscribe(place);
  }, [camera, size]);
  return <div ref={ref} className="rider-marker" hidden />;
}
