import { type ReactNode, useState } from 'react';
import { applies } from '../lab/readers';
import { FLOW_PARAMETERS } from '../lab/registry';
import { CHOSEN_SECTIONS, type ChosenSection, descriptorOf } from '../lab/scenario';
import type { ParameterTable } from '../lab/types';
import { Menu, ParameterControl } from './controls';
import { EquationsPanel } from './equations-panel';
import { useLab } from './store';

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

function Section({ section, heading, children }: { section: ChosenSection; heading: string; children?: ReactNode }) {
  const values = useLab(({ scenario }) => scenario[section]);
  const { parameters, note } = useLab(({ scenario }) => descriptorOf(scenario, section));
  const { key, registry } = CHOSEN_SECTIONS[section];
  const chosen = values[key] as string;
  const options = Object.fromEntries(Object.entries(registry).map(([name, { title }]) => [name, title]));
  return (
    <section>
      <h2>{heading}</h2>
      <Menu path={`${section}.${key}`} label={heading} value={chosen} options={options} />
      <Controls key={chosen} section={section} table={parameters} values={values}>
        {children}
      </Controls>
      {note && <p className="hint">{note}</p>}
    </section>
  );
}

export function SetupPanel() {
  const scenario = useLab((state) => state.scenario);
  return (
    <>
      <Section section="geometry" heading="Geometry" />
      <Section section="fluid" heading="Fluid">
        <ParameterControl path="flow.Re" parameter={FLOW_PARAMETERS.Re} value={scenario.flow.Re} />
      </Section>
      <Section section="time" heading="Time" />
      <Section section="method" heading="Method" />
      <EquationsPanel scenario={scenario} />
    </>
  );
}
