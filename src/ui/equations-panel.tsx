import { lazy, Suspense, useRef, useState } from 'react';
import type { Scenario } from '../lab/scenario';
import './trust/equations.css';

const Equations = lazy(() => import('./equations'));

export function EquationsPanel({ scenario }: { scenario: Scenario }) {
  const [isOpen, setIsOpen] = useState(false);
  const [isLarge, setIsLarge] = useState(false);
  const [hasValues, setHasValues] = useState(true);
  const dialog = useRef<HTMLDialogElement>(null);
  const equations = (
    <>
      <Suspense>
        <Equations scenario={scenario} hasValues={hasValues} />
      </Suspense>
      <label className="switch">
        <input type="checkbox" checked={hasValues} onChange={({ target }) => setHasValues(target.checked)} />
        Put in the values
      </label>
    </>
  );
  const enlarge = (): void => {
    setIsLarge(true);
    dialog.current?.showModal();
  };
  return (
    <section>
      <details onToggle={({ currentTarget }) => setIsOpen(currentTarget.open)}>
        <summary>Equations being solved</summary>
        {isOpen && (
          <div className="equations-body">
            {equations}
            <button type="button" onClick={enlarge}>
              Show larger
            </button>
          </div>
        )}
      </details>
      <dialog
        ref={dialog}
        className="equations-dialog"
        aria-label="Equations being solved"
        onClose={() => setIsLarge(false)}
      >
        <header>
          <h2>Equations being solved</h2>
          <button type="button" onClick={() => dialog.current?.close()}>
            Close
          </button>
        </header>
        {isLarge && <div className="equations-body">{equations}</div>}
      </dialog>
    </section>
  );
}
