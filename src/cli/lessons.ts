// Lists the lessons with their links, or runs one and prints what the page would say.
import { LESSONS, readLesson } from '../lab/lessons';
import { experimentOf, judge, type Lesson, startOf } from '../lab/lessons/lesson';
import { lessonQuery } from '../lab/lessons/link';
import { Observer } from '../lab/lessons/observer';
import { formatJson, formatTable } from './table';

interface LessonOptions {
  json?: boolean;
  base: string;
}

const entryOf = ({ name, title, summary }: Lesson, base: string) => ({
  name,
  title,
  summary,
  link: base.replace(/[?#].*/, '') + lessonQuery({ name }),
});

export function listLessons({ json, base }: LessonOptions): void {
  const entries = LESSONS.map((lesson) => entryOf(lesson, base));
  process.stdout.write(
    json ? formatJson(entries) : formatTable(entries.map(({ name, title, link }) => [name, title, link])),
  );
}

/** True if the solver answered every question. */
export async function runLesson(typed: string, { json, base }: LessonOptions): Promise<boolean> {
  const lesson = readLesson(typed, 'NAME');
  const observer = new Observer();
  const steps = [];
  for (const [index, step] of lesson.steps.entries()) {
    process.stderr.write(`solving step ${index + 1} of ${lesson.steps.length}\n`);
    const [start, experiment] = [startOf(step), experimentOf(step)];
    const judged = judge(step, await observer.observe(start), await observer.observe(experiment));
    const { situation, question, choices, explanation } = step;
    const verdict = typeof judged === 'string' ? { answer: null, finding: judged } : judged;
    steps.push({ situation, question, choices, ...verdict, explanation, start, experiment });
  }
  const entry = entryOf(lesson, base);
  const paragraphs = steps.flatMap(({ situation, question, choices, answer, finding, explanation }, index) => [
    `${index + 1}. ${situation}`,
    [question, ...Object.entries(choices).map(([key, text]) => `  [${key === answer ? 'x' : ' '}] ${text}`)].join('\n'),
    ...(answer === null ? [`No answer. ${finding}`] : [finding, explanation]),
  ]);
  process.stdout.write(
    json ? formatJson({ ...entry, steps }) : `${[`${entry.title}\n${entry.link}`, ...paragraphs].join('\n\n')}\n`,
  );
  return steps.every(({ answer }) => answer !== null);
}
