// An author's own properties: conditions in the procedures' expression language, over all the UEs.
// Inside every(…), some(…), number(…), alike(…) and at(UE, …), a name is read at one UE. As in an expectation, the
// call in which a machine is most active stands for the UE. A name outside them all has to hold at every UE.
import { ExpressionCompiler, type Context } from '../spec/compile-expression.ts';
import { parseExpression, type Evaluate, type Expression, type Runtime, type Spec } from '../spec/index.ts';
import { Mistake, Names } from '../text/index.ts';
import type { Value } from '../wire/index.ts';
import { hashText, mix } from './random.ts';
import type { Node, OwnProperty } from './scenario.ts';
import type { World } from './world.ts';

const QUANTIFIERS: Readonly<Record<string, (values: readonly Value[]) => Value>> = {
  every: (values) => values.every(Boolean),
  some: (values) => values.some(Boolean),
  number: (values) => values.filter(Boolean).length,
  alike: (values) => new Set(values.map((value) => JSON.stringify(value))).size < 2,
};
/** They tell of one event or one call, and a property looks at neither. */
const OF_AN_EVENT = /^((msg|request|included|user|sender)\..*|sender|indication|trigger|family|otherCalls)$/i;

interface UeView extends Runtime {
  readonly world: World;
  readonly node: Node;
}

function viewOf(world: World, node: Node): UeView {
  const sites = world.sitesOf(node).sort((a, b) => Number(world.isEngaged(b)) - Number(world.isEngaged(a)));
  const home = world.sites.home(node);
  const calls = sites.map((site) => world.read(site));
  const view: Partial<UeView> = {
    world,
    node,
    get values() {
      return node.spec.slots.all.map(
        ({ index }) => calls.find(({ values }) => values[index] !== null)?.values[index] ?? null,
      );
    },
    family: (sites[0] ?? home).family,
    group: sites.find(({ group }) => group)?.group ?? node.groups[0],
    self: node.id,
    address: node.address,
    ssrc: mix(world.seed, home.hash) >>> 0,
    profile: world.read(home).profile,
    pressed: calls.some(({ pressed }) => pressed),
    time: world.now,
    second: Math.floor(world.now / 1000),
    // A term may read an event.
    ies: {},
    request: {},
    args: {},
    included: {},
    senderProfile: {},
    sender: null,
    indication: null,
    stateOf: (machine) =>
      [...sites, home].map((site) => world.stateOf(site, machine)).find((state) => state !== machine.states[0]) ??
      machine.states[0]!,
    isAnywhereIn: (state) => sites.some((site) => world.stateOf(site, state.machine) === state),
    isRunning: (timer) => calls.some(({ timers }) => timers.some((running) => running.timer === timer)),
    durationOf: (timer) => node.timers.get(timer.name) ?? timer.default,
    limitOf: (counter) => node.limits.get(counter.name) ?? counter.limit,
    draw: (purpose) => (hashText(purpose) >>> 0) / 2 ** 32,
  };
  return view as UeView;
}

class PropertyCompiler extends ExpressionCompiler {
  /** Some name has been read outside every quantifier. */
  isPerUe = false;
  private readonly ues: readonly Node[];

  constructor(spec: Spec, ues: readonly Node[]) {
    super(spec);
    this.ues = ues;
  }

  override compile(expression: Expression, context: Context): Evaluate {
    const isOwnText = context.purpose === '';
    if (expression.kind === 'name' && isOwnText && OF_AN_EVENT.test(expression.name))
      throw new Mistake(`${expression.name} tells of an event, and a property looks only at how the UEs stand`);
    if (expression.kind === 'name') this.isPerUe = true;
    if (expression.kind !== 'call') return super.compile(expression, context);
    const [name, [first, second, ...rest]] = [expression.name.toLowerCase(), expression.args];
    if (name === 'at') {
      const ue = first?.kind === 'name' ? first.name : first?.kind === 'literal' ? first.value : undefined;
      if (typeof ue !== 'string' || !second || rest.length > 0) throw new Mistake('write "at(UE, value)"');
      const node = Names.of('UE', this.ues).get(ue);
      const value = new PropertyCompiler(node.spec, this.ues).compile(second, context);
      return (runtime) => value(viewOf((runtime as UeView).world, node));
    }
    if (!Object.hasOwn(QUANTIFIERS, name)) {
      this.isPerUe = true;
      return super.compile(expression, context);
    }
    if (!first || second) throw new Mistake(`write "${name}(${name === 'alike' ? 'value' : 'condition'})"`);
    const { values } = compileForEach(first, this.ues);
    return (runtime) => QUANTIFIERS[name]!(values((runtime as UeView).world));
  }
}

/** A fleet may mix revisions, and each UE's names are those of its own. */
function compileForEach(
  expression: Expression,
  ues: readonly Node[],
): { values: (world: World) => Value[]; isPerUe: boolean } {
  const compilers = new Map(ues.map(({ spec }) => [spec, new PropertyCompiler(spec, ues)]));
  const compiled = new Map([...compilers].map(([spec, one]) => [spec, one.compile(expression, { purpose: '' })]));
  const isPerUe = [...compilers.values()].some((one) => one.isPerUe);
  return { isPerUe, values: (world) => ues.map((node) => compiled.get(node.spec)!(viewOf(world, node))) };
}

/** Throws a `Mistake` if the condition cannot be read. */
export function compileProperty(condition: string, nodes: readonly Node[]): OwnProperty['brokenAt'] {
  const ues = nodes.filter(({ isServer }) => !isServer);
  const { values, isPerUe } = compileForEach(parseExpression(condition), ues);
  return (world) => {
    const held = values(world as World);
    return held.every(Boolean) ? undefined : isPerUe ? ues.filter((_, index) => !held[index]) : [];
  };
}
