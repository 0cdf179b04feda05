import { useDeferredValue, useMemo, useState } from 'react';
import { countOf } from '../format';
import { Modal } from '../modal';
import { QR_CAPACITY, type QrCode, qrCodeOf } from './qr';

/** In modules. A phone's camera needs some three pixels for each, which a finer code gets only from the front rows. */
const FINEST_FOR_A_HALL = 100;

function QrImage({ code: { size, path } }: { code: QrCode }) {
  // Dark on light in either theme: many scanners read nothing else.
  return (
    <svg
      className="qr"
      viewBox={`0 0 ${size} ${size}`}
      role="img"
      aria-label="QR code of the link"
      shapeRendering="crispEdges"
    >
      <rect width={size} height={size} fill="#fff" />
      <path d={path} fill="#000" />
    </svg>
  );
}

export function QrFigure({ link, title }: { link: string; title: string | undefined }) {
  const settled = useDeferredValue(link);
  const code = useMemo(() => qrCodeOf(settled), [settled]);
  const [isLarge, setLarge] = useState(false);
  if (!code) {
    return (
      <p className="banner warning" role="alert">
        The link is too long for a QR code: it has {countOf(settled.length)} characters, and a code holds{' '}
        {countOf(QR_CAPACITY)}. Shorten the note.
      </p>
    );
  }
  return (
    <div className="qr-figure">
      <QrImage code={code} />
      <button type="button" aria-haspopup="dialog" onClick={() => setLarge(true)}>
        Fill the screen
      </button>
      {code.size > FINEST_FOR_A_HALL && (
        <p className="hint">This code is fine-grained, and hard to scan from afar. A shorter note makes it coarser.</p>
      )}
      {isLarge && (
        <Modal heading={title ?? 'Scan to open this flow'} className="hall" onClose={() => setLarge(false)}>
          <QrImage code={code} />
        </Modal>
      )}
    </div>
  );
}
