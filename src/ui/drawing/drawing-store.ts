// The drawing as the hand has it, which runs ahead of the scenario. The scenario takes it up as fast as
// the solver can follow. One that it refuses is kept as a draft, to be mended or undone.
import { create } from 'zustand';
import { type Canvas, canvasOf } from '../../lab/drawing/canvas';
import type { Wall } from '../../lab/drawing/walls';
import { isSame } from '../../lab/scenario';
import { change, editedScenario, type LabState, useLab } from '../store';

export type DrawingTool = 'move' | Wall['shape'] | 'erase';

interface DrawingState {
  tool: DrawingTool;
  /** The index of a wall. */
  selected?: number;
  /** All the walls, while one is being drawn or dragged. */
  inHand?: readonly Wall[];
  /** Whether the scenario refused them when they were last offered. */
  isHandRefused?: boolean;
}

export const useDrawing = create<DrawingState>(() => ({ tool: 'move' }));

export interface Subject extends Canvas {
  path: string;
  /** Those that the fluid flows round. */
  accepted: readonly Wall[];
}

export function subjectOf(state: Pick<LabState, 'scenario' | 'editsTwin'>): Subject | undefined {
  const scenario = editedScenario(state);
  const canvas = canvasOf(scenario);
  if (!canvas) return undefined;
  const path = `${scenario === state.scenario ? '' : 'compare.'}geometry.${canvas.key}`;
  return { ...canvas, path, accepted: scenario.geometry[canvas.key] as readonly Wall[] };
}

/** The walls that are shown, apart from a gesture under way. */
export const wallsOf = (state: LabState): readonly Wall[] =>
  (state.drafts.at(-1)?.value as readonly Wall[] | undefined) ?? subjectOf(state)?.accepted ?? [];

export const select = (selected: number | undefined): void => useDrawing.setState({ selected });

/** Without a `gesture`, changes in quick succession are undone together. Returns whether the walls were taken. */
export function commit(walls: readonly Wall[], gesture?: object): boolean {
  const state = useLab.getState();
  const subject = subjectOf(state);
  if (!subject) return false;
  const reason = change(subject.path, walls, gesture);
  const drafts = state.drafts.filter(({ value }) => !isSame(value, walls));
  useLab.setState({ drafts: reason === undefined ? [] : [...drafts, { value: walls, reason }] });
  return reason === undefined;
}

export function erase(index: number): void {
  commit(wallsOf(useLab.getState()).toSpliced(index, 1), {});
  select(undefined);
}

/** New walls cost the solver a new grid. It gets them no more often than `least`, and has until `most` to step on them. */
const OFFER_MILLISECONDS = { least: 100, most: 400 };

/** Whether it is a gesture that is changing the scenario. */
let isOffering = false;

export interface Gesture {
  /** The walls when it began. */
  walls: readonly Wall[];
  show(walls: readonly Wall[]): void;
  finish(): void;
  cancel(): void;
}

/** One step of undo. If it `isLive`, the flow follows while it lasts. */
export function beginGesture({ path, accepted }: Subject, isLive: boolean): Gesture {
  let offered = { clock: 0, time: useLab.getState().shown?.time, walls: useDrawing.getState().inHand };
  const offer = (): void => {
    const [{ inHand: walls }, { shown }] = [useDrawing.getState(), useLab.getState()];
    const waited = performance.now() - offered.clock;
    if (!walls || walls === offered.walls || (shown?.time === offered.time && waited < OFFER_MILLISECONDS.most)) return;
    offered = { clock: performance.now(), time: shown?.time, walls };
    isOffering = true;
    useDrawing.setState({ isHandRefused: change(path, walls, gesture) !== undefined });
    isOffering = false;
  };
  const timer = isLive ? setInterval(offer, OFFER_MILLISECONDS.least) : undefined;
  const end = (isKept: boolean): void => {
    clearInterval(timer);
    const { inHand } = useDrawing.getState();
    if (!inHand) return;
    isOffering = true;
    // The last walls to be accepted on the way to a blockage leave the narrowest gap, which is no flow to stay with.
    if (!isKept || !commit(inHand, gesture)) change(path, accepted, gesture);
    isOffering = false;
    useDrawing.setState({ inHand: undefined, isHandRefused: undefined });
  };
  const gesture: Gesture = {
    walls: wallsOf(useLab.getState()),
    show: (inHand) => useDrawing.setState({ inHand }),
    finish: () => end(true),
    cancel: () => end(false),
  };
  return gesture;
}

useLab.subscribe((state, previous) => {
  if (state.tool !== previous.tool) useDrawing.setState({ tool: 'move' });
  if (isOffering || (state.scenario === previous.scenario && state.editsTwin === previous.editsTwin)) return;
  const [now, before] = [subjectOf(state), subjectOf(previous)];
  const isOther = state.opened !== previous.opened || now?.path !== before?.path;
  if (isOther) useDrawing.setState({ tool: 'move', selected: undefined });
  const draft = state.drafts.at(-1);
  if (!draft) return;
  if (isOther || !isSame(now?.accepted, before?.accepted)) useLab.setState({ drafts: [] });
  // A finer grid or a longer channel may have room for it.
  else commit(draft.value as readonly Wall[], {});
});
