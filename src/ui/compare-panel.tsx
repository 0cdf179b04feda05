// Two scenarios at once: the button that starts it, and its controls.
import { useState } from 'react';
import { LAYOUTS } from '../lab/comparison';
import { newtonianTwin, takesWi } from '../lab/edits';
import { FLOW_PARAMETERS } from '../lab/registry';
import { type Scenario, twinOf } from '../lab/scenario';
import { MathSymbol } from './format';
import { NumberBox, Refusal } from './number-box';
import { Segmented } from './segmented';
import { change, useLab } from './store';

function toggle(): void {
  const { scenario } = useLab.getState();
  useLab.setState({ editsTwin: !scenario.compare && !takesWi(scenario) });
  change('compare', scenario.compare ? undefined : takesWi(scenario) ? newtonianTwin(scenario) : {});
}

export function CompareButton() {
  const isOn = useLab(({ scenario }) => scenario.compare !== undefined);
  return (
    <button
      type="button"
      aria-pressed={isOn}
      title="Show the flow beside its Newtonian twin, or any other"
      onClick={toggle}
    >
      Compare
    </button>
  );
}

function TwinWi({ scenario, twin }: { scenario: Scenario; twin: Scenario }) {
  const { compare } = scenario;
  const isHeld = compare?.flow?.Wi !== undefined;
  const [refusal, setRefusal] = useState<string>();
  const { Wi: _, ...others } = compare?.flow ?? {};
  return (
    <div className="control" title={FLOW_PARAMETERS.Wi.help}>
      <label className="switch">
        <input
          type="checkbox"
          checked={isHeld}
          onChange={() => setRefusal(change('compare.flow', isHeld ? others : { ...others, Wi: twin.flow.Wi }))}
        />
        <span>
          Hold B’s <MathSymbol>Wi</MathSymbol>
        </span>
      </label>
      <NumberBox
        label="Weissenberg number of B"
        value={twin.flow.Wi}
        disabled={!takesWi(twin)}
        commit={(text) => change('compare.flow.Wi', text)}
      />
      <Refusal reason={refusal} />
    </div>
  );
}

export function ComparePanel() {
  const scenario = useLab((state) => state.scenario);
  const editsTwin = useLab((state) => state.editsTwin);
  const twin = twinOf(scenario);
  if (!twin || !scenario.compare) return null;
  const { layout } = scenario.compare;
  return (
    <section className="compare-panel">
      <h2>Compare</h2>
      <Segmented
        label="Layout"
        options={LAYOUTS}
        value={layout}
        onChange={(chosen) => change('compare.layout', chosen)}
      />
      <TwinWi {...{ scenario, twin }} />
      <div className="button-row">
        <button
          type="button"
          title="Make B the same flow without elasticity"
          onClick={() => change('compare', newtonianTwin(scenario))}
        >
          Newtonian twin
        </button>
        <button type="button" title="Make B the same as A" onClick={() => change('compare', { layout })}>
          Copy A
        </button>
      </div>
      <Segmented
        label="Scenario to edit"
        options={{ first: 'Edit A', second: 'Edit B' }}
        value={editsTwin ? 'second' : 'first'}
        onChange={(which) => useLab.setState({ editsTwin: which === 'second' })}
      />
      <p className="hint">B follows A in whatever you have not set for it.</p>
    </section>
  );
}
