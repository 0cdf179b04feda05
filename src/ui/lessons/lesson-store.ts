// What the rest of the page needs to know of a lesson, before its code has loaded and after.
import { create } from 'zustand';
import type { LessonPlace } from '../../lab/lessons/link';
import type { Part } from '../share/embedding';

interface LessonState {
  /** Left out in the full lab. */
  place?: LessonPlace;
  /** The address held no scenario, and the lesson has yet to open its own. */
  needsFlow: boolean;
  /** Counts the times that a step was entered. Each begins it anew. */
  visits: number;
  title?: string;
  parts: readonly Part[];
}

export const useLesson = create<LessonState>(() => ({ needsFlow: false, visits: 0, parts: ['colours'] }));
