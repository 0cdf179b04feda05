import katex from 'katex';
import 'katex/dist/katex.min.css';
import { useLayoutEffect, useRef } from 'react';
import type { Scenario } from '../lab/scenario';
import { equationsOf } from '../lab/trust/equations';

/** The TeX is the descriptors' own, with numbers put in. Classes give those their colour. */
const OPTIONS = {
  trust: ({ command }) => command === '\\htmlClass',
  strict: false,
  throwOnError: false,
} satisfies katex.KatexOptions;

function Equation({ tex }: { tex: string }) {
  const ref = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (ref.current) katex.render(`\\displaystyle ${tex}`, ref.current, OPTIONS);
  }, [tex]);
  return <div ref={ref} className="equation" />;
}

export default function Equations({ scenario, hasValues }: { scenario: Scenario; hasValues: boolean }) {
  const { lines, values, notes } = equationsOf(scenario, hasValues);
  return (
    <>
      {[...lines, ...values].map((tex, index) => (
        <Equation key={index} tex={tex} />
      ))}
      <p className="hint">{notes.join(' ')}</p>
    </>
  );
}
