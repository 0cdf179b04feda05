import { Component, type ReactNode, type SyntheticEvent, useEffect, useRef, useState } from 'react';

/** Time for the graphics driver to come back. */
const RECOVERY_MILLISECONDS = 500;
/** A context that is lost this often within this time is not replaced unasked, or the browser would block WebGL. */
const PERSISTENT = { losses: 3, milliseconds: 30_000 };

function supportsWebGL2(): boolean {
  const context = document.createElement('canvas').getContext('webgl2');
  context?.getExtension('WEBGL_lose_context')?.loseContext();
  return context !== null;
}

/** The picture around the button takes presses and keys for its own gestures. */
const keepFromPicture = (event: SyntheticEvent): void => event.stopPropagation();

function Problem({ children, onRetry }: { children: string; onRetry?: () => void }) {
  return (
    <div className="stage-message">
      <p role="alert">{children} The numbers and the plot still work.</p>
      {onRetry && (
        <button type="button" onPointerDown={keepFromPicture} onKeyDown={keepFromPicture} onClick={onRetry}>
          Draw again
        </button>
      )}
    </div>
  );
}

/** Replaces a canvas that loses its context. The layers draw from their feeds, so the new one shows the same. */
function ContextKeeper({ children }: { children: ReactNode }) {
  const holder = useRef<HTMLDivElement>(null);
  const [state, setState] = useState<'drawing' | 'recovering' | 'lost'>('drawing');
  useEffect(() => {
    const element = holder.current;
    let losses: number[] = [];
    const onLoss = ({ timeStamp }: Event): void => {
      losses = [...losses.filter((time) => timeStamp - time < PERSISTENT.milliseconds), timeStamp];
      setState(losses.length < PERSISTENT.losses ? 'recovering' : 'lost');
    };
    // The event does not bubble.
    element?.addEventListener('webglcontextlost', onLoss, true);
    return () => element?.removeEventListener('webglcontextlost', onLoss, true);
  }, []);
  useEffect(() => {
    if (state !== 'recovering') return undefined;
    // A hidden tab gets no frame, and so takes no context until it is shown.
    const timer = setTimeout(() => requestAnimationFrame(() => setState('drawing')), RECOVERY_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [state]);
  return (
    <div ref={holder} style={{ display: 'contents' }}>
      {state === 'drawing' && children}
      {state === 'lost' && (
        <Problem onRetry={() => setState('drawing')}>
          The browser keeps taking away the graphics, perhaps for lack of memory.
        </Problem>
      )}
    </div>
  );
}

/** Keeps a failure to draw from taking the rest of the page with it. */
export class DrawingGuard extends Component<{ children: ReactNode }, { hasFailed: boolean }> {
  override state = { hasFailed: false };
  private readonly isSupported = supportsWebGL2();

  static getDerivedStateFromError() {
    return { hasFailed: true };
  }

  override render() {
    if (!this.isSupported) {
      return (
        <Problem>
          This browser offers no WebGL2, so the flow cannot be drawn. Turn on hardware acceleration, or use a current
          Chrome, Firefox or Safari.
        </Problem>
      );
    }
    if (this.state.hasFailed)
      return <Problem>The flow could not be drawn. Reload the page: its address holds your scenario.</Problem>;
    return <ContextKeeper>{this.props.children}</ContextKeeper>;
  }
}
