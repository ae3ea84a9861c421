import type { AttributeSelector, CssNode, Selector } from 'css-tree';
import type { Element } from '../xml/tree.js';

type Test = (element: Element) => boolean;

/** Tests of one element, and how it relates to the element of the step before. */
interface Step {
  combinator: string;
  tests: Test[];
}

export interface CompiledSelector {
  specificity: number;
  /** Something that every match has: `#id`, `.class`, a name, or `*`. */
  key: string;
  matches: Test;
}

const [ID, CLASS, TYPE] = [1 << 20, 1 << 10, 1];

export function classesOf(element: Element): string[] {
  return element.attributes.class?.match(/\S+/g) ?? [];
}

function unescape(name: string): string {
  return name.replace(/\\(?:([\da-f]{1,6})\s?|(.))/gi, (_, hex?: string, plain?: string) =>
    hex ? String.fromCodePoint(Math.min(0x10ffff, parseInt(hex, 16))) : plain!,
  );
}

const never: Test = () => false;
const PSEUDO_CLASSES = new Map<string, Test>([
  ['root', ({ parent }) => !parent],
  ['first-child', ({ previous }) => !previous],
  ['last-child', (element) => (element.parent?.children.at(-1) ?? element) === element],
  // A still picture is never in these states.
  ...['hover', 'active', 'focus', 'visited', 'target'].map((name) => [name, never] as const),
]);

function attributeTest({ name, matcher, value }: AttributeSelector): Test {
  const wanted = value?.type === 'String' ? value.value : (value?.name ?? '');
  return ({ attributes: { [name.name]: actual } }) => {
    if (actual === undefined || matcher === null) return actual !== undefined;
    if (matcher === '~=') return actual.split(/\s+/).includes(wanted);
    if (matcher === '^=') return actual.startsWith(wanted);
    if (matcher === '$=') return actual.endsWith(wanted);
    if (matcher === '*=') return actual.includes(wanted);
    return actual === wanted || (matcher === '|=' && actual.startsWith(`${wanted}-`));
  };
}

function simpleTest(node: CssNode): [test: Test, weight: number, key?: string] | undefined {
  if (node.type === 'AttributeSelector') return [attributeTest(node), CLASS];
  const name = 'name' in node && typeof node.name === 'string' ? unescape(node.name) : '';
  if (node.type === 'IdSelector')
    return [({ attributes }) => attributes.id === name, ID, `#${name}`];
  if (node.type === 'ClassSelector') return [(e) => classesOf(e).includes(name), CLASS, `.${name}`];
  if (node.type === 'TypeSelector') {
    return name === '*' ? [() => true, 0] : [(element) => element.name === name, TYPE, name];
  }
  const test = node.type === 'PseudoClassSelector' ? PSEUDO_CLASSES.get(name) : undefined;
  return test && [test, CLASS];
}

/** Works on sets of elements, so that nested descendant selectors never backtrack. */
function matchesSteps(steps: readonly Step[], element: Element): boolean {
  let candidates = [element];
  for (const { combinator, tests } of steps) {
    candidates = candidates.filter((candidate) => tests.every((test) => test(candidate)));
    if (candidates.length === 0 || combinator === '') break;
    const link = combinator === ' ' || combinator === '>' ? 'parent' : 'previous';
    const related = new Set<Element>();
    for (const candidate of candidates) {
      for (let next = candidate[link]; next && !related.has(next); next = next[link]) {
        related.add(next);
        if (combinator !== ' ') break;
      }
    }
    candidates = [...related];
  }
  return candidates.length > 0;
}

/** A selector as a test; `undefined` if it uses something beyond the simple kinds. */
export function compileSelector(selector: Selector): CompiledSelector | undefined {
  const steps: Step[] = [{ combinator: '', tests: [] }];
  let specificity = 0;
  let key = '*';
  for (const node of selector.children) {
    if (node.type === 'Combinator' && [' ', '>', '+'].includes(node.name)) {
      steps.unshift({ combinator: node.name, tests: [] });
      key = '*';
      continue;
    }
    const simple = simpleTest(node);
    if (!simple) return undefined;
    steps[0]!.tests.push(simple[0]);
    specificity += simple[1];
    key = simple[2] ?? key;
  }
  return { specificity, key, matches: (element) => matchesSteps(steps, element) };
}
