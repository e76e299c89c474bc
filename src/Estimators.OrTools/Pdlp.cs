using System.Diagnostics;
using Google.OrTools.ModelBuilder;
using Google.Protobuf;
using OperationsResearch;
using Sddf.Estimators.Solver.Problems;
using PdlpModel = Google.OrTools.ModelBuilder.Model;
using PdlpSolver = Google.OrTools.ModelBuilder.Solver;

namespace Sddf.Estimators.OrTools;

/// <summary>Least squares under all of a shape problem's constraints, by OR-Tools' first-order method.</summary>
internal static class Pdlp
{
    /// <summary>A hundredth of the certificate's tolerances, since PDLP measures its errors in other norms.</summary>
    private const string Criteria =
        "termination_criteria { simple_optimality_criteria { "
        + "eps_optimal_absolute: 1e-10 eps_optimal_relative: 1e-10 } }";

    public static ShapeSolution Solve(ShapeProblem problem, TimeSpan limit)
    {
        var rows = new AfriatRows(problem);
        var description = Describe(problem, rows);
        var model = Import(description);
        var solver = new PdlpSolver("pdlp");
        solver.SetTimeLimitInSeconds(limit.TotalSeconds);
        solver.SetSolverSpecificParameters(Criteria);
        var clock = Stopwatch.StartNew();
        var stop = solver.Solve(model) == SolveStatus.OPTIMAL ? Stop.Finished : Glop.StopAfter(clock.Elapsed, limit);
        if (!solver.HasSolution())
            return rows.Nothing(stop);

        double[] values = [.. Enumerable.Range(0, rows.Variables).Select(at => solver.Value(model.VarFromIndex(at)))];
        double objective = Enumerable.Range(0, problem.Count).Sum(i => problem.Weight(i) * values[i] * values[i]);

        // At the optimum of a quadratic programme the right-hand sides, priced at their duals, are twice the objective.
        double priced = description
            .Constraint.Index()
            .Where(row => row.Item.LowerBound != 0)
            .Sum(row => solver.DualValue(model.ConstraintFromIndex(row.Index)));
        double gap =
            Math.Abs(2 * objective - priced) / Math.Max(objective, SolverSettings.ObjectiveFloor * problem.Count);
        return rows.Read(values, new Evidence(stop, gap, Violation: 0, Iterations: 0));
    }

    private static MPModelProto Describe(ShapeProblem problem, AfriatRows rows)
    {
        var points = Enumerable.Range(0, problem.Count);
        var description = new MPModelProto
        {
            QuadraticObjective = new MPQuadraticObjective
            {
                Qvar1Index = { points },
                Qvar2Index = { points },
                Coefficient = { points.Select(problem.Weight) },
            },
        };
        for (int at = 0; at < rows.Variables; at++)
        {
            description.Variable.Add(
                new MPVariableProto { LowerBound = rows.IsFree(at) ? double.NegativeInfinity : 0 }
            );
        }
        foreach (int j in points)
        {
            var pairs = points.Where(i => i != j).Select(i => rows.Pair(j, i));
            description.Constraint.Add(rows.OfPlane(j).Concat(pairs).Select(Describe));
        }
        return description;
    }

    private static MPConstraintProto Describe(LinearRow row) =>
        new()
        {
            VarIndex = { row.Terms.Select(term => term.Variable) },
            Coefficient = { row.Terms.Select(term => term.Coefficient) },
            LowerBound = row.Bound,
            UpperBound = row.UpperBound,
        };

    // The .NET model builder has no quadratic objective of its own, but keeps one that it reads from a file.
    private static PdlpModel Import(MPModelProto description)
    {
        var folder = Directory.CreateTempSubdirectory("sddf-");
        try
        {
            string path = Path.Combine(folder.FullName, "model.pb");
            File.WriteAllBytes(path, description.ToByteArray());
            var model = new PdlpModel();
            return model.ImportFromFile(path)
                ? model
                : throw new InvalidOperationException("OR-Tools did not accept the model.");
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
