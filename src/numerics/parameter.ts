// How a geometry, fluid or method describes itself. Controls, validation and the CLI's help are
// all made from these descriptions. They live in the lowest layer because every layer writes them.

interface Described {
  label: string;
  /** One line, for a tooltip or the CLI. */
  help: string;
  /** Folded away in the page. */
  expert?: boolean;
  /** The parameter exists only while an earlier one has one of these values. */
  only?: { key: string; values: readonly (string | boolean)[] };
}

export interface NumberParameter extends Described {
  type: 'number';
  symbol?: string;
  min: number;
  max: number;
  /** The slider's increment. Typed values may lie between, unless `integer` is set. */
  step: number;
  integer?: boolean;
  /** The slider moves by factors. */
  logarithmic?: boolean;
  /** Without a default, a parameter that is left out stays out. */
  default?: number;
}

export interface ChoiceParameter extends Described {
  type: 'choice';
  choices: readonly string[];
  default: string;
}

export interface SwitchParameter extends Described {
  type: 'switch';
  default: boolean;
}

/** A list of rows of numbers. */
export interface RowsParameter extends Described {
  type: 'rows';
  columns: Readonly<Record<string, NumberParameter>>;
  mostRows: number;
  default?: readonly Row[];
}

export interface FigureShape {
  label: string;
  /** A number without a default must be given. */
  parameters: Readonly<Record<string, NumberParameter | SwitchParameter>>;
  /** It also has `points`: a list of two or more [x, y]. */
  hasPoints?: boolean;
}

/** A list of figures in the plane, each an object that names its `shape`. */
export interface FiguresParameter extends Described {
  type: 'figures';
  shapes: Readonly<Record<string, FigureShape>>;
  /** The ranges of a point's x and y. */
  coordinates: readonly [NumberParameter, NumberParameter];
  mostFigures: number;
  /** In all figures together. */
  mostPoints: number;
  default: readonly [];
}

export type Figure = Readonly<{ shape: string } & Record<string, unknown>>;

export type Parameter = NumberParameter | ChoiceParameter | SwitchParameter | RowsParameter | FiguresParameter;
export type ParameterTable = Readonly<Record<string, Parameter>>;
export type Row = Readonly<Record<string, number | undefined>>;

type ValueOf<P> = P extends ChoiceParameter
  ? P['choices'][number]
  : P extends SwitchParameter
    ? boolean
    : P extends RowsParameter
      ? readonly Row[] | undefined
      : P extends FiguresParameter
        ? readonly Figure[]
        : P extends { default: number }
          ? number
          : number | undefined;

/** A parameter with `only` must not be read unless its condition holds. */
export type Values<Table> = { readonly [Key in keyof Table]: ValueOf<Table[Key]> };

/** Why some settings cannot work. The message continues a sentence that starts with the path. */
export interface Objection {
  path: string;
  message: string;
}

export interface Descriptor<Table extends ParameterTable = ParameterTable> {
  title: string;
  parameters: Table;
  /** In TeX, a line each. */
  equations: readonly string[];
  /** Shown beside the controls: the source, and whatever departs from it. */
  note?: string;
}
