import type { ComponentProps, MouseEvent } from 'react';
import { type LessonPlace, lessonQuery } from '../../lab/lessons/link';
import { goToLesson } from '../address-bar';

/** A true link, to be copied or opened in a new tab, which a plain click follows without loading the page again. */
export function LessonLink({
  place,
  onFollowed,
  ...anchor
}: { place: LessonPlace; onFollowed?: () => void } & ComponentProps<'a'>) {
  const follow = (event: MouseEvent) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    onFollowed?.();
    goToLesson(place);
  };
  return <a {...anchor} href={lessonQuery(place)} onClick={follow} />;
}
