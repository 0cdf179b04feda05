import { type ReactNode, useMemo, useState } from 'react';
import { applies } from '../lab/readers';
import { FLOW_PARAMETERS } from '../lab/registry';
import { CHOSEN_SECTIONS, type ChosenSection, descriptorOf, type Scenario, twinOf } from '../lab/scenario';
import type { ParameterTable } from '../lab/types';
import { ComparePanel } from './compare-panel';
import { Menu, ParameterControl } from './controls';
import { EquationsPanel } from './equations-panel';
import { MethodsButton } from './methods/methods-button';
import { useLab } from './store';
import { UnitsPanel } from './units-panel';

interface ControlsProps {
  section: string;
  table: ParameterTable;
  values: Readonly<Record<string, unknown>>;
  children?: ReactNode;
}

function Controls({ section, table, values, children }: ControlsProps) {
  const controls = (isExpert: boolean) =>
    Object.entries(table)
      .filter(([, parameter]) => (parameter.expert ?? false) === isExpert && applies(parameter, values))
      .map(([key, parameter]) => (
        <ParameterControl key={key} path={`${section}.${key}`} parameter={parameter} value={values[key]} />
      ));
  const expert = controls(true);
  // A setting that is in force unfolds the rest, and only the reader folds them again.
  const isInForce = Object.entries(table).some(
    ([key, { expert, default: usual }]) => expert && (values[key] ?? usual) !== usual,
  );
  const [isOpen, setOpen] = useState(isInForce);
  if (isInForce && !isOpen) setOpen(true);
  return (
    <>
      {controls(false)}
      {children}
      {expert.length > 0 && (
        <details open={isOpen}>
          <summary>Expert</summary>
          {expert}
        </details>
      )}
    </>
  );
}

interface SectionProps {
  scenario: Scenario;
  /** What the paths of its settings start with. */
  prefix: string;
  section: ChosenSection;
  heading: string;
  children?: ReactNode;
}

function Section({ scenario, prefix, section, heading, children }: SectionProps) {
  const values = scenario[section];
  const { parameters, note } = descriptorOf(scenario, section);
  const { key, registry } = CHOSEN_SECTIONS[section];
  const chosen = values[key] as string;
  const options = useMemo(
    () => Object.fromEntries(Object.entries(registry).map(([name, { title }]) => [name, title])),
    [registry],
  );
  return (
    <section>
      <h2>{prefix ? `${heading} of B` : heading}</h2>
      <Menu path={`${prefix}${section}.${key}`} label={heading} value={chosen} options={options} />
      <Controls key={prefix + chosen} section={prefix + section} table={parameters} values={values}>
        {children}
      </Controls>
      {note && <p className="hint">{note}</p>}
    </section>
  );
}

export function SetupPanel() {
  const first = useLab((state) => state.scenario);
  const twin = useLab(({ editsTwin, scenario }) => (editsTwin ? twinOf(scenario) : undefined));
  const target = { scenario: twin ?? first, prefix: twin ? 'compare.' : '' };
  const { scenario, prefix } = target;
  return (
    <>
      <ComparePanel />
      <Section {...target} section="geometry" heading="Geometry" />
      <Section {...target} section="fluid" heading="Fluid">
        <ParameterControl path={`${prefix}flow.Re`} parameter={FLOW_PARAMETERS.Re} value={scenario.flow.Re} />
      </Section>
      {!twin && <UnitsPanel scenario={scenario} />}
      <Section {...target} section="time" heading="Time" />
      <Section {...target} section="method" heading="Method" />
      <EquationsPanel scenario={scenario} />
      <section>
        <MethodsButton />
      </section>
    </>
  );
}
