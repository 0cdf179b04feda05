// The `units` of a scenario: quantities in SI units, which give its numbers.
//
//   Wi = λU/L,      Re = ρUL/η,      β = η_s/η,      η = η_s + η_p
import { toFigures } from '../numerics/figures';
import type { NumberParameter } from '../numerics/parameter';
import { InputError } from './input-error';
import { type Document, findName, isDocument, parseNumber, readParameters } from './readers';
import type { Scenario } from './scenario';

const quantity = (label: string, symbol: string, unit: string, help: string, min = 0) =>
  ({
    type: 'number',
    label,
    symbol,
    unit,
    help: `${help} In ${unit}.`,
    min,
    max: 1e30,
    step: 1e-12,
  }) satisfies NumberParameter & { unit: string };

const TINY = 1e-12;

export const QUANTITIES = {
  relaxationTime: quantity('Relaxation time', 'λ', 's', 'The polymer’s.'),
  solventViscosity: quantity('Solvent viscosity', 'η_s', 'Pa s', 'All of a Newtonian fluid’s.'),
  polymerViscosity: quantity('Polymer viscosity', 'η_p', 'Pa s', 'What the polymer adds at zero shear.'),
  density: quantity('Density', 'ρ', 'kg/m³', 'Left out, inertia is neglected.'),
  size: quantity('Size', 'L', 'm', 'The length in the geometry’s Wi.', TINY),
  speed: quantity('Speed', 'U', 'm/s', 'The speed in the geometry’s Wi.', TINY),
};

export type Units = Record<keyof typeof QUANTITIES, number>;

/** The settings that units decide. */
export const DERIVED_PATHS = ['flow.Wi', 'flow.Re', 'fluid.beta'] as const;

export type Derived = Record<(typeof DERIVED_PATHS)[number], number>;

/** Drops the round-off of a product, so that 0.6 stays 0.6. */
const tidy = (value: number): number => toFigures(value, 12);

export function readUnits(value: unknown): Units {
  const {
    relaxationTime = 0,
    solventViscosity = 0,
    polymerViscosity = 0,
    density = 0,
    size,
    speed,
  } = readParameters(value, 'units', QUANTITIES);
  if (size === undefined) throw new InputError('units.size is missing. Give it in m.');
  if (speed === undefined) throw new InputError('units.speed is missing. Give it in m/s.');
  if (solventViscosity + polymerViscosity === 0)
    throw new InputError('units.solventViscosity and units.polymerViscosity add up to 0. Give at least one, in Pa s.');
  return { relaxationTime, solventViscosity, polymerViscosity, density, size, speed };
}

export function derivedFrom({
  relaxationTime,
  solventViscosity,
  polymerViscosity,
  density,
  size,
  speed,
}: Units): Derived {
  const viscosity = solventViscosity + polymerViscosity;
  return {
    'flow.Wi': tidy((relaxationTime * speed) / size),
    'flow.Re': tidy((density * speed * size) / viscosity),
    'fluid.beta': tidy(solventViscosity / viscosity),
  };
}

/** A stored scenario holds the numbers as well as the units, to about this share. */
const AGREEMENT = 1e-9;

/** A section with the number that the units give it. One that it already holds must agree. */
export function withDerived(section: unknown, path: keyof Derived, derived: Derived): unknown {
  if (section !== undefined && !isDocument(section)) return section;
  const members: Document = section ?? {};
  const name = path.split('.')[1];
  const key = findName(Object.keys(members), name) ?? name;
  if (members[key] === undefined) return { ...members, [key]: derived[path] };
  const given = typeof members[key] === 'string' ? parseNumber(members[key]) : members[key];
  if (typeof given === 'number' && Math.abs(given - derived[path]) <= AGREEMENT * derived[path] + Number.EPSILON)
    return members;
  throw new InputError(
    `${path} disagrees with units, which make it ${toFigures(derived[path], 6)}. Leave one of them out.`,
  );
}

/** A centimetre of a syrupy liquid. */
const USUAL = { size: 0.01, speed: 0.01, solventViscosity: 1, polymerViscosity: 0 };

/** Units that give a scenario's numbers, with the size, speed and total viscosity of `kept`. */
export function unitsFitting({ flow, fluid }: Scenario, kept: typeof USUAL = USUAL): Units {
  const { size, speed } = kept;
  const viscosity = kept.solventViscosity + kept.polymerViscosity;
  const beta = (fluid.beta as number | undefined) ?? 1;
  return {
    relaxationTime: tidy((flow.Wi * size) / speed),
    solventViscosity: tidy(beta * viscosity),
    polymerViscosity: tidy((1 - beta) * viscosity),
    density: tidy((flow.Re * viscosity) / (speed * size)),
    size,
    speed,
  };
}
