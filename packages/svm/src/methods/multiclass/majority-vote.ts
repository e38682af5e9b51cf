/**
 * Returns the function that gives the place of the class that wins most pairs. Ties go to the least class, unless
 * there is a `precedence`. Then, as in LIBSVM, a tie in votes goes to the earlier class, and a decision value of
 * exactly 0 to the later.
 */
export function majorityVote(
  count: number,
  precedence?: readonly number[],
): (decisions: Float64Array) => number {
  const order = precedence ?? Array.from({ length: count }, (_, place) => place);
  const ranks = order.map((_, place) => precedence?.indexOf(place) ?? 0);
  return (decisions) => {
    const votes = new Array<number>(count).fill(0);
    for (let i = 0, pair = 0; i < count; i++) {
      for (let j = i + 1; j < count; j++, pair++)
        votes[decisions[pair] > 0 || (decisions[pair] === 0 && ranks[j] > ranks[i]) ? j : i]++;
    }
    return order.reduce((best, place) => (votes[place] > votes[best] ? place : best));
  };
}
