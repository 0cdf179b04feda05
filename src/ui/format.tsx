import { Fragment } from 'react';

/** A number for people: a true minus sign, and a dash for anything that is not a number. */
export function formatNumber(value: number | undefined, digits = 4): string {
  if (value === undefined || !Number.isFinite(value)) return '–';
  // Measures are good to about 1e-7, and anything far below is round-off about zero.
  if (Math.abs(value) < 1e-8) return '0';
  const rounded = Number(value.toPrecision(digits));
  const isExtreme = rounded !== 0 && (Math.abs(rounded) < 1e-4 || Math.abs(rounded) >= 1e6);
  return (isExtreme ? rounded.toExponential(1) : String(rounded)).replaceAll('-', '−');
}

export const countOf = (count: number): string => count.toLocaleString('en-GB');

/** Typesets a descriptor's symbol, in which a subscript follows an underscore. */
export function MathSymbol({ children, isPlain }: { children: string; isPlain?: boolean }) {
  const pieces = [...children.matchAll(/([^_]+)(?:_([\p{L}\p{N}]+))?/gu)];
  return (
    <span className={isPlain ? undefined : 'symbol'}>
      {pieces.map(({ index, 1: base, 2: subscript }) => (
        <Fragment key={index}>
          {base}
          {subscript && <sub>{subscript}</sub>}
        </Fragment>
      ))}
    </span>
  );
}
