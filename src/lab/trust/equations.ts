// The equations of a scenario in TeX, with its values. They are the descriptors' `equations`, in which a
// parameter is found by its `symbol`, and `\when{key=value}{…}` is kept only while that setting holds.
import { toFigures } from '../../numerics/figures';
import type { NumberParameter, ParameterTable, Row } from '../../numerics/parameter';
import { INERTIA } from '../../solvers/common-parameters';
import { problemOf } from '../problem';
import type { Document } from '../readers';
import { FLOW_PARAMETERS, GEOMETRIES } from '../registry';
import { descriptorOf, type Scenario } from '../scenario';

export interface Equations {
  lines: string[];
  /** The value of each symbol in them, and then of each mode's, a line each. */
  values: string[];
  /** Plain sentences. */
  notes: string[];
}

const GREEK: Readonly<Record<string, string>> = Object.fromEntries(
  'αalpha βbeta γgamma δdelta εvarepsilon ζzeta ηeta θtheta κkappa λlambda μmu νnu ξxi ρrho φphi χchi ωomega'
    .split(' ')
    .map((pair) => [pair[0], `\\${pair.slice(1)}`]),
);

const WI = String.raw`\mathrm{Wi}`;
const CONFORMATION = String.raw`\mathbf c`;
const POLYMER_STRESS = String.raw`\boldsymbol\tau`;
const TOTAL_STRESS = String.raw`\boldsymbol\sigma`;

/** A letter in a font is one token, so that the tensor d is not taken for a parameter d. */
const TOKEN = /\\(?:mathrm|mathbf|boldsymbol|text)\s*(?:\{[^}]*\}|\\[a-z]+|\w)|\\[a-z]+(?:\^\*)?|\\.|\d+|./gi;
const SPACE = /^(?:\s|\\[,;])$/;

const texOf = (symbol: string): string =>
  /^[a-z]{2,}$/i.test(symbol)
    ? `\\mathrm{${symbol}}`
    : symbol.replace(/./gu, (c) => (c === '*' ? '^*' : (GREEK[c] ?? c)));

function numberOf(value: number): string {
  const rounded = toFigures(value, 4);
  if (rounded === 0 || (Math.abs(rounded) >= 1e-3 && Math.abs(rounded) < 1e5)) return String(rounded);
  const [mantissa, exponent] = rounded.toExponential().split('e');
  return `${mantissa === '1' ? '' : `${mantissa}{\\times}`}10^{${Number(exponent)}}`;
}

const marked = (tex: string): string => `{\\htmlClass{equation-value}{${tex}}}`;

/** The parameters that have both a symbol and a value, as TeX and that value. */
function symbolsOf(parameters: ParameterTable, settings: Document): [tex: string, value: number][] {
  return Object.entries(parameters).flatMap(([key, parameter]) => {
    const { symbol } = parameter as NumberParameter;
    const value = settings[key];
    return symbol && typeof value === 'number' ? [[texOf(symbol), value] as [string, number]] : [];
  });
}

const tokensOf = (tex: string): string[] => tex.match(TOKEN) ?? [];

function substituted(tex: string, symbols: ReadonlyMap<string, number>): string {
  let followsNumber = false;
  const tokens = tokensOf(tex).map((token, i, all) => {
    if (SPACE.test(token)) return token;
    const value = all[i + 1] === '_' ? undefined : symbols.get(token);
    const times = followsNumber ? '\\cdot ' : '';
    followsNumber = value !== undefined || /^\d/.test(token);
    if (value === undefined) return token;
    return times + marked(value < 0 ? `(${numberOf(value)})` : numberOf(value));
  });
  return tokens.join('');
}

const chosen = (tex: string, settings: Document): string =>
  tex.replace(/\\when\{(\w+)=([^}]*)\}\{((?:[^{}]|\{[^{}]*\})*)\}/g, (_, key: string, value: string, body: string) =>
    String(settings[key]) === value ? body : '',
  );

/** A law for one mode, as it reads for mode k of several. `own` are the symbols whose values differ between them. */
function forEachMode(tex: string, own: readonly string[]): string {
  if (tex.startsWith(TOTAL_STRESS)) return tex.replace(POLYMER_STRESS, `\\textstyle\\sum_k ${POLYMER_STRESS}_k`);
  const indexed = new Set([WI, CONFORMATION, POLYMER_STRESS, ...own]);
  return tokensOf(tex)
    .map((token) => (indexed.has(token) ? `${token}_k ` : token))
    .join('')
    .replace(/\(1-\\beta\)|1-\\beta/g, '\\eta_k ');
}

