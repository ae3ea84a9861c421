import { lineCubic, nearestParameter, pointAt, tangentAt, type Cubic } from './cubic.js';
import type { Point } from './drawing.js';
import { along, distance, dot, minus } from './vector.js';

/** A cubic, and how far the samples that it was fitted to are from it. */
export interface FittedCubic {
  cubic: Cubic;
  error: number;
}

const ROUNDS = 6;

/** How much a miss along the curve counts, against one across it, once there is a curve. */
const SLIDING_WEIGHT = 0.01;

function chordParameters(samples: readonly Point[]): number[] {
  let length = 0;
  const lengths = samples.map((point, i) => (length += distance(samples[i - 1] ?? point, point)));
  return lengths.map((part) => (length > 0 ? part / length : 0));
}

/** The two handle lengths with the least squared error. NaN where they are not determined. */
function solveHandles(
  samples: readonly Point[],
  parameters: readonly number[],
  [leaving, arriving]: readonly [Point, Point],
  guess: Cubic | undefined,
): [number, number] {
  const bare = lineCubic(samples[0]!, samples.at(-1)!);
  let [aa, ab, bb, ar, br] = [0, 0, 0, 0, 0];
  const add = (t: number, miss: Point, axis: Point, weight: number): void => {
    const a = 3 * (1 - t) * (1 - t) * t * dot(leaving, axis);
    const b = -3 * (1 - t) * t * t * dot(arriving, axis);
    const residual = dot(miss, axis);
    aa += weight * a * a;
    ab += weight * a * b;
    bb += weight * b * b;
    ar += weight * a * residual;
    br += weight * b * residual;
  };
  for (let i = 1; i < samples.length - 1; i++) {
    const t = parameters[i]!;
    const miss = minus(samples[i]!, pointAt(bare, t));
    const tangent = guess ? tangentAt(guess, t) : leaving;
    add(t, miss, { x: tangent.y, y: -tangent.x }, 1);
    add(t, miss, tangent, guess ? SLIDING_WEIGHT : 1);
  }
  const determinant = aa * bb - ab * ab;
  return [(ar * bb - br * ab) / determinant, (br * aa - ar * ab) / determinant];
}

/**
 * The cubic from the first sample to the last, with the given unit tangents there, that passes
 * nearest to the others: least squares with reparameterisation (Schneider, Graphics Gems, 1990).
 * It stops improving once it is within `tolerance`, or clearly never will be. `parameters` is a
 * first guess at where on the curve each sample falls, and is overwritten.
 */
export function fitCubic(
  samples: readonly Point[],
  tangents: readonly [leaving: Point, arriving: Point],
  tolerance: number,
  parameters = chordParameters(samples),
): FittedCubic {
  const [start, end] = [samples[0]!, samples.at(-1)!];
  const chord = distance(start, end);
  let best: FittedCubic | undefined;
  for (let round = 0; round < ROUNDS; round++) {
    const lengths = solveHandles(samples, parameters, tangents, best?.cubic);
    // Handles that point backwards or reach far make loops between the samples.
    const sound = lengths.every((length) => length > 0 && length <= 2 * chord);
    const [out, into] = sound ? lengths : [chord / 3, chord / 3];
    const cubic: Cubic = [
      start,
      along(start, tangents[0], out),
      along(end, tangents[1], -into),
      end,
    ];
    let error = 0;
    for (let i = 1; i < samples.length - 1; i++) {
      const t = (parameters[i] = nearestParameter(cubic, samples[i]!, parameters[i]!, 2));
      error = Math.max(error, distance(pointAt(cubic, t), samples[i]!));
    }
    if (best && error >= best.error) break;
    best = { cubic, error };
    if (error <= tolerance || error > tolerance * 4 ** (ROUNDS - 1 - round)) break;
  }
  return best!;
}
