// How a geometry, fluid or method describes itself. Controls, validation and the CLI's help are
// all made from these descriptions. They live in the lowest layer because every layer writes them.

interface Described {
  label: string;
  /** One line, for a tooltip or the CLI. */
  help: string;
  /** Folded away in the page. */
  expert?: boolean;
}

export interface NumberParameter extends Described {
  type: 'number';
  symbol?: string;
  min: number;
  max: number;
  /** The slider's increment. Typed values may lie between, unless `integer` is set. */
  step: number;
  integer?: boolean;
  /** Without a default, a parameter that is left out stays out and the method chooses. */
  default?: number;
}

export interface ChoiceParameter extends Described {
  type: 'choice';
  choices: readonly string[];
  default: string;
}

export type Parameter = NumberParameter | ChoiceParameter;
export type ParameterTable = Readonly<Record<string, Parameter>>;

type ValueOf<P> = P extends ChoiceParameter
  ? P['choices'][number]
  : P extends { default: number }
    ? number
    : number | undefined;

export type Values<Table> = { readonly [Key in keyof Table]: ValueOf<Table[Key]> };

export interface Descriptor<Table extends ParameterTable = ParameterTable> {
  title: string;
  parameters: Table;
  /** In TeX, a line each. */
  equations: readonly string[];
}
