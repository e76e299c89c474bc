using System.Text.RegularExpressions;
using Mono.Cecil;

namespace Sddf.Product.Tests;

/// <summary>The rules of docs/architecture.md, held against the compiled assemblies.</summary>
public partial class ArchitectureTests
{
    /// <summary>A project may refer only to those before it.</summary>
    private static readonly string[] Projects =
    [
        "Estimators",
        "Estimators.OrTools",
        "Tables",
        "Reports",
        "Jobs",
        "Native",
        "Storage",
        "Grains",
        "Hosting",
        "Silo",
        "Client",
    ];

    private static readonly Dictionary<string, ModuleDefinition> Modules = Projects.ToDictionary(name => name, Load);

    /// <summary>
    /// The library's public types keep the few namespaces that users know, so each type is placed by its file's folder.
    /// </summary>
    private static readonly Dictionary<string, string> FolderOfType = LibraryFiles()
        .SelectMany(file =>
            Declaration()
                .Matches(file.Text)
                .Select(type => (Type: $"{file.Namespace}.{type.Groups[1].Value}", file.Folder))
        )
        .Distinct()
        .ToDictionary();

    [Fact]
    public void A_file_with_no_public_type_has_its_folders_namespace() =>
        Assert.All(LibraryFiles().Where(file => !file.Text.Contains("\npublic ")), file =>
            Assert.Equal(file.Folder, file.Namespace)
        );

    [Fact]
    public void Every_public_type_of_the_library_is_in_the_manual_or_in_the_signature_of_one_that_is()
    {
        string manual = File.ReadAllText(Path.Combine(Needs.Root, "docs", "library.md"));
        var types = Modules["Estimators"].Types.Where(type => type.IsPublic).ToDictionary(type => type.FullName);
        var reached = types.Values.Where(type => Regex.IsMatch(manual, $@"\b{type.Name}\b")).ToList();
        for (int next = 0; next < reached.Count; next++)
        {
            var methods = reached[next].Methods.Where(method => method.IsPublic || method.IsFamily);
            var names = methods.SelectMany(TypesIn).SelectMany(PartsOf).Select(type => type.FullName);
            reached.AddRange([.. names.Where(types.ContainsKey).Select(name => types[name]).Except(reached)]);
        }
        Assert.Empty(types.Values.Except(reached));
    }

    [Fact]
    public void Every_project_has_its_place() =>
        Assert.Equal(
            Directory.GetDirectories(Path.Combine(Needs.Root, "src")).Select(Path.GetFileName).Order(),
            Projects.Order()
        );

    [Fact]
    public void References_point_toward_the_library()
    {
        foreach (var (place, project) in Projects.Index())
        {
            var used = Modules[project].AssemblyReferences.Select(reference => reference.Name).Where(IsOurs);
            Assert.Subset(Projects[..place].Select(AssemblyOf).ToHashSet(), used.ToHashSet());
        }
    }

    [Theory]
    [InlineData("Estimators", "Orleans Azure Google System.Console System.IO.File System.Net")]
    [InlineData("Estimators.OrTools", "Orleans Azure System.Console")]
    [InlineData("Tables", "Orleans Azure")]
    [InlineData("Reports", "Orleans Azure MathNet Google Sddf.Estimators.OrTools Sddf.Estimators.Work")]
    [InlineData("Reports", "Sddf.Estimators.Solver Sddf.Estimators.Losses Sddf.Estimators.Frontiers")]
    [InlineData("Reports", "Sddf.Estimators.Regressions Sddf.Estimators.Statistics Sddf.Estimators.Numerics")]
    [InlineData("Reports", "Sddf.Estimators.CnlsD Sddf.Estimators.LinearDdf Sddf.Estimators.Studies.CostStudy")]
    [InlineData("Reports", "Sddf.Estimators.Simulations.Scenario Sddf.Estimators.Simulations.Generator")]
    [InlineData("Jobs", "Orleans Azure")]
    [InlineData("Native", "Orleans Azure System.IO.File System.Console Sddf.Estimators.Solver")]
    [InlineData("Storage", "Orleans")]
    [InlineData("Grains", "System.IO.File YamlDotNet Cronos Sddf.Reports Sddf.Tables.Reading")]
    public void A_project_uses_nothing_that_is_anothers_job(string project, string prefixes)
    {
        var used = Modules[project].GetTypeReferences().Select(type => type.FullName);
        Assert.DoesNotContain(used, name =>
            prefixes.Split(' ').Any(prefix => name.StartsWith(prefix, StringComparison.Ordinal))
        );
    }

    [Fact]
    public void No_namespaces_refer_to_each_other_in_a_circle()
    {
        var uses = NamespaceUses();
        Assert.Contains("Sddf.Estimators.Solver", uses["Sddf.Estimators.Convex"]);
        string[] circle = CircleIn(uses);
        Assert.True(
            circle is [],
            string.Join('\n', circle.Select(name => $"{name}: {string.Join(' ', uses[name].Intersect(circle))}"))
        );
    }

    [Fact]
    public void A_circle_would_be_found()
    {
        var uses = NamespaceUses();
        uses["Sddf.Estimators.Solver"].Add("Sddf.Jobs");
        Assert.Contains("Sddf.Jobs", CircleIn(uses));
    }

    [Fact]
    public void The_solver_knows_no_loss_by_name() =>
        Assert.All(NamespaceUses().Where(part => part.Key.Contains(".Solver")), part =>
            Assert.DoesNotContain("Sddf.Estimators.Losses", part.Value)
        );

