import { lazy, useState } from 'react';
import { Modal } from '../modal';

const Methods = lazy(() => import('./methods'));

export function MethodsButton({ onLeave }: { onLeave?: () => void }) {
  const [isOpen, setOpen] = useState(false);
  const leave = () => {
    setOpen(false);
    onLeave?.();
  };
  return (
    <>
      <button type="button" aria-haspopup="dialog" onClick={() => setOpen(true)}>
        Methods of the papers
      </button>
      {isOpen && (
        <Modal heading="Methods" className="methods" onClose={() => setOpen(false)}>
          <Methods onLeave={leave} />
        </Modal>
      )}
    </>
  );
}
