import { _roots } from '@react-three/fiber';
import { Figure } from './figure';

/** Enough for a slide, or for a page's width in print. */
const LEAST_PIXELS_ACROSS = 2000;

const nextFrame = (): Promise<number> => new Promise(requestAnimationFrame);

/** Draws the flow with more pixels than the screen has, for as long as `copy` takes. */
async function sharpened<T>(flow: HTMLCanvasElement, copy: () => T): Promise<T> {
  const renderer = _roots.get(flow)?.store;
  if (!renderer || flow.width >= LEAST_PIXELS_ACROSS) return copy();
  const { setDpr, viewport, size } = renderer.getState();
  const sharpen = () => setDpr(LEAST_PIXELS_ACROSS / size.width);
  try {
    sharpen();
    // The layers take up the new line widths; meanwhile a render of the page may have undone the change.
    await nextFrame();
    sharpen();
    renderer.getState().advance(performance.now());
    return copy();
  } finally {
    setDpr(viewport.dpr);
    renderer.getState().invalidate();
  }
}

export async function pngOf(flow: HTMLCanvasElement): Promise<Blob> {
  const figure = await sharpened(flow, () => {
    const drawn = new Figure(flow, Math.max(flow.width, LEAST_PIXELS_ACROSS));
    drawn.draw();
    return drawn;
  });
  const png = await new Promise<Blob | null>((resolve) => figure.canvas.toBlob(resolve));
  if (!png) throw new Error('the browser could not encode it');
  return png;
}
