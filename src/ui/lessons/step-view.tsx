// One step of a lesson: the question, and then what the solver made of it.
import { type ReactNode, useEffect, useId, useLayoutEffect, useRef } from 'react';
import { type Step, startOf } from '../../lab/lessons/lesson';
import { isSameProblem } from '../../lab/scenario';
import { MathSymbol } from '../format';
import { SettingControl } from '../share/embed-bars';
import { settingsOf } from '../share/embedding';
import { StatusBadge } from '../status';
import { useLab } from '../store';
import { useLesson } from './lesson-store';
import { type Progress, useStep } from './use-step';

/** No line breaks inside an equation. */
const Prose = ({ children }: { children: string }) => (
  <MathSymbol isPlain>{children.replaceAll(' = ', '\u00a0=\u00a0')}</MathSymbol>
);

interface ChoicesProps {
  step: Step;
  progress: Progress;
  predict: (choice: string) => void;
}

function Choices({ step: { question, choices }, progress, predict }: ChoicesProps) {
  const name = useId();
  const answer = progress.phase === 'judged' ? progress.answer : undefined;
  return (
    <fieldset className="lesson-choices" disabled={progress.phase !== 'asking'}>
      <legend>
        <Prose>{question}</Prose>
      </legend>
      {Object.entries(choices).map(([choice, text]) => (
        <label key={choice} data-computed={choice === answer}>
          <input type="radio" name={name} checked={choice === progress.prediction} onChange={() => predict(choice)} />
          {text}
          {choice === answer && <b>computed</b>}
          {choice !== answer && choice === progress.prediction && progress.phase !== 'asking' && <i>predicted</i>}
        </label>
      ))}
    </fieldset>
  );
}

function Controls({ paths }: { paths: readonly string[] }) {
  const settings = settingsOf(useLab((state) => state.scenario));
  return settings
    .filter(({ path }) => paths.includes(path))
    .map((setting) => <SettingControl key={setting.path} setting={setting} />);
}

const WAITING = { starting: 'Finishing the first flow…', running: 'Running the experiment…' };

function Verdict({ progress }: { progress: Progress }) {
  if (progress.phase === 'asking')
    return progress.trouble && <p className="banner warning">No answer yet. {progress.trouble} Run it again.</p>;
  if (progress.phase !== 'judged') return <p className="hint">{WAITING[progress.phase]}</p>;
  const isRight = progress.prediction === progress.answer;
  return (
    <p className="lesson-finding" data-right={isRight}>
      <strong>{isRight ? 'As you predicted.' : 'Not what you predicted.'}</strong> <Prose>{progress.finding}</Prose>
    </p>
  );
}

/** `children` lead on from it. */
export function StepView({ id, step, children }: { id: string; step: Step; children: ReactNode }) {
  const { progress, predict, run, restart } = useStep(id, step);
  const { phase } = progress;
  const hasLeftStart = useLab(({ scenario }) => !isSameProblem(scenario, startOf(step)));
  const needsFlow = useLesson((state) => state.needsFlow);
  const showsWi = step.parts.includes('wi') && (phase === 'running' || phase === 'judged');
  useLayoutEffect(() => {
    useLesson.setState({ parts: ['colours', ...step.parts.filter((part) => part !== 'wi' || showsWi)] });
  }, [step, showsWi]);

  const [opening, verdict] = [useRef<HTMLParagraphElement>(null), useRef<HTMLDivElement>(null)];
  useEffect(() => {
    if (phase === 'judged') verdict.current?.scrollIntoView({ block: 'start' });
  }, [phase, verdict]);

  return (
    <div className="lesson-step">
      <p ref={opening} tabIndex={-1}>
        <Prose>{step.situation}</Prose>
      </p>
      {phase === 'asking' && hasLeftStart && !needsFlow && (
        <p className="hint">The flow on show is not this step’s own. The experiment will go back to that first.</p>
      )}
      <form
        onSubmit={(event) => {
          event.preventDefault();
          // The button goes, and the keyboard would be left nowhere.
          verdict.current?.focus();
          void run();
        }}
      >
        <Choices {...{ step, progress, predict }} />
        <div className="lesson-actions">
          {phase === 'asking' && (
            <button type="submit" className="primary" disabled={progress.prediction === undefined}>
              Run the experiment
            </button>
          )}
          {!showsWi && <StatusBadge />}
        </div>
      </form>
      <div ref={verdict} className="lesson-verdict" aria-live="polite" tabIndex={-1}>
        <Verdict progress={progress} />
      </div>
      {phase === 'judged' && (
        <>
          <p>
            <Prose>{step.explanation}</Prose>
          </p>
          <p>
            <strong>Try it.</strong> <Prose>{step.invitation}</Prose>
          </p>
          <Controls paths={step.controls ?? []} />
        </>
      )}
      {phase !== 'asking' && (
        <div className="lesson-actions">
          {phase === 'judged' && children}
          <button
            type="button"
            onClick={() => {
              opening.current?.focus();
              restart();
            }}
          >
            Start again
          </button>
        </div>
      )}
    </div>
  );
}
