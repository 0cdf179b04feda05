import { Component, type ReactNode, Suspense, useId, useLayoutEffect, useRef } from 'react';
import { createPortal } from 'react-dom';
import './styles/modal.css';

/** The code of a dialog or a lesson is fetched when it opens, which can fail. That must not take the page with it. */
export class LoadingGuard extends Component<{ children: ReactNode }, { hasFailed: boolean }> {
  override state = { hasFailed: false };

  static getDerivedStateFromError() {
    return { hasFailed: true };
  }

  override render() {
    if (!this.state.hasFailed)
      return <Suspense fallback={<p className="hint">Loading…</p>}>{this.props.children}</Suspense>;
    return (
      <p className="banner failure" role="alert">
        This part of the lab could not be loaded. Check the connection and reload the page, which keeps your scenario.
      </p>
    );
  }
}

interface ModalProps {
  heading: string;
  className: string;
  onClose: () => void;
  children: ReactNode;
}

/** Open for as long as it is mounted. Escape, the cross and a press outside ask to close it. */
export function Modal({ heading, className, onClose, children }: ModalProps) {
  const id = useId();
  const ref = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const dialog = ref.current;
    dialog?.showModal();
    // Closing it, and not just removing it, gives the focus back.
    return () => dialog?.close();
  }, []);
  return createPortal(
    <dialog
      ref={ref}
      className={`modal ${className}`}
      aria-labelledby={id}
      onClose={({ target, currentTarget }) => target === currentTarget && !currentTarget.open && onClose()}
      onMouseDown={(event) => {
        if (event.target !== event.currentTarget) return;
        event.preventDefault();
        onClose();
      }}
    >
      <header>
        <h2 id={id}>{heading}</h2>
        <button type="button" className="quiet" aria-label="Close" onClick={onClose}>
          ×
        </button>
      </header>
      <div className="modal-body">
        <LoadingGuard>{children}</LoadingGuard>
      </div>
    </dialog>,
    document.body,
  );
}
