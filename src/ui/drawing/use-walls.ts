import { useMemo } from 'react';
import type { Wall } from '../../lab/drawing/walls';
import { useLab } from '../store';
import { type Subject, subjectOf, useDrawing, wallsOf } from './drawing-store';

/** For the parts of the editor, which are only mounted while there is something to draw in. */
export function useWalls(): { subject: Subject; walls: readonly Wall[]; nameOf: (index: number) => string } {
  const scenario = useLab((state) => state.scenario);
  const editsTwin = useLab((state) => state.editsTwin);
  const subject = useMemo(() => subjectOf({ scenario, editsTwin }) as Subject, [scenario, editsTwin]);
  const settled = useLab(wallsOf);
  const walls = useDrawing((state) => state.inHand) ?? settled;
  return { subject, walls, nameOf: (index) => `${subject.parameter.shapes[walls[index].shape].label} ${index + 1}` };
}
