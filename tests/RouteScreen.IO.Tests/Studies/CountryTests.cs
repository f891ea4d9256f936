using RouteScreen.Analysis;

namespace RouteScreen.IO.Tests.Studies;

public sealed class CountryTests : IDisposable
{
    private const string InIowa = "LINESTRING (-94 42, -93.9 42)";

    private readonly StudyFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("Des Moines", -93.6, 41.6, "Us")]
    [InlineData("Prudhoe Bay", -148.7, 70.3, "Us")]
    [InlineData("Honolulu", -157.86, 21.31, "Us")]
    [InlineData("Ponce", -66.61, 18.01, "Us")]
    [InlineData("Noonan, North Dakota", -103.01, 48.89, "Us")]
    [InlineData("Estevan, Saskatchewan", -102.99, 49.14, "Other")]
    [InlineData("Dearborn", -83.18, 42.32, "Us")]
    [InlineData("Essex, Ontario", -82.82, 42.17, "Other")]
    [InlineData("Tijuana", -117.0, 32.48, "Other")]
    [InlineData("St Fergus", -1.84, 57.56, "Uk")]
    [InlineData("Newry", -6.34, 54.18, "Uk")]
    [InlineData("Dundalk", -6.4, 54.0, "Other")]
    [InlineData("Maasvlakte", 4.02, 51.96, "Netherlands")]
    [InlineData("Antwerp", 4.4, 51.22, "Other")]
    [InlineData("Sha Tin", 114.19, 22.38, "HongKong")]
    public void A_place_is_in_its_country(string place, double longitude, double latitude, string country) =>
        Assert.Equal((place, country), (place, CountryFinder.At(longitude, latitude).ToString()));

    [Theory]
    [InlineData(InIowa, "", "Us Us Us pd8010")]
    [InlineData(InIowa, "units=metric", "Us Metric Us pd8010")]
    [InlineData(InIowa, "classification.units=metric", "Us Metric Us pd8010")]
    [InlineData(InIowa, "screening.roads.numbers=none", "Us Us None pd8010")]
    [InlineData(InIowa, "country=uk", "Uk Metric British pd8010")]
    [InlineData("LINESTRING (-1 53, -0.9 53)", "classification.units=us", "Uk Us British pd8010")]
    [InlineData("LINESTRING (5 52, 5.1 52)", "", "Netherlands Metric None dutch")]
    [InlineData("LINESTRING (5 52, 5.1 52)", "qra.criterion=pd8010", "Netherlands Metric None pd8010")]
    public void The_country_sets_whatever_the_user_does_not(string line, string assignment, string expected)
    {
        var settings = Load(line, assignment.Length > 0 ? [assignment] : []).Settings;

        Assert.Equal(expected, $"{settings.Country} {settings.Units} {settings.Screening.Roads.Numbers} {settings.Qra.Criterion}");
    }

    [Fact]
    public void A_line_over_a_border_is_in_the_country_that_has_most_of_it() =>
        Assert.Equal([Country.Us, Country.Other], Load("LINESTRING (-103 48, -103 49.3)").Countries);

    [Fact]
    public void A_study_is_written_back_in_the_units_that_it_was_given_in()
    {
        var definition = StudyDefinition.Read(null)
            .Set("pipeline.pressure_psig=2183")
            .Set("pipeline.wall_in=0.75")
            .Set("pipeline.wall_mm=19")
            .Set("setbacks=[{ kind = \"home\", distance_ft = 1000 }]");

        Assert.Equal(
            "[pipeline]\nwall_mm = 19\npressure_psig = 2183\n\n[[setbacks]]\nkind = \"home\"\ndistance_ft = 1000\n",
            definition.ToToml(_folder.Folder));
    }

    private StudyData Load(string line, params string[] overrides)
    {
        _folder.Write("line.csv", $"name,wkt\nMain,\"{line}\"\n");
        return _folder.LoadAlone("[routes]\nfile = 'line.csv'\ncrs = 'EPSG:4326'", overrides);
    }
}
