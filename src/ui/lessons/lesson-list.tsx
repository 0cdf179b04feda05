import { LESSONS } from '../../lab/lessons';
import { MethodsButton } from '../methods/methods-button';
import { LessonLink } from './lesson-link';
import { useLesson } from './lesson-store';
import './lessons.css';

export default function LessonList({ onChosen }: { onChosen?: () => void }) {
  const current = useLesson(({ title }) => title);
  return (
    <div className="lesson-list">
      <p className="hint">
        A few minutes each. You predict, and the solver decides. Copy a lesson’s link to set it for a class.
      </p>
      <ol>
        {LESSONS.map(({ name, title, summary }) => (
          <li key={name}>
            <LessonLink place={{ name }} aria-current={title === current} onFollowed={onChosen}>
              <strong>{title}</strong> <span>{summary}</span>
            </LessonLink>
          </li>
        ))}
      </ol>
      <MethodsButton onLeave={onChosen} />
    </div>
  );
}
