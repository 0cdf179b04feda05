// The editor of a drawn geometry, which is loaded only when there is one.
import { type ComponentProps, lazy, Suspense } from 'react';
import { canvasOf } from '../../lab/drawing/canvas';
import { editedScenario, useLab } from '../store';

const Toolbar = lazy(() => import('./toolbar'));
const Overlay = lazy(() => import('./overlay'));
const Note = lazy(() => import('./refusal-note'));

const useHasCanvas = (): boolean => useLab((state) => canvasOf(editedScenario(state)) !== undefined);

export const DrawingToolbar = () => <Suspense>{useHasCanvas() && <Toolbar />}</Suspense>;
export const DrawingNote = () => <Suspense>{useHasCanvas() && <Note />}</Suspense>;
export const DrawingOverlay = (props: ComponentProps<typeof Overlay>) => (
  <Suspense>{useHasCanvas() && <Overlay {...props} />}</Suspense>
);
