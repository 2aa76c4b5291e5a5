/**
 * A binary tree of partial sums over weights. Only every third level is stored, so that a node's eight descendants
 * share a cache line; the levels between are summed during a search. After a change, sums are recomputed and never
 * adjusted by subtraction, so rounding errors do not accumulate.
 */

/** Under a sum this small, its product with a uniform would lose bits. */
export const LEAST_TOTAL = 1e-280;
/** 2^900 */
export const SMALL_SCALE = 8.452712498170644e270;

export class SumTree {
  /** The weights, then each level of sums, up to the total. Each level is padded with zeros to a multiple of eight. */
  readonly nodes: Float64Array;
  readonly length: number;
  private readonly starts: number[] = [0];

  constructor(weights: ArrayLike<number>) {
    const { starts } = this;
    this.length = weights.length;
    for (let size = weights.length; size > 1 || starts.length === 1; ) {
      size = Math.max(Math.ceil(size / 8), 1);
      starts.push(starts[starts.length - 1] + 8 * size);
    }
    this.nodes = new Float64Array(starts[starts.length - 1] + 1);
    this.nodes.set(weights);
    for (let level = 1; level < starts.length; level++)
      for (let from = starts[level - 1], to = starts[level]; from < starts[level]; from += 8) this.addUp(from, to++);
  }

  get total(): number {
    return this.nodes[this.nodes.length - 1];
  }

  set(index: number, weight: number): void {
    const { starts } = this;
    this.nodes[index] = weight;
    for (let level = 1, node = index >> 3; level < starts.length; level++, node >>= 3)
      this.addUp(starts[level - 1] + 8 * node, starts[level] + node);
  }

  /**
   * The index that a uniform selects. The total must be above 0. Rounding never leads the search into a subtree of zero
   * weight.
   */
  indexAt(uniform: number): number {
    const { nodes, starts, total } = this;
    const scale = total < LEAST_TOTAL ? SMALL_SCALE : 1;
    let place = uniform * (scale * total);
    let node = 0;
    for (let level = starts.length - 2; level >= 0; level--) {
      const first = starts[level] + 8 * node;
      // Arithmetic, since branches here would often be mispredicted.
      let left = scale * (nodes[first] + nodes[first + 1] + (nodes[first + 2] + nodes[first + 3]));
      let right = +(place >= left) & +(nodes[first + 4] + nodes[first + 5] + (nodes[first + 6] + nodes[first + 7]) > 0);
      let at = first + 4 * right;
      place -= right * left;
      left = scale * (nodes[at] + nodes[at + 1]);
      right = +(place >= left) & +(nodes[at + 2] + nodes[at + 3] > 0);
      at += 2 * right;
      place -= right * left;
      left = scale * nodes[at];
      right = +(place >= left) & +(nodes[at + 1] > 0);
      place -= right * left;
      node = at + right - starts[level];
    }
    return node;
  }

  private addUp(from: number, to: number): void {
    const { nodes } = this;
    nodes[to] =
      nodes[from] +
      nodes[from + 1] +
      (nodes[from + 2] + nodes[from + 3]) +
      (nodes[from + 4] + nodes[from + 5] + (nodes[from + 6] + nodes[from + 7]));
  }
}

/**
 * Replaces each uniform by its `indexAt`. For many uniforms, a guide table over cumulative sums (Chen and Asau 1974) is
 * faster. Those sums round differently from the tree's, so a uniform within rounding error of one is looked up in the
 * tree.
 */
export function replaceByIndices(tree: SumTree, uniforms: Float64Array, count: number): void {
  const { nodes, length, total } = tree;
  if (16 * count < length || count < 32 || total < LEAST_TOTAL) {
    for (let i = 0; i < count; i++) uniforms[i] = tree.indexAt(uniforms[i]);
    return;
  }
  const [sums, guides] = [new Float64Array(length + 2), new Int32Array(length + 2)];
  for (let k = 0; k < length; k++) {
    sums[k + 1] = sums[k] + nodes[k] / total;
    guides[Math.min((sums[k + 1] * length) | 0, length) + 1] = k + 1;
  }
  sums[length + 1] = Infinity;
  for (let guide = 1; guide < length; guide++) guides[guide] = Math.max(guides[guide], guides[guide - 1]);
  const margin = 2 * (length + 64) * Number.EPSILON;
  for (let i = 0; i < count; i++) {
    const u = uniforms[i];
    let k = guides[(u * length) | 0];
    // The first steps are arithmetic, since branches there would often be mispredicted.
    k += +(sums[k + 1] <= u);
    k += +(sums[k + 1] <= u);
    while (sums[k + 1] <= u) k++;
    uniforms[i] = u - sums[k] > margin && sums[k + 1] - u > margin && k < length ? k : tree.indexAt(u);
  }
}
