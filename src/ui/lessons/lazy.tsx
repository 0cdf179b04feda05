// The ways into and out of a lesson. The lessons themselves load when they are asked for.
import { lazy, useRef, useState } from 'react';
import { goToLesson } from '../address-bar';
import { LoadingGuard, Modal } from '../modal';
import { useLesson } from './lesson-store';

const LessonList = lazy(() => import('./lesson-list'));
const LessonPanel = lazy(() => import('./lesson-panel'));

export function LessonButtons() {
  const [isOpen, setOpen] = useState(false);
  const isInLesson = useLesson(({ place }) => place !== undefined);
  const ref = useRef<HTMLButtonElement>(null);
  const leave = () => {
    goToLesson(undefined);
    ref.current?.focus();
  };
  return (
    <>
      <button ref={ref} type="button" aria-haspopup="dialog" onClick={() => setOpen(true)}>
        Lessons
      </button>
      {isInLesson && (
        <button type="button" title="Keep this flow, and show all the controls" onClick={leave}>
          Leave the lesson
        </button>
      )}
      {isOpen && (
        <Modal heading="Lessons" className="lessons" onClose={() => setOpen(false)}>
          <LessonList onChosen={() => setOpen(false)} />
        </Modal>
      )}
    </>
  );
}

export function LessonAside() {
  return (
    <aside className="lesson" aria-label="Lesson">
      <LoadingGuard>
        <LessonPanel />
      </LoadingGuard>
    </aside>
  );
}
