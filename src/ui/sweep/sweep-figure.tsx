// A sweep's plot, with its key and a line about the point in hand.
import { useCallback, useMemo, useState } from 'react';
import { isSame } from '../../lab/scenario';
import { placeOf, type SweepPlan } from '../../lab/sweep/plan';
import { publishedOn } from '../../lab/sweep/published';
import type { SweepRow } from '../../lab/sweep/solve';
import { costsOf, measuresOf } from '../../lab/sweep/table';

import { formatNumber, MathSymbol } from '../format';
import { describeMeasure, useMainMeasure } from '../measures';
import { SeriesKey } from '../series';
import { change, useLab } from '../store';
import { type AxisLabels, labelsOf } from './labels';
import { SweepPlot } from './sweep-plot';
import { useSweep } from './sweep-store';

/** The lab's main measure, unless the sweep lacks it, or one was picked that the flow on show lacks. */
function useMeasure(measures: string[]): [string, (name: string) => void] {
  const main = useMainMeasure();
  const [picked, setPicked] = useState<{ name: string; over: string }>();
  const wanted = [picked?.over === main ? picked.name : main, main].find((name) => measures.includes(name));
  const pick = (name: string) => {
    setPicked({ name, over: main });
    change('view.measure', name);
  };
  return [wanted ?? measures[0], pick];
}

function Named({ labels: { symbol, name }, children }: { labels: AxisLabels; children?: string }) {
  const text = children ?? name;
  if (!symbol) return text;
  return (
    <>
      <MathSymbol>{symbol}</MathSymbol>
      {text.slice(symbol.length)}
    </>
  );
}

export function SweepFigure({ plan }: { plan: SweepPlan }) {
  const rows = useSweep((state) => state.rows);
  const isOutdated = useSweep((state) => state.isOutdated);
  const measures = measuresOf(plan, rows);
  const [measure, pick] = useMeasure(measures);
  const title = describeMeasure(plan.base, measure).label;
  const labels = useMemo(() => plan.axes.map(({ path }) => labelsOf(plan.base, path)), [plan]);
  const published = useMemo(() => publishedOn(plan, measure), [plan, measure]);
  const shown = useLab(({ scenario }) => {
    const place = placeOf(plan, scenario);
    return isOutdated ? -1 : plan.points.findIndex((point) => point.every((value, axis) => isSame(value, place[axis])));
  });
  const [attended, setAttended] = useState<number>();

  const describe = useCallback(
    ({ index, reason, measures: found, uncertainty, warnings }: SweepRow): string => {
      const place = plan.points[index].map((value, axis) => labels[axis].describe(value).replace('_', '')).join(', ');
      if (reason !== undefined) return `${place}: failed. ${reason}`;
      const error = measure in uncertainty ? ` ± ${formatNumber(uncertainty[measure], 2)}` : '';
      return [`${place}: ${title} ${formatNumber(found[measure], 6)}${error}.`, ...warnings].join(' ');
    },
    [plan, labels, measure, title],
  );
  const inHand = rows.get(attended ?? shown);
  const all = [...rows.values()];
  const family = plan.axes.at(1)?.values ?? [];
  const costs = costsOf(plan, rows);
  const publishedCurves = [...new Set(published.map(({ curve }) => curve))];

  return (
    <figure className="chart sweep-figure" data-outdated={isOutdated} inert={isOutdated}>
      <figcaption>
        {measures.length > 1 ? (
          <select aria-label="Swept quantity" value={measure} onChange={({ target }) => pick(target.value)}>
            {measures.map((name) => (
              <option key={name} value={name}>
                {describeMeasure(plan.base, name).label}
              </option>
            ))}
          </select>
        ) : (
          <b>{title}</b>
        )}
        <span className="hint">
          against <Named labels={labels[0]} />
          {labels[0].unit && ` in ${labels[0].unit}`}
        </span>
        {family.map((value, index) => (
          <SeriesKey key={value} index={index} isMarked>
            <Named labels={labels[1]}>{labels[1].describe(value)}</Named>
            {costs[index] !== undefined && <span className="hint"> {formatNumber(costs[index], 2)} s a point</span>}
          </SeriesKey>
        ))}
        {published.length > 0 && (
          <span className="hint key published" title={[...new Set(published.map(({ source }) => source))].join('; ')}>
            published
            {family.length > publishedCurves.length &&
              ` for ${publishedCurves.map((curve) => labels[1].describe(family[curve])).join(', ')}`}
          </span>
        )}
        {all.some(({ warnings }) => warnings.length > 0) && (
          <span className="hint key sweep-doubtful">under-resolved</span>
        )}
        {all.some(({ status }) => status === 'failed') && <span className="hint sweep-failed">failed</span>}
      </figcaption>
      <SweepPlot
        {...{ plan, rows, measure, published, shown, describe }}
        label={`${title} against ${labels[0].name}, swept`}
        onAttend={setAttended}
      />
      <p className="hint sweep-reading" data-status={inHand?.status}>
        {inHand ? describe(inHand) : !isOutdated && rows.size > 0 && 'Choose a point to see its flow.'}
      </p>
    </figure>
  );
}