    [Fact]
    public void Internals_are_shared_only_where_the_librarys_own_must_be()
    {
        var shared =
            from project in Projects
            from attribute in Modules[project].Assembly.CustomAttributes
            where attribute.AttributeType.Name == "InternalsVisibleToAttribute"
            let friend = (string)attribute.ConstructorArguments[0].Value
            where Projects.Select(AssemblyOf).Contains(friend)
            select $"{project} with {friend}";
        Assert.Equal(
            [
                "Estimators with Sddf.Estimators.OrTools",
                "Estimators with Sddf.Tables",
                "Estimators with Sddf.Reports",
                "Estimators with Sddf.Jobs",
                "Estimators.OrTools with Sddf.Jobs",
                "Reports with Sddf.Jobs",
            ],
            shared
        );
    }

    [Fact]
    public void Fit_and_predict_run_where_Orleans_is_absent()
    {
        using var scratch = new Scratch();
        scratch.Write("data.csv", Scratch.Panel());
        Directory.CreateDirectory(scratch["bare"]);
        foreach (string path in Directory.GetFiles(Path.GetDirectoryName(Command.Built("Client", "sddf"))!))
        {
            string name = Path.GetFileName(path);
            if (!name.Contains("Orleans") && name is not ("Sddf.Grains.dll" or "Sddf.Hosting.dll"))
                File.Copy(path, scratch[$"bare/{name}"]);
        }
        Outcome Bare(string command) =>
            Command.Run("dotnet", ["bare/sddf.dll", .. command.Split(' ')], folder: scratch[""]);

        Bare("fit data.csv --inputs cost --outputs discharges,outpatient_visits --out f").Succeeded();
        Bare("predict f data.csv --out p").Succeeded();
        Assert.Contains("Could not load", Bare("simulate exp1").Errors);
    }

    private static string AssemblyOf(string project) => project == "Client" ? "sddf" : $"Sddf.{project}";

    private static bool IsOurs(string name) => name.StartsWith("Sddf", StringComparison.OrdinalIgnoreCase);

    private static ModuleDefinition Load(string project) =>
        ModuleDefinition.ReadModule(
            Command.Built(project, AssemblyOf(project)),
            new ReaderParameters { InMemory = true }
        );

    /// <summary>What is left after taking away, over and over, the namespaces that use none of the rest.</summary>
    private static string[] CircleIn(Dictionary<string, HashSet<string>> uses)
    {
        var left = uses.Keys.ToHashSet();
        bool IsOutside(string name) => !uses[name].Overlaps(left) || !left.Any(other => uses[other].Contains(name));
        while (left.FirstOrDefault(IsOutside) is { } outside)
            left.Remove(outside);
        return [.. left];
    }

    private static Dictionary<string, HashSet<string>> NamespaceUses()
    {
        var types = Modules.Values.SelectMany(module => module.GetTypes()).Where(type => IsOurs(NamespaceOf(type)));
        return types
            .GroupBy(NamespaceOf)
            .ToDictionary(
                own => own.Key,
                own => own.SelectMany(TypesIn).SelectMany(PartsOf).Select(NamespaceOf).Except([own.Key]).ToHashSet()
            );
    }

    private static string NamespaceOf(TypeReference type) =>
        type.DeclaringType is { } outer
            ? NamespaceOf(outer)
            : FolderOfType.GetValueOrDefault(type.FullName.Split('`')[0], type.Namespace);

    private static IEnumerable<(string Folder, string Namespace, string Text)> LibraryFiles()
    {
        string source = Path.Combine(Needs.Root, "src");
        return from path in Directory.GetFiles(Path.Combine(source, "Estimators"), "*.cs", SearchOption.AllDirectories)
            let folders = Path.GetRelativePath(source, Path.GetDirectoryName(path)!).Split(Path.DirectorySeparatorChar)
            where !folders.Contains("obj")
            let text = File.ReadAllText(path)
            select ($"Sddf.{string.Join('.', folders)}", NamespaceLine().Match(text).Groups[1].Value, text);
    }

    [GeneratedRegex(
        @"^(?:public|internal)[a-z ]* (?:class|record|struct|enum|interface) (\w+)",
        RegexOptions.Multiline
    )]
    private static partial Regex Declaration();

    [GeneratedRegex("^namespace (.*);", RegexOptions.Multiline)]
    private static partial Regex NamespaceLine();

    private static IEnumerable<TypeReference> PartsOf(TypeReference type) =>
        type switch
        {
            GenericParameter or FunctionPointerType => [],
            GenericInstanceType generic => [generic.ElementType, .. generic.GenericArguments.SelectMany(PartsOf)],
            TypeSpecification wrapped => PartsOf(wrapped.ElementType),
            _ => [type],
        };

    private static IEnumerable<TypeReference> TypesIn(TypeDefinition type) =>
        [
            type.BaseType ?? type,
            .. type.Interfaces.Select(each => each.InterfaceType),
            .. type.Fields.Select(field => field.FieldType),
            .. type.Methods.SelectMany(TypesIn),
            .. type.Methods.Where(method => method.HasBody).SelectMany(TypesInBody),
        ];

    private static IEnumerable<TypeReference> TypesInBody(MethodDefinition method) =>
        [
            .. method.Body.Variables.Select(variable => variable.VariableType),
            .. method.Body.Instructions.SelectMany(instruction => TypesIn(instruction.Operand as MemberReference)),
        ];

    private static IEnumerable<TypeReference> TypesIn(MemberReference? member) =>
        member switch
        {
            TypeReference type => [type],
            FieldReference field => [field.DeclaringType, field.FieldType],
            GenericInstanceMethod generic => [.. generic.GenericArguments, .. TypesIn(generic.ElementMethod)],
            MethodReference method =>
            [
                method.DeclaringType,
                method.ReturnType,
                .. method.Parameters.Select(parameter => parameter.ParameterType),
            ],
            _ => [],
        };
}
