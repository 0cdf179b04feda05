// A lesson's link is the lab's address with `?lesson=NAME`, and `&step=N` past the first step. A scenario may follow the #.

/** As they were typed. */
export interface LessonPlace {
  name: string;
  step?: string;
}

const KEYS = ['lesson', 'step'];

export function readLessonQuery(query: string): LessonPlace | undefined {
  const members = [...new URLSearchParams(query)];
  const [name, step] = KEYS.map((wanted) => members.find(([key]) => key.toLowerCase() === wanted)?.[1]);
  return name ? { name, step } : undefined;
}

/** Whatever else the query holds is kept, letter for letter. Without a place, it leads to no lesson. */
export function lessonQuery(place: LessonPlace | undefined, query = ''): string {
  const others = query.split(/[?&]/).filter((member) => member && !KEYS.includes(member.split('=')[0].toLowerCase()));
  const own = place ? [`lesson=${encodeURIComponent(place.name)}`] : [];
  if (place?.step) own.push(`step=${encodeURIComponent(place.step)}`);
  const members = [...own, ...others];
  return members.length > 0 ? `?${members.join('&')}` : '';
}
