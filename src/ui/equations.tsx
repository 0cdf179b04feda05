import katex from 'katex';
import 'katex/dist/katex.min.css';
import { useLayoutEffect, useRef } from 'react';

function Equation({ tex }: { tex: string }) {
  const ref = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (ref.current) katex.render(`\\displaystyle ${tex}`, ref.current);
  }, [tex]);
  return <div ref={ref} className="equation" />;
}

export default function Equations({ lines }: { lines: readonly string[] }) {
  return lines.map((tex) => <Equation key={tex} tex={tex} />);
}
