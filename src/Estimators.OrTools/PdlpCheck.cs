using Google.OrTools.ModelBuilder;
using Google.Protobuf;
using OperationsResearch;
using Sddf.Estimators.Solver;
using PdlpModel = Google.OrTools.ModelBuilder.Model;
using PdlpSolver = Google.OrTools.ModelBuilder.Solver;

namespace Sddf.Estimators.OrTools;

/// <summary>
/// The problem of <see cref="CnlsD"/>, with all n² constraints, through OR-Tools' PDLP: a slow but independent check.
/// </summary>
public static class PdlpCheck
{
    private const int MostRows = 500;

    /// <summary>Fits a sample of at most 500 rows.</summary>
    /// <param name="sample">The observations.</param>
    /// <param name="options">The choices.</param>
    /// <param name="timeLimit">
    /// When to give up, with the status <see cref="FitStatus.TimeLimit"/>. The default is one minute.
    /// </param>
    /// <exception cref="InputException">The options do not suit the sample or this solver.</exception>
    public static Fit Fit(Sample sample, FitOptions? options = null, TimeSpan? timeLimit = null)
    {
        options ??= new FitOptions();
        options.Refuse("The or-tools solver", FitFeatures.Shrinkage | FitFeatures.Context | FitFeatures.Groups);
        if (sample.Count > MostRows)
        {
            throw new InputException(
                "The or-tools solver is a check for small samples: "
                    + $"it takes at most {MostRows} rows, and this has {sample.Count}."
            );
        }
        var formulation = new Formulation(sample, options);
        var problem = formulation.Problem;
        var rows = new AfriatRows(problem);
        var proto = Describe(problem, rows);
        var model = Import(proto);
        var solver = new PdlpSolver("pdlp");
        solver.SetTimeLimitInSeconds((timeLimit ?? TimeSpan.FromMinutes(1)).TotalSeconds);
        solver.SetSolverSpecificParameters(
            "termination_criteria { simple_optimality_criteria { eps_optimal_absolute: "
                + "1e-10 eps_optimal_relative: 1e-10 } }"
        );
        var status = solver.Solve(model) == SolveStatus.OPTIMAL ? Stop.Finished : Stop.TimeLimit;
        bool solved = solver.HasSolution();
        double[] values =
        [
            .. Enumerable.Range(0, rows.Variables).Select(at => solved ? solver.Value(model.VarFromIndex(at)) : 0),
        ];

        // At the optimum of a quadratic programme the right-hand sides, priced at their duals, are twice the objective.
        double objective = Enumerable.Range(0, problem.Count).Sum(i => problem.Weight(i) * values[i] * values[i]);
        double priced = proto
            .Constraint.Index()
            .Where(row => row.Item.LowerBound != 0)
            .Sum(row => solved ? solver.DualValue(model.ConstraintFromIndex(row.Index)) : double.NaN);
        var certificate = new Evidence(
            status,
            Math.Abs(2 * objective - priced) / Math.Max(objective, SolverSettings.ObjectiveFloor * problem.Count),
            0,
            0
        );
        return new Fit(
            formulation,
            ShapeSolver.Settle(problem, rows.Read(values, certificate), default),
            Estimator.CnlsD
        );
    }

    private static MPModelProto Describe(ShapeProblem problem, AfriatRows rows)
    {
        var all = Enumerable.Range(0, problem.Count);
        return new MPModelProto
        {
            Variable =
            {
                Enumerable
                    .Range(0, rows.Variables)
                    .Select(at => new MPVariableProto
                    {
                        LowerBound = at < problem.Count ? double.NegativeInfinity : 0,
                    }),
            },
            QuadraticObjective = new MPQuadraticObjective
            {
                Qvar1Index = { all },
                Qvar2Index = { all },
                Coefficient = { all.Select(problem.Weight) },
            },
            Constraint =
            {
                all.SelectMany(j => rows.OfPlane(j).Concat(all.Where(i => i != j).Select(i => rows.Pair(j, i))))
                    .Select(row => new MPConstraintProto
                    {
                        VarIndex = { row.Terms.Select(term => term.Variable) },
                        Coefficient = { row.Terms.Select(term => term.Coefficient) },
                        LowerBound = row.Bound,
                        UpperBound = row.IsEquality ? row.Bound : double.PositiveInfinity,
                    }),
            },
        };
    }

    // The .NET model builder has no quadratic objective of its own, but keeps one that it reads from a file.
    private static PdlpModel Import(MPModelProto proto)
    {
        var folder = Directory.CreateTempSubdirectory("sddf-");
        try
        {
            string path = Path.Combine(folder.FullName, "model.pb");
            File.WriteAllBytes(path, proto.ToByteArray());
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
