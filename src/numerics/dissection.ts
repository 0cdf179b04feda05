// Nested dissection (George 1973) of a connected graph of elements. Each cut is the best of a few
// found by greedy graph growing (Karypis and Kumar 1998), scored by cut / (|A| |B|).

/** An element, or two connected parts that touch. */
export type Dissection = number | [Dissection, Dissection];

export type Neighbours = readonly (readonly number[])[];

const SEEDS = 6;
/** Slivers would make the tree deep, and every level copies the whole boundary. */
const SMALLEST_SHARE = 0.25;

export function dissect(neighbours: Neighbours): Dissection {
  return split(
    neighbours.map((_, element) => element),
    neighbours,
  );
}

/** `graph` joins positions in `elements`. */
function split(elements: number[], graph: Neighbours): Dissection {
  if (elements.length === 1) return elements[0];
  const [first, second] = bisect(graph).map((part) => {
    const position = new Int32Array(graph.length).fill(-1);
    part.forEach((vertex, index) => {
      position[vertex] = index;
    });
    return split(
      part.map((vertex) => elements[vertex]),
      part.map((vertex) => graph[vertex].map((other) => position[other]).filter((p) => p >= 0)),
    );
  });
  return [first, second];
}

function bisect(graph: Neighbours): [number[], number[]] {
  const seeds = Math.min(SEEDS, graph.length >> 1);
  const byDistance = reachable(graph, reachable(graph, 0, []).at(-1) ?? 0, []);
  let best = grow(graph, byDistance[0]);
  for (let s = 1; s < seeds; s++) {
    const candidate = grow(graph, byDistance[Math.round((s * (graph.length - 1)) / (seeds - 1))]);
    if (candidate.score < best.score) best = candidate;
  }
  // The grown part is connected. Islands that it cuts off touch it, and so can join it.
  const seen = new Set(best.part);
  let mainland: number[] = [];
  for (const vertex of byDistance) {
    if (seen.has(vertex)) continue;
    const island = reachable(graph, vertex, best.part);
    for (const member of island) seen.add(member);
    if (island.length > mainland.length) mainland = island;
  }
  return [reachable(graph, best.part[0], mainland), mainland];
}

/** The vertices that `start` reaches without passing a barred one, nearest first. */
function reachable(graph: Neighbours, start: number, barred: number[]): number[] {
  const seen = new Set(barred).add(start);
  const order = [start];
  for (const vertex of order) {
    for (const other of graph[vertex]) {
      if (!seen.has(other)) order.push(other);
      seen.add(other);
    }
  }
  return order;
}

/** Adds to `seed` whichever neighbour lengthens the cut least, and returns the best stage. */
function grow(graph: Neighbours, seed: number): { part: number[]; score: number } {
  const count = graph.length;
  const smallest = Math.max(1, Math.floor(count * SMALLEST_SHARE));
  const growth = graph.map((others) => others.length);
  const met = new Uint8Array(count);
  met[seed] = 1;
  const frontier = [seed];
  const order: number[] = [];
  let cut = 0;
  let score = Infinity;
  let length = 1;
  while (order.length < count - smallest) {
    let pick = 0;
    for (let i = 1; i < frontier.length; i++) {
      if (growth[frontier[i]] < growth[frontier[pick]]) pick = i;
    }
    const vertex = frontier.splice(pick, 1)[0];
    order.push(vertex);
    cut += growth[vertex];
    for (const other of graph[vertex]) {
      growth[other] -= 2;
      if (!met[other]) frontier.push(other);
      met[other] = 1;
    }
    const ratio = cut / (order.length * (count - order.length));
    if (order.length >= smallest && ratio < score) {
      score = ratio;
      length = order.length;
    }
  }
  return { part: order.slice(0, length), score };
}