const listed = (symbols: Iterable<readonly [string, number]>): string =>
  [...symbols].map(([tex, value]) => `{${tex} = ${marked(numberOf(value))}}`).join(',\\allowbreak\\enspace ');

/** The symbols that the table of modes overrides, and a line of values for each mode. Undefined without a table. */
function modesOf(scenario: Scenario): { own: string[]; values: string[] } | undefined {
  const { parameters } = descriptorOf(scenario, 'fluid');
  const tableKey = Object.keys(parameters).find((key) => parameters[key].type === 'rows');
  const rows = tableKey && (scenario.fluid[tableKey] as readonly Row[] | undefined);
  if (!rows) return undefined;
  const overridden = Object.fromEntries(
    Object.entries(parameters).filter(([key]) => rows.some((row) => row[key] !== undefined)),
  );
  const values = problemOf(scenario).fluid.modes.map(({ viscosity, time }, k) => {
    const own = symbolsOf(overridden, { ...scenario.fluid, ...rows[k] });
    const all = [[WI, time * scenario.flow.Wi] as const, ['\\eta', viscosity] as const, ...own];
    return listed(all.map(([tex, value]) => [`${tex}_{${k + 1}}`, value]));
  });
  return { own: symbolsOf(overridden, scenario.fluid).map(([tex]) => tex), values };
}

function notesOf({ geometry, flow, time }: Scenario, tex: string, hasModes: boolean): string[] {
  return [
    flow.Re === 0 && tex.includes(INERTIA) && 'At Re = 0 inertia is dropped.',
    time.mode === 'steady' && 'The flow is steady, so ∂/∂t = 0.',
    flow.Wi === 0 && tex.includes(WI) && 'The limit Wi → 0 is solved, which is Newtonian.',
    tex.includes('\\mathbf D') && 'D is the rate of strain.',
    tex.includes('\\triangledown') && '▽ marks the upper-convected derivative.',
    hasModes && 'Each mode k obeys the law, with its own viscosity η.',
    GEOMETRIES[geometry.kind].scaling,
  ].filter((note) => note !== false);
}

/** With `hasValues`, numbers stand in the equations in place of their symbols. */
export function equationsOf(scenario: Scenario, hasValues: boolean): Equations {
  const { flow } = scenario;
  const modes = modesOf(scenario);
  const fluidSymbols = symbolsOf(descriptorOf(scenario, 'fluid').parameters, scenario.fluid);
  const used = new Map<string, number>();
  const written: string[] = [];
  const lines = (['method', 'fluid', 'geometry'] as const).flatMap((section) => {
    const { equations, parameters } = descriptorOf(scenario, section);
    // A plain letter means a parameter only in its own descriptor's equations.
    const shared = [...symbolsOf(FLOW_PARAMETERS, flow), ...fluidSymbols].filter(([tex]) => tex.startsWith('\\'));
    const symbols = new Map([...shared, ...symbolsOf(parameters, scenario[section])]);
    const parts = equations.flatMap((line) => chosen(line, scenario[section]).split(/,\\quad\s*/));
    return parts.filter(Boolean).map((part) => {
      const tex = modes && section === 'fluid' ? forEachMode(part, modes.own) : part;
      written.push(tex);
      tokensOf(tex).forEach((token, i, all) => {
        const value = symbols.get(token);
        if (value !== undefined && all[i + 1] !== '_') used.set(token, value);
      });
      // The laws divide by Wi, and hold at 0 as limits only.
      const shown = new Map([...symbols].filter(([symbol, value]) => hasValues && (symbol !== WI || value > 0)));
      if (flow.Re > 0) return substituted(tex, shown);
      const dropped = `\\htmlClass{equation-dropped}{\\cancel{${INERTIA}}}`;
      return tex
        .split(INERTIA)
        .map((piece) => substituted(piece, shown))
        .join(dropped);
    });
  });
  return {
    lines: [...new Set(lines)],
    values: [...(used.size > 0 ? [listed(used)] : []), ...(modes?.values ?? [])],
    notes: notesOf(scenario, written.join(' '), modes !== undefined),
  };
}
