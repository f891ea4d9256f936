using System.IO.Compression;
using System.Xml.Linq;
using MiniExcelLibs;
using RouteScreen.Analysis;
using RouteScreen.Analysis.Screening;
using RouteScreen.IO;
using RouteScreen.IO.Writers;
using RouteScreen.Reporting;

namespace RouteScreen.Cli.Tests;

/// <summary>tables.xlsx, read back by another library.</summary>
public sealed class WorkbookTests : IDisposable
{
    private readonly Scratch _scratch = new();

    private string Book => _scratch.PathOf("tables.xlsx");

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Every_job_has_its_answer_first_and_every_long_list()
    {
        foreach (var result in EveryJob.Results)
        {
            Write(result);

            var shown = Jobs.Present(result);
            var sheets = MiniExcel.GetSheetNames(Book);
            Assert.Equal(["Summary", "Key"], sheets.Take(2));
            Assert.Empty(shown.Provisos.Append(shown.Headline).Concat(result.Decisive()).Except(CellsOf("Summary")));
            Assert.Empty(sheets.Skip(2).Except(CellsOf("Key")));
            Assert.Equal(result.Warnings, Column("notices", "text"));
            Assert.Equal(result.Unconfirmed, Column("unconfirmed", "text"));
            Assert.Equal(result.Inputs.Select(input => input.Sha256), Column("inputs", "sha256"));
            Assert.Contains("name", Column("settings", "key"));
        }
    }

    [Fact]
    public void The_summary_and_the_key_lead_to_the_column_that_has_the_reports_figure()
    {
        var result = Screener.Run(StudyFile.Load(Ran.Sample), cancel: TestContext.Current.CancellationToken);
        var northern = result.Routes.Single(route => route.Name == "Northern");
        Write(result);

        var summary = Rows("Summary");
        var place = summary.First(row => row.Contains("Worst km EV, all")).IndexOf("Worst km EV, all");
        var column = (string)Rows("Key").Single(row => row is ["routes", _, "Worst km EV, all", ..])[1];

        Assert.Equal(northern.WorstKmCombined.Ev, summary.First(row => row.Contains("Northern"))[place]);
        Assert.Equal(northern.WorstKmCombined.Ev, Column("routes", column)[Column("routes", "name").IndexOf("Northern")]);
        Assert.Contains("Full QRA, full_qra", CellsOf("Key"));
    }

    [Fact]
    public void The_title_block_is_the_studys_and_stays_text()
    {
        Write(Screener.Run(StudyFile.Load(Ran.Sample, ["document.client='=1+1'"]), cancel: TestContext.Current.CancellationToken));

        Assert.Contains(Rows("Summary"), row => row is ["Client", "=1+1", ..]);
        Assert.Contains("Checker", CellsOf("Summary"));
    }

    [Fact]
    public void Columns_have_formats_and_files_stay_metric()
    {
        var result = Screener.Run(StudyFile.Load(Ran.Sample, ["units=us"]), cancel: TestContext.Current.CancellationToken);
        Write(result);

        Assert.Contains("Length (mi)", CellsOf("Summary"));
        Assert.Contains(Rows("Key"), row => row is ["routes", "length_m", "Length (m)", ..]);
        Assert.Contains(result.Routes[0].LengthM, Column("routes", "length_m"));
        Assert.Equal("#,##0", FormatOf("routes", "length_m"));
        Assert.Equal("0.00E+00", FormatOf("routes", "total_ev"));
    }

    [Theory]
    [InlineData("N2", 1234.5, "#,##0.00")]
    [InlineData("#,0.#", 5, "#,##0.0")]
    [InlineData("0.#%", 0.5, "0.0%")]
    [InlineData("G3", 0.01234, "#,##0.0000")]
    [InlineData("G3", 1.2e-7, "0.00E+00")]
    [InlineData(null, 1.2e-7, "0.00E+00")]
    [InlineData(null, 19.1, null)]
    public void A_format_never_shows_a_small_number_as_nought(string? format, double value, string? expected) =>
        Assert.Equal(expected, ExcelFormats.For(format, value));

    private void Write(JobResult result) =>
        Export.Write(_scratch.Folder, result, OutputFormats.Xlsx, report: false, cancel: TestContext.Current.CancellationToken);

    private List<List<object>> Rows(string sheet) =>
        [.. MiniExcel.Query(Book, sheetName: sheet).Cast<IDictionary<string, object>>().Select(row => row.Values.ToList())];

    private IEnumerable<string> CellsOf(string sheet) => Rows(sheet).SelectMany(row => row).OfType<string>();

    private List<object> Column(string sheet, string name)
    {
        var rows = Rows(sheet);
        return [.. rows.Skip(1).Select(row => row[rows[0].IndexOf(name)])];
    }

    private string FormatOf(string sheet, string column)
    {
        using var zip = ZipFile.OpenRead(Book);
        IEnumerable<XElement> Elements(string entry, string name) =>
            XDocument.Load(zip.GetEntry(entry).Open()).Descendants().Where(element => element.Name.LocalName == name);

        var address = $"{(char)('A' + Rows(sheet)[0].IndexOf(column))}2";
        var cells = Elements($"xl/worksheets/sheet{MiniExcel.GetSheetNames(Book).IndexOf(sheet) + 1}.xml", "c");
        var style = (int)cells.Single(cell => (string)cell.Attribute("r") == address).Attribute("s");
        var id = (int)Elements("xl/styles.xml", "cellXfs").Single().Elements().ElementAt(style).Attribute("numFmtId");
        return (string)Elements("xl/styles.xml", "numFmt")
            .Single(format => (int)format.Attribute("numFmtId") == id)
            .Attribute("formatCode");
    }
}
