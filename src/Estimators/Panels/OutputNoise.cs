namespace Sddf.Estimators.Panels;

/// <summary>What a study takes the noise in its outputs to be.</summary>
/// <param name="IsMeasured">Whether it is what the panel shows.</param>
/// <param name="Given">Otherwise, the standard deviation in logarithms of each output that has any.</param>
internal sealed record OutputNoise(bool IsMeasured, IReadOnlyDictionary<string, double> Given)
{
    public static OutputNoise Auto { get; } = new(IsMeasured: true, new Dictionary<string, double>());

    public static OutputNoise None { get; } = Auto with { IsMeasured = false };

    /// <summary>Reads <c>auto</c>, <c>none</c>, or a list such as <c>visits=0.2,stays=0.1</c>.</summary>
    public static OutputNoise Parse(string text) =>
        text.ToUpperInvariant() switch
        {
            "AUTO" => Auto,
            "NONE" => None,
            _ => Listed(text),
        };

    public OutputNoise Renamed(Func<string, string> rename) =>
        Given.Count == 0 ? this : Of([.. Given.Select(part => KeyValuePair.Create(rename(part.Key), part.Value))]);

    public override string ToString() =>
        (IsMeasured, Given.Count) switch
        {
            (true, _) => "auto",
            (false, 0) => "none",
            _ => NamedNumbers.Write(Given),
        };

    private static OutputNoise Listed(string text) =>
        Of(
            NamedNumbers.Parse(text)
                ?? throw new InputException($"'{text}' is no noise. Use auto, none, or COLUMN=SD,…, as in visits=0.2.")
        );

    private static OutputNoise Of(KeyValuePair<string, double>[] parts)
    {
        if (parts.Select(part => part.Key).HasRepeats())
            throw new InputException("The output noise names a column twice.");
        if (Array.Find(parts, part => !(part.Value >= 0)) is ({ } column, var deviation))
            throw new InputException($"The noise of '{column}' is {deviation}; it must be 0 or more.");
        return new OutputNoise(IsMeasured: false, parts.ToDictionary());
    }
}
