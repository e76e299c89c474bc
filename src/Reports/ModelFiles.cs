namespace Sddf.Reports;

/// <summary>
/// The models of a fit or a study: the last as <c>model.json</c>, and each of several under <c>models/</c>.
/// </summary>
internal static class ModelFiles
{
    public const string Latest = "model.json";

    public static string[] OfEach => ["models/?.json", "models/??.json", "models/???.json"];

    /// <summary>A period's name is the user's text, so its file goes by its place, from 1.</summary>
    public static string At(int index) => $"models/{index + 1}.json";

    /// <summary>A fit with no model still has its file, so that an earlier fit's is not taken for this one's.</summary>
    public static void Write(IOutput output, IReadOnlyList<Model?> models, bool withEach)
    {
        void WriteOne(string name, Model? model)
        {
            if (model is null)
                output.Write(name, "{}\n");
            else
                output.Write(name, stream => ModelJson.Write(model, stream));
        }

        for (int index = 0; withEach && index < models.Count; index++)
            WriteOne(At(index), models[index]);
        WriteOne(Latest, models[^1]);
    }
}
