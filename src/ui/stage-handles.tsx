// All that can be dragged on the picture: the geometry, the probes, the line, the pathline and the microscope.
import { useRef } from 'react';
import { draggedValue, handlesOf, nudgedValue } from '../lab/handles';
import { formatNumber } from './format';
import { Handle, type Lens } from './handle';
import { change, useLab } from './store';

export function ShapeHandles({ onHold, ...lens }: Lens & { onHold: (isHeld: boolean) => void }) {
  const geometry = useLab(({ scenario }) => scenario.geometry);
  const gesture = useRef<object>(undefined);
  const hold = (isHeld: boolean) => {
    gesture.current = isHeld ? {} : undefined;
    onHold(isHeld);
  };
  return handlesOf(geometry).map((handle) => {
    const { key, at, parameter } = handle;
    const set = (value: number | undefined) =>
      value !== undefined && value !== geometry[key] && change(`geometry.${key}`, value, gesture.current);
    const text = `${parameter.label} ${geometry[key] === undefined ? '' : formatNumber(geometry[key] as number)}`;
    return (
      <Handle
        key={key}
        kind="shape"
        label={`Handle: ${text.toLowerCase()}`}
        {...{ ...lens, at }}
        onHold={hold}
        onDrag={(to) => set(draggedValue(geometry, handle, to))}
        onNudge={(direction) => set(nudgedValue(geometry, handle, direction))}
      >
        <b>{text}</b>
      </Handle>
    );
  });
}

export function ViewHandles(lens: Lens) {
  const { probes, line, pathline, microscope } = useLab(({ scenario }) => scenario.view);
  return (
    <>
      {probes.map((probe, index) => (
        <Handle
          key={index}
          kind="point"
          label={`Probe ${index + 1}`}
          {...lens}
          at={probe}
          onDrag={(to) => change('view.probes', probes.with(index, to))}
        >
          {probes.length > 1 && <b>{index + 1}</b>}
        </Handle>
      ))}
      {line?.map((end, index) => (
        <Handle
          key={index}
          kind="point"
          label={index === 0 ? 'Start of the line' : 'End of the line'}
          {...lens}
          at={end}
          onDrag={(to) => change('view.line', line.with(index, to))}
        />
      ))}
      {pathline && (
        <Handle
          kind="point"
          label="Point on the pathline"
          {...lens}
          at={pathline}
          onDrag={(to) => change('view.pathline', to)}
        />
      )}
      {microscope && (
        <Handle
          kind="point"
          label="Point of the microscope"
          {...lens}
          at={microscope}
          onDrag={(to) => change('view.microscope', to)}
        />
      )}
    </>
  );
}
