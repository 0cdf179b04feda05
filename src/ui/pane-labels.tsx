// What is said on the picture itself: which scenario is which, and how its derivative stands.
import { twinOf } from '../lab/scenario';
import { labelAgainst } from '../lab/twin-labels';
import type { Pane } from '../view/viewport';
import { formatNumber, MathSymbol } from './format';
import { type Answer, useLab } from './store';

function stateOf({ outcome, shown }: Answer): string {
  if (outcome.status === 'failed') return `: failed, ${outcome.lastGood ? 'last good state shown' : 'no result'}`;
  if (shown?.time !== undefined)
    return `${outcome.steadyFailure ? ': no steady state' : ''}, t\u00a0=\u00a0${formatNumber(shown.time, 3)}`;
  return outcome.status === 'running' ? ', solving…' : '';
}

export function PaneLabels({ panes }: { panes: readonly Pane[] }) {
  const scenario = useLab((state) => state.scenario);
  const states = [useLab(stateOf), useLab(({ twin }) => twin && stateOf(twin))];
  const twin = twinOf(scenario);
  if (!twin) return null;
  const labels = [labelAgainst(scenario, twin), labelAgainst(twin, scenario)];
  const isBeside = panes.length > 1 && panes[1].frame.left > 0;
  return labels.map((label, index) => {
    const { clip } = panes[index] ?? panes[0];
    const isLow = index === 1 && !isBeside && panes.length > 1 && panes[1].frame.top === 0;
    return (
      <p
        key={index}
        className="pane-label"
        data-second={index === 1 && panes.length === 1}
        data-low={isLow}
        style={{ left: clip.left, top: isLow ? undefined : clip.top, maxWidth: clip.width - 20 }}
      >
        <b>{'AB'[index]}</b> <MathSymbol isPlain>{label}</MathSymbol>
        {states[index]}
      </p>
    );
  });
}

const SOURCES = { tangent: 'From the tangent solve', differences: 'From two more runs, at Wi ± 5%' };

export function SensitivityNote() {
  const text = useLab(({ scenario, sensitivity, twin, playback, outcome }) => {
    if (!scenario.view.sensitivity) return undefined;
    const trouble = [sensitivity, twin?.sensitivity].find((said) => typeof said === 'string');
    if (trouble) return `${trouble} The field itself is shown.`;
    if (typeof sensitivity === 'object' && (!twin || twin.sensitivity)) return SOURCES[sensitivity.source];
    return playback && outcome.status === 'running'
      ? 'The derivative comes when the run has ended.'
      : 'Finding the derivative…';
  });
  return text ? <p>{text}</p> : null;
}
