// A student's way through one step: predict, run, read the verdict.
import { useEffect, useState } from 'react';
import type { Judgement, Step } from '../../lab/lessons/lesson';
import { isDocument } from '../../lab/readers';
import { recall, remember } from '../remembered';
import { useLab } from '../store';
import { Experiment } from './experiment';
import { useLesson } from './lesson-store';

export type Progress = { prediction?: string } & (
  | { phase: 'asking'; trouble?: string }
  | { phase: 'starting' | 'running' }
  | ({ phase: 'judged' } & Judgement)
);

/** A reload keeps the verdict along with the flow. A link without a flow starts afresh. */
function recalled(id: string, { choices }: Step): Progress {
  const kept = useLesson.getState().needsFlow ? undefined : recall('sessionStorage', `lesson.${id}`);
  if (!isDocument(kept)) return { phase: 'asking' };
  const [prediction, answer] = [kept.prediction, kept.answer].map((own) =>
    Object.keys(choices).find((key) => key === own),
  );
  return answer && typeof kept.finding === 'string'
    ? { phase: 'judged', prediction, answer, finding: kept.finding }
    : { phase: 'asking', prediction };
}

export function useStep(id: string, step: Step) {
  const [experiment] = useState(() => new Experiment(step));
  const [progress, setProgress] = useState(() => recalled(id, step));
  useEffect(() => remember('sessionStorage', `lesson.${id}`, progress), [id, progress]);

  useEffect(() => {
    const { needsFlow } = useLesson.getState();
    useLesson.setState({ needsFlow: false });
    if (needsFlow) experiment.prepare();
    else if (experiment.isAtStart) experiment.prepare(useLab.getState().scenario);
    return () => experiment.stop();
  }, [experiment]);

  const run = async () => {
    const { prediction } = progress;
    setProgress({ phase: 'starting', prediction });
    const judged = await experiment.run(() => setProgress({ phase: 'running', prediction }));
    if (typeof judged === 'string') setProgress({ phase: 'asking', prediction, trouble: judged });
    else if (judged) setProgress({ phase: 'judged', prediction, ...judged });
  };
  const restart = () => {
    experiment.prepare();
    setProgress({ phase: 'asking' });
  };
  return { progress, run, restart, predict: (prediction: string) => setProgress({ phase: 'asking', prediction }) };
}
