import { InputError } from "../base/errors.ts";

/**
 * k_i k_j k_k / m²: the paper's probability that a tagging joins a user, a resource and a tag of
 * these degrees, among m taggings (Ghoshal et al. 2009, "The model"). It is the expected number of
 * such taggings, so it is a probability only while it is small, and for hubs it can exceed 1.
 *
 * @example
 * console.log(hyperedgeProbability([10, 5, 20], 100)); // → 0.1
 */
export function hyperedgeProbability(degrees: [number, number, number], taggings: number): number {
  return expectedTaggings("hyperedgeProbability", 3, degrees, taggings);
}

/**
 * k_i k_j / m: the same for two vertices of different kinds, whatever the third corner.
 *
 * @example
 * console.log(pairProbability([10, 5], 100)); // → 0.5
 */
export function pairProbability(degrees: [number, number], taggings: number): number {
  return expectedTaggings("pairProbability", 2, degrees, taggings);
}

function expectedTaggings(call: string, size: number, degrees: number[], taggings: number): number {
  const isDegree = (degree: number): boolean => degree >= 0 && degree <= taggings;
  if (
    !(taggings > 0 && Array.isArray(degrees) && degrees.length === size && degrees.every(isDegree))
  ) {
    throw new InputError(
      `${call} got the degrees ${JSON.stringify(degrees)} and ${taggings} taggings. Give a list of ${size} degrees, each from 0 to the number of taggings, and then that number.`,
    );
  }
  return degrees.reduce((product, degree) => product * degree) / taggings ** (size - 1);
}
