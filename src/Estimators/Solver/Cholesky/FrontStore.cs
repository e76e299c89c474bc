using Sddf.Estimators.Simd;

namespace Sddf.Estimators.Solver.Cholesky;

/// <summary>
/// Where the fronts' factors stay, and where their triangles wait for their parents. Each branch has two stacks, for
/// odd and even depths, so a parent never moves over its children.
/// </summary>
/// <remarks>Unsafe: <see cref="Lay"/> sizes both blocks for the tree, so it must follow every change to that.</remarks>
internal sealed unsafe class FrontStore<TV>(FrontTree tree, Branches branches, Arena arena)
    where TV : unmanaged, ILanes<TV>
{
    private TV* _factor;
    private TV* _stacks;

    public TV* FactorOf(in Front front) => _factor + front.Factor * TV.Count;

    public TV* UpdateOf(in Front front) => _stacks + front.Update * TV.Count;

    [MethodImpl(AggressiveOptimization)]
    public void Lay()
    {
        long factorTiles = 0;
        long stackTiles = 0;
        for (int branch = 0; branch <= branches.Trunk; branch++)
        {
            var fronts = branches.FrontsOf(branch);
            foreach (int f in fronts)
            {
                ref Front front = ref tree.Fronts[f];
                front.PivotTiles = (front.Pivots + TV.Count - 1) / TV.Count;
                front.Tiles = front.PivotTiles + (front.Border + TV.Count - 1) / TV.Count;
                front.Factor = factorTiles;
                factorTiles += front.FactorTiles;
            }

            var (even, odd) = Stack(fronts);
            foreach (int f in fronts)
                tree.Fronts[f].Update += stackTiles + (tree.Fronts[f].Depth & 1) * even;
            stackTiles += even + odd;
        }
        arena.Reserve(ref _factor, factorTiles * TV.Count);
        arena.Reserve(ref _stacks, stackTiles * TV.Count);
    }

    /// <summary>Places a branch's triangles within its stacks, and returns how high those grow.</summary>
    [MethodImpl(AggressiveOptimization)]
    private (long Even, long Odd) Stack(ReadOnlySpan<int> fronts)
    {
        Span<long> top = [0, 0];
        Span<long> highest = [0, 0];
        foreach (int f in fronts)
        {
            ref Front front = ref tree.Fronts[f];
            int stack = front.Depth & 1;
            front.Update = top[stack];
            top[stack] += front.UpdateTiles;
            highest[stack] = Math.Max(highest[stack], top[stack]);
            for (int child = front.FirstChild; child != EliminationTree.None; child = tree.Fronts[child].NextSibling)
                top[1 - stack] -= tree.Fronts[child].Branch == front.Branch ? tree.Fronts[child].UpdateTiles : 0;
        }
        return (highest[0], highest[1]);
    }
}
