// Records the figure as the page shows it, in real time.
import { command } from '../solver-link';
import { useLab } from '../store';
import { Figure } from './figure';

/** H.264 first, since slides and phones play it. */
const FORMATS = ['video/mp4;codecs=avc1', 'video/webm;codecs=vp9', 'video/webm;codecs=vp8', 'video/webm', 'video/mp4'];
const FRAMES_PER_SECOND = 30;
/** Tracers are fine detail, which the usual rate smears. */
const BITS_PER_SECOND = 8e6;
const PIXELS_ACROSS = { least: 960, most: 1920 };
/** A video is held in memory until it is saved. */
export const LONGEST_SECONDS = 120;
/** The end of a run stays in sight for a moment. */
const LAST_FRAME_MILLISECONDS = 600;

/** Undefined where the browser cannot record. */
export function videoFormat(): string | undefined {
  if (typeof MediaRecorder === 'undefined' || !('captureStream' in HTMLCanvasElement.prototype)) return undefined;
  return FORMATS.find((format) => MediaRecorder.isTypeSupported(format));
}

export interface Recording {
  stop: () => void;
  /** Settles when it has stopped, for whatever reason. */
  video: Promise<{ contents: Blob; extension: string }>;
}

/** Starts the run in time again, and tells when it has started and when it has ended. Returns a way to stop telling. */
function replay(onStart: () => void, onEnd: () => void): () => void {
  // Frames of the old run may still be on their way. Orders are obeyed in turn, so a change between
  // paused and playing shows that the reset has landed. Its frame may come a little later.
  const wasPaused = useLab.getState().playback?.isPaused;
  let hasStarted = false;
  const unsubscribe = useLab.subscribe(({ outcome, playback, shown }) => {
    const isOldFrame = outcome.status === 'running' && (shown?.time ?? 0) > (outcome.result?.time ?? 0);
    if (!hasStarted && playback?.isPaused !== wasPaused && !isOldFrame) {
      hasStarted = true;
      onStart();
      command('play');
    } else if (hasStarted && (outcome.status !== 'running' || !playback)) onEnd();
  });
  command('reset');
  command(wasPaused ? 'play' : 'pause');
  return unsubscribe;
}

export function record(flow: HTMLCanvasElement, mimeType: string, isWholeRun: boolean): Recording {
  const figure = new Figure(flow, Math.min(PIXELS_ACROSS.most, Math.max(PIXELS_ACROSS.least, flow.width)), 1);
  const stream = figure.canvas.captureStream();
  const recorder = new MediaRecorder(stream, { mimeType, videoBitsPerSecond: BITS_PER_SECOND });
  const chunks: Blob[] = [];
  const timers: ReturnType<typeof setTimeout>[] = [];
  let fault = 'it was stopped before its first frame';
  let hasStarted = false;

  const start = () => {
    hasStarted = true;
    recorder.start();
    figure.draw();
    timers.push(setInterval(() => figure.draw(), 1000 / FRAMES_PER_SECOND));
  };
  const stop = () => {
    if (!hasStarted) recorder.dispatchEvent(new Event('stop'));
    else if (recorder.state !== 'inactive') recorder.stop();
  };
  timers.push(setTimeout(stop, 1000 * LONGEST_SECONDS));
  const stopFollowing = isWholeRun
    ? replay(start, () => timers.push(setTimeout(stop, LAST_FRAME_MILLISECONDS)))
    : start();

  recorder.addEventListener('dataavailable', ({ data }) => chunks.push(data));
  recorder.addEventListener('error', () => {
    fault = 'the browser’s encoder failed';
  });
  const video = new Promise((resolve) => recorder.addEventListener('stop', resolve)).then(() => {
    stopFollowing?.();
    for (const timer of timers) clearTimeout(timer);
    for (const track of stream.getTracks()) track.stop();
    const [type] = mimeType.split(';');
    const contents = new Blob(chunks, { type });
    if (contents.size === 0) throw new Error(fault);
    return { contents, extension: type.replace('video/', '') };
  });
  return { stop, video };
}
