import { useEffect } from 'react';
import { redo, undo, useCanUndo, useLab } from './store';

function onKey(event: KeyboardEvent): void {
  const { target } = event;
  const isTyping =
    target instanceof HTMLTextAreaElement ||
    (target instanceof HTMLInputElement && ['text', 'search'].includes(target.type));
  const key = event.key.toLowerCase();
  if (isTyping || !(event.ctrlKey || event.metaKey) || (key !== 'z' && key !== 'y')) return;
  event.preventDefault();
  (key === 'y' || event.shiftKey ? redo : undo)();
}

function Arrow({ isFlipped = false }) {
  return (
    <svg className="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path
        d="M6 2.5 2.5 6 6 9.5M2.5 6H10a3.75 3.75 0 0 1 0 7.5H7"
        transform={isFlipped ? 'matrix(-1 0 0 1 16 0)' : undefined}
      />
    </svg>
  );
}

export function UndoButtons() {
  const canUndo = useCanUndo();
  const canRedo = useLab(({ future }) => future.length > 0);
  useEffect(() => {
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  }, []);
  return (
    <>
      <button type="button" aria-label="Undo" title="Undo (Ctrl+Z)" disabled={!canUndo} onClick={undo}>
        <Arrow />
      </button>
      <button type="button" aria-label="Redo" title="Redo (Ctrl+Shift+Z)" disabled={!canRedo} onClick={redo}>
        <Arrow isFlipped />
      </button>
    </>
  );
}
