using System.Globalization;
using System.Text;
using CsCheck;
using RouteScreen.Hazards;
using RouteScreen.IO.Readers;

namespace RouteScreen.IO.Tests.Readers;

public sealed class TableTests : IDisposable
{
    private const string Plain = "name,x,y,people\nMôn,400100.5,300100,1250\nElm,400200,300200,2.5\n";

    private readonly StudyFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("name;x;y;people\r\nMôn;400100,5;300100;1.250\r\nElm;400.200;300 200;2,5")]
    [InlineData("sep=;\nname;x;y;people\nMôn;400'100.5;300100;1250\nElm;400200;300200;2.5")]
    [InlineData("name\tx\ty\tpeople\rMôn\t400100.5\t300100\t1,250\rElm\t400200\t300200\t2.5\r")]
    [InlineData("Homes survey,,,\nExported,2024,,\n,,,\n NAME , Easting (m) , Northing (m) , Population \n\n"
        + " \"Môn\" ,\"400,100.5\", 300100 ,\"1,250\"\n,,,\nElm,4.002e5,300200,2.5\n\n")]
    [InlineData("# A comment, with a comma\nname,x,y,people,note\nMôn,400100.5,300100,1250,12\" main\n"
        + "name,x,y,people,note\nElm,400200,300200,2.5,\"two\nlines, \"\"quoted\"\"\"\n")]
    public void A_table_reads_the_same_however_it_was_saved_and_in_any_locale(string table)
    {
        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = ",", NumberGroupSeparator = "." } };

        Assert.Empty(AssertPlain(Encoding.UTF8.GetBytes(table)));
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("windows-1252", false)]
    public void A_table_may_be_in_any_usual_encoding(string name, bool marked)
    {
        var encoding = TextDecoding.Named(name);

        var warnings = AssertPlain([.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(Plain)]);

        Assert.Equal(name == "windows-1252" ? 1 : 0, warnings.Count);
    }

    [Theory]
    [InlineData("x;y;people\n400100;300100;1.250\n", "could be a decimal or thousands")]
    [InlineData("x;y;people\n400100.5;300100;1.250\n", "could be a decimal or thousands")]
    [InlineData("x,y,people\n400100,300100,1,250\n", "row 2: it has 4 cells, but the header has 3")]
    [InlineData("name,x,y\n\"Ash,400100,300100\nElm,400200,300200\n", "row 2: a quote is opened and never closed")]
    [InlineData("name,x,y\n\"Ash,400100,300100\nOak,400150,300150\n\"Elm\",400200,300200\n",
        "row 2: a quote is opened and runs into the rows below")]
    [InlineData("x,y\n52°36'N,1°57'W\n", "which is not a number")]
    public void A_table_that_could_be_misread_is_refused(string table, string expected) =>
        Assert.Contains(expected, _folder.Refusal("dwellings", "d.csv", table));

    [Fact]
    public void The_study_can_settle_the_decimal_mark() =>
        Assert.Equal(
            1250, _folder.Layer("dwellings", "d.csv", "x;y;people\n400100;300100;1.250\n", "decimal = ','").Dwellings.PeopleIn(0, 3));

    [Fact]
    public void Rows_survive_the_edges_of_the_buffer()
    {
        var random = new Random(1);
        var cells = Enumerable.Range(0, 6000).Select(_ => "a" + new string(random.GetItems("ab,\"".AsSpan(), random.Next(60))) + "z")
            .ToList();
        var text = string.Concat(cells.Select((cell, row) => Invariant($"{row},\"{cell.Replace("\"", "\"\"")}\"\r\n")));
        using var rows = new CsvRows(new MemoryStream(Encoding.ASCII.GetBytes(text)), (byte)',', "test");

        var read = new List<string>();
        while (rows.MoveNext())
        {
            read.Add(rows.Text(1));
        }

        Assert.Equal(cells, read);
    }

    [Fact]
    public void The_quick_number_path_agrees_exactly_with_the_runtime() =>
        Gen.Select(Gen.Long[-99_999_999_999_999, 99_999_999_999_999], Gen.Int[0, 14]).ForAll(
        (digits, places) =>
        {
            var text = (digits / (decimal)Math.Pow(10, places)).ToString(CultureInfo.InvariantCulture);
            Assert.True(PlainNumber.TryParse(Encoding.ASCII.GetBytes(text), (byte)'.', out var number));
            Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), number);
        },
        iter: 5000);

    [Theory]
    [InlineData("distance_m,resident,outdoor\n0,6e-8,2.4e-7\n1524,0,0\n")]
    [InlineData(
        "Risk transect\n\nDistance (km);Resident (cpm);Outdoor (chances per million)\n0,0;0,06;0,24\n1,524;0;0\nSource: invented\n")]
    [InlineData("Distance,Individual risk,Outdoor,Vehicle\nft,x 1e-6 per year,per year,\n0,0.06,2.4E-07,\n\"5,000\",0,0,\n")]
    public void A_transect_takes_its_units_from_its_headings(string table)
    {
        var transect = Transect(table);

        Assert.Equal(1524, transect.DistanceM[1], 6);
        Assert.Equal([Exposure.Resident, Exposure.Outdoor], transect.Columns.Keys);
        Close.To(6e-8, transect.Columns[Exposure.Resident][0], 1e-12);
        Close.To(2.4e-7, transect.Columns[Exposure.Outdoor][0], 1e-12);
    }

    [Theory]
    [InlineData("distance_m,resident\n0,0.06\n100,0\n", "put cpm in the heading")]
    [InlineData("distance,resident\n0,6e-8\n1.5,0\n", "states no unit")]
    [InlineData("distance_m,resident\n0,6e-8\n100,\n", "row 3: resident is blank")]
    [InlineData("distance_m,resident\n0,-6e-8\n", "not a credible risk")]
    [InlineData("distance_m,outdoor\n0,6e-8\n", "needs the columns distance_m and resident")]
    [InlineData("distance_m;resident\n250;6.1e-8\n1.000;1.5e-8\n", "could be a decimal or thousands")]
    public void A_transect_whose_meaning_is_in_doubt_is_refused(string table, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => Transect(table)).Message);

    private Risk.TransectTable Transect(string table)
    {
        _folder.Write("t.csv", table);
        return _folder.LoadAlone("risk.transect = 't.csv'").Transect;
    }

    private IReadOnlyList<string> AssertPlain(byte[] table)
    {
        var study = _folder.Layer("dwellings", "d.csv", table);
        Assert.Equal(["Môn", "Elm"], study.Dwellings.Names);
        Assert.Equal([400_100.5, 400_200, 300_100, 300_200], study.Dwellings.X.Concat(study.Dwellings.Y));
        Assert.Equal([1250, 2.5f], study.Dwellings.People);
        return study.Notices.Texts();
    }
}
