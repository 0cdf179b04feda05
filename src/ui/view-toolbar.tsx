import { isAxisymmetric, takesWi } from '../lab/edits';
import { FIELDS } from '../lab/registry';
import type { LayerName } from '../lab/types';
import { LAYERS } from '../lab/view-settings';
import { useDensityPanes } from './density/densities';
import { MathSymbol } from './format';
import { change, useLab } from './store';

const FIRST_ANGLES = [-25, 35];

export function ViewToolbar() {
  const view = useLab(({ scenario }) => scenario.view);
  const canRevolve = useLab(({ scenario }) => isAxisymmetric(scenario));
  const hasWi = useLab(({ scenario }) => takesWi(scenario));
  const hasDensity = useDensityPanes().length > 0;
  const offered = (Object.keys(LAYERS) as LayerName[]).filter((layer) => layer !== 'densities' || hasDensity);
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
      <label className="chip sensitivity" title="Colour the flow by how fast this field changes with Wi">
        <input
          type="checkbox"
          aria-label="Derivative with respect to Wi"
          checked={view.sensitivity ?? false}
          disabled={!hasWi}
          onChange={() => change('view', { ...view, sensitivity: !view.sensitivity, range: undefined })}
        />
        <span>
          <MathSymbol>∂/∂Wi</MathSymbol>
        </span>
      </label>
      {offered.map((layer) => (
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
