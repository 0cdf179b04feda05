/** Each hand takes the next task as soon as it is free. */
export async function shareOut<Task, Rest extends unknown[]>(
  tasks: readonly Task[],
  hands: readonly ((task: Task, ...rest: Rest) => Promise<void>)[],
  ...rest: Rest
): Promise<void> {
  const queue = tasks.values();
  await Promise.all(
    hands.map(async (hand) => {
      for (const task of queue) await hand(task, ...rest);
    }),
  );
}
