import { lazy, type ReactNode, Suspense, useState } from 'react';
import { FLOW_PARAMETERS, GEOMETRIES } from '../lab/registry';
import { CHOSEN_SECTIONS, type ChosenSection, descriptorOf } from '../lab/scenario';
import type { ParameterTable } from '../lab/types';
import { ParameterControl } from './controls';
import { useStable } from './hooks';
import { useLab } from './store';

const Equations = lazy(() => import('./equations'));

function Controls({
  section,
  table,
  values,
}: {
  section: string;
  table: ParameterTable;
  values: Readonly<Record<string, unknown>>;
}) {
  const controls = (isExpert: boolean) =>
    Object.entries(table)
      .filter(([, { expert = false }]) => expert === isExpert)
      .map(([key, parameter]) => (
        <ParameterControl key={key} path={`${section}.${key}`} parameter={parameter} value={values[key]} />
      ));
  const expert = controls(true);
  // A setting that is in force is never hidden when the page opens.
  const [startsOpen] = useState(() =>
    Object.entries(table).some(([key, parameter]) => parameter.expert && values[key] !== parameter.default),
  );
  return (
    <>
      {controls(false)}
      {expert.length > 0 && (
        <details open={startsOpen}>
          <summary>Expert</summary>
          {expert}
        </details>
      )}
    </>
  );
}

function Section({ section, heading, children }: { section: ChosenSection; heading: string; children?: ReactNode }) {
  const values = useStable(useLab(({ scenario }) => scenario[section]));
  const { title, parameters } = useLab(({ scenario }) => descriptorOf(scenario, section));
  return (
    <section>
      <h2>{heading}</h2>
      <p className="chosen">{title}</p>
      <Controls section={section} table={parameters} values={values} />
      {children}
    </section>
  );
}

export function SetupPanel() {
  const scenario = useLab((state) => state.scenario);
  const [showsEquations, setShowsEquations] = useState(false);
  const equations = (Object.keys(CHOSEN_SECTIONS) as ChosenSection[])
    .reverse()
    .flatMap((section) => descriptorOf(scenario, section).equations);
  return (
    <>
      <Section section="geometry" heading="Geometry" />
      <Section section="fluid" heading="Fluid">
        <ParameterControl path="flow.Re" parameter={FLOW_PARAMETERS.Re} value={scenario.flow.Re} />
      </Section>
      <Section section="method" heading="Method" />
      <section>
        <details onToggle={({ currentTarget }) => setShowsEquations(currentTarget.open)}>
          <summary>Equations being solved</summary>
          <Suspense>{showsEquations && <Equations lines={equations} />}</Suspense>
          <p className="hint">{GEOMETRIES[scenario.geometry.kind].scaling}</p>
        </details>
      </section>
    </>
  );
}
