import { useId, useState } from 'react';

interface NumberBoxProps {
  id?: string;
  label?: string;
  value: number | undefined;
  placeholder?: string;
  disabled?: boolean;
  /** Takes over showing the reason, where there is no room beside the box. */
  showsError?: (reason: string | undefined) => void;
  /** Returns the reason if the text is refused. */
  commit: (text: string) => string | undefined;
}

/** Text is taken on Enter or on leaving. Refused text stays, with the reason, until it is mended. */
export function NumberBox({ id, label, value, placeholder, disabled, showsError, commit }: NumberBoxProps) {
  const errorId = useId();
  const [draft, setDraft] = useState<{ text: string; over: number | undefined; error?: string }>();
  const typed = draft?.over === value ? draft : undefined;
  const submit = () => {
    const error = typed && commit(typed.text);
    if (typed) showsError?.(error);
    setDraft(typed && error ? { ...typed, error } : undefined);
  };
  return (
    <>
      <input
        id={id}
        className="number-box"
        inputMode="decimal"
        autoComplete="off"
        aria-label={label}
        aria-invalid={typed?.error !== undefined}
        aria-describedby={typed?.error && !showsError ? errorId : undefined}
        disabled={disabled}
        placeholder={placeholder}
        value={typed?.text ?? (value === undefined ? '' : Number(value.toPrecision(4)))}
        onChange={({ target }) => setDraft({ text: target.value, over: value })}
        onBlur={submit}
        onKeyDown={({ key }) => {
          if (key === 'Enter') submit();
          if (key === 'Escape') setDraft(undefined);
        }}
      />
      {typed?.error && !showsError && (
        <p id={errorId} className="field-error" role="alert">
          {typed.error}
        </p>
      )}
    </>
  );
}

export function Refusal({ reason }: { reason: string | undefined }) {
  return reason ? (
    <p className="field-error" role="alert">
      {reason}
    </p>
  ) : null;
}
