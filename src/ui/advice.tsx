import { withLabels } from '../lab/setting-labels';
import { MathSymbol } from './format';
import { useLab } from './store';

/** A solver's sentence, with its settings named as their controls are. */
export function Advice({ children = '' }: { children?: string }) {
  return <MathSymbol isPlain>{useLab(({ scenario }) => withLabels(children, scenario))}</MathSymbol>;
}
