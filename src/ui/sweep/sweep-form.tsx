// What is swept: a setting along the axis, and perhaps another with a curve for each value.
import { type ReactNode, useState } from 'react';
import { InputError } from '../../lab/input-error';
import { findName } from '../../lab/readers';
import { readVaried } from '../../lab/sweep/settings';
import { suggestVariation } from '../../lab/sweep/suggestions';
import { readVariation, type Span, splitVariation } from '../../lab/sweep/syntax';
import { type Variable, variablesOf } from '../../lab/sweep/variables';
import { NumberBox, Refusal } from '../number-box';
import { change, useLab } from '../store';
import { titleOf } from './labels';
import { planForPage, useSweep } from './sweep-store';

/** Returns the reason if the sweep is refused. */
function setSweep(vary: string[], mustSuit: boolean): string | undefined {
  const { scenario } = useLab.getState();
  try {
    const sweep = { ...scenario.sweep, ...readVaried(vary, 'The sweep') };
    // One that is already unfit may need more than one edit, so none is held against it.
    const { problem, isOutdated } = useSweep.getState();
    if (mustSuit && !problem && !isOutdated) planForPage({ ...scenario, sweep });
    return change('sweep', sweep);
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

interface ValuesProps {
  /** Takes the text after the equals sign, and returns the reason if it is refused. */
  commit: (values: string) => string | undefined;
}

function SpanBoxes({ typed, span, commit }: ValuesProps & { typed: string; span: Span }) {
  const parts = typed.split(':');
  const box = (label: string, part: number, value: number) => (
    <NumberBox
      label={label}
      value={value}
      showsError={() => {}}
      commit={(text) => commit(parts.with(part, text).join(':'))}
    />
  );
  return (
    <span className="sweep-span">
      <span>from {box('Sweep from', 0, span.from)}</span>
      <span>to {box('Sweep to', 1, span.to)}</span>
      <span>in {box('Number of points', 2, span.count)}</span>
    </span>
  );
}

function ListBox({ label, typed, commit }: ValuesProps & { label: string; typed: string }) {
  const [draft, setDraft] = useState({ text: typed, isRefused: false });
  const submit = () => setDraft({ ...draft, isRefused: commit(draft.text) !== undefined });
  return (
    <input
      className="number-box sweep-list"
      aria-label={label}
      title="A list such as 0.1, 0.5, 0.9, or a range such as 0:1:5"
      autoComplete="off"
      aria-invalid={draft.isRefused}
      value={draft.text}
      onChange={({ target }) => setDraft({ text: target.value, isRefused: false })}
      onBlur={() => draft.text !== typed && submit()}
      onKeyDown={({ key }) => {
        if (key === 'Enter') submit();
        if (key === 'Escape') setDraft({ text: typed, isRefused: false });
      }}
    />
  );
}

/** A longer list shows only what is chosen, until the rest is asked for. */
const MOST_CHIPS = 6;

function ChoiceChips({ variable, values, commit }: ValuesProps & { variable: Variable; values: readonly unknown[] }) {
  const choices = variable.type === 'choice' ? variable.choices : ['false', 'true'];
  const chosen = values.map((value) => findName(choices, String(value)));
  const toggle = (choice: string) =>
    commit(choices.filter((own) => chosen.includes(own) !== (own === choice)).join(','));
  const [isUnfolded, setUnfolded] = useState(false);
  const isFolded = choices.length > MOST_CHIPS && !isUnfolded;
  const chips = choices
    .filter((choice) => !isFolded || chosen.includes(choice))
    .map((choice) => (
      <label key={choice} className="chip">
        <input
          type="checkbox"
          checked={chosen.includes(choice)}
          disabled={chosen.length === 1 && chosen[0] === choice}
          onChange={() => toggle(choice)}
        />
        <span>{titleOf(variable, choice)}</span>
      </label>
    ));
  return (
    <>
      {chips}
      {choices.length > MOST_CHIPS && (
        <button type="button" className="quiet" aria-expanded={isUnfolded} onClick={() => setUnfolded(!isUnfolded)}>
          {isUnfolded ? 'Fewer' : 'More'}
        </button>
      )}
    </>
  );
}

interface VariationProps {
  text: string;
  isFamily: boolean;
  variable: Variable | undefined;
  replace: (text: string) => string | undefined;
}

function Values({ text, isFamily, variable, replace }: VariationProps) {
  const { path, values, span } = readVariation(text);
  const [, typed] = splitVariation(text);
  const commit = (changed: string) => replace(`${path}=${changed}`);
  if (variable && variable.type !== 'number')
    return <ChoiceChips variable={variable} values={values} commit={commit} />;
  const list = (
    <ListBox key={typed} label={isFamily ? 'Values of the curves' : 'Values'} typed={typed} commit={commit} />
  );
  if (isFamily) return list;

  const respace = (spacing: string) => {
    const numbers = values.filter((value) => typeof value === 'number');
    if (spacing === 'list')
      return commit([...new Set(numbers.map((value) => Number(value.toPrecision(4))))].join(', '));
    const [least, greatest] = [Math.min(...numbers), Math.max(...numbers)];
    if (spacing === 'even') return commit(`${least}:${greatest}:${values.length}`);
    return commit(`${Math.min(...numbers.filter((value) => value > 0))}:${greatest}:${values.length}:log`);
  };
  return (
    <>
      {span ? <SpanBoxes typed={typed} span={span} commit={commit} /> : list}
      <select
        aria-label="Spacing"
        value={span ? (span.isLogarithmic ? 'log' : 'even') : 'list'}
        onChange={({ target }) => respace(target.value)}
      >
        <option value="even">even points</option>
        <option value="log">log points</option>
        <option value="list">as listed</option>
      </select>
    </>
  );
}

const GROUPS: Record<string, string> = {
  flow: 'Flow',
  geometry: 'Geometry',
  fluid: 'Fluid',
  time: 'Time',
  method: 'Method',
  units: 'In SI units',
};

const groupOf = (path: string): string => GROUPS[path.split('.')[0]] ?? 'Other';

function PathOptions({ variables, paths }: { variables: Map<string, Variable>; paths: string[] }) {
  const nameOf = (path: string): string => {
    const variable = variables.get(path);
    const symbol = variable?.type === 'number' && variable.symbol?.replace('_', '');
    return [variable?.label ?? path, symbol].filter(Boolean).join(' ');
  };
  return [...new Set(paths.map(groupOf))].map((group) => (
    <optgroup key={group} label={group}>
      {paths
        .filter((path) => groupOf(path) === group)
        .map((path) => (
          <option key={path} value={path}>
            {nameOf(path)}
          </option>
        ))}
    </optgroup>
  ));
}

/** The children end its last row. */
export function SweepForm({ children }: { children: ReactNode }) {
  const scenario = useLab((state) => state.scenario);
  const vary = scenario.sweep?.vary.slice(0, 2) ?? [];
  const [refusal, setRefusal] = useState<{ reason?: string; of: string }>();
  const variables = variablesOf(scenario);
  const paths = vary
    .map((text) => splitVariation(text)[0])
    .map((path) => findName([...variables.keys()], path) ?? path);

  const commit = (changed: string[], mustSuit = true) => {
    const reason = setSweep(changed, mustSuit);
    setRefusal({ reason, of: vary.join() });
    return reason;
  };
  const row = (axis: number) => {
    const isFamily = axis === 1;
    const replace = (text: string) => commit(vary.toSpliced(axis, 1, text));
    // A setting can always be chosen, or there would be no way to give it values that work.
    const choose = (path: string) => {
      if (path === '') return commit(vary.slice(0, 1), false);
      const text = suggestVariation(scenario, path, isFamily);
      // The axis may take the setting that the curves had.
      return commit(!isFamily && path === paths[1] ? [text] : vary.toSpliced(axis, 1, text), false);
    };
    const offered = [...new Set([...variables.keys(), ...paths])].filter((path) => !isFamily || path !== paths[0]);
    return (
      <div className="sweep-row">
        <b>{isFamily ? 'Curves' : 'Sweep'}</b>
        <select
          aria-label={isFamily ? 'A curve for each' : 'Setting swept'}
          value={paths[axis] ?? ''}
          onChange={({ target }) => choose(target.value)}
        >
          {isFamily && <option value="">Just one</option>}
          <PathOptions variables={variables} paths={offered} />
        </select>
        {axis < vary.length && (
          <Values
            key={paths[axis]}
            text={vary[axis]}
            variable={variables.get(paths[axis])}
            {...{ isFamily, replace }}
          />
        )}
        {isFamily && children}
      </div>
    );
  };
  return (
    <div className="sweep-form">
      {row(0)}
      {row(1)}
      <Refusal reason={refusal?.of === vary.join() ? refusal.reason : undefined} />
    </div>
  );
}
