import { isAxisymmetric } from '../lab/edits';
import { FIELDS } from '../lab/registry';
import type { LayerName } from '../lab/types';
import { LAYERS } from '../lab/view-settings';
import { change, useLab } from './store';

const FIRST_ANGLES = [-25, 35];

export function ViewToolbar() {
  const view = useLab(({ scenario }) => scenario.view);
  const canRevolve = useLab(({ scenario }) => isAxisymmetric(scenario));
  const toggle = (layer: LayerName) =>
    change(
      'view.layers',
      view.layers.includes(layer) ? view.layers.filter((other) => other !== layer) : [...view.layers, layer],
    );
  return (
    <div className="view-toolbar">
      {/* A range locked for one field means nothing for the next. */}
      <select
        aria-label="Field"
        value={view.field}
        onChange={({ target }) => change('view', { ...view, field: target.value, range: undefined })}
      >
        {Object.entries(FIELDS).map(([name, { label }]) => (
          <option key={name} value={name}>
            {label}
          </option>
        ))}
      </select>
      {(Object.keys(LAYERS) as LayerName[]).map((layer) => (
        <label key={layer} className="chip">
          <input type="checkbox" checked={view.layers.includes(layer)} onChange={() => toggle(layer)} />
          <span>{LAYERS[layer]}</span>
        </label>
      ))}
      {canRevolve && (
        <label className="chip">
          <input
            type="checkbox"
            checked={view.revolved !== undefined}
            onChange={() => change('view.revolved', view.revolved ? undefined : FIRST_ANGLES)}
          />
          <span>3-D</span>
        </label>
      )}
    </div>
  );
}
