import { type Automaton, LimitError } from "@termata/automaton";
import { Budget, charSetsByTarget } from "@termata/automaton/internal";
import { Heap } from "@termata/automaton/support";
import { maxLengthOf, type PatternLimits } from "../limits.js";
import { either, type Fragment, followedBy, fragmentText, NOTHING, oneOf, quantified } from "./fragment.js";

/** Joining two arrows takes about as long as this much work on automata. */
const WORK_OF_A_JOIN = 16;

/** A state whose arrows are labelled with regexps. */
class Vertex {
  readonly outgoing = new Map<Vertex, Fragment>();
  readonly incoming = new Set<Vertex>();
  loop: Fragment | undefined;
  outgoingLength = 0;
  incomingLength = 0;
  depth = 0;
  isRemoved = false;

  /** About how much text removing it would repeat. Depth counts too, so that the result nests shallowly. */
  get cost(): number {
    const ins = this.incoming.size;
    const outs = this.outgoing.size;
    const loopLength = this.loop ? lengthOf(this.loop) : 0;
    const repeated = this.incomingLength * (outs - 1) + this.outgoingLength * (ins - 1) + loopLength * (ins * outs - 1);
    return repeated + (this.depth / 8) ** 3;
  }

  link(to: Vertex, fragment: Fragment): Fragment {
    const existing = to === this ? this.loop : this.unlink(to);
    const label = existing ? either(existing, fragment) : fragment;
    this.depth = Math.max(this.depth, label.depth);
    if (to === this) {
      this.loop = label;
    } else {
      this.outgoing.set(to, label);
      to.incoming.add(this);
      this.outgoingLength += lengthOf(label);
      to.incomingLength += lengthOf(label);
    }
    return label;
  }

  unlink(to: Vertex): Fragment | undefined {
    const label = this.outgoing.get(to);
    if (!label) return undefined;
    this.outgoing.delete(to);
    to.incoming.delete(this);
    this.outgoingLength -= lengthOf(label);
    to.incomingLength -= lengthOf(label);
    return label;
  }
}

function lengthOf(fragment: Fragment): number {
  return fragment.runs.length === 0 ? 0 : fragmentText(fragment).length;
}

/** The regexp of an automaton as it stands, found by removing states one by one, the cheapest first. */
export function eliminateStates(automaton: Automaton, limits: PatternLimits): string {
  const maxLength = maxLengthOf(limits);
  const budget = Budget.of(limits);
  const [start, end] = [new Vertex(), new Vertex()];
  const vertices = Array.from({ length: automaton.stateCount }, () => new Vertex());
  start.link(vertices[0], NOTHING);
  for (const [state, vertex] of vertices.entries()) {
    for (const [to, set] of charSetsByTarget(automaton, state)) vertex.link(vertices[to], oneOf(set));
    if (automaton.isAccept(state)) vertex.link(end, NOTHING);
  }

  // A vertex is queued again whenever its cost changes, and its outdated entries are passed over.
  const queue = new Heap<[cost: number, vertex: Vertex]>((a, b) => a[0] < b[0]);
  for (const vertex of vertices) queue.push([vertex.cost, vertex]);
  for (let entry = queue.pop(); entry; entry = queue.pop()) {
    const [cost, vertex] = entry;
    if (vertex.isRemoved || cost !== vertex.cost) continue;
    vertex.isRemoved = true;
    const sources = [...vertex.incoming];
    const targets = [...vertex.outgoing];
    budget.spend(WORK_OF_A_JOIN * sources.length * targets.length);
    for (const [target] of targets) vertex.unlink(target);
    for (const source of sources) {
      const wayIn = followedBy(source.unlink(vertex) as Fragment, quantified(vertex.loop ?? NOTHING, Infinity));
      for (const [target, wayOut] of targets) {
        if (lengthOf(source.link(target, followedBy(wayIn, wayOut))) <= maxLength) continue;
        throw new LimitError("maxLength", maxLength, "The regexp of this automaton is too long");
      }
    }
    for (const neighbour of [...sources, ...targets.map(([target]) => target)]) {
      if (neighbour !== start && neighbour !== end) queue.push([neighbour.cost, neighbour]);
    }
  }
  const whole = start.outgoing.get(end);
  return whole ? fragmentText(whole) : "#";
}
