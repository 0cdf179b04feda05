// Keeps a specimen on the newest picture and moves it with the screen's frames.
import { useEffect, useEffectEvent, useState } from 'react';
import { spansOf } from '../../lab/microscope/extension';
import type { Sight, Specimen } from '../../lab/microscope/specimen';
import type { Point } from '../../lab/types';
import type { Slide } from '../../view/eyepiece-scene';
import { LONGEST_STEP_SECONDS } from '../../view/moving-layers';
import { PictureFeed } from '../../view/picture-feed';
import { pictures } from '../solver-link';
import { useLab } from '../store';
import { sights } from './marker';
import { LONGEST_SCALE, reddestOf } from './stock';

/** What goes through React, a few times a second. */
export interface Observation {
  sight: Sight;
  spans: Float64Array;
  /** The end of the histogram's axis. */
  reach: number;
  Wi: number;
  isFree: boolean;
}

const OBSERVING_MILLISECONDS = 90;
/** The picture takes about this long to zoom. */
const ZOOM_SECONDS = 0.35;
/** The axis leaves this much room beyond the full length. */
const BEYOND_FULL = 1.1;
/** It reaches this multiple of the largest root-mean-square extension, and comes back once that is a share of it. */
const TAIL = 2.3;
const SHRUNK = 1 / 30;

function roundedUp(length: number): number {
  const decade = 10 ** Math.floor(Math.log10(length));
  return decade * ([1, 1.5, 2, 3, 4, 6, 8].find((step) => step * decade >= length) ?? 10);
}

/** The scale is held while molecules shrink, or their stretching could not be seen. */
function reachFor(spans: Float64Array, held: number, fullSpan = Infinity): number {
  if (fullSpan <= LONGEST_SCALE) return BEYOND_FULL * fullSpan;
  const needed = TAIL * Math.sqrt(spans.reduce((sum, span) => sum + span * span, 0) / spans.length);
  return Math.min(BEYOND_FULL * fullSpan, Math.max(roundedUp(Math.max(4, needed)), needed < SHRUNK * held ? 0 : held));
}

export function useWatch(specimen: Specimen, point: Point | undefined, isHeld: boolean) {
  const [slides] = useState(() => new PictureFeed<Slide>());
  const [alarm] = useState(() => new PictureFeed<never>());
  const [observation, setObservation] = useState<Observation | 'outside'>();
  const isSolving = useLab(({ outcome }) => outcome.status === 'running');
  const advance = useEffectEvent((seconds: number): boolean => {
    if (pictures.current) specimen.show(pictures.current, point, isSolving, isHeld);
    specimen.advance(seconds, isHeld);
    return specimen.isBusy || (specimen.isFree && !isHeld);
  });
  const zoomsAtOnce = useEffectEvent(() => isHeld);

  useEffect(() => {
    let request: number | undefined;
    let [clock, observed, starts, reach, zoom] = [0, -Infinity, -1, 0, 0];
    const frame = (now: number) => {
      const seconds = Math.min(LONGEST_STEP_SECONDS, (now - clock) / 1000);
      clock = now;
      let isMoving = advance(seconds);
      const { sight, breed, isFree } = specimen;
      if (sight) {
        const { molecules, gradient, areDriving } = sight;
        const [spans, Wi] = [spansOf(molecules), pictures.current?.Wi ?? 0];
        const isFresh = starts !== specimen.starts && sight !== sights.current;
        if (isFresh) starts = specimen.starts;
        reach = reachFor(spans, isFresh ? 0 : reach, molecules.fullSpan);
        const isZooming = !zoomsAtOnce() && zoom > 0 && Math.abs(Math.log(reach / zoom)) > 0.01;
        zoom = isZooming ? zoom * (reach / zoom) ** Math.min(1, seconds / ZOOM_SECONDS) : reach;
        isMoving ||= isZooming;
        const hasSprings = !(areDriving && breed.isForeign);
        const localWi = gradient.map((rate) => Wi * rate);
        slides.push({ molecules, spans, hasSprings, localWi, reach: zoom, reddest: reddestOf(molecules.fullSpan) });
        if (!isMoving || now > observed + OBSERVING_MILLISECONDS) {
          observed = now;
          setObservation({ sight, spans, reach, Wi, isFree });
        }
      } else setObservation(specimen.isOutside ? 'outside' : undefined);
      sights.push(sight);
      request = isMoving ? requestAnimationFrame(frame) : undefined;
    };
    const wake = () => {
      request ??= requestAnimationFrame(frame);
    };
    const subscriptions = [pictures.subscribe(wake), alarm.subscribe(wake)];
    wake();
    return () => {
      for (const unsubscribe of subscriptions) unsubscribe();
      if (request !== undefined) cancelAnimationFrame(request);
      sights.push(undefined);
    };
  }, [specimen, slides, alarm]);
  useEffect(() => alarm.push(undefined), [alarm, point, isSolving, isHeld]);

  const seek = (time: number) => {
    specimen.seek(time);
    alarm.push(undefined);
  };
  return { slides, observation, seek };
}
