import type { Descriptor, Objection, ParameterTable, Values } from '../numerics/parameter';
import type { Block, Point } from './block-mesh';
import type { Bridge } from './filament';
import type { Instruments } from './instruments';
import type { Outline } from './outline';
import type { Phases } from './phases';
import type { CrossSection } from './section';
import type { Sink } from './sink';

export type Boundary =
  /** Without slip. Where two walls meet, the one listed later wins. */
  | { type: 'wall'; velocity?(x: number, y: number): Point }
  /** The line y = 0: a plane of symmetry, or the axis. */
  | { type: 'symmetry' }
  /** Fluid passes at a given velocity, and enters with this log c (xx, xy, yy, zz), or else relaxed. */
  | { type: 'stream'; velocity(x: number, y: number): Point; logConformation?(x: number, y: number): readonly number[] }
  | DevelopedEnd;

/** An end of a channel or pipe, where the flow is fully developed. */
export interface DevelopedEnd {
  type: 'developed';
  along: 'x' | 'y';
  /** Where the centre line lies across the channel. */
  centre: number;
  halfWidth: number;
  /** Negative against the axis. */
  meanSpeed: number;
  /** Vortices may reach it, and must be let out when there is inertia enough to shed them. */
  isInWake?: boolean;
  /** The flow need not have developed, and leaves freely at any Re. Only a grid's right side can be so. */
  isOpen?: boolean;
}

export interface Box {
  left: number;
  right: number;
  bottom: number;
  top: number;
}

export interface MeshRequest {
  /** Scales the elements: 1 suits `normal` resolution. */
  size: number;
  /** At least the flow's Reynolds number. */
  Re: number;
}

export type Measures = Record<string, number>;

/** A flow domain with its parameters set, in units of its L and U. */
export interface Shape {
  blocks(request: MeshRequest): Block[];
  outline?: Outline;
  /** It has an outline only, and no blocks. */
  needsGrid?: boolean;
  /** It is the cross-section of a duct whose flow runs across the picture, and has neither blocks nor an outline. */
  section?: CrossSection;
  /** It is one step at x = 0, from a channel of half-height `ratio` into one of 1, with developed flow at both ends. */
  step?: { ratio: number; cornerRadius: number; wideLength: number; narrowLength: number };
  /** It is a liquid bridge with a free surface, or a ring of given flow. Neither has blocks or an outline. */
  bridge?: Bridge;
  sink?: Sink;
  /** It holds a liquid in air, and has neither blocks nor an outline. */
  phases?: Phases;
  boundaries: Readonly<Record<string, Boundary>>;
  /** The blocks cover y ≥ 0 only, and the rest is their mirror image. */
  mirrored: boolean;
  /** y is the distance from an axis. */
  axisymmetric: boolean;
  /** The ends x = ±length/2 are joined, and a uniform force drives the flow: a given one, or whichever gives this ∫u dy (∫u y dy about an axis). */
  periodic?: { length: number } & ({ pressureGradient: number } | { flowRate: number });
  /** The part of the whole domain that is worth looking at. */
  focus: Box;
  /** A corner makes the stress infinite, so that small elements gain more than a high degree. */
  hasCorner?: boolean;
  /** Points where the stress is infinite, and whose surroundings no mesh resolves. */
  singularities?: readonly Point[];
  /** The flow varies in one direction only, and high accuracy costs little. */
  isSimple?: boolean;
  /** The share of the driving that has set in at a time; all of it at once if left out. */
  startUp?: (time: number) => number;
  /** A body force that drives the flow, in units of ηU/L². */
  force?: (x: number, y: number) => Point;
  /** A body force that breaks the shape's symmetry, for flows that can lose it. */
  nudge?: (x: number, y: number) => Point;
  /** The symmetric steady flow can give way to a lopsided steady one, in the direction of `nudge`. */
  hasPitchfork?: boolean;
  measure(instruments: Instruments): Measures;
}

/** A uniform velocity gradient, with no boundaries: L = [[ux, uy], [vx, vy]] and −ux − vy across. */
export interface Motion {
  gradient: { ux: number; uy: number; vx: number; vy: number };
  focus: Box;
}

export type Domain = Shape | Motion;

export const isMotion = (domain: Domain): domain is Motion => 'gradient' in domain;

export interface MeasureDescriptor {
  label: string;
  /** As a symbol, in which a subscript follows an underscore. */
  definition: string;
}

export interface Geometry<Table extends ParameterTable = ParameterTable> extends Descriptor<Table> {
  /** What Wi means here, in words. */
  scaling: string;
  /** The first of these that the shape gives is plotted against Wi. */
  measures: Readonly<Record<string, MeasureDescriptor>>;
  /** It cannot creep, and a scenario has this Re unless it gives another. */
  defaultRe?: number;
  /** The stretch of Wi that the slider first offers. */
  typicalWi: number;
  /** The method that a scenario gets if it names none; `spectral` if left out. */
  defaultMethod?: string;
  takesNoOtherMethod?: boolean;
  /** It has no steady state, and a scenario runs to this time unless it gives another. */
  defaultEnd?: number;
  /** Where the handle that drags a number lies, by the number's key. */
  handles?(values: Values<Table>): Readonly<Record<string, Point>>;
  /** The parameter whose figures are drawn by hand on the picture, and where they may be. */
  canvas?(values: Values<Table>): { key: string; area: Box };
  objection?(values: Values<Table>): Objection | undefined;
  shape(values: Values<Table>): Domain;
}
