import { useEffect, useId, useRef, useState } from 'react';

const CONFIRMATION_MILLISECONDS = 2500;

interface CopyBoxProps {
  label: string;
  action: string;
  text: string;
  hint: string;
  autoFocus?: boolean;
}

export function CopyBox({ label, action, text, hint, autoFocus }: CopyBoxProps) {
  const id = useId();
  const box = useRef<HTMLTextAreaElement>(null);
  const [reply, setReply] = useState<{ text: string; isCopied: boolean }>();
  useEffect(() => {
    const timer = reply?.isCopied ? setTimeout(() => setReply(undefined), CONFIRMATION_MILLISECONDS) : undefined;
    return () => clearTimeout(timer);
  }, [reply]);
  const copy = async () => {
    try {
      await navigator.clipboard.writeText(text);
      setReply({ text, isCopied: true });
    } catch {
      // A lab served over plain http has no clipboard, but may still copy what is selected.
      box.current?.select();
      setReply({ text, isCopied: document.execCommand('copy') });
    }
  };
  const answer = reply?.isCopied ? 'Copied.' : 'The browser would not copy. The text is selected: copy it yourself.';
  return (
    <div className="copy-box">
      <label htmlFor={id}>{label}</label>
      <textarea
        id={id}
        ref={box}
        className="text-box"
        readOnly
        rows={3}
        value={text}
        onFocus={({ target }) => target.select()}
      />
      <button type="button" className="primary" autoFocus={autoFocus} onClick={() => void copy()}>
        {action}
      </button>
      <span className="hint" aria-live="polite">
        {reply?.text === text ? <b>{answer}</b> : hint}
      </span>
    </div>
  );
}
