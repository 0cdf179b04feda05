// The numbers of the selected wall, in the set-up panel.
import type { ComponentType } from 'react';
import type { Figure, FiguresParameter, Parameter } from '../../lab/types';
import { useLab } from '../store';
import { select, useDrawing } from './drawing-store';

interface FiguresControlProps {
  path: string;
  parameter: FiguresParameter;
  value: readonly Figure[];
  Control: ComponentType<{ path: string; parameter: Parameter; value: unknown }>;
}

export default function FiguresControl({ path, parameter, value, Control }: FiguresControlProps) {
  const { label, help, shapes, coordinates } = parameter;
  const selected = useDrawing((state) => state.selected);
  const isRefused = useLab(({ drafts }) => drafts.length > 0);
  const figure = selected === undefined ? undefined : value.at(selected);
  if (isRefused) return <p className="hint">Mend or discard what is red, to set a wall by its numbers.</p>;
  if (value.length === 0) return <p className="hint">Pick a shape above the picture, and draw in the channel.</p>;
  return (
    <>
      <select
        aria-label={label}
        title={help}
        value={figure ? selected : ''}
        onChange={({ target }) => select(target.value === '' ? undefined : Number(target.value))}
      >
        <option value="">Select a wall…</option>
        {value.map(({ shape }, index) => (
          <option key={index} value={index}>
            {shapes[shape].label} {index + 1}
          </option>
        ))}
      </select>
      {figure &&
        Object.entries(shapes[figure.shape].parameters).map(([key, own]) => (
          <Control
            key={`${selected}.${key}`}
            path={`${path}.${selected}.${key}`}
            // A number has a slider if it has a default. A place is better dragged on the picture.
            parameter={own.type === 'number' && !coordinates.includes(own) ? { default: own.min, ...own } : own}
            value={figure[key]}
          />
        ))}
    </>
  );
}
