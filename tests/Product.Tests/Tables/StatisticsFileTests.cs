using System.IO.Compression;
using Sddf.Tables;
using Sddf.Tables.Reading;

namespace Sddf.Product.Tests;

/// <summary>Synthetic tables as pandas and R write them.</summary>
public sealed class StatisticsFileTests : IDisposable
{
    private const string Pandas = """
        import sys, numpy as np, pandas as pd
        random = np.random.default_rng(1)
        frame = pd.DataFrame({
            'id': ['007', 'Café', 'x', 'y'], 'kind': pd.Categorical(['public', 'non-profit', 'public', 'non-profit']),
            'day': pd.to_datetime(['2023-01-31'] * 4), 'cost': [1234567.5, -250, np.nan, 0.25],
            'share': np.float32([0.1, 2, 3, 4]), 'tiny': np.int8([-5, 100, 1, 2]),
            'small': np.int16([-300, 32740, 1, 2]), 'large': np.int32([-70000, 2147483620, 1, 2])})
        values = random.normal(size=(200, 2)) * 10.0 ** random.integers(-9, 9, (200, 2))
        noise = pd.DataFrame(values, columns=['a', 'b'])
        noise.to_csv(f'{sys.argv[1]}/noise.csv', index=False, float_format='%.17g')
        months = pd.to_datetime(['2019-12-01', '2020-01-01'])
        kinds = ['tc', 'tw', 'tm', 'tq', 'th', 'ty']
        dated = pd.DataFrame({'cost': [12, 20], **{kind: months for kind in kinds}})
        dated.to_stata(f'{sys.argv[1]}/dates.dta', convert_dates={kind: kind for kind in kinds}, write_index=False)
        for version in 114, 117, 118, 119:
            for order in '<', '>':
                name = f"{version}{'big' if order == '>' else ''}.dta"
                options = dict(version=version, byteorder=order, write_index=False)
                long = {'convert_strl': ['id']} if version >= 117 and order == '<' else {}
                frame.to_stata(f'{sys.argv[1]}/{name}', convert_dates={'day': 'td'}, **options, **long)
                noise.to_stata(f'{sys.argv[1]}/noise{name}', **options)
        """;

    private const string R = """
        setwd(commandArgs(TRUE)[1])
        frame <- data.frame(id = c("007", "Caf\u00e9", "x", "y"),
          kind = factor(c("public", "non-profit", "public", "non-profit")),
          day = as.Date("2023-01-31"), cost = c(1234567.5, -250, NA, 0.25),
          share = scale(c(0.1, 2, 3, 4), FALSE, FALSE),
          tiny = factor(c(-5, 100, 1, 2)), small = as.character(c(-300L, 32740L, 1L, 2L)),
          large = c(-70000L, 2147483620L, 1L, 2L), row = 1:4, flag = c(TRUE, FALSE, NA, TRUE))
        frame$nested <- list(1, "a", NULL, 1:3)
        other <- data.frame(a = 1:3)
        model <- lm(a ~ 1, other)
        twice <- compiler::cmpfun(function(x) vapply(x, function(each) if (each > 0) 2 * each else -each, 1))
        counts <- glm(a ~ 1, poisson, other)
        base <- sum
        wrapped <- mean
        saveRDS(list(twice = twice, data = frame), "listed.rds", compress = FALSE)
        bits <- function(...) readBin(writeBin(c(...), raw(), endian = "little"), "double", endian = "little")
        typed <- data.frame(cost = 1:4)
        typed$time <- as.POSIXct("2020-01-01", "Europe/Berlin")
        typed$quarter <- structure(rep(2019.75, 4), class = "yearqtr")
        typed$month <- structure(rep(2019 + 11 / 12, 4), class = "yearmon")
        typed$stage <- ordered(c("after", "before", "after", "before"), c("before", "after"))
        typed$beds <- structure(c(5, 97, -3, 7), na_values = 97, na_range = c(-8, -1), class = "haven_labelled_spss")
        typed$long <- structure(c(bits(5L, 1L), bits(0L, NA), bits(-2L, -1L), bits(7L, 0L)), class = "integer64")
        saveRDS(typed, "typed.rds")
        for (packing in c("gzip", "bzip2", "xz")) saveRDS(frame, paste0(packing, ".rds"), compress = packing)
        saveRDS(frame, "plain.rds", compress = FALSE)
        saveRDS(frame, "old.rds", version = 2)
        save(model, twice, counts, base, wrapped, other, frame, file = "several.RData", compress = "xz")
        copy <- frame
        save(frame, copy, file = "two.RData")
        deep <- list()
        for (level in 1:500) deep <- list(deep)
        saveRDS(deep, "deep.rds")
        saveRDS(list(1:2e9), "vast.rds")
        saveRDS(1:3, "vector.rds")
        """;

