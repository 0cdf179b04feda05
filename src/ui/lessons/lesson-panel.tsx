// The lesson that the address names, beside the flow.
import { useEffect, useRef, useState } from 'react';
import { InputError } from '../../lab/input-error';
import { LESSONS, readLesson } from '../../lab/lessons';
import type { Lesson } from '../../lab/lessons/lesson';
import type { LessonPlace } from '../../lab/lessons/link';
import { readNumber } from '../../lab/readers';
import { LessonLink } from './lesson-link';
import LessonList from './lesson-list';
import { useLesson } from './lesson-store';
import { StepView } from './step-view';
import './lessons.css';

/** Steps count from 1. */
interface Found {
  lesson: Lesson;
  number: number;
}

function find({ name, step = '1' }: LessonPlace): Found | string {
  try {
    const lesson = readLesson(name, 'The link’s lesson');
    return { lesson, number: readNumber(step, 'The link’s step', { min: 1, max: lesson.steps.length, integer: true }) };
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

const placeOf = ({ name }: Lesson, number: number): LessonPlace => ({
  name,
  step: number > 1 ? String(number) : undefined,
});

function Onward({ lesson, number }: Found) {
  const next = LESSONS.at(LESSONS.indexOf(lesson) + 1);
  if (number < lesson.steps.length)
    return (
      <LessonLink className="lesson-onward" place={placeOf(lesson, number + 1)}>
        Next step
      </LessonLink>
    );
  if (!next) return <p>That was the last lesson. Leave it to go on with this flow in the full lab.</p>;
  return (
    <LessonLink className="lesson-onward" place={placeOf(next, 1)}>
      Next lesson: {next.title}
    </LessonLink>
  );
}

function Page({ lesson, number }: Found) {
  const { name, title, steps } = lesson;
  const heading = useRef<HTMLHeadingElement>(null);
  // On a narrow screen the text can make way for the flow.
  const [isFolded, setFolded] = useState(false);
  useEffect(() => {
    useLesson.setState({ title });
    heading.current?.focus({ preventScroll: true });
    return () => useLesson.setState({ title: undefined });
  }, [title]);
  return (
    <>
      <header>
        <h2 ref={heading} tabIndex={-1}>
          {title}
        </h2>
        <nav aria-label="Steps">
          {steps.map((_, index) => (
            <LessonLink
              key={index}
              place={placeOf(lesson, index + 1)}
              aria-label={`Step ${index + 1} of ${steps.length}`}
              aria-current={index + 1 === number && 'step'}
            >
              {index + 1}
            </LessonLink>
          ))}
        </nav>
        <button type="button" className="quiet" aria-expanded={!isFolded} onClick={() => setFolded(!isFolded)}>
          {isFolded ? 'Show' : 'Hide'}
        </button>
      </header>
      <div className="lesson-body" data-folded={isFolded}>
        <StepView id={`${name}.${number}`} step={steps[number - 1]}>
          <Onward {...{ lesson, number }} />
        </StepView>
      </div>
    </>
  );
}

export default function LessonPanel() {
  const place = useLesson((state) => state.place);
  const visits = useLesson((state) => state.visits);
  if (!place) return null;
  const found = find(place);
  if (typeof found !== 'string') return <Page key={visits} {...found} />;
  return (
    <div className="lesson-body">
      <p className="banner failure" role="alert">
        {found}
      </p>
      <LessonList />
    </div>
  );
}
