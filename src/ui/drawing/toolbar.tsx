import { SEALED } from '../../lab/report';
import { undo, useCanUndo, useLab } from '../store';
import { commit, type DrawingTool, select, useDrawing } from './drawing-store';
import { useWalls } from './use-walls';
import './drawing.css';

const dot = (x: number, y: number, r: number): string =>
  `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;

const TOOLS: Record<DrawingTool, { label: string; hint: string; icon: string }> = {
  move: { label: 'Move', hint: 'Drag a wall, or pick a shape and draw.', icon: 'M3.5 2 13 8l-4.5 1.2L6 13.5Z' },
  circle: { label: 'Circle', hint: 'Click, or drag out from the centre.', icon: dot(8, 8, 5.5) },
  box: { label: 'Box', hint: 'Click, or drag from corner to corner.', icon: 'M2.5 3.5h11v9h-11Z' },
  stroke: { label: 'Freehand', hint: 'Drag to draw a wall.', icon: 'M2 12C4 2 7 2 8 8s4 5 6-4' },
  posts: {
    label: 'Posts',
    hint: 'Click, or drag over the part to fill.',
    icon: [dot(4, 4, 1.7), dot(12, 4, 1.7), dot(4, 12, 1.7), dot(12, 12, 1.7)].join(''),
  },
  erase: {
    label: 'Erase',
    hint: 'Click a wall, or rub over several.',
    icon: 'M14 13.5H5L2 10.5 9.5 3 14 7.5l-6 6M5.5 7 10 11.5',
  },
};

export default function Toolbar() {
  const tool = useDrawing((state) => state.tool);
  const { walls } = useWalls();
  const canUndo = useCanUndo();
  const isSealed = useLab((state) => {
    const { outcome } = (state.editsTwin && state.twin) || state;
    return outcome.status !== 'failed' && outcome.result?.health.sealedCells !== undefined;
  });
  const clear = (): void => {
    commit([], {});
    select(undefined);
  };
  return (
    <div className="drawing-toolbar" role="group" aria-label="Drawing tools">
      {Object.entries(TOOLS).map(([name, { label, hint, icon }]) => (
        <button
          key={name}
          type="button"
          title={hint}
          aria-label={label}
          aria-pressed={name === tool}
          onClick={() => useDrawing.setState({ tool: name as DrawingTool })}
        >
          <svg className="icon" viewBox="0 0 16 16" aria-hidden="true">
            <path d={icon} />
          </svg>
          <span>{label}</span>
        </button>
      ))}
      <button type="button" className="quiet" aria-label="Undo the last change" disabled={!canUndo} onClick={undo}>
        Undo
      </button>
      <button type="button" className="quiet" disabled={walls.length === 0} onClick={clear}>
        Clear
      </button>
      <p className="hint" aria-live="polite" data-sealed={isSealed} title={isSealed ? SEALED : undefined}>
        {isSealed ? 'A sealed pocket is filled in as solid.' : TOOLS[tool].hint}
      </p>
    </div>
  );
}