    private static readonly Selection Wanted = new(["cost", "share", "tiny", "small", "large"])
    {
        Id = "id",
        Categories = ["kind", "day"],
    };

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Stata_files_are_read_in_every_version_and_byte_order()
    {
        Needs.Python("pandas", Pandas, _scratch[""]);
        var noise = Read("noise.csv", new Selection(["a", "b"]) { KeepTotals = true });
        foreach (
            string name in new[] { "114", "117", "118", "119" }.SelectMany(version =>
                new[] { version, version + "big" }
            )
        )
        {
            AssertClean(Read($"{name}.dta"));
            Assert.Equal(
                noise.Numbers,
                Read($"noise{name}.dta", new Selection(["a", "b"]) { KeepTotals = true }).Numbers
            );
        }

        // A labelled value answers to its label and to its code.
        Assert.Equal([1], Read("118.dta", Wanted with { Where = [Condition.Parse("kind=public")] }).Rows);
        Assert.Equal([2, 4], Read("118.dta", Wanted with { Where = [Condition.Parse("kind=0")] }).Rows);
        Assert.Equal(
            ["2019-12-01", "2019-W48", "2019-12", "2019Q4", "2019H2", "2019"],
            FirstLabels("dates.dta", "tc", "tw", "tm", "tq", "th", "ty")
        );
        Fuzz("114.dta");
        Fuzz("118.dta");
    }

    [Fact]
    public void Rs_files_are_read_in_every_packing_and_among_other_objects()
    {
        Command.Run(Needs.Program("Rscript"), [_scratch.Write("write.R", R), _scratch[""]]).Succeeded();
        string[] names = ["gzip.rds", "bzip2.rds", "xz.rds", "plain.rds", "old.rds", "several.RData", "listed.rds"];
        foreach (string name in names)
            AssertClean(Read(name));
        var more = Read("plain.rds", new Selection(["row", "flag"]));
        Assert.Equal([1, 2, 4, 1, 0, 1], more.Numbers["row"].Concat(more.Numbers["flag"]));

        Assert.Equal(["2020-01-01", "2019Q4", "2019-12"], FirstLabels("typed.rds", "time", "quarter", "month"));
        var typed = Read("typed.rds", new Selection(["beds"]) { Period = "stage", PeriodsAreTimes = true });
        Assert.Equal([5, 7], typed.Numbers["beds"]);
        Assert.Equal(["before", "after"], typed.Levels("stage"));
        Assert.Equal([(1L << 32) + 5, -2, 7], Read("typed.rds", new Selection(["long"])).Numbers["long"]);

        AssertClean(Read("two.RData", Wanted with { Sheet = "copy" }));
        string Refusal(string name) => Assert.Throws<InputException>(() => Read(name)).Message;
        Assert.Contains("Choose one with --sheet", Refusal("two.RData"));
        Assert.Contains("nested more than", Refusal("deep.rds"));
        Assert.Contains("more than the limit", Refusal("vast.rds"));
        Assert.Contains("no data frame", Refusal("vector.rds"));
        foreach (string name in new[] { "plain.rds", "bzip2.rds", "xz.rds", "listed.rds" })
            Fuzz(name);
    }

    [Fact]
    public void DuckDBs_version_2_encodings_are_read_beside_columns_that_are_not()
    {
        string path = Fixtures.PathOf("duckdb-v2.parquet");
        var panel = PanelReader.Read([SourceFile.Open(path)], new Selection(["cost", "visits", "price"]) { Id = "id" });
        double[] numbers = [.. Enumerable.Range(1, 100).Select(i => (double)i)];
        Assert.Equal(numbers.Select(i => $"h{i}"), panel.Labels["id"]);
        Assert.Equal(numbers.Select(i => i * i + 0.5), panel.Numbers["cost"]);
        Assert.Equal(numbers, panel.Numbers["visits"]);
        Assert.Equal(numbers.Select(i => i - 50.25), panel.Numbers["price"]);
    }

    [Fact]
    public void Pandas_periods_times_and_half_precision_are_read_from_Parquet()
    {
        File.Copy(Fixtures.PathOf("pandas-types.parquet"), _scratch["types.parquet"]);
        Assert.Equal(
            ["2019Q4", "2019-12", "2019", "2019-12-01", "2019-12-01", "2019-12-01"],
            FirstLabels("types.parquet", "quarter", "month", "year", "day", "stamp", "berlin")
        );
        Assert.Equal([1.5, 2.25], Read("types.parquet", new Selection(["half"])).Numbers["half"]);
    }

