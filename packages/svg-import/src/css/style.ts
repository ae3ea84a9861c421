import { BLACK } from '@knotwork/geometry';
import type { Notes } from '../notes.js';
import { DEFAULT_FONT_SIZE, parseLength } from '../values/numbers.js';
import type { Element } from '../xml/tree.js';
import type { Declaration } from './cascade.js';
import { PROPERTIES, type Properties, type PropertyName } from './properties.js';

/** Custom properties, and those of the ancestors. */
interface Variables {
  own: Map<string, string>;
  outer: Variables | undefined;
}

export interface Style extends Properties {
  fontSize: number;
  variables: Variables | undefined;
}

const VARIABLE = /var\(\s*(--[^\s,()]+)\s*(?:,((?:[^()]|(?<!var)\([^()]*\))*))?\)/g;
const MAX_SUBSTITUTIONS = 8;
const MAX_VALUE_LENGTH = 2048;
/** Real colours that need colour management. */
const WIDE_COLOR = /^(?:(?:ok)?l(?:ab|ch)|hwb|color|color-mix|light-dark|device-cmyk)\(/i;

function initialValues(inheritedToo: boolean): Partial<Properties> {
  const entries = Object.entries(PROPERTIES).filter(
    ([, { inherited }]) => inheritedToo || !inherited,
  );
  return Object.fromEntries(entries.map(([name, { initial }]) => [name, initial]));
}

const RESET = initialValues(false);

export const INITIAL_STYLE: Style = {
  ...(initialValues(true) as Properties),
  fontSize: DEFAULT_FONT_SIZE,
  variables: undefined,
};

function lookUp(name: string, variables: Variables | undefined): string | undefined {
  return variables && (variables.own.get(name) ?? lookUp(name, variables.outer));
}

/** Replaces `var()`, the innermost first. One with no value leaves the property unset. */
function substitute(value: string, variables: Variables | undefined): string {
  let text = value;
  for (let round = 0; text.includes('var('); round++) {
    if (round === MAX_SUBSTITUTIONS || text.length > MAX_VALUE_LENGTH) return 'unset';
    text = text.replace(VARIABLE, (whole, name: string, fallback?: string) =>
      (lookUp(name, variables) ?? fallback ?? whole).slice(0, MAX_VALUE_LENGTH),
    );
  }
  return text.trim();
}

function valueOf(name: PropertyName, text: string, parent: Style): unknown {
  const property = PROPERTIES[name];
  const word = text.toLowerCase();
  if (word === 'inherit' || (name === 'color' && word === 'currentcolor')) return parent[name];
  if (word === 'unset' && property.inherited) return parent[name];
  return word === 'initial' || word === 'unset' ? property.initial : property.parse(text);
}

/** The style of an element. As in a browser, a value that is not understood gives way to a weaker one. */
export function computeStyle(
  element: Element,
  declarations: Declaration[],
  parent: Style,
  notes: Notes,
): Style {
  const style: Style = { ...parent, ...RESET };
  const custom = declarations.filter(({ property }) => property.startsWith('--'));
  if (custom.length > 0) {
    const own = new Map(custom.map(({ property, value }) => [property, value]));
    style.variables = { own, outer: parent.variables };
  }
  const declared = new Set<string>();
  for (const { property, value } of declarations) {
    if (!Object.hasOwn(PROPERTIES, property) || value === '') continue;
    const text = substitute(value, style.variables);
    let parsed = valueOf(property as PropertyName, text, parent);
    if (parsed === undefined && WIDE_COLOR.test(text) && /fill$|stroke$|color$/.test(property)) {
      // Figma states each wide colour after its sRGB form.
      if (declared.has(property)) continue;
      notes.add('color-approximated', element, 'a colour outside sRGB became black');
      parsed = BLACK;
    }
    if (parsed === undefined) notes.ignored(element, property, value);
    else {
      Object.assign(style, { [property]: parsed });
      declared.add(property);
    }
  }
  if (declared.has('font-size')) {
    style.fontSize = parseLength(style['font-size'], parent.fontSize, parent.fontSize)!;
  }
  return style;
}
