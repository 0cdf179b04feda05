import { lazy, useState } from 'react';
import { Modal } from '../modal';

const SharePanel = lazy(() => import('./share-panel'));

export function ShareButton() {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <button type="button" className="primary" aria-haspopup="dialog" onClick={() => setOpen(true)}>
        Share
      </button>
      {isOpen && (
        <Modal heading="Share" className="share" onClose={() => setOpen(false)}>
          <SharePanel />
        </Modal>
      )}
    </>
  );
}