    [Fact]
    public void An_old_Excel_file_is_read()
    {
        var file = SourceFile.Open(Fixtures.PathOf("xlwt.xls"));
        var panel = PanelReader.Read([file], new Selection(["cost", "visits"]));
        Assert.Equal(Enumerable.Range(1, 8).Select(i => i * i + 10.5), panel.Numbers["cost"]);
    }

    [Fact]
    public void An_old_Excel_files_errors_are_named_and_damage_to_it_is_no_crash()
    {
        File.Copy(Fixtures.PathOf("errors.xls"), _scratch["errors.xls"]);
        var selection = new Selection(["cost", "visits"]);
        var excluded = Read("errors.xls", selection).Excluded;
        Assert.Equal([(2, "#DIV/0! in cost"), (5, "#NAME? in visits")], excluded.Select(row => (row.Row, row.Reason)));
        Fuzz("errors.xls", selection);
    }

    [Fact]
    public void A_Strict_workbook_is_read_and_a_binary_one_is_refused_by_name()
    {
        const string Main = "xmlns='http://purl.oclc.org/ooxml/spreadsheetml/main'";
        const string Links = "http://purl.oclc.org/ooxml/officeDocument/relationships";
        static string Row(string kind, params string[] cells) =>
            $"<row>{string.Concat(cells.Select(cell => $"<c t='{kind}'><v>{cell}</v></c>"))}</row>";
        _scratch.Write(
            "book/xl/workbook.xml",
            $"<workbook {Main} xmlns:r='{Links}'><sheets><sheet name='S' sheetId='1' r:id='a'/></sheets></workbook>"
        );
        _scratch.Write(
            "book/xl/_rels/workbook.xml.rels",
            "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                + $"<Relationship Id='a' Type='{Links}/worksheet' Target='worksheets/sheet1.xml'/></Relationships>"
        );
        _scratch.Write(
            "book/xl/worksheets/sheet1.xml",
            $"<worksheet {Main}><sheetData>{Row("str", "a", "b")}{Row("n", "1", "2.5")}</sheetData></worksheet>"
        );
        ZipFile.CreateFromDirectory(_scratch["book"], _scratch["strict.xlsx"]);
        Assert.Equal([2.5], Read("strict.xlsx", new Selection(["a", "b"])).Numbers["b"]);

        File.Move(_scratch["book/xl/workbook.xml"], _scratch["book/xl/workbook.bin"]);
        ZipFile.CreateFromDirectory(_scratch["book"], _scratch["binary.xlsb"]);
        Assert.Contains("Save it as .xlsx", Assert.Throws<InputException>(() => Read("binary.xlsb")).Message);
    }

    private static void AssertClean(Panel panel)
    {
        Assert.Equal(new ExcludedRow(3, "x", "", "missing cost"), Assert.Single(panel.Excluded));
        Assert.Equal(
            ["007", "Café", "y", "public", "non-profit", "non-profit"],
            panel.Labels["id"].Concat(panel.Labels["kind"])
        );
        Assert.Equal("2023-01-31", panel.Labels["day"][0]);
        Assert.Equal(
            [1234567.5, -250, 0.25, 0.1, 2, 4, -5, 100, 2, -300, 32740, 2, -70000, 2147483620, 2],
            Wanted.Numbers.SelectMany(name => panel.Numbers[name])
        );
    }

    private IEnumerable<string> FirstLabels(string name, params string[] columns) =>
        columns.Select(column => Read(name, new Selection(["cost"]) { Categories = [column] }).Labels[column][0]);

    private Panel Read(string name, Selection? selection = null) =>
        PanelReader.Read([SourceFile.Open(_scratch[name])], selection ?? Wanted);

    /// <summary>
    /// Damage gives a panel or a message, and never a crash. <c>SDDF_FUZZ</c> sets the number of trials.
    /// </summary>
    private void Fuzz(string name, Selection? selection = null)
    {
        byte[] whole = File.ReadAllBytes(_scratch[name]);
        int trials = int.TryParse(Environment.GetEnvironmentVariable("SDDF_FUZZ"), out int asked) ? asked : 500;
        var random = new Random(3);
        int refused = 0;
        for (int trial = 0; trial < trials; trial++)
        {
            byte[] bytes = trial % 5 == 0 ? whole[..random.Next(whole.Length)] : [.. whole];
            for (int changes = 1 + random.Next(6); changes > 0 && bytes.Length > 0; changes--)
                bytes[random.Next(bytes.Length)] = (byte)(random.Next(3) == 0 ? 255 : random.Next(256));
            var damaged = new SourceFile(name, bytes);
            if (Record.Exception(() => PanelReader.Read([damaged], selection ?? Wanted)) is not { } error)
                continue;
            Assert.True(error is InputException, $"Trial {trial} of {name}: {error}");
            refused++;
        }
        Assert.InRange(refused, trials / 10, trials);
    }
}
